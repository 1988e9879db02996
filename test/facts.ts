import { type Grant, historyOf, type Loan, type Summary } from "@/rules/calculations/aid-history";
import { positionOf } from "@/rules/calculations/position";
import { awardYearOf } from "@/rules/values/award-year";
import type { Provenance } from "@/rules/values/facts";
import { pickGrantFacts } from "@/rules/values/grant-facts";
import { pickLoanFacts } from "@/rules/values/loan-facts";
import { dollars } from "@/rules/values/money";
import { pickSummaryFacts } from "@/rules/values/summary-facts";

/** For fast-check, so that a run can be repeated. */
export const SEEDED = { seed: 20261221, numRuns: 200 };

export const TODAY = "2026-12-21";

const EXTRACT: Provenance & { studentId: number } = {
  source: "extract",
  effectiveOn: "2026-12-01",
  sequence: 101,
  recordedAt: 0,
  schoolId: 1,
  fileId: null,
  userId: null,
  studentId: 1,
};

let lastRecordId = 0;

/** A loan for the award year that ends in `year`, paid out in full and all still owed. */
export function loan(loanType: string, wholeDollars: number, year: number, rest: Partial<Loan> = {}): Loan {
  const amount = dollars(wholeDollars);
  const facts = pickLoanFacts({
    loanType,
    status: "RP",
    netAmount: amount,
    disbursed: amount,
    principal: amount,
    periodBegin: `${year - 1}-08-25`,
    periodEnd: `${year}-05-15`,
  });
  return { ...facts, ...EXTRACT, recordId: ++lastRecordId, ...rest };
}

export function grant(grantType: string, awardYear: number, rest: Partial<Grant> = {}): Grant {
  return { ...pickGrantFacts({ grantType, awardYear }), ...EXTRACT, recordId: ++lastRecordId, ...rest };
}

export function summary(rest: Partial<Summary> = {}): Summary {
  return { ...pickSummaryFacts({}), ...EXTRACT, overpayments: { items: [], covers: [] }, ...rest };
}

/** What an ISIR says, processed in the spring before its award year. */
export function isir(year: number, status: "D" | "I" | "graduate", rest: Partial<Summary> = {}): Summary {
  return summary({
    source: "isir",
    effectiveOn: `${year - 1}-03-01`,
    sequence: 1,
    defaulted: false,
    ...(status === "graduate"
      ? { graduateYear: year, graduateDependency: "I" }
      : { undergraduateYear: year, undergraduateDependency: status }),
    ...rest,
  });
}

export interface Case {
  loans?: Loan[];
  grants?: Grant[];
  summaries?: Summary[];
  birthDate?: string;
  today?: string;
}

/** The student is too young to be independent by age, unless the case gives a birth date. */
export function position({ loans = [], grants = [], summaries = [], birthDate, today = TODAY }: Case) {
  const record = { loanVersions: loans, grantVersions: grants, summaries };
  const setting = { today, awardYear: awardYearOf(today), closePercent: 90 };
  return positionOf(historyOf(record, birthDate ?? "2004-04-15"), setting);
}
