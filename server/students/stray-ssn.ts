import type { PersonName } from "@/rules/values/names";
import { hideSsns } from "@/rules/values/ssn";
import type { StudentReport } from "../formats";

const hasDigit = ({ firstName, middleName, lastName, suffix }: PersonName): boolean =>
  /\d/.test(firstName + middleName + lastName + suffix);

const anyWayWritten = (ssn: string): string =>
  [ssn.slice(0, 3), ssn.slice(3, 5), ssn.slice(5)].join("[-_ .]?");

/** Applicants put their SSN in other answers, such as an email address, and those are stored in clear. */
export function withoutStraySsn(report: StudentReport): StudentReport {
  const { person, formerNames, isir, formerly } = report;
  if (!isir && !hasDigit(person) && !formerNames.some(hasDigit) && !(formerly && hasDigit(formerly)))
    return report;
  const { ssn } = person;
  const written = new RegExp([ssn, ...(formerly ? [formerly.ssn] : [])].map(anyWayWritten).join("|"), "g");
  const masked = <T extends object>(record: T): T =>
    Object.fromEntries(
      Object.entries(record).map(([key, value]: [string, unknown]) => [
        key,
        typeof value === "string"
          ? value.replace(written, (found) => hideSsns(found.replace(/\D/g, "")))
          : value,
      ]),
    ) as T;
  return {
    ...report,
    person: { ...masked(person), ssn },
    ...(formerly && { formerly: { ...masked(formerly), ssn: formerly.ssn } }),
    formerNames: formerNames.map(masked),
    isir: isir && { ...isir, facts: masked(isir.facts) },
  };
}
