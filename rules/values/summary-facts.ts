import { DISCHARGES, LIMIT_FLAGS, NOTE_STATUSES, UNUSUAL_ENROLLMENT } from "./aid-codes";
import type { AwardYear } from "./award-year";
import { type CodeTable, withMeaning } from "./code-table";
import { factPicker, type FactFields, type Facts } from "./facts";
import { DEPENDENCY_MODELS } from "./isir-codes";

function coded(
  label: string,
  table: CodeTable,
): { kind: "text"; label: string; explain: (code: string) => string } {
  return { kind: "text", label, explain: (code) => withMeaning(table, code) };
}

/** What NSLDS says about a student as a whole: flags and totals, kept exactly as reported. */
export const SUMMARY_FIELDS = {
  defaulted: { kind: "flag", label: "Loan in default" },
  discharge: coded("Discharge", DISCHARGES),
  fraud: { kind: "flag", label: "Fraud" },
  arrangements: { kind: "flag", label: "Repayment arranged on a default" },
  bankruptcy: { kind: "flag", label: "Active bankruptcy" },
  teachConverted: { kind: "flag", label: "TEACH Grant turned loan" },
  unusualEnrollment: coded("Unusual enrollment", UNUSUAL_ENROLLMENT),
  recordsRejected: { kind: "flag", label: "Some records were rejected on loading" },
  noHistory: { kind: "flag", label: "NSLDS has no history to send" },
  subsidizedPrincipal: { kind: "figure", label: "Subsidized principal" },
  subsidizedPending: { kind: "figure", label: "Subsidized pending" },
  subsidizedTotal: { kind: "figure", label: "Subsidized total" },
  unsubsidizedPrincipal: { kind: "figure", label: "Unsubsidized principal" },
  unsubsidizedPending: { kind: "figure", label: "Unsubsidized pending" },
  unsubsidizedTotal: { kind: "figure", label: "Unsubsidized total" },
  combinedPrincipal: { kind: "figure", label: "Combined principal" },
  combinedPending: { kind: "figure", label: "Combined pending" },
  combinedTotal: { kind: "figure", label: "Combined total" },
  unallocatedPrincipal: { kind: "figure", label: "Unallocated principal" },
  unallocatedTotal: { kind: "figure", label: "Unallocated total" },
  undergraduateSubsidizedPrincipal: { kind: "figure", label: "Undergraduate subsidized principal" },
  undergraduateSubsidizedPending: { kind: "figure", label: "Undergraduate subsidized pending" },
  undergraduateSubsidizedTotal: { kind: "figure", label: "Undergraduate subsidized total" },
  undergraduateUnsubsidizedPrincipal: { kind: "figure", label: "Undergraduate unsubsidized principal" },
  undergraduateUnsubsidizedPending: { kind: "figure", label: "Undergraduate unsubsidized pending" },
  undergraduateUnsubsidizedTotal: { kind: "figure", label: "Undergraduate unsubsidized total" },
  undergraduateCombinedPrincipal: { kind: "figure", label: "Undergraduate combined principal" },
  undergraduateCombinedPending: { kind: "figure", label: "Undergraduate combined pending" },
  undergraduateCombinedTotal: { kind: "figure", label: "Undergraduate combined total" },
  undergraduateUnallocatedPrincipal: { kind: "figure", label: "Undergraduate unallocated principal" },
  undergraduateUnallocatedTotal: { kind: "figure", label: "Undergraduate unallocated total" },
  graduateSubsidizedPrincipal: { kind: "figure", label: "Graduate subsidized principal" },
  graduateSubsidizedPending: { kind: "figure", label: "Graduate subsidized pending" },
  graduateSubsidizedTotal: { kind: "figure", label: "Graduate subsidized total" },
  graduateUnsubsidizedPrincipal: { kind: "figure", label: "Graduate unsubsidized principal" },
  graduateUnsubsidizedPending: { kind: "figure", label: "Graduate unsubsidized pending" },
  graduateUnsubsidizedTotal: { kind: "figure", label: "Graduate unsubsidized total" },
  graduateCombinedPrincipal: { kind: "figure", label: "Graduate combined principal" },
  graduateCombinedPending: { kind: "figure", label: "Graduate combined pending" },
  graduateCombinedTotal: { kind: "figure", label: "Graduate combined total" },
  graduateUnallocatedPrincipal: { kind: "figure", label: "Graduate unallocated principal" },
  graduateUnallocatedTotal: { kind: "figure", label: "Graduate unallocated total" },
  parentPlusPrincipal: { kind: "figure", label: "PLUS principal as a parent" },
  parentPlusTotal: { kind: "figure", label: "PLUS total as a parent" },
  graduatePlusPrincipal: { kind: "figure", label: "Graduate PLUS principal" },
  graduatePlusTotal: { kind: "figure", label: "Graduate PLUS total" },
  parentPlusForStudent: { kind: "figure", label: "Parent PLUS total for this student" },
  lifetimeTotal: { kind: "figure", label: "Lifetime loan total" },
  perkinsPrincipal: { kind: "figure", label: "Perkins principal" },
  perkinsDisbursed: { kind: "figure", label: "Perkins disbursed" },
  perkinsThisYear: { kind: "figure", label: "Perkins this award year" },
  teachLoanPrincipal: { kind: "figure", label: "TEACH loan principal" },
  teachLoanTotal: { kind: "figure", label: "TEACH loan total" },
  teachUndergraduate: { kind: "figure", label: "Undergraduate TEACH disbursed" },
  teachUndergraduateLeft: { kind: "figure", label: "Undergraduate TEACH left" },
  teachGraduate: { kind: "figure", label: "Graduate TEACH disbursed" },
  teachGraduateLeft: { kind: "figure", label: "Graduate TEACH left" },
  teachUndergraduateUsed: { kind: "percent", label: "Undergraduate TEACH used" },
  teachGraduateUsed: { kind: "percent", label: "Graduate TEACH used" },
  pellUsed: { kind: "percent", label: "Pell lifetime eligibility used" },
  iasgUsed: { kind: "percent", label: "IASG lifetime eligibility used" },
  pellFlag: coded("Pell limit flag", LIMIT_FLAGS),
  iasgFlag: coded("IASG limit flag", LIMIT_FLAGS),
  undergraduateSubsidizedFlag: coded("Undergraduate subsidized limit flag", LIMIT_FLAGS),
  undergraduateCombinedFlag: coded("Undergraduate combined limit flag", LIMIT_FLAGS),
  graduateSubsidizedFlag: coded("Graduate subsidized limit flag", LIMIT_FLAGS),
  graduateCombinedFlag: coded("Graduate combined limit flag", LIMIT_FLAGS),
  graduateCapFlag: coded("Graduate (2026) limit flag", LIMIT_FLAGS),
  professionalCapFlag: coded("Professional (2026) limit flag", LIMIT_FLAGS),
  parentPlusFlag: coded("Parent PLUS limit flag", LIMIT_FLAGS),
  lifetimeFlag: coded("Lifetime loan limit flag", LIMIT_FLAGS),
  limitException: { kind: "flag", label: "Keeps the limits from before July 2026" },
  borrowedSinceJuly2026: { kind: "flag", label: "Has a loan disbursed since July 2026" },
  usageLimitApplies: { kind: "flag", label: "Subsidized usage limit applies" },
  subsidizedUsage: { kind: "number", label: "Subsidized usage, in thousandths of a year" },
  directNote: coded("Direct Loan promissory note", NOTE_STATUSES),
  plusNote: coded("PLUS promissory note", NOTE_STATUSES),
  graduatePlusNote: coded("Graduate PLUS promissory note", NOTE_STATUSES),
  undergraduateYear: { kind: "year", label: "Undergraduate in" },
  undergraduateDependency: coded("Dependency as an undergraduate", DEPENDENCY_MODELS),
  graduateYear: { kind: "year", label: "Graduate in" },
  graduateDependency: coded("Dependency as a graduate", DEPENDENCY_MODELS),
} as const satisfies FactFields;

export type SummaryFacts = Facts<typeof SUMMARY_FIELDS>;

export const pickSummaryFacts = factPicker(SUMMARY_FIELDS);

export interface ReportedOverpayment {
  program: string;
  status: string;
  awardYear: AwardYear | null;
  /** A school or region code, or "Y" for several. */
  contact: string | null;
}

/**
 * The overpayments that one source lists. Files leave repaid ones out, so silence clears an
 * overpayment, but only in the programs that the source is known to cover in full.
 */
export interface OverpaymentList {
  items: ReportedOverpayment[];
  covers: "all" | string[];
}
