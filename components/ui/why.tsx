"use client";

import clsx from "clsx";
import { type ReactNode, useState } from "react";
import type { Working } from "@/rules/explanations/working";
import { Dialog } from "./dialog";
import { useHydrated } from "./use-hydrated";

function WorkingView({ working: { lines, rules, sources } }: { working: Working }): ReactNode {
  return (
    <div className="space-y-4">
      <dl className="divide-y border-b">
        {lines.map(({ label, value, note, strong }, at) => (
          <div key={at} className={clsx("flex justify-between gap-4 py-1.5", strong && "font-semibold")}>
            <dt>
              {label}
              {note && <span className="block text-xs font-normal text-muted">{note}</span>}
            </dt>
            <dd className="text-right">{value}</dd>
          </div>
        ))}
      </dl>
      <ul className="list-disc space-y-1 pl-5">
        {rules.map((rule) => (
          <li key={rule}>{rule}</li>
        ))}
      </ul>
      <p className="text-xs text-muted">Source: {sources.join("; ")}</p>
    </div>
  );
}

/** Stands beside a calculated figure, and opens its working. */
export function Why({ working }: { working: Working }): ReactNode {
  const [open, setOpen] = useState(false);
  const hydrated = useHydrated();
  return (
    <>
      <button
        type="button"
        disabled={!hydrated}
        aria-haspopup="dialog"
        aria-label={`Why? ${working.title}`}
        onClick={() => setOpen(true)}
        className="-my-1 ml-1 min-h-6 rounded px-1 text-xs font-normal link print:hidden"
      >
        Why?
      </button>
      {open && (
        <Dialog light title={working.title} onClose={() => setOpen(false)}>
          <WorkingView working={working} />
        </Dialog>
      )}
    </>
  );
}
