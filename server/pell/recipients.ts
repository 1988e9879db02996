import { and, eq } from "drizzle-orm";
import { awards, grantVersions, schoolStudents, students } from "@/db";
import type { Award } from "@/rules/awards/award";
import {
  type Origination,
  originationOf,
  type YearToDate,
  yearToDate,
} from "@/rules/awards/pell/year-to-date";
import type { Grant } from "@/rules/calculations/aid-history";
import { percentUsedBy } from "@/rules/calculations/pell";
import { currentRecords, GRANTS } from "@/rules/calculations/versions";
import { FieldEdits } from "@/rules/edits/fields";
import { checked } from "@/rules/edits/finding";
import { type AwardYear, awardYearOf } from "@/rules/values/award-year";
import { byEffect } from "@/rules/values/facts";
import { sum } from "@/rules/values/money";
import { sortNameOf } from "@/rules/values/names";
import { isSameSchool } from "@/rules/values/opeid";
import type { Percent } from "@/rules/values/percent";
import { keptStudentId } from "../access";
import { type Who, withStudents } from "../awards";
import { type Context, passed } from "../platform";

export interface Recipient extends Who, YearToDate {
  /** Null where the grant is known only from federal files. */
  origination: Origination | null;
  /** As far as files give it for such a grant. */
  reportedVerification: string | null;
  usedElsewhere: Percent;
}

/** A typed award year. A blank one is the session's, or on the command line today's. */
export function yearAsked({ awardYear, clock }: Context, typed: string): AwardYear {
  if (typed.trim() === "") return awardYear;
  const edits = new FieldEdits();
  return passed(
    checked(edits.awardYear("award_year", typed, awardYearOf(clock.today()) + 1) ?? 0, edits.findings),
  );
}

interface Gathered {
  awards: Award[];
  versions: Grant[];
}

/** The year's Pell of each of the school's students, under the student whom they are known as today. */
async function gather({ db, school }: Context, year: AwardYear): Promise<Map<number, Gathered>> {
  const gathered = new Map<number, Gathered>();
  const of = (studentId: number): Gathered => {
    const found = gathered.get(studentId) ?? { awards: [], versions: [] };
    gathered.set(studentId, found);
    return found;
  };
  const entered = await db.read
    .select({ studentId: keptStudentId, award: awards.facts })
    .from(awards)
    .innerJoin(students, eq(students.id, awards.studentId))
    .where(and(eq(awards.schoolId, school.id), eq(awards.awardYear, year), eq(awards.program, "pell")))
    .orderBy(awards.id);
  for (const { studentId, award } of entered) of(studentId).awards.push(award);
  const known = await db.read
    .select({ studentId: keptStudentId, version: grantVersions })
    .from(grantVersions)
    .innerJoin(students, eq(students.id, grantVersions.studentId))
    .innerJoin(
      schoolStudents,
      and(eq(schoolStudents.studentId, keptStudentId), eq(schoolStudents.schoolId, school.id)),
    )
    .where(and(eq(grantVersions.awardYear, year), eq(grantVersions.grantType, "PE")))
    .orderBy(grantVersions.id);
  for (const { studentId, version } of known) of(studentId).versions.push(version);
  return gathered;
}

/** Everyone with Pell at this school for the year, entered or reported, by name. Grants brought to $0 are among them. */
export async function recipientsOf(context: Context, year: AwardYear): Promise<Recipient[]> {
  const { id, opeid } = context.school;
  // A location that is a school of its own here lists what it entered itself.
  const isOurs = ({ entry, schoolCode }: Grant): boolean =>
    entry ? entry.ours.schoolId === id : schoolCode !== null && isSameSchool(schoolCode, opeid);
  const rows = [...(await gather(context, year))].flatMap(([studentId, { awards: entered, versions }]) => {
    const grants = currentRecords(GRANTS, versions);
    const files = grants.filter(isOurs).flatMap((grant) => (grant.entry ? (grant.entry.file ?? []) : grant));
    const [origination, file] = [originationOf(entered), files.sort(byEffect).at(-1) ?? null];
    if (!origination && !file) return [];
    return {
      studentId,
      origination,
      ...yearToDate(origination, file),
      reportedVerification: file?.verificationStatus ?? null,
      usedElsewhere: sum(grants, (grant) => (isOurs(grant) ? 0 : percentUsedBy(grant))),
    };
  });
  return (await withStudents(context.db.read, id, rows))
    .map((row) => ({ row, name: sortNameOf(row) }))
    .sort((a, b) => (a.name === b.name ? a.row.studentId - b.row.studentId : a.name < b.name ? -1 : 1))
    .map(({ row }) => row);
}
