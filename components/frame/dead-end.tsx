import type { ReactNode } from "react";
import { buttonClass } from "../ui/button";
import { Link } from "../ui/link";

const DEAD_ENDS = {
  forbidden: {
    title: "You can't open this page",
    text: "Your roles at this school do not allow it. Your school's admin can change them.",
  },
  missing: {
    title: "Nothing is here",
    text: "The address may be wrong, or this may belong to another school. Another school's student opens by SSN, birth date and first name.",
  },
  fault: {
    title: "Something went wrong",
    text: "Nothing was changed. Try again, and tell your operator if it keeps happening.",
  },
};

export function DeadEnd({
  kind,
  children,
}: {
  kind: keyof typeof DEAD_ENDS;
  children?: ReactNode;
}): ReactNode {
  const { title, text } = DEAD_ENDS[kind];
  return (
    <div className="mx-auto max-w-md px-4 py-20 text-center">
      <title>{`${title} · AidLedger`}</title>
      <h1 className="text-xl font-semibold">{title}</h1>
      <p className="mt-2 text-base text-muted">{text}</p>
      <div className="mt-5 flex justify-center gap-2">
        {children}
        <Link href="/" className={buttonClass()}>
          Go to your home page
        </Link>
      </div>
    </div>
  );
}
