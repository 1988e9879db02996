import { and, asc, count, desc, eq, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { alias, among, only, schoolStudents, students, workStudy, workStudyTrips } from "@/db";
import { keysOf } from "@/rules/values/facts";
import type { Cents } from "@/rules/values/money";
import { type Rejection, REPORTING_STATES, type ReportingState } from "@/rules/work-study/reporting";
import { keptStudentId } from "../access";
import { action, auditLook, type Context, noInput, type Page, pageOf, paging } from "../platform";
import type { StudentRow } from "../students";

export type EarningsRow = typeof workStudy.$inferSelect &
  Pick<StudentRow, "firstName" | "lastName" | "birthDate" | "ssnLast4" | "studentNumber"> & {
    /** Empty unless it stands rejected. */
    rejections: Rejection[];
  };

/** The student as they are known today, though the earnings were entered on a record that has been merged. */
const kept = alias(students, "kept");

const SORTS = { name: kept.sortName, year: workStudy.calendarYear, earnings: workStudy.earnings };
export const EARNINGS_SORTS = keysOf(SORTS);

async function lastRejections({ db }: Context, ids: number[]): Promise<Map<number, Rejection[]>> {
  const { recordId, rejections, id } = workStudyTrips;
  const trips = await db.read
    .select({ recordId, rejections })
    .from(workStudyTrips)
    .where(among(recordId, ids))
    .orderBy(id);
  return new Map(trips.map((trip) => [trip.recordId, trip.rejections]));
}

export async function readEarningsRows(
  context: Context,
  where: SQL | undefined,
  window: { sort: keyof typeof SORTS; descending: boolean; limit: number; offset: number },
): Promise<EarningsRow[]> {
  const { id: studentId, firstName, lastName, birthDate, ssnLast4 } = kept;
  const rows = await context.db.read
    .select({
      record: workStudy,
      who: { studentId, firstName, lastName, birthDate, ssnLast4 },
      studentNumber: schoolStudents.studentNumber,
    })
    .from(workStudy)
    .innerJoin(students, eq(students.id, workStudy.studentId))
    .innerJoin(kept, eq(kept.id, keptStudentId))
    .leftJoin(
      schoolStudents,
      and(eq(schoolStudents.studentId, kept.id), eq(schoolStudents.schoolId, workStudy.schoolId)),
    )
    .where(where)
    .orderBy(
      (window.descending ? desc : asc)(SORTS[window.sort]),
      kept.sortName,
      kept.id,
      workStudy.calendarYear,
      sql`coalesce(${workStudy.awardYear}, 0)`,
      workStudy.id,
    )
    .limit(window.limit)
    .offset(window.offset);
  const rejections = await lastRejections(
    context,
    rows.flatMap(({ record }) => (record.state === "rejected" ? record.id : [])),
  );
  return rows.map(({ record, who, studentNumber }) => ({
    ...record,
    ...who,
    studentNumber,
    rejections: rejections.get(record.id) ?? [],
  }));
}

export function earningsWhere(
  { school }: Context,
  wanted: { calendarYear?: number | undefined; state?: ReportingState | undefined },
): SQL | undefined {
  return and(
    eq(workStudy.schoolId, school.id),
    wanted.calendarYear === undefined ? undefined : eq(workStudy.calendarYear, wanted.calendarYear),
    wanted.state && eq(workStudy.state, wanted.state),
  );
}

async function countEarnings({ db }: Context, where: SQL | undefined): Promise<number> {
  return only(await db.read.select({ total: count() }).from(workStudy).where(where)).total;
}

export async function countEarningsToDo(context: Context): Promise<{ rejected: number; unsent: number }> {
  return {
    rejected: await countEarnings(context, earningsWhere(context, { state: "rejected" })),
    unsent: await countEarnings(context, earningsWhere(context, { state: "not-sent" })),
  };
}

export const listEarnings = action({
  may: "read-awards",
  input: z.object({
    calendarYear: z.number().int().min(1000).max(9999).optional(),
    state: z.enum(REPORTING_STATES).optional(),
    sort: z.enum(EARNINGS_SORTS).default("name"),
    descending: z.boolean().default(false),
    ...paging,
  }),
  async run(context, input): Promise<Page<EarningsRow>> {
    const where = earningsWhere(context, input);
    return pageOf(context.settings, input, await countEarnings(context, where), async (limit, offset) => {
      const rows = await readEarningsRows(context, where, { ...input, limit, offset });
      await auditLook(context, "students-listed", { shown: rows.map(({ studentId }) => studentId) });
      return rows;
    });
  },
});

export interface EarningsTotal {
  calendarYear: number;
  state: ReportingState;
  records: number;
  earnings: Cents;
}

/** The school's records by calendar year and state, the latest year first. */
export const totalEarnings = action({
  may: "read-awards",
  input: noInput,
  run: (context): Promise<EarningsTotal[]> =>
    context.db.read
      .select({
        calendarYear: workStudy.calendarYear,
        state: workStudy.state,
        records: count(),
        earnings: sql`sum(${workStudy.earnings})`.mapWith(Number),
      })
      .from(workStudy)
      .where(earningsWhere(context, {}))
      .groupBy(workStudy.calendarYear, workStudy.state)
      .orderBy(desc(workStudy.calendarYear), workStudy.state),
});
