import { reportingDeadline, WORK_STUDY } from "../parameters/work-study";
import { type AwardYear, awardYearOf, formatAwardYear } from "../values/award-year";
import { type Day, formatDay, yearOf } from "../values/day";
import { formatMoney } from "../values/money";
import type { PersonName } from "../values/names";
import { type Address, isComplete } from "../work-study/address";
import {
  awardYearsOf,
  type Earnings,
  type EarningsPeriod,
  periodName,
  plainName,
  reportedDollars,
  samePeriod,
} from "../work-study/earnings";
import { finding } from "./catalogue";
import { type Checked, checked, type Finding, hasErrors } from "./finding";

export interface HeldIsir extends Address {
  awardYear: AwardYear;
  transactionNumber: number;
}

/** What a school holds on one student. Its ISIRs stand in for the Department's match with the FAFSA. */
export interface EarningsSetting {
  today: Day;
  isirs: readonly HeldIsir[];
  /** The award years for which the school has loaded anyone's ISIR. */
  isirYears: readonly AwardYear[];
  onFile: readonly Earnings[];
}

/** Earnings as a form, a row or a document gives them. A null leaves the value to what is on file. */
export interface SaidEarnings extends Omit<Earnings, "transactionNumber"> {
  transactionNumber: number | null;
}

export function periodFindings({ calendarYear, awardYear }: EarningsPeriod, today: Day): Finding[] {
  const [first, deadline] = [WORK_STUDY.firstYear.value, reportingDeadline(calendarYear)];
  if (calendarYear < first || calendarYear > yearOf(today)) {
    const message = `Give a calendar year from ${first} to ${yearOf(today)}: the one in which the wages were paid.`;
    return [finding("cod-996", "calendar_year", message)];
  }
  if (today > deadline.value) {
    const when = deadline.standing === "primary" ? "on" : "by";
    const message = `Reporting for ${calendarYear} closed ${when} ${formatDay(deadline.value)}, with its FAFSA year. The Department takes no more.`;
    return [finding("cod-301", "calendar_year", message)];
  }
  const possible = [calendarYear, calendarYear + 1].filter((year) => year <= awardYearOf(today));
  if (awardYear === null || possible.includes(awardYear)) return [];
  const message = `Wages paid in ${calendarYear} can be reported under ${possible.map(formatAwardYear).join(" or ")}, or under no award year.`;
  return [finding("cod-996", "award_year", message)];
}

export function citizenshipFindings(citizenship: string | null): Finding[] {
  if (citizenship === null || citizenship === "1" || citizenship === "2") return [];
  const message = "Only a citizen or national (1) or an eligible noncitizen (2) can earn federal work-study.";
  return [finding("cod-014", "citizenship", message)];
}

/** One calendar year is reported whole or by award year. The method changes only once the old records are $0. */
function methodFindings(said: SaidEarnings, onFile: readonly Earnings[]): Finding[] {
  if (reportedDollars(said) === 0 && onFile.some((each) => samePeriod(each, said))) return [];
  const other = onFile.find(
    (each) =>
      each.calendarYear === said.calendarYear &&
      (each.awardYear === null) !== (said.awardYear === null) &&
      reportedDollars(each) > 0,
  );
  if (!other) return [];
  const method = other.awardYear === null ? "as a whole year" : "by award year";
  const message = `This student's ${said.calendarYear} wages are reported ${method}: ${formatMoney(other.earnings)} for ${periodName(other)}. Keep to that method, or change those earnings to $0 first.`;
  return [finding("cod-300", "award_year", message)];
}

/** The student's ISIRs that the wages can rest on, the latest first. */
export function isirsFor<Isir extends HeldIsir>(period: EarningsPeriod, isirs: readonly Isir[]): Isir[] {
  return isirs
    .filter(({ awardYear }) => awardYearsOf(period).includes(awardYear))
    .sort((a, b) => b.awardYear - a.awardYear || b.transactionNumber - a.transactionNumber);
}

function matchFindings(said: SaidEarnings, { isirs, isirYears, onFile }: EarningsSetting): Finding[] {
  const [years, own] = [awardYearsOf(said), isirsFor(said, isirs)];
  const named = years.toReversed().map(formatAwardYear).join(" or ");
  if (!years.some((year) => isirYears.includes(year))) {
    if (said.transactionNumber === null) {
      const message = `Enter the ISIR transaction on which the student was paid. This school has loaded no ISIRs for ${named} to take it from.`;
      return [finding("local-required", "transaction_number", message)];
    }
    const message = `This school has loaded no ISIRs for ${named}, so the transaction was not checked.`;
    return [finding("local-isir-unchecked", "transaction_number", message)];
  }
  if (own.length === 0) {
    const message = `This school has no ISIR for ${named} with this SSN and birth date. Check both, or load the student's ISIR first.`;
    if (onFile.some((each) => samePeriod(each, said))) return [finding("cod-012", "ssn", message)];
    return [finding(onFile.length === 0 ? "cod-011" : "cod-024", "ssn", message)];
  }
  const numbers = [...new Set(own.map(({ transactionNumber }) => transactionNumber))].sort((a, b) => a - b);
  if (said.transactionNumber === null || numbers.includes(said.transactionNumber)) return [];
  const message = `The student has no transaction ${said.transactionNumber} for ${named}. This school holds ${numbers.join(", ")}. Give the one on which they were paid, or load it.`;
  return [finding("cod-024", "transaction_number", message)];
}

/** The edits on one record, whether it was typed, uploaded or read from a document. */
export function checkEarnings(given: SaidEarnings, setting: EarningsSetting): Checked<Earnings> {
  const { today, isirs, onFile } = setting;
  const early = [...periodFindings(given, today), ...citizenshipFindings(given.citizenship)];
  if (hasErrors(early)) return { value: null, findings: early };
  const before = onFile.find((each) => samePeriod(each, given));
  const said = { ...given, transactionNumber: given.transactionNumber ?? before?.transactionNumber ?? null };
  const findings = [...methodFindings(said, onFile), ...matchFindings(said, setting)];
  const transactionNumber = said.transactionNumber ?? isirsFor(said, isirs)[0]?.transactionNumber;
  if (transactionNumber === undefined) return { value: null, findings };
  return checked({ ...said, transactionNumber }, findings);
}

/** Staff cannot type an address, and the Department may hold one that we lack, so here 021 is only foreseen. */
export function addressWarnings({ isirs }: Pick<EarningsSetting, "isirs">): Finding[] {
  if (isirs.length === 0 || isirs.some(isComplete)) return [];
  const message =
    "No ISIR gives this student a complete address. Unless the Department has one, it will reject the earnings with edit 021.";
  return [finding("local-no-address", "record", message)];
}

/** The layout forbids digits outright. It does not say whether other signs are rejected or dropped. */
function nameFindings(field: string, name: string): Finding[] {
  const label = field.replace("_", " ");
  if (/\d/.test(name))
    return [finding("cod-996", field, `Take the digits out of the ${label}. The Department allows none.`)];
  if (/^[a-z .'-]*$/.test(plainName(name))) return [];
  const message = `The ${label} has more than the letters A to Z, spaces, periods, apostrophes and dashes that the Department lists. It may reject the earnings with edit 996.`;
  return [finding("local-name-signs", field, message)];
}

/** The edits on a student's identifiers that the Campus-Based record adds to ours. */
export function personFindings(person: PersonName & { birthDate: Day }): Finding[] {
  const { from, to } = WORK_STUDY.birthDates.value;
  const names = { first_name: person.firstName, middle_name: person.middleName, last_name: person.lastName };
  const findings = Object.entries(names).flatMap(([field, name]) => nameFindings(field, name));
  if (person.birthDate >= from && person.birthDate <= to) return findings;
  const message = `Check the birth date. The Department takes those from ${formatDay(from)} to ${formatDay(to)}.`;
  return [...findings, finding("cod-996", "birth_date", message)];
}

/** The edits as they stand on the day that a record is sent. `record` is itself among those on file. */
export function sendingFindings(
  record: Earnings,
  student: PersonName & { birthDate: Day },
  setting: EarningsSetting,
): Finding[] {
  const findings = [...personFindings(student), ...checkEarnings(record, setting).findings];
  const earning = setting.onFile.filter((each) => samePeriod(each, record) && each.earnings > 0);
  if (earning.length < 2) return findings;
  const message = `Since a merge, this student has two records for ${periodName(record)}, and the Department keeps only one. Put the total on one, and change the other to $0.`;
  return [...findings, finding("local-second-earnings", "earnings", message)];
}
