import { type Cents, sum } from "../values/money";
import { type Cause, type Exception, NO_FACTS, type SummaryTotal } from "./exceptions";
import type { Matched } from "./match";
import type { CashSummary } from "./summary";

/** A year's summaries through the month being reconciled, which is the last. */
type YearSoFar = readonly CashSummary[];

const drawnIn = (year: YearSoFar): Cents => sum(year, ({ receipts, returned }) => receipts - returned);
const unbookedIn = (year: YearSoFar): Cents => year.at(-1)?.unbooked ?? 0;
const paidIn = (year: YearSoFar): Cents =>
  sum(year, ({ booked, bookedAdjustments }) => booked + bookedAdjustments) + unbookedIn(year);

/** What a side's balance has that none of its statements brought in. */
const broughtForward = (year: YearSoFar): Cents =>
  (year.at(-1)?.adjustedEndingBalance ?? 0) - drawnIn(year) + paidIn(year);

function differing(total: SummaryTotal, cause: Cause, own: Cents, other: Cents): Exception[] {
  const sides = { ours: { amount: own, date: null }, department: { amount: other, date: null } };
  const facts = { ...NO_FACTS, about: "summary", total, ...sides } as const;
  return own === other ? [] : [{ subject: `summary ${total}`, cause, studentId: null, facts }];
}

/** It is timing if the Department lacks just what came after one of the month's last days. */
function unexplained(total: SummaryTotal, own: Cents, other: Cents, { gap, late }: Matched): Exception[] {
  const from = (day: string): Cents => sum(late, ({ date, amount }) => (date >= day ? amount : 0));
  const isTiming = [...new Set(late.map(({ date }) => date))].some((day) => from(day) === own + gap - other);
  return differing(total, isTiming ? "timing" : "amount", own + gap, other);
}

/** An exception for whatever of the difference between the summaries the other exceptions do not explain. */
export function matchSummary(
  ours: YearSoFar,
  theirs: YearSoFar,
  cash: Matched,
  payments: Matched,
): Exception[] {
  const found = [
    ...unexplained("drawn", drawnIn(ours), drawnIn(theirs), cash),
    ...unexplained("paid", paidIn(ours), paidIn(theirs), payments),
    ...differing("brought-forward", "amount", broughtForward(ours), broughtForward(theirs)),
  ];
  const explained =
    found.some(({ facts }) => facts.total === "paid") ||
    payments.exceptions.some(
      ({ cause, facts }) => cause === "unbooked" || facts.ours?.amount !== facts.department?.amount,
    );
  return explained
    ? found
    : [...found, ...differing("unbooked", "unbooked", unbookedIn(ours), unbookedIn(theirs))];
}
