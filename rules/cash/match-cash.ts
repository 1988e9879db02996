import { PAIRING_DAYS, TIMING_DAYS } from "../parameters/cash";
import type { Month } from "../values/month";
import { type Cause, NO_FACTS, type Side } from "./exceptions";
import { type Cutoff, type Dated, type Matched, mayBeUnseen, nothingMatched } from "./match";
import { apart } from "./pairing";

/** A drawdown, or with a negative amount a return. */
export interface CashLine extends Dated {
  id: number;
  month: Month;
  reference: string | null;
  reversesId?: number | null;
}

type Test = (ours: CashLine, theirs: CashLine) => boolean;

const sameWay: Test = (a, b) => a.amount * b.amount > 0;
const sameReference: Test = (a, b) =>
  !!a.reference && a.reference.toUpperCase() === b.reference?.toUpperCase();

/** The surest first, each with how many days apart the two may be. */
const PAIRINGS: [Test, days: number][] = [
  [(a, b) => a.amount === b.amount && sameReference(a, b), Infinity],
  [(a, b) => a.amount === b.amount, TIMING_DAYS.value],
  [(a, b) => a.amount === b.amount && !(a.reference && b.reference), PAIRING_DAYS.value],
  [(a, b) => sameWay(a, b) && sameReference(a, b), PAIRING_DAYS.value],
  [sameWay, 0],
];

function pairCash(
  ledger: readonly CashLine[],
  detail: readonly CashLine[],
): [Map<CashLine, CashLine>, Set<CashLine>] {
  const [pairs, left] = [new Map<CashLine, CashLine>(), new Set(detail)];
  for (const [test, most] of PAIRINGS) {
    const possible = ledger.flatMap((ours) =>
      pairs.has(ours)
        ? []
        : [...left].flatMap((theirs) =>
            test(ours, theirs) ? { ours, theirs, days: apart(ours, theirs) } : [],
          ),
    );
    for (const { ours, theirs, days } of possible.sort((a, b) => a.days - b.days))
      if (days <= most && !pairs.has(ours) && left.delete(theirs)) pairs.set(ours, theirs);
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

/** Matches drawdowns and returns with the Department's cash detail. Each side has its own day for them, so dates only tell the month. */
export function matchCash(
  entries: readonly CashLine[],
  detail: readonly CashLine[],
  cutoff: Cutoff,
): Matched {
  const [{ month, lateAfter }, ledger, matched] = [cutoff, withoutReversed(entries), nothingMatched()];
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
    const isLate = ours.date > lateAfter;
    if (theirs) {
      const straddles = ours.month > month || theirs.month > month;
      note(subject, ours.amount !== theirs.amount ? "amount" : straddles ? "timing" : null, ours, theirs);
    } else if (ours.month > month || (twin && twin.month <= month)) continue;
    else if (!mayBeUnseen(ours, cutoff))
      note(subject, twin || isLate ? "timing" : "missing-department", ours);
    else if (isLate) matched.late.push(ours);
  }
  for (const theirs of strays) note(`cash-detail ${theirs.id}`, "missing-award", undefined, theirs);
  return matched;
}
