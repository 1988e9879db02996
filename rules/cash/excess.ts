import { PAY_OUT_BUSINESS_DAYS, TOLERANCE_DAYS, TOLERANCE_PERCENT } from "../parameters/cash";
import { addBusinessDays } from "../values/business-days";
import { addDays, type Day } from "../values/day";
import type { Cents } from "../values/money";

/** What came in and went out on one day. */
export interface CashDay {
  day: Day;
  /** Drawdowns and their adjustments, less returns. */
  drawn: Cents;
  /** Disbursements and their adjustments. */
  paid: Cents;
}

/** Cash on hand, by the day on which it came. */
export interface HeldCash {
  receivedOn: Day;
  amount: Cents;
  /** After this day it is excess. */
  payBy: Day;
  /** `tolerated` is excess that may stay until `returnBy`. `overdue` must go back at once. */
  state: "fresh" | "tolerated" | "overdue";
  /** Null while it is fresh. */
  returnBy: Day | null;
}

export const toleranceOf = (priorYearDrawn: Cents): Cents =>
  Math.max(0, Math.floor((priorYearDrawn * TOLERANCE_PERCENT.value) / 100));

/** The oldest cash is spent first. Money taken back from a student comes in anew, and first repays what the school fronted. */
function lotsOf(days: readonly CashDay[]): Pick<HeldCash, "receivedOn" | "amount">[] {
  const lots: Pick<HeldCash, "receivedOn" | "amount">[] = [];
  let out = 0;
  for (const { day, drawn, paid } of days) {
    const amount = Math.max(drawn, 0) + Math.max(-paid, 0);
    out += Math.max(-drawn, 0) + Math.max(paid, 0);
    if (amount > 0) lots.push({ receivedOn: day, amount });
  }
  return lots.flatMap((lot) => {
    const spent = Math.min(out, lot.amount);
    out -= spent;
    return spent < lot.amount ? { ...lot, amount: lot.amount - spent } : [];
  });
}

/** `days` are in order. */
export function heldCash(days: readonly CashDay[], tolerance: Cents, today: Day): HeldCash[] {
  let room = tolerance;
  return lotsOf(days.filter(({ day }) => day <= today)).flatMap(({ receivedOn, amount }): HeldCash[] => {
    const payBy = addBusinessDays(receivedOn, PAY_OUT_BUSINESS_DAYS.value);
    if (today <= payBy) return [{ receivedOn, amount, payBy, state: "fresh", returnBy: null }];
    const lastDay = addDays(payBy, TOLERANCE_DAYS.value);
    const kept = today <= lastDay ? Math.min(room, amount) : 0;
    room -= kept;
    const parts: HeldCash[] = [
      {
        receivedOn,
        amount: amount - kept,
        payBy,
        state: "overdue",
        returnBy: amount <= tolerance && today > lastDay ? lastDay : payBy,
      },
      { receivedOn, amount: kept, payBy, state: "tolerated", returnBy: lastDay },
    ];
    return parts.filter((part) => part.amount > 0);
  });
}
