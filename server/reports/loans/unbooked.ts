import { and, eq, gt, isNotNull, or } from "drizzle-orm";
import { among, awards, awardVersions, students, summaries } from "@/db";
import type { Borrower } from "@/rules/awards/award";
import { noteBehind, type NoteFlag, noteKindFor } from "@/rules/awards/prerequisites";
import { UNUSED_NOTE_YEARS } from "@/rules/parameters/disbursing";
import type { AwardYear } from "@/rules/values/award-year";
import { addYears, type Day } from "@/rules/values/day";
import { byEffect } from "@/rules/values/facts";
import { keptStudentId } from "../../access";
import { keptTracking } from "../../awards";
import type { Context } from "../../platform";
import { withMerged } from "../../students";
import { grouped, inBatches } from "./batches";
import { type PersonsLoan, readLoans } from "./entered-loans";
import { type Paper, readPapers, withBorrowers } from "./papers";
import { studentIdsIn } from "./people";

type Loan = PersonsLoan & { borrower: Borrower | null };

/** A loan that lacks a piece, or a note that lacks a loan. */
export type Unbooked = { studentId: number; awardYear: AwardYear; since: Day } & (
  { loan: Loan; note: null } | { loan: null; note: Paper }
);

/** The newest word from a federal file on each of these students' notes. */
async function noteFlags(
  { db }: Context,
  studentIds: readonly number[],
): Promise<(studentId: number, flag: NoteFlag) => string | null> {
  const { directNote, graduatePlusNote, effectiveOn, sequence, recordedAt } = summaries;
  const rows = await db.read
    .select({ studentId: keptStudentId, directNote, graduatePlusNote, effectiveOn, sequence, recordedAt })
    .from(summaries)
    .innerJoin(students, eq(students.id, summaries.studentId))
    .where(
      and(
        among(summaries.studentId, await withMerged(db.read, studentIds)),
        or(isNotNull(directNote), isNotNull(graduatePlusNote)),
      ),
    )
    .orderBy(summaries.id);
  const said = grouped(rows.sort(byEffect), ({ studentId }) => studentId);
  return (studentId, flag) => said.get(studentId)?.findLast((row) => row[flag] !== null)?.[flag] ?? null;
}

/** Of loans with money out, those with no note: none recorded, none that a file reports, and no booking by the Department. */
function withoutNotes(context: Context, paid: Loan[], papers: Map<number, Paper[]>): Promise<Loan[]> {
  const lacksNote = (loan: Loan, flagged: (flag: NoteFlag) => string | null): boolean =>
    noteBehind(loan, { prerequisites: papers.get(loan.studentId) ?? [] }, flagged) === null;
  const unrecorded = paid.filter((loan) => lacksNote(loan, () => null));
  return inBatches(unrecorded, async (some) => {
    const flags = await noteFlags(context, studentIdsIn(some));
    const lacking = some.filter((loan) => lacksNote(loan, (flag) => flags(loan.studentId, flag)));
    const kept = await keptTracking(
      context.db.read,
      lacking.map(({ awardId }) => awardId),
    );
    return lacking.filter(({ awardId }) => !kept.get(awardId)?.tracking?.booking);
  });
}

/** Each borrower's latest note, where it has not lapsed and no loan of its year or a later one stands on it. */
function unusedNotes(papers: readonly Paper[], loans: readonly Loan[], today: Day): Paper[] {
  const notes = papers.filter(({ kind }) => kind !== "credit").sort((a, b) => a.date.localeCompare(b.date));
  const latest = new Map(notes.map((note) => [`${note.kind} ${note.borrowerKey}`, note]));
  return [...latest.values()].filter(
    ({ kind, borrowerKey, awardYear, date, through }) =>
      (through ?? addYears(date, UNUSED_NOTE_YEARS.value)) >= today &&
      !loans.some(
        (loan) =>
          noteKindFor(loan.program) === kind &&
          (loan.borrower?.key ?? null) === borrowerKey &&
          loan.awardYear >= awardYear,
      ),
  );
}

async function daysEntered({ db }: Context, loans: readonly Loan[]): Promise<Map<number, Day>> {
  const { awardId, version, effectiveOn } = awardVersions;
  const ids = loans.map((loan) => loan.awardId);
  const rows = await db.read
    .select({ awardId, effectiveOn })
    .from(awardVersions)
    .where(and(among(awardId, ids), eq(version, 1)));
  return new Map(rows.map((row) => [row.awardId, row.effectiveOn]));
}

/** The longest wait first. No student's whole history is read. */
export async function findUnbooked(context: Context, year: AwardYear | null): Promise<Unbooked[]> {
  const today = context.clock.today();
  const papers = await readPapers(context, ["direct-note", "plus-note", "credit"]);
  // A note can be used by a later year's loan, so every year's are read.
  const all = await withBorrowers(context, await readLoans(context, null, gt(awards.amount, 0)));
  const inYear = ({ awardYear }: { awardYear: AwardYear }): boolean => awardYear === (year ?? awardYear);
  const paid = all.filter((loan) => inYear(loan) && loan.paid > 0);
  const unnoted = new Set(await withoutNotes(context, paid, papers));
  const loans = all.filter((loan) => inYear(loan) && (loan.paid === 0 || unnoted.has(loan)));
  const [entered, own] = [await daysEntered(context, loans), grouped(all, ({ studentId }) => studentId)];
  const notes = [...papers].flatMap(([id, theirs]) => unusedNotes(theirs, own.get(id) ?? [], today));
  return [
    ...loans.map((loan): Unbooked => {
      const { studentId, awardYear, awardId } = loan;
      return { studentId, awardYear, since: entered.get(awardId) ?? today, loan, note: null };
    }),
    ...notes.filter(inYear).map((note): Unbooked => {
      const { studentId, awardYear, date } = note;
      return { studentId, awardYear, since: date, loan: null, note };
    }),
  ].sort((a, b) => a.since.localeCompare(b.since));
}
