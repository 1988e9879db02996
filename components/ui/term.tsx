"use client";

import { type ReactNode, useId, useState } from "react";

const TERMS = {
  ISIR: "Institutional Student Information Record: a student's processed FAFSA, as the Department sends it to a school.",
  SAI: "Student Aid Index: the FAFSA's measure of a family's means, from −1,500 up.",
  LEU: "Lifetime Eligibility Used: the Pell a student has had, where one full year is 100% and the limit is 600%.",
  NSLDS: "National Student Loan Data System: the Department's record of federal loans and grants.",
  OPEID: "The Department's eight-digit code for a school and its location.",
};

/** A term of the trade, explained on hover and focus. Escape puts the explanation away. */
export function Term({ of }: { of: keyof typeof TERMS }): ReactNode {
  const id = useId();
  const [at, setAt] = useState<{ left: number; top: number } | null>(null);
  const show = ({ currentTarget }: { currentTarget: Element }): void => {
    const { left, bottom } = currentTarget.getBoundingClientRect();
    setAt({ left: Math.max(8, Math.min(left, window.innerWidth - 280)), top: bottom });
  };
  const hide = (): void => setAt(null);
  return (
    <span
      onMouseEnter={show}
      onMouseLeave={hide}
      onFocus={show}
      onBlur={hide}
      onKeyDown={({ key }) => key === "Escape" && hide()}
    >
      <abbr
        tabIndex={0}
        aria-describedby={at ? id : undefined}
        className="cursor-help underline decoration-edge decoration-dotted underline-offset-3 print:no-underline"
      >
        {of}
      </abbr>
      {at && (
        <span
          id={id}
          role="tooltip"
          style={at}
          className="fixed z-40 w-64 rounded-md bg-ink px-2.5 py-2 text-left text-xs font-normal whitespace-normal text-surface"
        >
          {TERMS[of]}
        </span>
      )}
    </span>
  );
}
