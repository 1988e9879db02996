import { WORK_STUDY } from "../parameters/work-study";
import type { Day } from "../values/day";
import type { Cents } from "../values/money";
import { nameKey } from "../values/names";
import { type Address, COUNTRY_CODES, isComplete, STATE_CODES } from "../work-study/address";
import type { Earnings } from "../work-study/earnings";
import { finding } from "./catalogue";
import { type Checked, checked, type Finding } from "./finding";
import { citizenshipFindings, personFindings } from "./work-study";

/* The edits that only a Campus-Based document can fail. Here a finding's field is an element's name. */

/** The three identifiers by which the Department knows a person. */
export interface Index {
  ssn: string;
  birthDate: Day;
  lastName: string;
}

export interface ReportedStudent {
  index: Index;
  /** Given outside the index, where a difference asks for a change. */
  changed: { [Name in keyof Index]: Index[Name] | null };
  firstName: string;
  middleName: string;
  suffix: string;
  addresses: (Address & { element: string; province: string | null })[];
  email: string | null;
  citizenship: string | null;
}

/** Null is a value left out. An amount is NaN if it is finer than a cent. */
export interface ReportedAward {
  calendarYear: number | null;
  awardYear: number | null;
  transactionNumber: number | null;
  earnings: Cents | null;
  shares: Readonly<Record<string, Cents | null>>;
  federalPercent: number | null;
}

const ELEMENTS: Readonly<Record<string, string>> = {
  ssn: "SSN",
  birth_date: "BirthDate",
  first_name: "FirstName",
  middle_name: "MiddleName",
  last_name: "LastName",
  citizenship: "CitizenshipStatusCode",
  calendar_year: "CalendarYear",
  award_year: "AwardYear",
  transaction_number: "FPSTransactionNumber",
  earnings: "TotalFWSEarnings",
};

/** The form's findings, with the element in place of each field. */
export const onElements = (findings: readonly Finding[]): Finding[] =>
  findings.map((found) => ({ ...found, field: ELEMENTS[found.field] ?? found.field }));

const missing = (element: string): Finding => finding("cod-994", element, `${element} needs a value.`);

/** The identifiers that the student is to have from now on. */
export const presentOf = ({ index, changed }: ReportedStudent): Index => ({
  ssn: changed.ssn ?? index.ssn,
  birthDate: changed.birthDate ?? index.birthDate,
  lastName: changed.lastName ?? index.lastName,
});

function contactFindings({ addresses, email }: ReportedStudent): Finding[] {
  const findings = addresses.flatMap((address) => {
    const { element, state, province, country } = address;
    const codes = [
      ["StateProvinceCode", state, STATE_CODES],
      ["StateProvince", province, STATE_CODES],
      ["CountryCode", country, COUNTRY_CODES],
    ] as const;
    const unknown = codes
      .filter(([, code, known]) => code !== null && !known.has(code))
      .map(([name]) =>
        finding("cod-996", name, `${name} in ${element} is not one of the Department's codes.`),
      );
    const lacks = `${element} needs a line, a city, a state and a postal code, or abroad a line, a city and a country.`;
    return isComplete(address) ? unknown : [...unknown, finding("cod-021", element, lacks)];
  });
  if (email === null || /^[^\s|@]+@[^\s|@]+\.[^\s|@]+$/.test(email)) return findings;
  return [...findings, finding("cod-998", "EmailAddress", "Give the email address as name@college.edu.")];
}

/** The edits on a student that need nothing from the database. */
export function reportedStudentFindings(student: ReportedStudent): Finding[] {
  const { index, changed } = student;
  const blank = [...(index.ssn ? [] : [missing("SSN")]), ...(index.birthDate ? [] : [missing("BirthDate")])];
  if (blank.length > 0) return blank;
  const misshapen = [index.ssn, changed.ssn].some((ssn) => ssn !== null && !/^\d{9}$/.test(ssn));
  return [
    ...(misshapen
      ? [finding("cod-998", "SSN", "Give the SSN as nine digits, with its zeros and no dashes.")]
      : []),
    ...onElements([
      ...personFindings({ ...student, ...presentOf(student) }),
      ...citizenshipFindings(student.citizenship),
    ]),
    ...contactFindings(student),
  ];
}

/** What a school holds on a student whom a document names. */
export interface HeldStudent {
  firstName: string;
  isirs: readonly (Address & { lastName: string | null; birthDate: Day | null; ssnLast4: string | null })[];
  /** The SSN that the student is to have is one that their record has had. */
  hasSsn: boolean;
  /** Earnings of theirs have been accepted before. */
  established: boolean;
}

/** The edits on what the Department would take from the FAFSA. With no ISIR to look in, only the name is judged. */
export function heldStudentFindings(student: ReportedStudent, held: HeldStudent): Finding[] {
  const [{ index }, present, { isirs }] = [student, presentOf(student), held];
  const findings: Finding[] = [];
  if (present.lastName === "" && student.firstName === "" && held.firstName === "")
    findings.push(finding("cod-020", "LastName", "Give a first name, a last name or both."));
  if (isirs.length === 0) return findings;

  const changes = [
    ...(present.ssn === index.ssn ? [] : ["SSN"]),
    ...(present.birthDate === index.birthDate ? [] : ["BirthDate"]),
    ...(nameKey(present.lastName) === nameKey(index.lastName) ? [] : ["LastName"]),
  ];
  const confirmed = isirs.some(
    ({ ssnLast4, birthDate, lastName }) =>
      ssnLast4 === present.ssn.slice(-4) &&
      birthDate === present.birthDate &&
      nameKey(lastName ?? "") === nameKey(present.lastName),
  );
  if (changes[0] && !(confirmed && held.hasSsn)) {
    const message = `No ISIR has the new ${changes.join(" and ")}. The FAFSA must be corrected first.`;
    findings.push(finding("cod-012", changes[0], message));
  }
  if (student.addresses.length === 0 && !held.established && !isirs.some(isComplete)) {
    const message = "Neither the document nor any ISIR gives this student a complete address.";
    findings.push(finding("cod-021", "PermanentAddress", message));
  }
  return findings;
}

/** The edits on an award's own elements, those "for future use" included. */
export function checkReportedAward(award: ReportedAward): Checked<Omit<Earnings, "citizenship">> {
  const { calendarYear, awardYear, transactionNumber, earnings, shares, federalPercent } = award;
  const needed = {
    CalendarYear: calendarYear,
    FPSTransactionNumber: transactionNumber,
    TotalFWSEarnings: earnings,
  };
  const findings = Object.entries(needed).flatMap(([name, value]) => (value === null ? missing(name) : []));
  for (const [name, cents] of Object.entries({ TotalFWSEarnings: earnings, ...shares }))
    if (cents !== null && cents % 100 !== 0)
      findings.push(finding("cod-996", name, `Give ${name} in whole dollars. Pennies are not taken.`));
  const percents = WORK_STUDY.federalShares.value;
  if (federalPercent !== null && !percents.includes(federalPercent))
    findings.push(
      finding("cod-996", "FedSharePercentage", `The federal share is one of ${percents.join(", ")}.`),
    );
  if (calendarYear === null || transactionNumber === null || earnings === null)
    return { value: null, findings };
  return checked({ calendarYear, awardYear, transactionNumber, earnings }, findings);
}
