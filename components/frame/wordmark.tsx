import type { ReactNode } from "react";

export function Wordmark(): ReactNode {
  return (
    <span className="inline-flex items-center gap-2 text-base font-bold tracking-tight">
      <svg aria-hidden viewBox="0 0 24 24" className="size-6">
        <rect width="24" height="24" rx="6" className="fill-action" />
        <path
          d="M6.5 8h11M6.5 12h7M6.5 16h11"
          strokeWidth="2"
          strokeLinecap="round"
          className="stroke-on-action"
        />
      </svg>
      AidLedger
    </span>
  );
}
