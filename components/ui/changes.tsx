import type { ReactNode } from "react";
import type { Change } from "@/rules/values/fact-text";

export function ChangeList({ changes }: { changes: readonly Change[] }): ReactNode {
  return (
    <ul className="space-y-0.5">
      {changes.map(({ label, before, after }, at) => (
        <li key={at}>
          <span className="text-muted">
            {label}: {before} <span aria-hidden>→</span>
            <span className="sr-only">changed to</span>
          </span>{" "}
          {after}
        </li>
      ))}
    </ul>
  );
}
