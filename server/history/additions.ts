import { grants, grantVersions, isirs, loans, loanVersions, summaries, type Transaction } from "@/db";
import type { Summary } from "@/rules/calculations/aid-history";
import type { Version } from "@/rules/calculations/versions";
import type { GrantFacts } from "@/rules/values/grant-facts";
import type { LoanFacts } from "@/rules/values/loan-facts";

export type SealedVersion<F> = Version<F> & { referenceSealed: string | null };

/** New loans, or new grants, and new versions of either, waiting to be written. */
export interface RecordAdditions<F> {
  nextId: () => number;
  records: { id: number; studentId: number }[];
  versions: SealedVersion<F>[];
}

export interface Additions {
  loans: RecordAdditions<LoanFacts>;
  grants: RecordAdditions<GrantFacts>;
  summaries: Summary[];
  isirs: (typeof isirs.$inferInsert)[];
}

export function noAdditions(nextLoanId: () => number, nextGrantId: () => number): Additions {
  return {
    loans: { nextId: nextLoanId, records: [], versions: [] },
    grants: { nextId: nextGrantId, records: [], versions: [] },
    summaries: [],
    isirs: [],
  };
}

/** The only writer of aid history, and it only adds. */
export async function writeAdditions(tx: Transaction, additions: Additions): Promise<void> {
  await tx.insertMany(loans, additions.loans.records);
  await tx.insertMany(loanVersions, additions.loans.versions);
  await tx.insertMany(grants, additions.grants.records);
  await tx.insertMany(grantVersions, additions.grants.versions);
  await tx.insertMany(summaries, additions.summaries);
  await tx.insertMany(isirs, additions.isirs);
}
