import { type Award, type AwardProgram, isGraduate, type Period, periodOfYear } from "../awards/award";
import { type PaymentPeriod, spanOf, type YearDefaults } from "../awards/defaults";
import { STATUS_INTENSITY } from "../awards/holds";
import { type AwardSetting, siblingsIn } from "../awards/setting";
import {
  BLANK_AWARD,
  BLANK_PAYMENT,
  studyText,
  type TypedAward,
  typedAward,
  typedPayment,
  type TypedPayment,
} from "../awards/typed";
import { EARLIEST_PAYMENT_DAYS } from "../parameters/disbursing";
import { formatAwardYear } from "../values/award-year";
import { addDays, daysBetween } from "../values/day";
import { type Cents, decimalText, share } from "../values/money";
import { type AwardReport, type DisbursementReport, isLoanType, numbered } from "./report";
import type { SaidAward, SaidPerson } from "./said";

/* A document's award as the form would have it, so that the same edits judge both. */

const money = (cents: Cents | null): string => (cents === null ? "" : decimalText(cents, 2));

export function programOf({ type, borrower }: SaidAward, isStudent: (ssn: string) => boolean): AwardProgram {
  if (type === "DLPLUS") return borrower && !isStudent(borrower.ssn) ? "parent-plus" : "grad-plus";
  return (
    { Pell: "pell", DLSubsidized: "subsidized", DLUnsubsidized: "unsubsidized", TEACH: "teach" } as const
  )[type];
}

export const statusAt = (intensity: number): string =>
  intensity >= 100 ? "F" : intensity >= 75 ? "Q" : intensity >= 50 ? "H" : "L";

const LEAST_INTENSITY: Readonly<Record<string, number>> = { F: 100, Q: 75, H: 50, L: 25 };
const NEAR_DAYS = 14;

/** The school's term that a grant's disbursement is for, where its formula needs nothing that a document lacks. */
function termOf(
  { periodBegin, periodEnd, date }: DisbursementReport,
  { periods, formula, calendar }: YearDefaults,
): PaymentPeriod | undefined {
  if ((formula !== "1" && formula !== "3") || calendar === "nonstandard") return undefined;
  const near = (given: string | null, day: string): boolean =>
    given === null || Math.abs(daysBetween(given, day)) <= NEAR_DAYS;
  return periods.findLast(({ begin, end }) =>
    periodBegin
      ? near(periodBegin, begin) && near(periodEnd, end)
      : !!date && date >= addDays(begin, -EARLIEST_PAYMENT_DAYS.value) && date <= end,
  );
}

function paymentOf(
  each: DisbursementReport,
  said: SaidAward,
  { before, defaults }: AwardSetting,
): TypedPayment {
  const was = before?.disbursements.find(({ number }) => number === each.number);
  const given = said.disbursements.findLast(({ number }) => number === each.number);
  const term = isLoanType(said.type) ? undefined : termOf(each, defaults);
  // A status covers a range. Pell's amount hangs on the very percent, so there the top of it is allowed.
  const byStatus = said.type === "Pell" ? STATUS_INTENSITY : LEAST_INTENSITY;
  const status = was && given?.status === statusAt(was.intensity) ? null : given?.status;
  const intensity = given?.intensity ?? byStatus[status ?? ""] ?? null;
  const fullTime = (before ?? defaults).fullTimeCredits;
  return {
    ...(was ? typedPayment(was) : { ...BLANK_PAYMENT, weeks: studyText(term?.weeks ?? null) }),
    number: String(each.number),
    date: each.date ?? "",
    amount: money(each.gross),
    periodBegin: each.periodBegin ?? term?.begin ?? "",
    periodEnd: each.periodEnd ?? term?.end ?? "",
    ...(intensity !== null &&
      intensity !== was?.intensity && {
        credits: intensity === 100 ? "" : studyText(share(fullTime, intensity, 100)),
      }),
  };
}

/** A grant has only its enrollment date. Its period takes in its payment periods, or runs to the end of the year. */
function grantPeriod(
  whole: AwardReport,
  { awardYear }: SaidAward,
  payments: readonly TypedPayment[],
  before: Award | null,
): Period {
  const year = periodOfYear(awardYear);
  const live = payments.filter(({ amount }) => amount !== "0");
  const begin =
    whole.periodBegin ?? live.flatMap((each) => each.periodBegin || each.date || []).sort()[0] ?? year.begin;
  const open = live.length === 0 || live.some(({ periodEnd }) => periodEnd === "");
  const end = before?.period.end ?? (open && year.end > begin ? year.end : addDays(begin, 1));
  const periods = live.map((each) => ({ begin: each.periodBegin || begin, end: each.periodEnd || end }));
  return spanOf([{ begin, end }, ...periods]) ?? year;
}

/** Pell carries no level. It only has to be an undergraduate's, and the ISIR's Pell flag decides the rest. */
function pellLevel({ awardYear }: SaidAward, setting: AwardSetting): number {
  const sibling = siblingsIn(setting, awardYear).findLast(
    ({ program, gradeLevel }) => program !== "other" && !isGraduate(gradeLevel),
  );
  return (
    setting.before?.gradeLevel ?? sibling?.gradeLevel ?? Math.min(3, Number(setting.isir?.gradeLevel) || 1)
  );
}

const COURSEWORK: Readonly<Record<string, string>> = {
  U: "undergraduate-preparatory",
  P: "graduate-preparatory",
  T: "teacher-certification",
};
const FIRST_PROFESSIONAL = 7;

function loanTerms(said: SaidAward, whole: AwardReport, base: TypedAward): Partial<TypedAward> {
  const { health, preparatory, requested, disbursements } = said;
  const graduate = (whole.gradeLevel ?? 0) >= 6;
  const coursework = graduate
    ? disbursements.some(({ credentialLevel }) => credentialLevel === FIRST_PROFESSIONAL) && "professional"
    : preparatory
      ? COURSEWORK.P
      : COURSEWORK[disbursements[0]?.specialProgram ?? ""];
  const isNew = base.health === "" || base.health === "none";
  return {
    academicYearBegin: whole.academicYearBegin ?? "",
    academicYearEnd: whole.academicYearEnd ?? "",
    ...(coursework && { coursework }),
    // The document does not say which profession or how many months, so the most is allowed.
    ...(health && isNew && { health: "higher", healthMonths: "12" }),
    ...(health === false && { health: "none" }),
    ...(requested !== null && { requested: money(requested) }),
  };
}

const CITIZENSHIPS: Readonly<Record<string, string>> = {
  1: "citizen",
  2: "eligible-noncitizen",
  3: "ineligible",
};

function parentTerms(parent: SaidPerson, base: TypedAward): Partial<TypedAward> {
  return {
    borrowerSsn: parent.ssn,
    borrowerFirstName: parent.firstName || base.borrowerFirstName,
    borrowerLastName: parent.lastName || base.borrowerLastName,
    borrowerBirthDate: parent.birthDate,
    borrowerCitizenship: parent.citizenship
      ? (CITIZENSHIPS[parent.citizenship] ?? parent.citizenship)
      : base.borrowerCitizenship,
    ...(parent.inDefault !== null && { borrowerDefault: parent.inDefault ? "Y" : "N" }),
  };
}

/** The award without the first days that were only assumed, so that they follow a disbursement which moves. */
function withSaidStarts(whole: AwardReport, said: SaidAward): AwardReport {
  const disbursements = whole.disbursements.map((each) => ({
    ...each,
    periodBegin: numbered(said, each.number)?.periodBegin ?? null,
  }));
  return { ...whole, periodBegin: said.periodBegin, disbursements };
}

/** `merged` is what is said, laid over the award on file. */
export function asTyped(
  said: SaidAward,
  merged: AwardReport,
  program: AwardProgram,
  setting: AwardSetting,
): TypedAward {
  const { before } = setting;
  const whole = before?.asReported?.startAssumed ? withSaidStarts(merged, said) : merged;
  const base = before ? typedAward(before) : BLANK_AWARD;
  const payments = whole.disbursements.map((each) => paymentOf(each, said, setting));
  const isLoan = isLoanType(said.type);
  const period = isLoan
    ? { begin: whole.periodBegin ?? "", end: whole.periodEnd ?? "" }
    : grantPeriod(whole, said, payments, before);
  const wasYearRound = !!before && (before.asReported?.yearRound ?? before.amount > (before.scheduled ?? 0));
  // A loan's cost comes rounded up, which is no change.
  const sameCost =
    said.cost === null || (isLoan && !!before && said.cost >= before.cost && said.cost - before.cost < 100);
  const startAssumed = whole.periodBegin === null && payments.every((each) => each.periodBegin === "");
  return {
    ...base,
    program,
    awardYear: formatAwardYear(said.awardYear),
    amount: money(whole.amount),
    gradeLevel: String((program === "pell" ? pellLevel(said, setting) : whole.gradeLevel) ?? ""),
    periodBegin: period.begin,
    periodEnd: period.end,
    costOfAttendance: sameCost ? base.costOfAttendance : money(said.cost),
    ...(isLoan && loanTerms(said, whole, base)),
    ...(program === "parent-plus" && said.borrower && parentTerms(said.borrower, base)),
    payments,
    asReported: {
      yearRound: program === "pell" && (said.yearRound ?? wasYearRound),
      ...(startAssumed && { startAssumed }),
    },
  };
}
