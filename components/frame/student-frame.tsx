import type { ReactNode } from "react";
import { Link } from "../ui/link";
import { IdleWatch, SignOutButton } from "./sign-out";
import { Wordmark } from "./wordmark";

/** The frame for students: made for a phone, with nowhere else to go. */
export function StudentFrame({
  idleMinutes,
  children,
}: {
  idleMinutes: number;
  children: ReactNode;
}): ReactNode {
  return (
    <>
      <header className="border-b bg-surface print:hidden">
        <div className="mx-auto flex h-13 max-w-[38rem] items-center justify-between pr-2 pl-4">
          <Link href="/" className="flex">
            <Wordmark />
          </Link>
          <SignOutButton />
        </div>
      </header>
      <main className="mx-auto max-w-[38rem] p-4 pb-10">{children}</main>
      <IdleWatch idleMinutes={idleMinutes} />
    </>
  );
}
