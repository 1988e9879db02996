import { formatAwardYear } from "../values/award-year";
import { typedDay } from "../values/day";
import { type Cents, decimalText, typedMoney } from "../values/money";
import { type Award, type Disbursement, STUDY_PLACES } from "./award";

/* An award is typed as text, under the names of the `awards` table's columns. A blank takes the school's default. */

export const AWARD_INPUTS = [
  ...[
    "program",
    "awardYear",
    "amount",
    "gradeLevel",
    "periodBegin",
    "periodEnd",
    "academicYearBegin",
    "academicYearEnd",
  ],
  ...[
    "costOfAttendance",
    "otherAid",
    "credits",
    "calendar",
    "formula",
    "fullTimeCredits",
    "weeksInYear",
    "hoursInYear",
  ],
  ...["coursework", "health", "healthMonths", "proration", "prorationHours", "prorationWeeks", "exception"],
  ...["requested", "earlierParentPlus", "earlierParentPlusThisYear", "otherKind", "otherName"],
  ...[
    "borrowerSsn",
    "borrowerFirstName",
    "borrowerLastName",
    "borrowerBirthDate",
    "borrowerCitizenship",
    "borrowerDefault",
  ],
] as const;

export const PAYMENT_INPUTS = [
  "number",
  "date",
  "amount",
  "periodBegin",
  "periodEnd",
  "credits",
  "weeks",
  "cost",
] as const;

/** With no number it is new. With no amount it takes its share of what the others leave. */
export type TypedPayment = Record<(typeof PAYMENT_INPUTS)[number], string>;

export interface TypedAward extends Record<(typeof AWARD_INPUTS)[number], string> {
  /** Left out, they follow the school's payment periods. A saved one that is not listed is cancelled. */
  payments?: TypedPayment[] | undefined;
  asReported?: Award["asReported"] | undefined;
}

const blank = <Name extends string>(names: readonly Name[]): Record<Name, string> =>
  Object.fromEntries(names.map((name) => [name, ""])) as Record<Name, string>;

export const BLANK_AWARD: TypedAward = blank(AWARD_INPUTS);
export const BLANK_PAYMENT: TypedPayment = blank(PAYMENT_INPUTS);

export const studyText = (hundredths: number | null): string =>
  hundredths === null ? "" : decimalText(hundredths, STUDY_PLACES);
const moneyText = (cents: Cents | null | undefined): string => (cents ? typedMoney(cents) : "");

export function typedPayment({
  number,
  date,
  gross,
  period,
  credits,
  weeks,
  cost,
}: Disbursement): TypedPayment {
  return {
    number: String(number),
    date: typedDay(date),
    amount: typedMoney(gross),
    periodBegin: typedDay(period.begin),
    periodEnd: typedDay(period.end),
    credits: studyText(credits),
    weeks: studyText(weeks),
    cost: moneyText(cost),
  };
}

/** The text that gives this same award again. A parent's SSN is left blank, which keeps it. */
export function typedAward(award: Award): TypedAward {
  const { period, academicYear, loan, borrower, other } = award;
  return {
    ...BLANK_AWARD,
    program: award.program,
    awardYear: formatAwardYear(award.awardYear),
    amount: typedMoney(award.amount),
    gradeLevel: other ? "" : String(award.gradeLevel),
    periodBegin: typedDay(period.begin),
    periodEnd: typedDay(period.end),
    academicYearBegin: typedDay(academicYear.begin),
    academicYearEnd: typedDay(academicYear.end),
    costOfAttendance: moneyText(award.cost),
    otherAid: typedMoney(award.otherAid),
    calendar: award.calendar,
    formula: award.formula,
    fullTimeCredits: studyText(award.fullTimeCredits),
    weeksInYear: studyText(award.weeksInYear),
    hoursInYear: studyText(award.hoursInYear),
    ...(loan && {
      coursework: loan.coursework,
      health: loan.health,
      healthMonths: String(loan.healthMonths),
      proration: loan.proration,
      prorationHours: studyText(loan.prorationHours),
      prorationWeeks: studyText(loan.prorationWeeks),
      exception: loan.exception ? "Y" : "N",
      requested: moneyText(loan.requested),
      earlierParentPlus: moneyText(loan.earlierParentPlus),
      earlierParentPlusThisYear: moneyText(loan.earlierParentPlusThisYear),
    }),
    ...(borrower && {
      borrowerFirstName: borrower.firstName,
      borrowerLastName: borrower.lastName,
      borrowerBirthDate: typedDay(borrower.birthDate),
      borrowerCitizenship: borrower.citizenship,
      borrowerDefault: borrower.inDefault ? "Y" : "N",
    }),
    ...(other && { otherKind: other.kind, otherName: other.name }),
    payments: award.disbursements.filter(({ state }) => state !== "cancelled").map(typedPayment),
  };
}

export const isReleasedIn = ({ disbursements }: Pick<Award, "disbursements">, typed: TypedPayment): boolean =>
  disbursements.some(({ number, state }) => String(number) === typed.number && state === "released");

/** The payments with each that is not yet released left to share out a new amount. */
export function resharing(
  payments: readonly TypedPayment[],
  award: Pick<Award, "disbursements">,
): TypedPayment[] {
  return payments.map((typed) => (isReleasedIn(award, typed) ? typed : { ...typed, amount: "" }));
}
