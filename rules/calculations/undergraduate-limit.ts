import type { LoanLimits } from "../parameters/loan-limits";
import type { AwardYear } from "../values/award-year";
import { type Cents, formatMoney, sum } from "../values/money";
import { loanDay, loanYear, newest } from "./aid-history";
import { coversEarlierLoans, type Dependency, dependencyEvidence, dependencyIn } from "./dependency";
import { loansEnteredSince } from "./entered-since";
import { type Borrowing, isResolved, type Measure } from "./limit-check";
import { countedAmount, type LoanCount, type Part } from "./loan-counts";
import { amountOf, LOAN_TOTALS, runOf, undergraduateReported } from "./totals";

const COMBINED = { total: "undergraduateCombined", flag: "undergraduateCombinedFlag" } as const;

interface YearOfLoans {
  year: AwardYear;
  amount: Cents;
  /** The part above a dependent student's annual limit. */
  aboveDependent: Cents;
  /** The part of that which a PLUS denial allowed. */
  underDenial: Cents;
  denied: boolean;
}

const isUndergraduate = LOAN_TOTALS.undergraduateCombined.includes;
const counted = (count: LoanCount): Cents => countedAmount(count, isUndergraduate);

function yearsOfLoans(counts: readonly LoanCount[], limits: LoanLimits): YearOfLoans[] {
  const open = counts.filter((count) => counted(count) > 0);
  return [...new Set(open.map(({ loan }) => loanYear(loan)))].sort().map((year) => {
    const loans = open.filter(({ loan }) => loanYear(loan) === year);
    const level = Math.max(
      ...loans.map(({ loan }) => Number(loan.academicLevel ?? NaN)).map((n) => (n >= 0 ? n : 3)),
    );
    const amount = sum(loans, counted);
    const aboveDependent = Math.max(0, amount - limits.dependentAnnual[level <= 1 ? 0 : level === 2 ? 1 : 2]);
    const denied = loans.filter(
      ({ loan }) => loan.extraUnsubsidized === "P" || loan.extraUnsubsidized === "B",
    );
    const underDenial = Math.min(aboveDependent, sum(denied, counted));
    return { year, amount, aboveDependent, underDenial, denied: denied.length > 0 };
  });
}

/** The most that the student is shown to have owed as a dependent, out of what is still owed. */
function peakAsDependent(borrowing: Borrowing, years: readonly YearOfLoans[], unknown: Dependency): Cents {
  const { history, counts, totals } = borrowing;
  const evidence = dependencyEvidence(history);
  const isIndependent = (year: AwardYear): boolean =>
    (dependencyIn(history, evidence, year) ?? unknown) === "independent";
  let [running, peak, peakYear] = [0, 0, 0];
  for (const { year, amount, aboveDependent, underDenial, denied } of years) {
    const independent = isIndependent(year);
    running += amount - (independent ? aboveDependent : underDenial);
    if (!independent && !denied) [peak, peakYear] = [running, year];
  }
  if (years.at(-1)?.denied) return peak;
  // Reported totals reach loans that are not on file, as when only ISIRs were loaded.
  for (const said of evidence) {
    if (!coversEarlierLoans(history, evidence, said)) continue;
    const upTo = history.summaries.slice(0, history.summaries.indexOf(said.from) + 1);
    const run = runOf(upTo, (summary) => undergraduateReported(summary, 0));
    if (run?.last !== said.from) continue;
    const since = (some: readonly LoanCount[], includes: (part: Part) => boolean): Cents =>
      loansEnteredSince(
        some.map(({ loan }) => loan),
        includes,
      )(run);
    const inTotal = (some: readonly LoanCount[], includes: (part: Part) => boolean): Cents =>
      sum(some, (count) => countedAmount(count, includes)) - since(some, includes);
    const byThen = counts.filter(({ loan }) => loanDay(loan) <= said.from.effectiveOn);
    const graduate = inTotal(byThen, LOAN_TOTALS.graduateCombined.includes);
    // A late transaction for one year also carries the loans of the next, which may be an independent year.
    const later = byThen.filter(({ loan }) => loanYear(loan) > said.year && isIndependent(loanYear(loan)));
    const then = amountOf(undergraduateReported(said.from, graduate)) - inTotal(later, isUndergraduate);
    // Loans entered since, as a dependent, stand on top of that total.
    const asDependent = counts.filter(
      ({ loan }) => loanYear(loan) <= peakYear && !isIndependent(loanYear(loan)),
    );
    const stillOwed = Math.min(then + since(asDependent, isUndergraduate), totals.undergraduateCombined.used);
    peak = Math.max(peak, stillOwed - sum(years, (each) => each.underDenial));
  }
  return peak;
}

export interface UndergraduateLimit {
  measure: Measure;
  /** Null when no source has said, and the stricter limit is assumed. */
  dependency: Dependency | null;
}

/** Chooses between the dependent and the independent limit, by the status under which each loan was taken. */
export function undergraduateLimit(
  borrowing: Borrowing,
  limits: LoanLimits,
  isGraduate: boolean,
): UndergraduateLimit {
  const { history, totals, awardYear } = borrowing;
  const total = totals.undergraduateCombined.used;
  const lower = limits.dependentCombined;
  const years = yearsOfLoans(borrowing.counts, limits);
  const underDenial = sum(years, (each) => each.underDenial);
  const dependency = isGraduate
    ? "independent"
    : dependencyIn(history, dependencyEvidence(history), awardYear);

  // With no word on dependency, NSLDS passing a total above the lower limit shows that it used the higher.
  const flag = newest(history, COMBINED.flag)?.value;
  const assumed = total > lower.value && flag !== "E" && flag !== "R" ? "independent" : "dependent";
  const deniedNow = years.some((each) => each.year === awardYear && each.denied);
  const higherNow = deniedNow || (dependency ?? assumed) === "independent";
  const peak =
    total > lower.value ? peakAsDependent(borrowing, years, dependency ? assumed : "independent") : 0;
  const passed = dependency === null && !higherNow ? total - underDenial : peak;

  const notes: string[] = [];
  const measure = (label: string, rest: Partial<Measure>): UndergraduateLimit => ({
    measure: { label, limit: limits.independentCombined, notes, ...COMBINED, ...rest },
    dependency,
  });
  if (dependency === null) notes.push(`No source gives the student's dependency, so ${assumed} is assumed.`);

  if (higherNow && passed > lower.value && !isResolved(borrowing, COMBINED)) {
    notes.push(
      `The student passed ${formatMoney(lower.value)} while dependent. A higher limit now does not cure that.`,
    );
    return measure("Combined, while dependent", { limit: lower, leftOut: total - passed });
  }
  if (higherNow) {
    if (deniedNow) notes.push("A parent was denied PLUS this award year, so the independent limit applies.");
    return measure(isGraduate ? "Undergraduate combined" : "Combined", {});
  }
  if (total - underDenial > lower.value && passed <= lower.value) {
    notes.push(
      `The loans above ${formatMoney(lower.value)} were taken under the higher limit, so they are measured against it.`,
      "As a dependent now, the student has no room for more.",
    );
    return measure("Combined", { room: 0 });
  }
  if (underDenial > 0) notes.push(`${formatMoney(underDenial)} taken under a PLUS denial is left out.`);
  return measure("Combined", { limit: lower, leftOut: underDenial });
}
