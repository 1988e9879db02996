import { isGraduateLevel } from "../values/aid-codes";
import { type Figure, keysOf, NOT_APPLICABLE, type Provenance } from "../values/facts";
import { type Cents, sum } from "../values/money";
import type { AidHistory, Grant, Summary } from "./aid-history";
import { countedAmount, type LoanCount, type Part } from "./loan-counts";

export interface Total {
  /** From the loans or grants on file. */
  calculated: number;
  /** The newest figure that NSLDS gave. */
  reported: { value: Figure; from: Provenance } | null;
  /** The stricter of the two, which eligibility uses. */
  used: number;
}

export function amountOf(figure: Figure | null | undefined): Cents {
  return typeof figure === "number" ? figure : 0;
}

function added(a: Figure | null, b: Figure | null): Figure | null {
  if (typeof a === "number" || typeof b === "number") return amountOf(a) + amountOf(b);
  return a ?? b;
}

function less(figure: Figure | null, amount: Cents): Figure | null {
  return typeof figure === "number" ? Math.max(0, figure - amount) : figure;
}

export function stricterOf(
  calculated: number,
  summaries: readonly Summary[],
  read: (summary: Summary) => Figure | null,
): Total {
  const from = summaries.findLast((summary) => read(summary) !== null);
  const reported = from ? { value: read(from) ?? NOT_APPLICABLE, from } : null;
  return { calculated, reported, used: Math.max(calculated, amountOf(reported?.value)) };
}

const subsidized = (s: Summary): Figure | null =>
  s.subsidizedTotal ?? added(s.subsidizedPrincipal, s.subsidizedPending);
const unsubsidized = (s: Summary): Figure | null =>
  s.unsubsidizedTotal ?? added(s.unsubsidizedPrincipal, s.unsubsidizedPending);
const combined = (s: Summary): Figure | null =>
  s.combinedTotal ?? added(s.combinedPrincipal, s.combinedPending) ?? added(subsidized(s), unsubsidized(s));

export const isCombined = (part: Part): boolean => part.kind === "subsidized" || part.kind === "unsubsidized";

/** Each loan total: its name, and the parts of loans that go toward it. */
export const LOAN_TOTALS = {
  subsidized: { label: "Subsidized", includes: (part) => part.kind === "subsidized" },
  unsubsidized: { label: "Unsubsidized", includes: (part) => part.kind === "unsubsidized" },
  combined: { label: "Combined", includes: isCombined },
  undergraduateSubsidized: {
    label: "Undergraduate subsidized",
    includes: (part) => part.kind === "subsidized" && !part.graduate,
  },
  undergraduateCombined: {
    label: "Undergraduate combined",
    includes: (part) => isCombined(part) && !part.graduate,
  },
  graduateSubsidized: {
    label: "Graduate subsidized",
    includes: (part) => part.kind === "subsidized" && part.graduate,
  },
  graduateCombined: { label: "Graduate combined", includes: (part) => isCombined(part) && part.graduate },
  lifetime: { label: "Lifetime", includes: (part) => isCombined(part) || part.kind === "graduatePlus" },
  graduatePlus: { label: "Graduate PLUS", includes: (part) => part.kind === "graduatePlus" },
  parentPlus: { label: "PLUS, as a parent", includes: (part) => part.kind === "parentPlus" },
  perkins: { label: "Perkins", includes: (part) => part.kind === "perkins" },
  teachLoans: { label: "TEACH turned loans", includes: (part) => part.kind === "teach" },
  unallocated: { label: "Unallocated", includes: (part) => part.kind === "unallocated" },
} as const satisfies Record<string, { label: string; includes: (part: Part) => boolean }>;

export type LoanTotalName = keyof typeof LOAN_TOTALS;
export type LoanTotals = Record<LoanTotalName, Total>;

const TOTAL_NAMES = keysOf(LOAN_TOTALS);

/** A summary's undergraduate total: as given, or its whole total less the graduate loans of that time. */
export function undergraduateReported(summary: Summary, graduate: Cents): Figure | null {
  return summary.undergraduateCombinedTotal ?? less(combined(summary), graduate);
}

export function loanTotals(
  history: AidHistory,
  counts: readonly LoanCount[],
  isGraduate: boolean,
): LoanTotals {
  const calculated = {} as Record<LoanTotalName, Cents>;
  for (const name of TOTAL_NAMES) {
    calculated[name] = sum(counts, (count) => countedAmount(count, LOAN_TOTALS[name].includes));
  }
  const total = (name: LoanTotalName, read: (summary: Summary) => Figure | null): Total =>
    stricterOf(calculated[name], history.summaries, read);

  const graduateSubsidized = total("graduateSubsidized", (s) => s.graduateSubsidizedTotal);
  const knownGraduate = total("graduateCombined", (s) => s.graduateCombinedTotal);
  /**
   * An ISIR gives no split by level. For an undergraduate its whole total, less what is known to be
   * graduate, is undergraduate. A graduate student's is the total from their last undergraduate
   * ISIR, as far as it can still be owed.
   */
  const undergraduateIn = (summary: Summary, whole: typeof combined, graduate: Total): Figure | null => {
    const then = whole(summary);
    if (!isGraduate) return less(then, graduate.used);
    if (summary.undergraduateYear === null || summary.graduateYear !== null) return null;
    const owed = Math.max(0, stricterOf(0, history.summaries, whole).used - graduate.used);
    return typeof then === "number" ? Math.min(then, owed) : then;
  };
  const undergraduateCombined = total(
    "undergraduateCombined",
    (s) => s.undergraduateCombinedTotal ?? undergraduateIn(s, combined, knownGraduate),
  );
  return {
    subsidized: total("subsidized", subsidized),
    unsubsidized: total("unsubsidized", unsubsidized),
    combined: total("combined", combined),
    undergraduateSubsidized: total(
      "undergraduateSubsidized",
      (s) => s.undergraduateSubsidizedTotal ?? undergraduateIn(s, subsidized, graduateSubsidized),
    ),
    undergraduateCombined,
    graduateSubsidized,
    graduateCombined: total(
      "graduateCombined",
      (s) => s.graduateCombinedTotal ?? (isGraduate ? less(combined(s), undergraduateCombined.used) : null),
    ),
    lifetime: total("lifetime", (s) => s.lifetimeTotal ?? added(combined(s), s.graduatePlusTotal)),
    graduatePlus: total("graduatePlus", (s) => s.graduatePlusTotal ?? s.graduatePlusPrincipal),
    parentPlus: total("parentPlus", (s) => s.parentPlusTotal ?? s.parentPlusPrincipal),
    perkins: total("perkins", (s) => s.perkinsPrincipal ?? s.perkinsDisbursed),
    teachLoans: total("teachLoans", (s) => s.teachLoanTotal ?? s.teachLoanPrincipal),
    unallocated: total("unallocated", (s) => s.unallocatedTotal ?? s.unallocatedPrincipal),
  };
}

export function teachGrants(history: AidHistory, graduate: boolean): Grant[] {
  return history.grants.filter(
    (grant) => grant.grantType === "TG" && isGraduateLevel(grant.academicLevel) === graduate,
  );
}

export function teachTotal(history: AidHistory, graduate: boolean): Total {
  const disbursed = sum(teachGrants(history, graduate), (grant) => grant.disbursed ?? 0);
  return stricterOf(disbursed, history.summaries, (s) => (graduate ? s.teachGraduate : s.teachUndergraduate));
}
