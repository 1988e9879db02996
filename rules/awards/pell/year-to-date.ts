import { amountsDiffer } from "../../calculations/entered-amounts";
import { percentUsedBy } from "../../calculations/percent-used";
import type { Day } from "../../values/day";
import { type Cents, sum } from "../../values/money";
import type { Percent } from "../../values/percent";
import type { Grant } from "../../calculations/aid-history";
import { sourceText } from "../../values/fact-text";
import { type Award, type Calendar, type Disbursement, hasNoTerms, released, standing } from "../award";

const CALENDAR_CODES: Readonly<Record<Calendar, string>> = {
  nonstandard: "1",
  quarter: "2",
  semester: "3",
  trimester: "4",
  "clock-hour": "5",
  "non-term": "6",
};

const statusOf = ({ intensity }: Disbursement): string =>
  intensity >= 100 ? "1" : intensity >= 75 ? "2" : intensity >= 50 ? "3" : "4";

/** What a school's own Pell for one student and year would be originated with. */
export interface Origination {
  /** The one whose terms stand: the last entered that is not cancelled. */
  award: Award;
  amount: Cents;
  /** In the order paid. */
  payments: Disbursement[];
  /** Those that are paid or still to be. */
  planned: Disbursement[];
  calendar: string;
  formula: string;
  enrolledOn: Day | null;
  /** Null without terms, and 5 where the terms differ. */
  enrollmentStatus: string | null;
  highestStatus: string | null;
}

/** A school has one origination for a student, though it may have cancelled an award and entered another. */
export function originationOf(awards: readonly Award[]): Origination | null {
  const award = awards.findLast(({ amount }) => amount > 0) ?? awards.at(-1);
  if (!award) return null;
  const planned = awards.flatMap(standing).filter(({ gross }) => gross > 0);
  const statuses = hasNoTerms(award.calendar) ? [] : [...new Set(planned.map(statusOf))].sort();
  return {
    award,
    amount: sum(awards, ({ amount }) => amount),
    payments: awards
      .flatMap(released)
      .filter(({ gross }) => gross > 0)
      .sort((a, b) => a.date.localeCompare(b.date) || a.number - b.number),
    planned,
    calendar: CALENDAR_CODES[award.calendar],
    formula: award.formula.charAt(0),
    enrolledOn: planned.map(({ period }) => period.begin).sort()[0] ?? null,
    enrollmentStatus: statuses.length > 1 ? "5" : (statuses[0] ?? null),
    highestStatus: statuses[0] ?? null,
  };
}

/** One recipient's year at one school. */
export interface YearToDate {
  transactionNumber: number | null;
  sai: number | null;
  scheduled: Cents | null;
  awarded: Cents;
  disbursed: Cents;
  remaining: Cents;
  percentUsed: Percent;
  lastDisbursedOn: Day | null;
  /** The newest federal file's word, and by how much the school's payments pass it. */
  reported: { disbursed: Cents; by: string; difference: Cents | null } | null;
}

/** The school's own figures where it has entered an award, and otherwise those of `file`, the grant as files give it. */
export function yearToDate(ours: Origination | null, file: Grant | null): YearToDate {
  const disbursed = ours ? sum(ours.payments, ({ gross }) => gross) : (file?.disbursed ?? 0);
  // An ISIR's row may give a payment and no award.
  const awarded = ours?.amount ?? file?.awarded ?? disbursed;
  const scheduled = (ours?.award ?? file)?.scheduled ?? null;
  const theirs = file?.disbursed ?? null;
  return {
    transactionNumber: (ours ? ours.award.isir?.transactionNumber : Number(file?.transactionNumber)) || null,
    sai: (ours ? ours.award.isir : file)?.sai ?? null,
    scheduled,
    awarded,
    disbursed,
    remaining: Math.max(0, awarded - disbursed),
    percentUsed: percentUsedBy({
      percentUsed: ours ? null : (file?.percentUsed ?? null),
      disbursed,
      scheduled,
    }),
    lastDisbursedOn: (ours ? ours.payments.at(-1)?.date : file?.lastDisbursedOn) ?? null,
    reported:
      file && theirs !== null
        ? {
            disbursed: theirs,
            by: sourceText(file),
            difference: ours && (amountsDiffer(disbursed, theirs) ? disbursed - theirs : 0),
          }
        : null,
  };
}
