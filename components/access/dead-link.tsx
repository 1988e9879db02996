import type { ReactNode } from "react";
import { PlainPage } from "../frame/plain-page";
import { buttonClass } from "../ui/button";
import { Link } from "../ui/link";

export function DeadLink({ remedy }: { remedy: string }): ReactNode {
  return (
    <PlainPage
      title="This link no longer works"
      lead={`It has been used, replaced or has expired. ${remedy}`}
    >
      <Link href="/sign-in" className={buttonClass("primary", true)}>
        Go to sign in
      </Link>
    </PlainPage>
  );
}
