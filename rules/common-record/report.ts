import { type Award, type AwardProgram, type Disbursement } from "../awards/award";
import type { AwardYear } from "../values/award-year";
import type { Day } from "../values/day";
import { type Cents, dollars } from "../values/money";
import type { Percent } from "../values/percent";

/** The Common Record's element for each program that it carries. */
export const AWARD_TYPES = {
  pell: "Pell",
  subsidized: "DLSubsidized",
  unsubsidized: "DLUnsubsidized",
  "parent-plus": "DLPLUS",
  "grad-plus": "DLPLUS",
  teach: "TEACH",
} as const satisfies Partial<Record<AwardProgram, string>>;

export type ReportedProgram = keyof typeof AWARD_TYPES;
export type AwardType = (typeof AWARD_TYPES)[ReportedProgram];

export const isReported = (program: AwardProgram): program is ReportedProgram => program in AWARD_TYPES;
export const isLoanType = (type: AwardType): boolean => type.startsWith("DL");

/* In a report, null is a value that was not given. Both kinds are stored as they are, so a field is only ever added. */

export interface DisbursementReport {
  number: number;
  /** The Department's count, which leaves out changes that it never heard of. */
  sequence: number | null;
  released: boolean | null;
  gross: Cents | null;
  date: Day | null;
  fee: Cents | null;
  periodBegin: Day | null;
  periodEnd: Day | null;
  intensity: number | null;
}

/** The values of an award that the school and the Department must hold alike. */
export interface AwardReport {
  transaction: number | null;
  amount: Cents | null;
  cost: Cents | null;
  gradeLevel: number | null;
  periodBegin: Day | null;
  periodEnd: Day | null;
  academicYearBegin: Day | null;
  academicYearEnd: Day | null;
  feePercent: Percent | null;
  disbursements: DisbursementReport[];
}

export const EMPTY_REPORT: AwardReport = {
  transaction: null,
  amount: null,
  cost: null,
  gradeLevel: null,
  periodBegin: null,
  periodEnd: null,
  academicYearBegin: null,
  academicYearEnd: null,
  feePercent: null,
  disbursements: [],
};

/** A cancelled disbursement had been released if its sequence has moved. */
export const wasReleased = ({ state, sequence }: Disbursement): boolean =>
  state === "released" || (state === "cancelled" && sequence > 1);

/** Loans carry an intensity from this year on. */
const LOAN_INTENSITY_FROM: AwardYear = 2027;

export function reportOf(award: Award): AwardReport {
  const { program, awardYear, amount, cost, loan, period, academicYear } = award;
  const hasIntensity = program === "pell" || (loan !== null && awardYear >= LOAN_INTENSITY_FROM);
  return {
    transaction: award.isir?.transactionNumber ?? null,
    amount,
    // A loan's cost goes in whole dollars, and TEACH's not at all.
    cost: program === "teach" || cost === 0 ? null : loan ? Math.ceil(cost / dollars(1)) * dollars(1) : cost,
    gradeLevel: program === "pell" ? null : award.gradeLevel,
    periodBegin: period.begin,
    periodEnd: loan && period.end,
    academicYearBegin: loan && academicYear.begin,
    academicYearEnd: loan && academicYear.end,
    feePercent: loan && award.feePercent,
    disbursements: award.disbursements.map((each) => ({
      number: each.number,
      sequence: each.sequence,
      released: wasReleased(each),
      gross: each.gross,
      date: each.date,
      fee: loan && each.fee,
      periodBegin: each.period.begin,
      periodEnd: each.period.end,
      intensity: hasIntensity ? each.intensity : null,
    })),
  };
}

export const numbered = (report: AwardReport | null, number: number): DisbursementReport | undefined =>
  report?.disbursements.find((each) => each.number === number);

/** `older`, with each value that `newer` gives. Only the fields of `older` are kept. */
function overlaid<T extends object>(older: T, newer: NoInfer<T>): T {
  const whole = { ...older };
  for (const key in older) whole[key] = newer[key] ?? older[key];
  return whole;
}

const EMPTY_DISBURSEMENT: DisbursementReport = {
  number: 0,
  sequence: null,
  released: null,
  gross: null,
  date: null,
  fee: null,
  periodBegin: null,
  periodEnd: null,
  intensity: null,
};

/** What is held after one report is laid over another. */
export function over(older: AwardReport | null, newer: AwardReport): AwardReport {
  const byNumber = new Map(older?.disbursements.map((each) => [each.number, each]));
  for (const each of newer.disbursements)
    byNumber.set(each.number, overlaid(byNumber.get(each.number) ?? EMPTY_DISBURSEMENT, each));
  const disbursements = [...byNumber.values()].sort((a, b) => a.number - b.number);
  return { ...overlaid(older ?? EMPTY_REPORT, newer), disbursements };
}

export const feeRateOf = (type: AwardType): "plusFee" | "loanFee" =>
  type === "DLPLUS" ? "plusFee" : "loanFee";
export const idLetterOf = (type: AwardType): string | null =>
  ({ Pell: null, DLSubsidized: "S", DLUnsubsidized: "U", DLPLUS: "P", TEACH: "H" })[type];
