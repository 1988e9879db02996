import type { LoanFacts } from "../values/loan-facts";
import { loanType } from "../values/loan-types";
import { isSameSchool } from "../values/opeid";
import { overlap, type Period } from "./award";

/** The Direct Loans that a student borrows for themselves. */
export const OWN_DIRECT_LOANS = ["D0", "D1", "D2", "D3"];

export const DUPLICATE_CAUSES = {
  "two-schools": "Loans at two schools",
  "same-type": "Two of one type here",
} as const;
export type DuplicateCause = keyof typeof DUPLICATE_CAUSES;

/** What decides whether two loans clash. */
export interface PlacedLoan {
  loanType: string;
  schoolCode: string;
  period: Period;
  academicYear: Period | null;
  /** The parent, for parent PLUS. */
  borrowerKey?: string | undefined;
}

const between = (begin: string | null, end: string | null): Period | null =>
  begin !== null && end !== null ? { begin, end } : null;

/** Null for a loan that is cancelled, is of another kind, or lacks a school or dates to judge it by. */
export function placedLoan(loan: LoanFacts): PlacedLoan | null {
  const { loanType: type, schoolCode } = loan;
  const academicYear = between(loan.academicYearBegin, loan.academicYearEnd);
  const period = between(loan.periodBegin, loan.periodEnd) ?? academicYear;
  const stands = loan.status !== "CA" && (loan.netAmount ?? loan.amount) !== 0;
  return stands && type && OWN_DIRECT_LOANS.includes(type) && schoolCode && period
    ? { loanType: type, schoolCode, period, academicYear }
    : null;
}

const shareDays = (a: Period, b: Period, within: Period | null): boolean =>
  overlap(a, b) && (!within || (overlap(a, within) && overlap(b, within)));

/** Why two of a student's loans need a look at the school `opeid`, going by their days `within` a period. */
export function duplicateCause(
  a: PlacedLoan,
  b: PlacedLoan,
  opeid: string,
  within: Period | null,
): DuplicateCause | null {
  if (a.borrowerKey !== b.borrowerKey) return null;
  const periods = shareDays(a.period, b.period, within);
  if (!isSameSchool(a.schoolCode, b.schoolCode))
    return periods || shareDays(a.academicYear ?? a.period, b.academicYear ?? b.period, within)
      ? "two-schools"
      : null;
  const alike = loanType(a.loanType).kind === loanType(b.loanType).kind;
  return periods && alike && isSameSchool(a.schoolCode, opeid) ? "same-type" : null;
}

/** Those of one student's loans that clash with another, earliest first. */
export function duplicatesAmong<Loan extends PlacedLoan>(
  loans: readonly Loan[],
  opeid: string,
  within: Period | null,
): (Loan & { causes: DuplicateCause[] })[] {
  return loans
    .flatMap((loan) => {
      const causes = loans.flatMap((other) =>
        other === loan ? [] : (duplicateCause(loan, other, opeid, within) ?? []),
      );
      return causes.length > 0 ? [{ ...loan, causes: [...new Set(causes)].sort().reverse() }] : [];
    })
    .sort((a, b) => a.period.begin.localeCompare(b.period.begin));
}
