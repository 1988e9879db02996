import { ACADEMIC_LEVELS, CONTACT_TYPES, EXTRA_UNSUBSIDIZED, SUBSIDY_STATUSES } from "./aid-codes";
import { withMeaning } from "./code-table";
import { factPicker, type FactFields, type Facts } from "./facts";
import { formatLoanStatus } from "./loan-statuses";
import { loanType } from "./loan-types";

/** A reference is the part of an award ID after its SSN, or `#` and a keyed hash of any other ID. */
export function referenceText(reference: string): string {
  return reference.startsWith("#") ? "Held encrypted" : `•••••••••${reference}`;
}

export const LOAN_FIELDS = {
  loanType: { kind: "text", label: "Type", explain: (code) => `${code}, ${loanType(code).name}` },
  reference: { kind: "text", label: "Award ID", explain: referenceText },
  schoolCode: { kind: "text", label: "School OPEID" },
  status: { kind: "text", label: "Status", explain: formatLoanStatus },
  statusDate: { kind: "day", label: "Status since" },
  loanDate: { kind: "day", label: "Loan date" },
  periodBegin: { kind: "day", label: "Loan period begins" },
  periodEnd: { kind: "day", label: "Loan period ends" },
  academicYearBegin: { kind: "day", label: "Academic year begins" },
  academicYearEnd: { kind: "day", label: "Academic year ends" },
  academicLevel: { kind: "text", label: "Level", explain: (code) => withMeaning(ACADEMIC_LEVELS, code) },
  amount: { kind: "money", label: "Approved amount" },
  netAmount: { kind: "money", label: "Net amount" },
  disbursed: { kind: "money", label: "Disbursed" },
  lastDisbursement: { kind: "money", label: "Last disbursement" },
  lastDisbursedOn: { kind: "day", label: "Last disbursed on" },
  principal: { kind: "money", label: "Outstanding principal" },
  principalDate: { kind: "day", label: "Principal as of" },
  capitalizedInterest: { kind: "flag", label: "Capitalized interest" },
  extraUnsubsidized: {
    kind: "text",
    label: "Additional unsubsidized",
    explain: (code) => withMeaning(EXTRA_UNSUBSIDIZED, code),
  },
  reaffirmed: { kind: "flag", label: "Reaffirmed" },
  statutoryRate: { kind: "percent", label: "Statutory interest rate" },
  interestRate: { kind: "percent", label: "Interest rate" },
  subsidyStatus: { kind: "text", label: "Subsidy", explain: (code) => withMeaning(SUBSIDY_STATUSES, code) },
  subsidyStatusDate: { kind: "day", label: "Subsidy status since" },
  perkinsCancellation: { kind: "text", label: "Perkins cancellation code" },
  contactType: { kind: "text", label: "Contact", explain: (code) => withMeaning(CONTACT_TYPES, code) },
  contactCode: { kind: "text", label: "Contact code" },
  guarantorCode: { kind: "text", label: "Guarantor code" },
  lenderCode: { kind: "text", label: "Lender code" },
  servicerCode: { kind: "text", label: "Servicer code" },
  reportedSubsidized: { kind: "money", label: "NSLDS counts as subsidized" },
  reportedUnsubsidized: { kind: "money", label: "NSLDS counts as unsubsidized" },
  reportedCombined: { kind: "money", label: "NSLDS counts as combined" },
  reportedUnallocated: { kind: "money", label: "NSLDS leaves unallocated" },
} as const satisfies FactFields;

export type LoanFacts = Facts<typeof LOAN_FIELDS>;

export const pickLoanFacts = factPicker(LOAN_FIELDS);
