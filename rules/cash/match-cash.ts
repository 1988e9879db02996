import { type Day, daysBetween } from "../values/day";
import type { Cents } from "../values/money";
import type { Month } from "../values/month";
import { type Cause, type Exception, NO_FACTS, type Side } from "./exceptions";
import type { Cutoff, Matched } from "./match";
import { nearest } from "./pairing";
import type { CashSummary } from "./summary";

/** A drawdown, or with a negative amount a return. */
export interface CashLine {
  id: number;
  month: Month;
  date: Day;
  amount: Cents;
  reference: string | null;
  reversesId?: number | null;
}

type Test = (ours: CashLine, theirs: CashLine) => boolean;

const sameWay: Test = (a, b) => a.amount * b.amount > 0;
const sameReference: Test = (a, b) =>
  !!a.reference && a.reference.toUpperCase() === b.reference?.toUpperCase();

/** The surest first, each with how many days apart the two may be. */
const PAIRINGS: [Test, number?][] = [
  [(a, b) => a.amount === b.amount && sameReference(a, b), Infinity],
  [(a, b) => a.amount === b.amount, 0],
  [(a, b) => a.amount === b.amount],
  [(a, b) => sameWay(a, b) && sameReference(a, b)],
  [sameWay, 0],
];

function pairCash(
  ledger: readonly CashLine[],
  detail: readonly CashLine[],
): [Map<CashLine, CashLine>, Set<CashLine>] {
  const [pairs, left] = [new Map<CashLine, CashLine>(), new Set(detail)];
  for (const [test, days] of PAIRINGS)
    for (const ours of ledger.filter((each) => !pairs.has(each))) {
      const found = nearest(
        [...left].filter((theirs) => test(ours, theirs)),
        ({ date }) => Math.abs(daysBetween(date, ours.date)),
        days,
      );
      if (found && left.delete(found)) pairs.set(ours, found);
    }
  return [pairs, left];
}

/** An entry that was reversed within its month never reached a statement. */
export function withoutReversed<T extends Pick<CashLine, "id" | "month" | "reversesId">>(
  entries: readonly T[],
): T[] {
  const byId = new Map(entries.map((each) => [each.id, each]));
  const gone = new Set(
    entries.flatMap(({ id, month, reversesId }) =>
      byId.get(reversesId ?? 0)?.month === month ? [id, reversesId] : [],
    ),
  );
  return entries.filter(({ id }) => !gone.has(id));
}

/** Matches drawdowns and returns with the Department's cash detail. A return's date is the day it was sent here, and the day it arrived there, so dates only tell the month. */
export function matchCash(
  entries: readonly CashLine[],
  detail: readonly CashLine[],
  { month, lateAfter, detailed }: Cutoff,
): Matched {
  const [ledger, matched]: [CashLine[], Matched] = [
    withoutReversed(entries),
    { exceptions: [], compared: 0, agreed: 0, gap: 0 },
  ];
  const [pairs, strays] = pairCash(ledger, detail);
  const sideOf = (line?: CashLine): Side | null =>
    line && line.month <= month ? { amount: line.amount, date: line.date } : null;
  const note = (subject: string, cause: Cause | null, ours?: CashLine, theirs?: CashLine): void => {
    const sides = { ours: sideOf(ours), department: sideOf(theirs) };
    if (!sides.ours && !sides.department) return;
    matched.compared++;
    matched.gap += (sides.department?.amount ?? 0) - (sides.ours?.amount ?? 0);
    const facts = {
      ...NO_FACTS,
      about: "cash",
      reference: (ours ?? theirs)?.reference ?? null,
      ...sides,
    } as const;
    if (cause) matched.exceptions.push({ subject, cause, studentId: null, facts });
    else matched.agreed++;
  };
  for (const ours of ledger) {
    const [theirs, subject] = [pairs.get(ours), `cash ${ours.id}`];
    const twin = ledger.find(
      (each) => !pairs.has(each) && (each.reversesId === ours.id || each.id === ours.reversesId),
    );
    if (theirs)
      note(
        subject,
        ours.amount !== theirs.amount
          ? "amount"
          : ours.month > month || theirs.month > month
            ? "timing"
            : null,
        ours,
        theirs,
      );
    else if (detailed.has(ours.month) && !(twin && twin.month <= month))
      note(subject, twin || ours.date > lateAfter ? "timing" : "missing-department", ours);
  }
  for (const theirs of strays) note(`cash-detail ${theirs.id}`, "missing-award", undefined, theirs);
  return matched;
}

/** An exception for whatever of the difference between the two summaries the other exceptions do not explain. */
export function matchSummary(
  ours: CashSummary,
  theirs: CashSummary,
  gap: Cents,
  others: readonly Exception[],
): Exception[] {
  const about = (cause: Cause, own: Cents, other: Cents): Exception[] => {
    const sides = { ours: { amount: own, date: null }, department: { amount: other, date: null } };
    return own === other
      ? []
      : [{ subject: "summary", cause, studentId: null, facts: { ...NO_FACTS, about: "summary", ...sides } }];
  };
  const explained = others.some(
    ({ cause, facts }) =>
      cause === "unbooked" ||
      (facts.about === "disbursement" && facts.ours?.amount !== facts.department?.amount),
  );
  return [
    ...about("amount", ours.adjustedEndingBalance + gap, theirs.adjustedEndingBalance),
    ...(explained ? [] : about("unbooked", ours.unbooked, theirs.unbooked)),
  ];
}
