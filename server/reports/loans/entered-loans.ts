import { and, eq, inArray, type SQL } from "drizzle-orm";
import { among, awards, awardVersions, students } from "@/db";
import { AWARD_PROGRAMS, type AwardProgram, isLoan, PROGRAM_CODES } from "@/rules/awards/award";
import { type AwardYear, formatAwardYear } from "@/rules/values/award-year";
import { keptStudentId } from "../../access";
import type { Context } from "../../platform";
import type { ReportColumn } from "../columns";
import { inBatches } from "./batches";

/** A Direct Loan that the school has entered. */
export interface EnteredLoan {
  awardId: number;
  studentId: number;
  program: AwardProgram;
  awardYear: AwardYear;
  reference: string | null;
}

/** Selects an `EnteredLoan`, under the record that it was entered on. */
export const LOAN = {
  awardId: awards.id,
  studentId: awards.studentId,
  program: awards.program,
  awardYear: awards.awardYear,
  reference: awards.reference,
};

export const isSchoolLoan = ({ school }: Context, year: AwardYear | null): SQL | undefined =>
  and(
    eq(awards.schoolId, school.id),
    inArray(awards.program, PROGRAM_CODES.filter(isLoan)),
    year === null ? undefined : eq(awards.awardYear, year),
  );

export type PersonsLoan = EnteredLoan & Pick<typeof awards.$inferSelect, "amount" | "paid">;

/** The school's loans in the order entered, each under the student who was kept after any merge. */
export function readLoans(context: Context, year: AwardYear | null, where?: SQL): Promise<PersonsLoan[]> {
  return context.db.read
    .select({ ...LOAN, studentId: keptStudentId, amount: awards.amount, paid: awards.paid })
    .from(awards)
    .innerJoin(students, eq(students.id, awards.studentId))
    .where(and(isSchoolLoan(context, year), where))
    .orderBy(awards.id);
}

export type LoanVersion = Pick<typeof awardVersions.$inferSelect, "effectiveOn" | "facts" | "reason">;

/** What each loan's versions give, oldest first. Versions are large, so only a batch is held at once. */
export function fromVersions<Loan extends { awardId: number }, Line>(
  { db }: Context,
  loans: readonly Loan[],
  linesOf: (loan: Loan, versions: LoanVersion[]) => Line[],
): Promise<Line[]> {
  const { awardId, version, effectiveOn, facts, reason } = awardVersions;
  return inBatches(loans, async (some) => {
    const versions = new Map(some.map((loan): [number, LoanVersion[]] => [loan.awardId, []]));
    const rows = await db.read
      .select({ awardId, effectiveOn, facts, reason })
      .from(awardVersions)
      .where(among(awardId, [...versions.keys()]))
      .orderBy(awardId, version);
    for (const row of rows) versions.get(row.awardId)?.push(row);
    return some.flatMap((loan) => linesOf(loan, versions.get(loan.awardId) ?? []));
  });
}

export const LOAN_COLUMNS: ReportColumn<EnteredLoan>[] = [
  { key: "award", label: "Award number", kind: "number", value: (loan) => loan.awardId, fileOnly: true },
  { key: "award_id_ending", label: "Award ID ending", value: (loan) => loan.reference, fileOnly: true },
  {
    key: "program",
    label: "Loan",
    value: (loan) => loan.program,
    words: (loan) => AWARD_PROGRAMS[loan.program],
    under: (loan) => formatAwardYear(loan.awardYear),
    award: (loan) => loan.awardId,
  },
  {
    key: "award_year",
    label: "Award year",
    value: (loan) => formatAwardYear(loan.awardYear),
    fileOnly: true,
  },
];
