"use client";

import { type ReactNode, useEffect, useState } from "react";
import { maskSsn } from "@/rules/values/ssn";
import { api, problemOf } from "../api";
import { useHydrated } from "../ui/use-hydrated";

const SHOWN_MS = 30_000;

/** The last four digits, and on request the rest, which is audited and hides itself again. */
export function RevealableSsn({ studentId, lastFour }: { studentId: number; lastFour: string }): ReactNode {
  const [shown, setShown] = useState<string | null>(null);
  const hydrated = useHydrated();
  useEffect(() => {
    const timer = setTimeout(() => setShown(null), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [shown]);
  const reveal = (): void => {
    api.students.revealSsn.mutate({ studentId }).then(
      ({ ssn }) => setShown(ssn),
      (error: unknown) => setShown(problemOf(error).message),
    );
  };
  return (
    <>
      <span aria-live="polite">{shown ?? maskSsn(lastFour)}</span>
      <button
        type="button"
        disabled={!hydrated}
        onClick={shown ? () => setShown(null) : reveal}
        aria-label={`${shown ? "Hide" : "Reveal"} SSN`}
        className="ml-1 min-h-6 px-1 text-xs link print:hidden"
      >
        {shown ? "Hide" : "Reveal"}
      </button>
    </>
  );
}
