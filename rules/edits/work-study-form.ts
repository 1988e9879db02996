import { WORK_STUDY } from "../parameters/work-study";
import { formatAwardYear, readTypedAwardYear } from "../values/award-year";
import { type Day, yearOf } from "../values/day";
import { keysOf } from "../values/facts";
import { type Cents, readTypedMoney } from "../values/money";
import { CITIZENSHIP_CODES, type EarningsPeriod } from "../work-study/earnings";
import { FieldEdits } from "./fields";
import { type Checked, checked, hasErrors } from "./finding";
import { citizenshipFindings, periodFindings, type SaidEarnings } from "./work-study";

export const EARNINGS_INPUTS = [
  "calendarYear",
  "awardYear",
  "earnings",
  "transactionNumber",
  "citizenship",
] as const;
export type TypedEarnings = Record<(typeof EARNINGS_INPUTS)[number], string>;

export const typedPeriod = (period: EarningsPeriod): Pick<TypedEarnings, keyof EarningsPeriod> => ({
  calendarYear: String(period.calendarYear),
  awardYear: period.awardYear === null ? "" : formatAwardYear(period.awardYear),
});

/** Zero is allowed, since it is how earnings are taken back. */
function readAmount(edits: FieldEdits, typed: string): Cents {
  const [amount, most] = [readTypedMoney(typed), WORK_STUDY.mostEarnings.value];
  if (amount === null) return edits.money("earnings", "the earnings", typed, most) ?? 0;
  if (amount < 0 || amount > most)
    edits.add(
      "cod-996",
      "earnings",
      "Enter the year's total, from $0 to $999,999,999, and not an adjustment.",
    );
  return Math.abs(amount);
}

/** A spreadsheet may write a whole number with a decimal part of zeros. */
const whole = (typed: string): string =>
  typed
    .normalize("NFKC")
    .trim()
    .replace(/[.,]0+$/, "");

const YEAR = { pattern: /^\d{4}$/, form: "four digits, such as 2026" };

/** The year that a report or an export is narrowed to. Blank is every year. */
export function checkCalendarYear(typed: string): Checked<{ calendarYear: number | undefined }> {
  const edits = new FieldEdits();
  const year = edits.code("calendar_year", "the calendar year", typed, YEAR);
  return checked({ calendarYear: year ? Number(year) : undefined }, edits.findings);
}

/** The edits on a form or a row that need nothing from the database. */
export function readEarnings(typed: TypedEarnings, today: Day): Checked<SaidEarnings> {
  const edits = new FieldEdits();
  const given = (text: string): boolean => text.trim() !== "";
  const calendarYear = edits.code("calendar_year", "the calendar year", whole(typed.calendarYear), {
    ...YEAR,
    required: true,
  });
  // A year that can be read is judged against its calendar year, which says more than a range would.
  const awardYear = given(typed.awardYear)
    ? (readTypedAwardYear(typed.awardYear) ??
      edits.awardYear("award_year", typed.awardYear, yearOf(today) + 1))
    : null;
  const period = { calendarYear: Number(calendarYear), awardYear };
  if (!hasErrors(edits.findings)) edits.findings.push(...periodFindings(period, today));
  const earnings = readAmount(edits, typed.earnings);
  const transaction = edits.code("transaction_number", "the transaction", whole(typed.transactionNumber), {
    pattern: /^(0?[1-9]|[1-9]\d)$/,
    form: "a number from 1 to 99",
  });
  const citizenship = given(typed.citizenship)
    ? edits.choice("citizenship", "the citizenship", whole(typed.citizenship), keysOf(CITIZENSHIP_CODES))
    : null;
  return checked(
    { ...period, earnings, transactionNumber: transaction ? Number(transaction) : null, citizenship },
    [...edits.findings, ...citizenshipFindings(citizenship)],
  );
}
