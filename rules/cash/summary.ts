import { keysOf } from "../values/facts";
import { type Cents, sum } from "../values/money";
import type { Month } from "../values/month";
import { balancesOf, type EntryKind, type Move } from "./ledger";

export const SUMMARY_LINES = {
  beginningBalance: "Beginning balance",
  receipts: "Cash receipts",
  returned: "Cash returned",
  booked: "Booked disbursements",
  bookedAdjustments: "Booked adjustments",
  endingBalance: "Ending cash balance",
  unbooked: "Unbooked disbursements",
  adjustedEndingBalance: "Adjusted ending balance",
} as const;
export type SummaryLine = keyof typeof SUMMARY_LINES;
export const SUMMARY_KEYS = keysOf(SUMMARY_LINES);

/** It is stored as it is, so a field is only ever added. */
export type CashSummary = Record<SummaryLine, Cents>;

/** Some entries of one month, added up. */
export type MonthTotal = Move & { month: Month };

export const endingOf = (
  lines: Omit<CashSummary, "endingBalance" | "adjustedEndingBalance" | "unbooked">,
): Cents => lines.beginningBalance + lines.receipts - lines.returned - lines.booked - lines.bookedAdjustments;

/** The Department counts a payment against the school's cash only once it is booked. */
export function summaryOf(totals: readonly MonthTotal[], month: Month): CashSummary {
  const before = balancesOf(totals.filter((each) => each.month < month));
  const own = totals.filter((each) => each.month === month);
  const total = (kind: EntryKind): Cents =>
    sum(own, (each) => (each.kind === kind && each.debit !== "unbooked" ? each.amount : 0));
  const lines = {
    beginningBalance: before.cash + before.unbooked,
    receipts: total("drawdown") + total("adjustment"),
    returned: total("return"),
    booked: total("disbursement"),
    bookedAdjustments: total("disbursement-adjustment"),
  };
  const [endingBalance, unbooked] = [endingOf(lines), before.unbooked + balancesOf(own).unbooked];
  return { ...lines, endingBalance, unbooked, adjustedEndingBalance: endingBalance - unbooked };
}
