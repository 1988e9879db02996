import type { ReactNode } from "react";
import { Wordmark } from "./wordmark";

/** A page outside the portal's frame: signing in, a link, or a dead end. */
export function PlainPage({
  title,
  lead,
  children,
}: {
  title: string;
  lead?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <main className="mx-auto max-w-lg px-4 py-8 sm:py-14">
      <Wordmark />
      <div className="mt-5 rounded-xl border bg-surface p-5 text-base sm:p-7">
        <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
        {lead && <p className="mt-1.5 text-muted">{lead}</p>}
        <div className="mt-5 space-y-5">{children}</div>
      </div>
    </main>
  );
}
