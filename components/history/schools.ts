import { sourceText } from "@/rules/values/fact-text";
import type { Provenance } from "@/rules/values/facts";
import type { StudentFile } from "@/server/students";

export type Schools = StudentFile["schools"];

/** Only the schools in this installation are known by name. */
export function schoolName(schools: Schools, opeid: string | null): string {
  if (opeid === null) return "School not reported";
  return schools.find((school) => school.opeid === opeid)?.name ?? `School ${opeid}`;
}

/** "NSLDS extract of Sep 3, 2026 (Larkfield State College)". */
export function sourceAndSchool(schools: Schools, from: Provenance): string {
  return `${sourceText(from)} (${schools.find(({ id }) => id === from.schoolId)?.name ?? "another school"})`;
}
