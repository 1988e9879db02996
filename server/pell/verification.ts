import { concernsYear } from "@/rules/eligibility/resolutions";
import { isSelectedForVerification } from "@/rules/eligibility/verdict";
import type { AwardYear } from "@/rules/values/award-year";
import { joinRecords, latestIsir } from "../history";
import type { Person } from "../students";

/** The file's code: not selected, verified, or still without documents. How it was verified is not recorded, so it is always A. */
export function verificationStatusOf(person: Person, schoolId: number, year: AwardYear): "N" | "A" | "W" {
  const record = joinRecords(person.map((dossier) => dossier.record));
  const isir = latestIsir(record, schoolId, year);
  if (!isir || !isSelectedForVerification(isir)) return "N";
  const verified = record.resolutions.some(
    (each) =>
      each.schoolId === schoolId &&
      each.code === "isir-verification" &&
      !each.end &&
      concernsYear(each, year),
  );
  return verified ? "A" : "W";
}
