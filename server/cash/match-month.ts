import type { Reader } from "@/db";
import type { Evidence } from "@/rules/cash/evidence";
import type { Exception } from "@/rules/cash/exceptions";
import { balancesOf } from "@/rules/cash/ledger";
import { matchCash } from "@/rules/cash/match-cash";
import { matchPayments } from "@/rules/cash/match-payments";
import { matchSummary } from "@/rules/cash/match-summary";
import { type CashSummary, summaryOf } from "@/rules/cash/summary";
import { TIMING_DAYS } from "@/rules/parameters/cash";
import { addDays } from "@/rules/values/day";
import { sum } from "@/rules/values/money";
import { lastDayIn, type Month } from "@/rules/values/month";
import type { Context } from "../platform";
import { type BookMonth, type DayTotal, summariesOf } from "./books";
import { gatherCash, gatherPayments, gatherUnaccepted } from "./gather";

/** Matches a book from the start of its year through a month. It writes nothing. */
export async function matchMonth(
  reader: Reader,
  context: Context,
  book: BookMonth,
  totals: readonly DayTotal[],
): Promise<[Evidence, Exception[]]> {
  const [{ month }, cash, paid] = [
    book,
    await gatherCash(reader, context, book),
    await gatherPayments(reader, context, book),
  ];
  const cutoff = { month, lateAfter: addDays(lastDayIn(month), -TIMING_DAYS.value) };
  const summaries = await summariesOf(reader, context, book);
  const monthsWhere = (test: (summary: CashSummary) => boolean): Month[] =>
    [...summaries].flatMap(([its, summary]) => (test(summary) ? its : []));
  const cashMonths = [
    ...cash.theirs.map((line) => line.month),
    ...monthsWhere(({ receipts, returned }) => receipts === 0 && returned === 0),
  ];
  // A school may take only the unbooked detail, which says nothing of the rest.
  const paymentMonths = [
    ...[...paid.hasBooked].flatMap(([its, hasBooked]) => (hasBooked ? its : [])),
    ...monthsWhere(({ booked, bookedAdjustments }) => booked === 0 && bookedAdjustments === 0).filter(
      (its) => summaries.get(its)?.unbooked === 0 || paid.hasBooked.has(its),
    ),
  ];
  const stated = [...summaries.keys(), ...paid.hasBooked.keys()].sort();
  const parts = [
    matchCash(cash.ours, cash.theirs, { ...cutoff, detailed: new Set(cashMonths) }),
    matchPayments(
      paid.students,
      { ...cutoff, detailed: new Set(paymentMonths), stated },
      await gatherUnaccepted(reader, context, book),
    ),
  ] as const;
  const [ours, department] = [summaryOf(totals, month), summaries.get(month) ?? null];
  const ourYear = [
    ...new Set([...totals.flatMap((each) => (each.month < month ? each.month : [])), month]),
  ].map((its) => summaryOf(totals, its));
  const theirYear = [...summaries].flatMap(([its, summary]) => (its <= month ? summary : []));
  const { booked, unbooked } = balancesOf(totals.filter((each) => each.month <= month));
  const within = (lines: readonly { month: Month }[]): number =>
    sum(lines, (line) => Number(line.month === month));
  const evidence = {
    ours,
    department,
    paid: {
      ours: booked + unbooked,
      accounts: sum(paid.students, ({ postings }) =>
        sum(postings, (line) => (line.month <= month ? line.amount : 0)),
      ),
    },
    lines: {
      postings: sum(paid.students, ({ postings }) => within(postings)),
      loanDetail: sum(paid.students, ({ detail }) => within(detail)),
      cashDetail: within(cash.theirs),
    },
    compared: sum(parts, ({ compared }) => compared),
    agreed: sum(parts, ({ agreed }) => agreed),
  };
  return [
    evidence,
    [
      ...(department ? matchSummary(ourYear, theirYear, ...parts) : []),
      ...parts.flatMap(({ exceptions }) => exceptions),
    ],
  ];
}
