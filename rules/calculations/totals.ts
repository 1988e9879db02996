import { isGraduateLevel } from "../values/aid-codes";
import { type Figure, keysOf, NOT_APPLICABLE, type Provenance } from "../values/facts";
import { type Cents, sum } from "../values/money";
import type { AidHistory, Grant, Summary } from "./aid-history";
import { type EnteredSince, grantsEnteredSince, loansEnteredSince } from "./entered-since";
import { countedAmount, type LoanCount, type Part } from "./loan-counts";

export interface Total {
  /** From the loans or grants on file. */
  calculated: number;
  /** The newest figure that NSLDS gave. */
  reported: { value: Figure; from: Provenance } | null;
  /** What entries here have added to that figure since, net of reductions. Zero when none was reported. */
  entered: number;
  /** A Pell disbursement file may have a part in `entered`. */
  withPellFile?: true;
  /** What eligibility uses: the calculated total, or the reported one with those entries, whichever is higher. */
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

type Read = (summary: Summary) => Figure | null;

/** The newest figure's sources. One that only repeats a figure may not have heard of what was entered since. */
export function runOf(summaries: readonly Summary[], read: Read): { first: Summary; last: Summary } | null {
  const last = summaries.findLast((summary) => read(summary) !== null);
  if (!last) return null;
  const amount = amountOf(read(last));
  let first = last;
  for (let at = summaries.lastIndexOf(last) - 1; at >= 0; at--) {
    const summary = summaries[at];
    const figure = summary ? read(summary) : null;
    if (!summary || figure === null) continue;
    if (amountOf(figure) !== amount) break;
    first = summary;
  }
  return { first, last };
}

function totalOf(calculated: number, reported: Total["reported"], change: number): Total {
  const figure = amountOf(reported?.value);
  const brought = Math.max(0, figure + change);
  return { calculated, reported, entered: brought - figure, used: Math.max(calculated, brought) };
}

export function stricterOf(
  calculated: number,
  summaries: readonly Summary[],
  read: Read,
  since: EnteredSince,
): Total {
  const run = runOf(summaries, read);
  if (!run) return totalOf(calculated, null, 0);
  return totalOf(calculated, { value: read(run.last) ?? NOT_APPLICABLE, from: run.last }, since(run));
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
  const entered = history.loans.filter(({ entry }) => entry);
  const since = (name: LoanTotalName): EnteredSince => loansEnteredSince(entered, LOAN_TOTALS[name].includes);
  const total = (name: LoanTotalName, read: Read): Total =>
    stricterOf(calculated[name], history.summaries, read, since(name));
  /** One level's total as it stood in a reported whole, which knows nothing of later entries. */
  const within = (whole: Read, name: LoanTotalName, { used }: Total): Cents => {
    const run = entered.length > 0 && runOf(history.summaries, whole);
    return run ? Math.max(0, used - since(name)(run)) : used;
  };

  /**
   * An ISIR gives no split by level. For an undergraduate its whole total, less what is known to be
   * graduate, is undergraduate. A graduate student's is the total from their last undergraduate
   * ISIR, as far as it can still be owed.
   */
  const undergraduate = (
    kind: "Subsidized" | "Combined",
    whole: Read,
    all: Total,
    graduate: Total,
  ): Total => {
    const name = `undergraduate${kind}` as const;
    const graduateThen = within(whole, `graduate${kind}`, graduate);
    const owed = Math.max(0, amountOf(all.reported?.value) - graduateThen);
    const derived: Read = (summary) => {
      const then = whole(summary);
      if (!isGraduate) return less(then, graduateThen);
      if (summary.undergraduateYear === null || summary.graduateYear !== null) return null;
      return typeof then === "number" ? Math.min(then, owed) : then;
    };
    const found = total(name, (summary) => summary[`${name}Total`] ?? derived(summary));
    if (!isGraduate || found.entered <= 0) return found;
    // The same bound holds for undergraduate loans entered since that ISIR.
    const most = Math.max(0, all.used - graduate.used - amountOf(found.reported?.value));
    return totalOf(found.calculated, found.reported, Math.min(found.entered, most));
  };

  const [allSubsidized, allCombined] = [total("subsidized", subsidized), total("combined", combined)];
  const graduateSubsidized = total("graduateSubsidized", (s) => s.graduateSubsidizedTotal);
  const knownGraduate = total("graduateCombined", (s) => s.graduateCombinedTotal);
  const undergraduateCombined = undergraduate("Combined", combined, allCombined, knownGraduate);
  const undergraduateThen = within(combined, "undergraduateCombined", undergraduateCombined);
  return {
    subsidized: allSubsidized,
    unsubsidized: total("unsubsidized", unsubsidized),
    combined: allCombined,
    undergraduateSubsidized: undergraduate("Subsidized", subsidized, allSubsidized, graduateSubsidized),
    undergraduateCombined,
    graduateSubsidized,
    graduateCombined: total(
      "graduateCombined",
      (s) => s.graduateCombinedTotal ?? (isGraduate ? less(combined(s), undergraduateThen) : null),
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
  const grants = teachGrants(history, graduate);
  const disbursed = (grant: Grant): Cents => grant.disbursed ?? 0;
  const read: Read = (s) => (graduate ? s.teachGraduate : s.teachUndergraduate);
  return stricterOf(sum(grants, disbursed), history.summaries, read, grantsEnteredSince(grants, disbursed));
}
