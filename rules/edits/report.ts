import { feeOf } from "../awards/loans";
import { type AwardReport, type AwardType, feeRateOf, idLetterOf, isLoanType } from "../common-record/report";
import {
  type PlacedFinding,
  type SaidAward,
  type SaidDisbursement,
  splitAwardId,
} from "../common-record/said";
import { type AddedFigures, rateOn } from "../parameters/award-figures";
import { EARLIEST_PAYMENT_DAYS, LATEST_PAYMENT_DAYS, RELEASE_AHEAD_DAYS } from "../parameters/disbursing";
import { MissingParameter } from "../parameters/parameter";
import { addDays, type Day, formatDay } from "../values/day";
import { formatMoney, sum } from "../values/money";
import { formatPercent } from "../values/percent";
import { type EditCode, finding } from "./catalogue";

/* The edits that a Common Record's award can fail by itself, whoever the student is. */

export const placed = (
  code: EditCode,
  element: string,
  message: string,
  number: number | null = null,
): PlacedFinding => ({
  ...finding(code, element, message),
  number,
});

export interface ReportSetting {
  today: Day;
  added: readonly AddedFigures[];
  reimbursement: boolean;
  /** Null where the school has loaded no list. */
  hasCip: ((digits: string) => boolean) | null;
}

/** Whether the disbursements given come to more than the award, or for a whole loan, to less. */
export function totalFindings(
  type: AwardType,
  { amount, disbursements }: AwardReport,
  whole: boolean,
): PlacedFinding[] {
  const total = sum(disbursements, ({ gross }) => gross ?? 0);
  const isLoan = isLoanType(type);
  if (amount === null || !(total > amount || (isLoan && whole && total < amount))) return [];
  const gap = `${formatMoney(Math.abs(total - amount))} ${total > amount ? "more" : "less"}`;
  const message = `The disbursements come to ${formatMoney(total)}, which is ${gap} than the award of ${formatMoney(amount)}.`;
  return [placed(isLoan ? "dl-1077" : "pell-1450", "FinancialAwardAmount", message)];
}

function* feeFindings(
  said: SaidAward,
  whole: AwardReport,
  { added }: ReportSetting,
): Generator<PlacedFinding> {
  const paid = whole.disbursements.filter(({ released }) => released);
  const live = whole.disbursements.filter(({ gross }) => gross !== 0);
  const [first] = (paid.length > 0 ? paid : live).flatMap(({ date }) => date ?? []).sort();
  if (said.rebatePercent)
    yield placed(
      "cod-140",
      "InterestRebatePercent",
      "A Direct Loan has no rebate, so its percent must be 0.",
    );
  if (!first) return;
  let rate: number;
  try {
    rate = rateOn(feeRateOf(said.type), first, added).value;
  } catch (error) {
    if (!(error instanceof MissingParameter)) throw error;
    yield placed("local-no-figures", "OriginationFeePercent", error.message);
    return;
  }
  if (said.feePercent !== null && said.feePercent !== rate)
    yield placed(
      "cod-140",
      "OriginationFeePercent",
      `The fee is ${formatPercent(rate)} for a first disbursement on ${formatDay(first)}, not ${formatPercent(said.feePercent)}.`,
    );
  for (const { number, gross, fee, net } of said.disbursements) {
    if (gross === null) continue;
    const due = feeOf(gross, rate);
    const wrong =
      (fee ?? due) !== due
        ? "DisbursementFeeAmount"
        : (net ?? gross - due) !== gross - due && "DisbursementNetAmount";
    const given =
      wrong === "DisbursementFeeAmount"
        ? `a fee of ${formatMoney(fee ?? 0)}`
        : `a net of ${formatMoney(net ?? 0)}`;
    if (wrong)
      yield placed(
        "local-fee-amount",
        wrong,
        `Disbursement ${number} of ${formatMoney(gross)} has a fee of ${formatMoney(due)}, which leaves ${formatMoney(gross - due)}. The document gives ${given}.`,
        number,
      );
  }
}

function* loanDateFindings(
  { number, date, periodBegin: begins }: SaidDisbursement,
  { periodBegin, periodEnd }: AwardReport,
): Generator<PlacedFinding> {
  if (!periodBegin || !periodEnd) return;
  const period = (): string => `the loan period, ${formatDay(periodBegin)} to ${formatDay(periodEnd)}`;
  const early = date && date < periodBegin && date < addDays(periodBegin, -EARLIEST_PAYMENT_DAYS.value);
  if (early || (date && date > periodEnd && date > addDays(periodEnd, LATEST_PAYMENT_DAYS.value))) {
    const gap = early
      ? `${EARLIEST_PAYMENT_DAYS.value} days before`
      : `${LATEST_PAYMENT_DAYS.value} days after`;
    yield placed(
      "cod-050",
      "DisbursementDate",
      `Disbursement ${number}, on ${formatDay(date)}, is over ${gap} ${period()}.`,
      number,
    );
  }
  if (begins && (begins < periodBegin || begins > periodEnd))
    yield placed(
      "cod-205",
      "PaymentPeriodStartDate",
      `The payment period of disbursement ${number} starts on ${formatDay(begins)}, outside ${period()}.`,
      number,
    );
}

function* disbursementFindings(
  said: SaidDisbursement,
  { today, reimbursement, hasCip }: ReportSetting,
): Generator<PlacedFinding> {
  const { number, released, date, gross, status, cipCodes } = said;
  const ahead = reimbursement ? 0 : RELEASE_AHEAD_DAYS.value;
  if (released && gross !== 0 && date && date > today && date > addDays(today, ahead))
    yield placed(
      "dl-3080",
      "DisbursementDate",
      `Disbursement ${number} is dated ${formatDay(date)}, and cannot be released before ${formatDay(addDays(date, -ahead))}.`,
      number,
    );
  if (status !== null && !"FQHL".includes(status))
    yield placed(
      "local-bad-code",
      "EnrollmentStatus",
      `The status of disbursement ${number} must be F, Q, H or L.`,
      number,
    );
  if (cipCodes.some((code) => !/^\d\d\.\d{4}$/.test(code) || hasCip?.(code.replace(".", "")) === false))
    yield placed(
      "cod-204",
      "ProgramCIPCode",
      `Disbursement ${number} has a CIP code that is not ${hasCip ? "in the NCES list" : "in the form 24.0102"}.`,
      number,
    );
}

/** Null if every amount is in whole cents. The other edits cannot run otherwise. */
export function centsFinding({ amount, cost, requested, disbursements }: SaidAward): PlacedFinding | null {
  const message = "An amount has a fraction of a cent. Give at most two decimals.";
  const odd = disbursements.find(({ gross, fee, net }) => [gross, fee, net].some(Number.isNaN));
  if (odd) return placed("local-bad-amount", "DisbursementAmount", message, odd.number);
  return [amount, cost, requested].some(Number.isNaN)
    ? placed("local-bad-amount", "FinancialAwardAmount", message)
    : null;
}

/** `whole` is the award once what is said has been laid over what is on file. */
export function reportFindings(said: SaidAward, whole: AwardReport, setting: ReportSetting): PlacedFinding[] {
  const isLoan = isLoanType(said.type);
  return [
    ...(said.lacksLoanInformation
      ? [placed("local-required", "AwardKey", "The student has no DLLoanInformation with this award's key.")]
      : []),
    ...(isLoan ? feeFindings(said, whole, setting) : []),
    ...said.disbursements.flatMap((each) => [
      ...(isLoan && each.gross !== 0 ? loanDateFindings(each, whole) : []),
      ...disbursementFindings(each, setting),
    ]),
  ];
}

export interface IdSetting {
  opeid: string;
  loanCode: string | null;
  isTheirs: (ssn: string) => boolean;
}

/** The edits on a new award's ID. No message repeats it, since it holds an SSN. */
export function awardIdFindings(
  { type, awardYear, awardId }: SaidAward,
  { opeid, loanCode, isTheirs }: IdSetting,
): PlacedFinding[] {
  const letter = idLetterOf(type);
  if (letter === null) return [];
  const start = letter + String(awardYear).slice(2);
  const school = type === "TEACH" ? opeid.slice(0, 6) : loanCode;
  const { ssn = "", reference = "" } = splitAwardId(awardId) ?? {};
  const wrong =
    (reference === "" &&
      `is ${awardId ? "not" : "missing. It is"} 21 characters: the SSN, ${start}, the school's code and three digits`) ||
    (!reference.startsWith(start) && `must have ${start} after its SSN, for its type and year`) ||
    (!(school ? reference.slice(3, 9) === school : /^[GE]/.test(reference.slice(3))) &&
      `must hold this school's code, ${school ?? "which is G or E and five digits"}`) ||
    (reference.endsWith("000") && "must end in a number from 001") ||
    (!isTheirs(ssn) && "starts with an SSN that is not this student's");
  return wrong ? [placed("local-bad-award-id", "FinancialAwardID", `The award ID ${wrong}.`)] : [];
}
