import type { PersonName } from "@/rules/values/names";
import { hideSsns } from "@/rules/values/ssn";
import type { StudentReport } from "../formats";

const hasDigit = ({ firstName, middleName, lastName, suffix }: PersonName): boolean =>
  /\d/.test(firstName + middleName + lastName + suffix);

/** Applicants put their SSN in other answers, such as an email address, and those are stored in clear. */
export function withoutStraySsn(report: StudentReport): StudentReport {
  const { person, formerNames, isir } = report;
  if (!isir && !hasDigit(person) && !formerNames.some(hasDigit)) return report;
  const { ssn } = person;
  const written = new RegExp([ssn.slice(0, 3), ssn.slice(3, 5), ssn.slice(5)].join("[-_ .]?"), "g");
  const masked = <T extends object>(record: T): T =>
    Object.fromEntries(
      Object.entries(record).map(([key, value]: [string, unknown]) => [
        key,
        typeof value === "string" ? value.replace(written, () => hideSsns(ssn)) : value,
      ]),
    ) as T;
  return {
    ...report,
    person: { ...masked(person), ssn },
    formerNames: formerNames.map(masked),
    isir: isir && { ...isir, facts: masked(isir.facts) },
  };
}
