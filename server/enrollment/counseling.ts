import {
  and,
  asc,
  count,
  desc,
  eq,
  exists,
  gt,
  gte,
  inArray,
  isNotNull,
  isNull,
  notExists,
  or,
  type SQL,
  sql,
} from "drizzle-orm";
import { z } from "zod";
import { alias, among, loanVersions, only, type Reader, statusChanges, students, unindexed } from "@/db";
import { checkCounseling } from "@/rules/edits/enrollment-forms";
import { loanTypesOf } from "@/rules/values/loan-types";
import { keptStudentId } from "../access";
import {
  action,
  audit,
  type Context,
  type Page,
  paging,
  passed,
  Refusal,
  rowId,
  type School,
  typed,
} from "../platform";
import { atSchool } from "./aided";
import { type ChangeRow, pageOfChanges } from "./changes";

const WITH_GRACE = loanTypesOf("subsidized", "unsubsidized");
const COUNSELED = loanTypesOf("subsidized", "unsubsidized", "graduatePlus");

/** Whether a person has a loan of a kind that has a grace period. */
export async function borrowed(reader: Reader, ids: readonly number[]): Promise<boolean> {
  const where = and(among(loanVersions.studentId, ids), inArray(loanVersions.loanType, WITH_GRACE));
  return (await reader.select({ id: loanVersions.id }).from(loanVersions).where(where).limit(1)).length > 0;
}

/** A student who borrowed here has left half-time study, and has not since come back. */
function callsForCounseling(reader: Reader, school: School): SQL | undefined {
  const [leaver, borrower, later] = [
    alias(students, "leaver"),
    alias(students, "borrower"),
    alias(statusChanges, "later"),
  ];
  const person = sql`coalesce(${leaver.mergedInto}, ${leaver.id})`;
  const loan = reader
    .select({ id: loanVersions.id })
    .from(leaver)
    .innerJoin(borrower, or(eq(borrower.id, person), eq(borrower.mergedInto, person)))
    .innerJoin(loanVersions, eq(loanVersions.studentId, borrower.id))
    .where(
      and(
        eq(leaver.id, statusChanges.studentId),
        inArray(loanVersions.loanType, COUNSELED),
        atSchool(loanVersions.schoolCode, school),
      ),
    );
  const back = reader
    .select({ id: later.id })
    .from(later)
    .where(
      and(
        eq(later.studentId, statusChanges.studentId),
        eq(later.schoolId, statusChanges.schoolId),
        gt(later.id, statusChanges.id),
        eq(later.level, "campus"),
        inArray(later.status, ["F", "Q", "H", "A", "D", "X"]),
        // A stretch of the past that was filled in is no return.
        or(eq(later.past, false), gte(later.effectiveOn, statusChanges.effectiveOn)),
      ),
    );
  return and(
    unindexed(statusChanges.schoolId, school.id),
    isNotNull(statusChanges.counselingDueOn),
    exists(loan),
    notExists(back),
  );
}

export type ExitCounseling = Pick<ChangeRow, "id" | "counselingDueOn" | "counseledOn" | "counselingWay">;

export async function counselingOf(
  reader: Reader,
  school: School,
  ids: readonly number[],
): Promise<ExitCounseling | null> {
  const { id, counselingDueOn, counseledOn, counselingWay } = statusChanges;
  const [latest] = await reader
    .select({ id, counselingDueOn, counseledOn, counselingWay })
    .from(statusChanges)
    .where(and(among(statusChanges.studentId, ids), callsForCounseling(reader, school)))
    .orderBy(desc(id))
    .limit(1);
  return latest ?? null;
}

const due = ({ db, school }: Context): SQL | undefined =>
  and(
    eq(statusChanges.schoolId, school.id),
    isNull(statusChanges.counseledOn),
    callsForCounseling(db.read, school),
  );

export async function countCounselingDue(context: Context): Promise<number> {
  return only(await context.db.read.select({ total: count() }).from(statusChanges).where(due(context))).total;
}

/** Each person's last exit counseling, due or done, under the student who was kept after any merge. */
export async function latestExitCounseling(
  context: Context,
): Promise<(ExitCounseling & { studentId: number })[]> {
  const { id, schoolId, counselingDueOn, counseledOn, counselingWay } = statusChanges;
  const rows = await context.db.read
    .select({ id, counselingDueOn, counseledOn, counselingWay, studentId: keptStudentId })
    .from(statusChanges)
    .innerJoin(students, eq(students.id, statusChanges.studentId))
    .where(and(eq(schoolId, context.school.id), or(isNotNull(counseledOn), due(context))))
    .orderBy(id);
  return [...new Map(rows.map((row) => [row.studentId, row])).values()];
}

export const listCounseling = action({
  may: "read-enrollment",
  input: z.object({ done: z.boolean().default(false), ...paging }),
  run: (context, input): Promise<Page<ChangeRow>> =>
    input.done
      ? pageOfChanges(context, isNotNull(statusChanges.counseledOn), desc(statusChanges.counseledOn), input)
      : pageOfChanges(context, due(context), asc(statusChanges.counselingDueOn), input),
});

export const recordCounseling = action({
  may: "record-counseling",
  input: z.object({ changeIds: z.array(rowId).min(1).max(500), way: typed, date: typed }),
  run: (context, { changeIds, ...input }) =>
    context.db.write(async (tx) => {
      const { id, studentId, schoolId, counselingDueOn } = statusChanges;
      const chosen = and(among(id, changeIds), eq(schoolId, context.school.id), isNotNull(counselingDueOn));
      const found = await tx.select({ id, studentId }).from(statusChanges).where(chosen);
      if (found.length < new Set(changeIds).size)
        throw new Refusal("not-found", "No exit counseling is due for one of those. Reload the page.");
      const { way, on } = passed(checkCounseling(input, context.clock.today()));
      await tx.update(statusChanges).set({ counseledOn: on, counselingWay: way }).where(chosen);
      for (const row of found)
        await audit(tx, context, "counseling-recorded", {
          studentId: row.studentId,
          changeId: row.id,
          way,
          on,
        });
    }),
});
