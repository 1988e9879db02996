import type { LoanFacts } from "../values/loan-facts";
import { isKnownLoanStatus } from "../values/loan-statuses";
import { isKnownLoanType } from "../values/loan-types";
import { finding } from "./catalogue";
import type { Finding } from "./finding";

/** Federal code lists grow, so a new code loads, with word of how it is counted. */
export function loanCodeFindings({ loanType, status }: Pick<LoanFacts, "loanType" | "status">): Finding[] {
  const findings: Finding[] = [];
  if (loanType !== null && !isKnownLoanType(loanType)) {
    const message = `Loan type ${loanType} is not in our list. The loan is kept, and counts toward no limit.`;
    findings.push(finding("local-unknown-code", "loan_type", message));
  }
  if (status !== null && !isKnownLoanStatus(status)) {
    const message = `Loan status ${status} is not in our list. The loan is kept, and counts as open.`;
    findings.push(finding("local-unknown-code", "status", message));
  }
  return findings;
}
