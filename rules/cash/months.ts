import type { Day } from "../values/day";
import { type Month, monthAfter, monthOf, monthsFrom } from "../values/month";

export const MONTH_STATES = {
  closed: "Closed",
  prepared: "Awaiting approval",
  missing: "Missing",
  running: "Not over yet",
} as const;
export type MonthState = keyof typeof MONTH_STATES;

export interface BookMonths {
  /** The first month with any cash, payment or figure. Null for an empty book. */
  first: Month | null;
  closedThrough: Month | null;
  prepared: Month | null;
  /** The year is closed out, so it needs no more months. */
  settled: boolean;
}

/** The one month that can be reconciled, since each begins where the last ended. */
export function openMonth(
  { first, closedThrough }: Pick<BookMonths, "first" | "closedThrough">,
  today: Day,
): Month {
  if (closedThrough) return monthAfter(closedThrough);
  return first && first < monthOf(today) ? first : monthOf(today);
}

export function stateOf(month: Month, { closedThrough, prepared }: BookMonths, today: Day): MonthState {
  if (closedThrough && month <= closedThrough) return "closed";
  return month === prepared ? "prepared" : month < monthOf(today) ? "missing" : "running";
}

export function monthStates(book: BookMonths, today: Day): { month: Month; state: MonthState }[] {
  const last = (book.settled && book.closedThrough) || monthOf(today);
  const first = book.first && book.first < last ? book.first : last;
  return monthsFrom(first, last).map((month) => ({ month, state: stateOf(month, book, today) }));
}
