import type { AidHistory } from "./aid-history";
import { isGraduateIn } from "./dependency";
import { type Flags, flagsOf } from "./flags";
import type { Borrowing, Setting } from "./limit-check";
import { type Limits, limitsFor } from "./limits";
import { countLoans } from "./loan-counts";
import { type PellUse, pellUse } from "./pell";
import { loanTotals } from "./totals";

/** Where a student stands on a day: every figure that pages, reports and the verdict draw on. */
export interface Position extends Borrowing {
  limits: Limits;
  pell: PellUse;
  flags: Flags;
}

export function positionOf(history: AidHistory, { today, awardYear, closePercent }: Setting): Position {
  const counts = countLoans(history.loans, today);
  const isGraduate = isGraduateIn(history, awardYear);
  const totals = loanTotals(history, counts, isGraduate);
  const borrowing = { today, awardYear, closePercent, history, counts, totals };
  return {
    today,
    awardYear,
    closePercent,
    history,
    counts,
    totals,
    limits: limitsFor(borrowing, isGraduate),
    pell: pellUse(history),
    flags: flagsOf(history, today),
  };
}
