import type { Day } from "../values/day";
import { isFromPellFile, type Provenance } from "../values/facts";
import { type Cents, sum } from "../values/money";
import type { Grant, Loan } from "./aid-history";
import { isEntered } from "./entered-amounts";
import { countedAmount, countLoans, type Part } from "./loan-counts";
import { current, GRANTS, LOANS, type RecordKind, type Version } from "./versions";

/** The unbroken run of sources that gave one figure. */
export interface Run {
  first: Provenance;
  last: Provenance;
}

/** What entries have added to a reported figure. Reductions can make it negative. */
export type EnteredSince = (run: Run) => number;

/** One file loaded twice is one source, so when it was recorded plays no part. */
function isAfter(a: Provenance, b: Provenance): boolean {
  return a.effectiveOn === b.effectiveOn ? a.sequence > b.sequence : a.effectiveOn > b.effectiveOn;
}

/**
 * A record as the figure had it, and as entries have left it since. A source that lists the record says
 * what it had. Otherwise the figure is taken to hold what was entered before it first appeared.
 * A Pell file gives no total, so it moves the figure as an entry does, by the day of its posting.
 */
function thenAndNow<F extends { reference: string | null; postedOn?: Day | null }>(
  kind: RecordKind<F>,
  record: Version<F>,
  versions: readonly Version<F>[],
  { first, last }: Run,
): [then: Version<F> | null, now: Version<F>] {
  const isOutside = (version: Provenance): boolean => isEntered(version) || isFromPellFile(version);
  const wasHeard = (version: Version<F>): boolean =>
    isFromPellFile(version)
      ? (version.postedOn ?? version.effectiveOn) < first.effectiveOn
      : !isEntered(version) || (!isAfter(version, first) && version.recordedAt <= first.recordedAt);
  const known = versions.filter((version) => isOutside(version) || !isAfter(version, last));
  const files = known.filter((version) => !isOutside(version));
  const had = files.some((version) => !isAfter(first, version)) ? files : known.filter(wasHeard);
  const fold = (some: Version<F>[]): Version<F> =>
    some.length === versions.length ? record : current(kind, some);
  return [had.length > 0 ? fold(had) : null, fold(known)];
}

export function loansEnteredSince(loans: readonly Loan[], includes: (part: Part) => boolean): EnteredSince {
  return (run) =>
    sum(loans, (record) => {
      const { entry, academicLevel } = record;
      if (!entry) return 0;
      // A file may leave the level out, which must not move the loan from one total to another.
      const counted = (loan: Loan | null): Cents =>
        loan
          ? sum(
              countLoans([loan === record ? loan : { ...loan, academicLevel }], run.last.effectiveOn),
              (count) => countedAmount(count, includes),
            )
          : 0;
      const [then, now] = thenAndNow(LOANS, record, entry.versions, run);
      return counted(now) - counted(then);
    });
}

export function grantsEnteredSince(
  grants: readonly Grant[],
  measure: (grant: Grant) => number,
): EnteredSince {
  return (run) =>
    sum(grants, (record) => {
      const { versions } = record.entry ?? record;
      if (!versions) return 0;
      const [then, now] = thenAndNow(GRANTS, record, versions, run);
      return measure(now) - (then ? measure(then) : 0);
    });
}
