import { and, eq, sql } from "drizzle-orm";
import { among, identityVersions, isirs, type Reader, schoolStudents, students } from "@/db";
import type { Day } from "@/rules/values/day";
import { type PersonName, sortNameOf } from "@/rules/values/names";

export interface Sought extends Pick<PersonName, "firstName" | "lastName"> {
  ssnHash: string;
  birthDate: Day;
  personUuid: string | null;
}

/** Students who have ever had one of these SSNs or FAFSA person UUIDs. */
export async function candidateIds(
  reader: Reader,
  sought: readonly Pick<Sought, "ssnHash" | "personUuid">[],
): Promise<number[]> {
  const hashes = sought.map(({ ssnHash }) => ssnHash);
  const uuids = sought.flatMap(({ personUuid }) => personUuid ?? []);
  const rows = [
    ...(await reader
      .select({ id: identityVersions.studentId })
      .from(identityVersions)
      .where(among(identityVersions.ssnHash, hashes))),
    ...(uuids.length === 0
      ? []
      : await reader.select({ id: isirs.studentId }).from(isirs).where(among(isirs.personUuid, uuids))),
  ];
  return [...new Set(rows.map(({ id }) => id))];
}

export function namesakeKey(person: Pick<Sought, "firstName" | "lastName" | "birthDate">): string {
  return sortNameOf(person) + person.birthDate;
}

/** For each name and birth date, one of the school's students who has both: perhaps the same person, with an SSN mistyped. */
export async function namesakes(
  reader: Reader,
  schoolId: number,
  sought: readonly Sought[],
): Promise<[key: string, id: number][]> {
  if (sought.length === 0) return [];
  const key = sql<string>`${students.sortName} || ${students.birthDate}`;
  const atSchool = reader
    .select({ id: schoolStudents.studentId })
    .from(schoolStudents)
    .where(and(eq(schoolStudents.studentId, students.id), eq(schoolStudents.schoolId, schoolId)));
  const rows = await reader
    .select({ key, id: students.id, mergedInto: students.mergedInto })
    .from(students)
    .where(
      and(
        among(students.sortName, sought.map(sortNameOf)),
        among(key, sought.map(namesakeKey)),
        sql`(${atSchool}) is not null`,
      ),
    )
    // A test file may give thousands of people one name and birth date.
    .limit(sought.length * 4);
  return rows.map((row) => [row.key, row.mergedInto ?? row.id]);
}
