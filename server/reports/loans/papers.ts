import { and, eq, isNull, or } from "drizzle-orm";
import { among, awards, contains, prerequisites, students } from "@/db";
import type { Borrower } from "@/rules/awards/award";
import type { Prerequisite, PrerequisiteKind } from "@/rules/awards/prerequisites";
import { keptStudentId } from "../../access";
import type { Context } from "../../platform";
import { grouped, inBatches } from "./batches";
import type { EnteredLoan } from "./entered-loans";

export type Paper = Prerequisite & { studentId: number };

/** What the school has on record of some kinds, under each student who was kept. */
export async function readPapers(
  { db, school }: Context,
  kinds: readonly PrerequisiteKind[],
): Promise<Map<number, Paper[]>> {
  const { id, facts, recordedOn, schoolId, withdrawnAt } = prerequisites;
  // The kind has no column, and the facts are stored as compact JSON on both engines.
  const ofKind = or(...kinds.map((kind) => contains(facts, `"kind":"${kind}"`)));
  const rows = await db.read
    .select({ id, facts, recordedOn, studentId: keptStudentId })
    .from(prerequisites)
    .innerJoin(students, eq(students.id, prerequisites.studentId))
    .where(and(eq(schoolId, school.id), isNull(withdrawnAt), ofKind))
    .orderBy(id);
  return grouped(
    rows.map(({ facts: paper, ...row }) => Object.assign(paper, row)),
    ({ studentId }) => studentId,
  );
}

/** Puts the parent beside each parent PLUS loan, since a note or a credit decision is one borrower's. */
export async function withBorrowers<Loan extends EnteredLoan>(
  { db }: Context,
  loans: readonly Loan[],
): Promise<(Loan & { borrower: Borrower | null })[]> {
  const ids = loans.flatMap(({ awardId, program }) => (program === "parent-plus" ? awardId : []));
  const parents = new Map(
    await inBatches(ids, async (some) => {
      const { id, facts } = awards;
      const rows = await db.read.select({ id, facts }).from(awards).where(among(id, some));
      return rows.map((row) => [row.id, row.facts.borrower] as const);
    }),
  );
  return loans.map((loan) => Object.assign(loan, { borrower: parents.get(loan.awardId) ?? null }));
}

export const parentName = ({ firstName, lastName }: Borrower): string => `${firstName} ${lastName}`.trim();
