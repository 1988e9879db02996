import { and, eq, lte } from "drizzle-orm";
import { among, isirs, type NsldsBlock, type Reader } from "@/db";
import { GRANTS, LOANS, pairUp, type RecordKind } from "@/rules/calculations/versions";
import { OVERPAYMENT_STATUSES, programName } from "@/rules/values/aid-codes";
import type { AwardYear } from "@/rules/values/award-year";
import { withMeaning } from "@/rules/values/code-table";
import { type Change, changesBetween, type FactValue } from "@/rules/values/fact-text";
import { byEffect, type FactFields } from "@/rules/values/facts";
import { GRANT_FIELDS, type GrantFacts, pickGrantFacts } from "@/rules/values/grant-facts";
import { ISIR_FIELDS, type IsirFacts, pickIsirFacts } from "@/rules/values/isir-facts";
import { LOAN_FIELDS, type LoanFacts, pickLoanFacts } from "@/rules/values/loan-facts";
import { loanType } from "@/rules/values/loan-types";
import { pickSummaryFacts, SUMMARY_FIELDS, type SummaryFacts } from "@/rules/values/summary-facts";

/** One transaction, as that ISIR gave it. */
export interface Isir {
  id: number;
  awardYear: AwardYear;
  transactionNumber: number;
  layout: string;
  recordedAt: number;
  facts: IsirFacts;
  summary: SummaryFacts;
  overpayments: NsldsBlock["overpayments"];
  loans: LoanFacts[];
  grants: GrantFacts[];
}

/** One school's ISIRs for a person, newest first. */
export async function readIsirs(
  reader: Reader,
  studentIds: readonly number[],
  schoolId: number,
  knownAt?: number,
): Promise<Isir[]> {
  const known = knownAt === undefined ? undefined : lte(isirs.recordedAt, knownAt);
  const rows = await reader
    .select()
    .from(isirs)
    .where(and(among(isirs.studentId, studentIds), eq(isirs.schoolId, schoolId), known));
  return rows
    .sort((a, b) => b.awardYear - a.awardYear || byEffect(b, a) || b.id - a.id)
    .map((row) => ({
      id: row.id,
      awardYear: row.awardYear,
      transactionNumber: row.transactionNumber,
      layout: row.layout,
      recordedAt: row.recordedAt,
      facts: pickIsirFacts(row),
      summary: pickSummaryFacts(row.nslds.summary),
      overpayments: row.nslds.overpayments,
      loans: row.nslds.loans.map(pickLoanFacts),
      grants: row.nslds.grants.map(pickGrantFacts),
    }));
}

function rowChanges<F extends Record<keyof Fields, FactValue>, Fields extends FactFields>(
  kind: RecordKind<F>,
  fields: Fields,
  [before, after]: [F[], F[]],
  name: (row: F) => string,
): Change[] {
  const matches = pairUp(kind, after, before);
  const gone = before.filter((row) => !matches.includes(row));
  return [
    ...after.flatMap((row, at): Change[] => {
      const was = matches[at];
      if (!was) return [{ label: name(row), before: "Not listed", after: "Listed" }];
      return changesBetween(fields, was, row).map((change) => ({
        ...change,
        label: `${name(row)}: ${change.label}`,
      }));
    }),
    ...gone.map((row) => ({ label: name(row), before: "Listed", after: "Not listed" })),
  ];
}

function overpaymentsText({ overpayments }: Isir): string {
  const texts = overpayments.map(
    ({ program, status }) => `${programName(program)} (${withMeaning(OVERPAYMENT_STATUSES, status)})`,
  );
  return texts.join("; ") || "None listed";
}

export function isirChanges(before: Isir, after: Isir): Change[] {
  const overpayments = {
    label: "Overpayments",
    before: overpaymentsText(before),
    after: overpaymentsText(after),
  };
  return [
    ...changesBetween(ISIR_FIELDS, before.facts, after.facts),
    ...changesBetween(SUMMARY_FIELDS, before.summary, after.summary),
    ...(overpayments.before === overpayments.after ? [] : [overpayments]),
    ...rowChanges(LOANS, LOAN_FIELDS, [before.loans, after.loans], (loan) =>
      `${loanType(loan.loanType ?? "").name} ${loan.periodBegin?.slice(0, 4) ?? ""}`.trim(),
    ),
    ...rowChanges(GRANTS, GRANT_FIELDS, [before.grants, after.grants], (grant) =>
      programName(grant.grantType ?? ""),
    ),
  ];
}
