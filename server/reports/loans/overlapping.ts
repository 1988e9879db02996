import { and, eq, gt, inArray, max, min } from "drizzle-orm";
import { among, awards, loanVersions, schoolStudents, students, unindexed } from "@/db";
import { type Period, periodOfYear } from "@/rules/awards/award";
import {
  type DuplicateCause,
  duplicatesAmong,
  OWN_DIRECT_LOANS,
  type PlacedLoan,
  placedLoan,
} from "@/rules/awards/duplicates";
import { currentRecords, LOANS } from "@/rules/calculations/versions";
import type { AwardYear } from "@/rules/values/award-year";
import type { Cents } from "@/rules/values/money";
import { keptStudentId } from "../../access";
import { joinRecords } from "../../history";
import type { Context } from "../../platform";
import { grouped, inBatches } from "./batches";
import { readLoans } from "./entered-loans";
import { parentName } from "./papers";
import { peopleIn } from "./people";

export interface Overlapping extends PlacedLoan {
  studentId: number;
  /** Only for a loan that this school entered. */
  awardId: number | null;
  parent: string | null;
  amount: Cents | null;
  disbursed: Cents | null;
  causes: DuplicateCause[];
}

/** Students whose loans could clash, going by the widest dates that any source gave each. */
async function suspects({ db, school }: Context, within: Period | null): Promise<{ studentId: number }[]> {
  const { recordId, loanType, schoolCode, periodBegin, periodEnd, academicYearBegin, academicYearEnd } =
    loanVersions;
  const rows = await db.read
    .select({
      studentId: keptStudentId,
      loanType: max(loanType),
      firstCode: min(schoolCode),
      lastCode: max(schoolCode),
      begin: min(periodBegin),
      end: max(periodEnd),
      yearBegin: min(academicYearBegin),
      yearEnd: max(academicYearEnd),
    })
    .from(loanVersions)
    .innerJoin(students, eq(students.id, loanVersions.studentId))
    .innerJoin(
      schoolStudents,
      and(eq(schoolStudents.studentId, keptStudentId), unindexed(schoolStudents.schoolId, school.id)),
    )
    .where(inArray(loanType, OWN_DIRECT_LOANS))
    .groupBy(keptStudentId, recordId);
  const widest = (row: (typeof rows)[number]): PlacedLoan[] => {
    const [begin, end] = [row.begin ?? row.yearBegin, row.end ?? row.yearEnd];
    if (!begin || !end) return [];
    const days = [begin, end, row.yearBegin ?? begin, row.yearEnd ?? end].sort();
    const dates = { period: { begin, end }, academicYear: { begin: days[0] ?? begin, end: days[3] ?? end } };
    return [...new Set([row.firstCode, row.lastCode])].flatMap((code) =>
      code ? { loanType: row.loanType ?? "", schoolCode: code, ...dates } : [],
    );
  };
  return [...grouped(rows, ({ studentId }) => studentId)].flatMap(([studentId, own]) =>
    own.length > 1 && duplicatesAmong(own.flatMap(widest), school.opeid, within).length > 0
      ? { studentId }
      : [],
  );
}

/** From the shared history alone, so that nothing of another school's own records is shown. */
async function studentLoans(context: Context, within: Period | null): Promise<Overlapping[]> {
  const { db, school } = context;
  return inBatches(await suspects(context, within), async (some) => {
    const people = await peopleIn(context, some);
    const ids = [...people.values()].flat().map(({ student }) => student.id);
    const entered = await db.read
      .select({ id: awards.id, recordId: awards.recordId })
      .from(awards)
      .where(
        and(
          among(awards.studentId, ids),
          unindexed(awards.schoolId, school.id),
          // A grant's record ID is of another table.
          inArray(awards.program, ["subsidized", "unsubsidized", "grad-plus"]),
        ),
      );
    const awardIds = new Map(entered.map(({ id, recordId }) => [recordId, id]));
    return [...people].flatMap(([studentId, person]) => {
      const record = joinRecords(person.map((dossier) => dossier.record));
      const loans = currentRecords(LOANS, record.loanVersions).flatMap((loan) => {
        const placed = placedLoan(loan);
        const amounts = { amount: loan.netAmount ?? loan.amount, disbursed: loan.disbursed };
        const awardId = awardIds.get(loan.recordId) ?? null;
        return placed ? { ...placed, ...amounts, studentId, awardId, parent: null } : [];
      });
      return duplicatesAmong(loans, school.opeid, within);
    });
  });
}

/** Parent PLUS is not in the student's history, so only the school's own can be compared. */
async function parentLoans(context: Context, within: Period | null): Promise<Overlapping[]> {
  const { db, school } = context;
  const all = await readLoans(context, null, and(eq(awards.program, "parent-plus"), gt(awards.amount, 0)));
  const several = [...grouped(all, ({ studentId }) => studentId).values()].filter((own) => own.length > 1);
  return inBatches(several, async (some) => {
    const ids = some.flat().map(({ awardId }) => awardId);
    const rows = await db.read
      .select({ id: awards.id, facts: awards.facts })
      .from(awards)
      .where(among(awards.id, ids));
    const facts = new Map(rows.map((row) => [row.id, row.facts]));
    return some.flatMap((own) => {
      const loans = own.flatMap(({ studentId, awardId, amount, paid }) => {
        const { period, academicYear = null, borrower } = facts.get(awardId) ?? {};
        if (!period || !borrower) return [];
        const placed = {
          loanType: "D4",
          schoolCode: school.opeid,
          period,
          academicYear,
          borrowerKey: borrower.key,
        };
        return { ...placed, studentId, awardId, amount, disbursed: paid, parent: parentName(borrower) };
      });
      return duplicatesAmong(loans, school.opeid, within);
    });
  });
}

export async function findOverlapping(context: Context, year: AwardYear | null): Promise<Overlapping[]> {
  const within = year === null ? null : periodOfYear(year);
  return [...(await studentLoans(context, within)), ...(await parentLoans(context, within))];
}
