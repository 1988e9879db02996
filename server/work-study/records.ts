import { and, eq } from "drizzle-orm";
import { among, isirs, type Reader, unindexed, workStudy, workStudyTrips, workStudyVersions } from "@/db";
import type { HeldIsir } from "@/rules/edits/work-study";
import type { AwardYear } from "@/rules/values/award-year";

export type Version = Omit<typeof workStudyVersions.$inferSelect, "id">;
export type Trip = Omit<typeof workStudyTrips.$inferSelect, "id"> & { id?: number };

/** One record with its past, oldest first. */
export type Earned = typeof workStudy.$inferSelect & { versions: Version[]; trips: Trip[] };

export async function readEarned(
  reader: Reader,
  schoolId: number,
  studentIds: readonly number[],
): Promise<Earned[]> {
  const rows = await reader
    .select()
    .from(workStudy)
    .where(and(among(workStudy.studentId, studentIds), unindexed(workStudy.schoolId, schoolId)))
    .orderBy(workStudy.id);
  const byId = new Map(rows.map((row): [number, Earned] => [row.id, { ...row, versions: [], trips: [] }]));
  const ids = [...byId.keys()];
  if (ids.length === 0) return [];
  for (const version of await reader
    .select()
    .from(workStudyVersions)
    .where(among(workStudyVersions.recordId, ids))
    .orderBy(workStudyVersions.version))
    byId.get(version.recordId)?.versions.push(version);
  for (const trip of await reader
    .select()
    .from(workStudyTrips)
    .where(among(workStudyTrips.recordId, ids))
    .orderBy(workStudyTrips.id))
    byId.get(trip.recordId)?.trips.push(trip);
  return [...byId.values()];
}

export type StudentIsir = HeldIsir &
  Pick<typeof isirs.$inferSelect, "studentId" | "lastName" | "birthDate" | "ssnLast4">;

export function readStudentIsirs(
  reader: Reader,
  schoolId: number,
  studentIds: readonly number[],
): Promise<StudentIsir[]> {
  const { studentId, awardYear, transactionNumber, lastName, birthDate, ssnLast4 } = isirs;
  const { street, city, state, zip, country } = isirs;
  return reader
    .select({
      ...{ studentId, awardYear, transactionNumber, lastName, birthDate, ssnLast4 },
      ...{ street, city, state, zip, country },
    })
    .from(isirs)
    .where(and(among(studentId, studentIds), unindexed(isirs.schoolId, schoolId)));
}

/** This reads all of a school's ISIRs, so a load asks once. */
export async function readIsirYears(reader: Reader, schoolId: number): Promise<AwardYear[]> {
  const rows = await reader
    .selectDistinct({ year: isirs.awardYear })
    .from(isirs)
    .where(eq(isirs.schoolId, schoolId));
  return rows.map(({ year }) => year);
}
