import { formatDay } from "../values/day";
import { formatMoney } from "../values/money";
import { formatPercent } from "../values/percent";
import { type AwardReport, type DisbursementReport, numbered } from "./report";

type AwardKey = keyof Omit<AwardReport, "disbursements">;
type DisbursementKey = keyof Omit<DisbursementReport, "number" | "sequence">;
type Value = string | number | boolean;

export interface ReportField {
  label: string;
  kind: "money" | "day" | "percent" | "number" | "flag";
  /** Its element in a Common Record, then any that a grant has instead. */
  elements: readonly [string, ...string[]];
  /** Its field on the award form. */
  input: string | null;
}

const field = (
  label: string,
  kind: ReportField["kind"],
  input: string | null,
  ...elements: [string, ...string[]]
): ReportField => ({
  label,
  kind,
  elements,
  input,
});

export const AWARD_FIELDS: Readonly<Record<AwardKey, ReportField>> = {
  transaction: field("ISIR transaction", "number", null, "FPSTransactionNumber"),
  amount: field("Amount", "money", "amount", "FinancialAwardAmount"),
  cost: field(
    "Cost of attendance",
    "money",
    "cost_of_attendance",
    "DirectLoanAttendanceCost",
    "AttendanceCost",
  ),
  gradeLevel: field("Grade level", "number", "grade_level", "StudentLevelCode"),
  periodBegin: field("Period begins", "day", "period_begin", "FinancialAwardBeginDate", "EnrollmentDate"),
  periodEnd: field("Period ends", "day", "period_end", "FinancialAwardEndDate"),
  academicYearBegin: field("Academic year begins", "day", "academic_year_begin", "AcademicYearBeginDate"),
  academicYearEnd: field("Academic year ends", "day", "academic_year_end", "AcademicYearEndDate"),
  feePercent: field("Fee percent", "percent", null, "OriginationFeePercent"),
};

export const DISBURSEMENT_FIELDS: Readonly<Record<DisbursementKey, ReportField>> = {
  released: field("released", "flag", null, "DisbursementReleaseIndicator"),
  gross: field("amount", "money", "amount", "DisbursementAmount"),
  date: field("date", "day", "date", "DisbursementDate"),
  fee: field("fee", "money", null, "DisbursementFeeAmount"),
  periodBegin: field("period's first day", "day", "period_begin", "PaymentPeriodStartDate"),
  periodEnd: field("period's last day", "day", "period_end", "PaymentPeriodEndDate"),
  intensity: field("percent of full time", "number", "credits", "EnrollmentIntensity"),
};

const AWARD_KEYS = Object.keys(AWARD_FIELDS) as AwardKey[];
const DISBURSEMENT_KEYS = Object.keys(DISBURSEMENT_FIELDS) as DisbursementKey[];

/** A value that two reports both give, and give differently. */
export interface Difference {
  /** Null for the award's own. */
  number: number | null;
  key: string;
  field: ReportField;
  ours: Value;
  theirs: Value;
}

export const placeOf = ({ number, key }: Pick<Difference, "number" | "key">): string =>
  `${number ?? ""} ${key}`;

export function disbursementDifferences(ours: DisbursementReport, theirs: DisbursementReport): Difference[] {
  // Nothing else about a cancelled disbursement matters.
  if (ours.gross === 0 && theirs.gross === 0) return [];
  return DISBURSEMENT_KEYS.flatMap((key) => {
    const [a, b] = [ours[key], theirs[key]];
    return a === null || b === null || a === b
      ? []
      : { number: ours.number, key, field: DISBURSEMENT_FIELDS[key], ours: a, theirs: b };
  });
}

/** Our disbursements as the Department can take them: it never drops one, and never takes back a release. */
export function aligned(ours: AwardReport, theirs: AwardReport | null): DisbursementReport[] {
  const zero = (each: DisbursementReport): DisbursementReport => ({ ...each, gross: 0, fee: each.fee && 0 });
  const kept = ours.disbursements.map((each) => {
    const held = numbered(theirs, each.number);
    if (held?.released && !each.released)
      return zero({ ...each, released: true, date: held.date ?? each.date });
    return each.gross === 0 && !held?.released ? { ...each, released: false } : each;
  });
  const dropped = theirs?.disbursements.filter(({ number }) => !numbered(ours, number)) ?? [];
  return [...kept, ...dropped.map(zero)];
}

export function differences(ours: AwardReport, theirs: AwardReport): Difference[] {
  const ofAward = AWARD_KEYS.flatMap((key) => {
    const [a, b] = [ours[key], theirs[key]];
    return a === null || b === null || a === b
      ? []
      : { number: null, key, field: AWARD_FIELDS[key], ours: a, theirs: b };
  });
  return [
    ...ofAward,
    ...aligned(ours, theirs).flatMap((each) => {
      const held = numbered(theirs, each.number);
      return held ? disbursementDifferences(each, held) : [];
    }),
  ];
}

/** Whether whoever holds `theirs` has all of `ours`. */
export function holdsAll(ours: AwardReport, theirs: AwardReport | null): boolean {
  if (theirs === null || theirs.amount === null) return ours.amount === 0;
  return (
    ours.disbursements.every(({ number, gross }) => gross === 0 || numbered(theirs, number)) &&
    differences(ours, theirs).length === 0
  );
}

export function valueText({ kind }: ReportField, value: Value): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "string") return formatDay(value);
  return kind === "money" ? formatMoney(value) : kind === "percent" ? formatPercent(value) : String(value);
}

export const differenceLabel = ({
  number,
  field: { label },
}: Pick<Difference, "number" | "field">): string =>
  number === null ? label : `Disbursement ${number}'s ${label}`;

/** The field that an element holds. */
export function fieldNamed(
  element: string,
  number: number | null,
): [key: string, field: ReportField] | undefined {
  const fields = Object.entries<ReportField>(number === null ? AWARD_FIELDS : DISBURSEMENT_FIELDS);
  return fields.find(([, { elements }]) => elements.includes(element));
}
