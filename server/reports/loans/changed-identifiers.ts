import { and, count, eq, exists, gt, inArray, max } from "drizzle-orm";
import {
  among,
  awards,
  awardVersions,
  identityVersions,
  loanVersions,
  schoolStudents,
  students,
  unindexed,
} from "@/db";
import { OWN_DIRECT_LOANS } from "@/rules/awards/duplicates";
import { addDays, type Day } from "@/rules/values/day";
import type { SourceKind } from "@/rules/values/facts";
import { fullName, nameKey } from "@/rules/values/names";
import { keptStudentId } from "../../access";
import { atSchool } from "../../enrollment";
import { type Context, dayAt, endOf } from "../../platform";
import { addsNothing, type StoredIdentifiers, withMerged } from "../../students";
import { isWithin, type OpenPeriod } from "../parameters";
import { grouped, inBatches } from "./batches";
import { fromVersions, readLoans } from "./entered-loans";
import { parentName } from "./papers";

export const IDENTIFIERS = { ssn: "SSN", name: "Name", "birth-date": "Birth date" } as const;

interface Difference {
  identifier: keyof typeof IDENTIFIERS;
  /** Of an SSN, the last four digits. */
  before: string;
  after: string;
}

export interface IdentifierChange extends Difference {
  studentId: number;
  /** Null where the student's own changed. */
  parent: string | null;
  date: Day;
  source: SourceKind;
  /** Only where this school wrote it. */
  reason: string | null;
}

type Identifiers = Omit<StoredIdentifiers, "ssnSealed">;

function differences(was: Identifiers, now: Identifiers): Difference[] {
  // A name that a file had cut short, now given in full, is the same name.
  const sameName = addsNothing(now, { ...was, ssnHash: now.ssnHash, birthDate: now.birthDate });
  const found: (Difference | false)[] = [
    was.ssnHash !== now.ssnHash && { identifier: "ssn", before: was.ssnLast4, after: now.ssnLast4 },
    !sameName && { identifier: "name", before: fullName(was), after: fullName(now) },
    was.birthDate !== now.birthDate && {
      identifier: "birth-date",
      before: was.birthDate,
      after: now.birthDate,
    },
  ];
  return found.filter((each) => each !== false);
}

/** Those whom the aid history shows with a Direct Loan at this school, entered here or not. */
async function borrowersAmong({ db, school }: Context, keptIds: readonly number[]): Promise<Set<number>> {
  const rows = await db.read
    .selectDistinct({ id: keptStudentId })
    .from(loanVersions)
    .innerJoin(students, eq(students.id, loanVersions.studentId))
    .where(
      and(
        among(loanVersions.studentId, await withMerged(db.read, keptIds)),
        inArray(loanVersions.loanType, OWN_DIRECT_LOANS),
        atSchool(loanVersions.schoolCode, school),
      ),
    );
  return new Set(rows.map(({ id }) => id));
}

async function studentChanges(context: Context, { from }: OpenPeriod): Promise<IdentifierChange[]> {
  const { db, school } = context;
  const { id, studentId, former, recordedAt, source, schoolId, reason } = identityVersions;
  const { firstName, middleName, lastName, suffix, birthDate, ssnHash, ssnLast4 } = identityVersions;
  const changed = await db.read
    .select({ record: studentId, kept: keptStudentId })
    .from(identityVersions)
    .innerJoin(students, eq(students.id, studentId))
    .innerJoin(
      schoolStudents,
      and(eq(schoolStudents.studentId, keptStudentId), unindexed(schoolStudents.schoolId, school.id)),
    )
    .where(eq(former, false))
    .groupBy(studentId, keptStudentId)
    .having(and(gt(count(), 1), from === null ? undefined : gt(max(recordedAt), endOf(addDays(from, -1)))))
    .orderBy(studentId);
  // A student whose parent borrows is named on that loan too.
  const withParents = await readLoans(context, null, eq(awards.program, "parent-plus"));
  const dependents = new Set(withParents.map((loan) => loan.studentId));
  return inBatches(changed, async (some) => {
    const borrowers = await borrowersAmong(
      context,
      some.map(({ kept }) => kept),
    );
    const wanted = some.filter(({ kept }) => borrowers.has(kept) || dependents.has(kept));
    const rows = await db.read
      .select({
        ...{ studentId, recordedAt, source, schoolId, reason },
        ...{ firstName, middleName, lastName, suffix, birthDate, ssnHash, ssnLast4 },
      })
      .from(identityVersions)
      .where(
        and(
          among(
            studentId,
            wanted.map(({ record }) => record),
          ),
          eq(former, false),
        ),
      )
      .orderBy(id);
    const versions = grouped(rows, (row) => row.studentId);
    return wanted.flatMap(({ record, kept }) =>
      (versions.get(record) ?? []).flatMap((now, at, all) =>
        differences(all[at - 1] ?? now, now).map((difference) => ({
          ...difference,
          studentId: kept,
          parent: null,
          date: dayAt(now.recordedAt),
          source: now.source,
          reason: now.schoolId === school.id ? now.reason : null,
        })),
      ),
    );
  });
}

/** A parent's identifiers are kept on each loan. Their SSN cannot change there. */
async function parentChanges(context: Context): Promise<IdentifierChange[]> {
  const revisions = context.db.read
    .select({ id: awardVersions.id })
    .from(awardVersions)
    .where(and(eq(awardVersions.awardId, awards.id), eq(awardVersions.act, "changed")));
  const loans = await readLoans(context, null, and(eq(awards.program, "parent-plus"), exists(revisions)));
  return fromVersions(context, loans, ({ studentId }, versions) =>
    versions.flatMap(({ facts: { borrower: now }, effectiveOn: date, reason }, at) => {
      const was = versions[at - 1]?.facts.borrower;
      if (!was || !now) return [];
      const [before, after] = [parentName(was), parentName(now)];
      const found: (Difference | false)[] = [
        nameKey(before) !== nameKey(after) && { identifier: "name", before, after },
        was.birthDate !== now.birthDate && {
          identifier: "birth-date",
          before: was.birthDate,
          after: now.birthDate,
        },
      ];
      return found.flatMap((each) =>
        each ? { ...each, studentId, parent: after, date, source: "entered" as const, reason } : [],
      );
    }),
  );
}

/** Newest first. A change made the same day on two merged records, or on two of a parent's loans, is one. */
export async function findIdentifierChanges(
  context: Context,
  period: OpenPeriod,
): Promise<IdentifierChange[]> {
  const all = [...(await studentChanges(context, period)), ...(await parentChanges(context))];
  const alike = grouped(
    all.filter(({ date }) => isWithin(date, period)),
    ({ studentId, parent, date, identifier, before, after }) =>
      JSON.stringify([studentId, parent, date, identifier, before, after]),
  );
  return [...alike.values()].flatMap((same) => same.slice(0, 1)).sort((a, b) => b.date.localeCompare(a.date));
}
