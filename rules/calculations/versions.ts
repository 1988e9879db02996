import { daysBetween } from "../values/day";
import { extended } from "../values/extended";
import { byEffect, isFromPellFile, keysOf, type Provenance } from "../values/facts";
import { GRANT_FIELDS, type GrantFacts } from "../values/grant-facts";
import { LOAN_FIELDS, type LoanFacts } from "../values/loan-facts";
import { isSameSchool } from "../values/opeid";
import { type Entry, isEntered, settleGrant, settleLoan } from "./entered-amounts";

/** What one source said about one loan or grant. `recordId` is the same in all its versions. */
export type Version<F> = F &
  Provenance & {
    recordId: number;
    studentId: number;
    /** Only on a folded record that a school has entered. */
    entry?: Entry<Version<F>>;
    /** Only on a folded grant that a Pell file reports and no school has entered. Oldest first. */
    versions?: readonly Version<F>[];
  };

/** How the versions of loans, or of grants, are told apart and put together. */
export interface RecordKind<F> {
  keys: readonly (keyof F)[];
  /** Zero for different records; otherwise, the higher the more alike. */
  likeness: (a: F, b: F) => number;
  /** Whether an entered award is one that a file reports, whatever their award IDs. */
  isSameAward: (entered: F, reported: F) => boolean;
  /** Where entries and files both have a say, the facts that stand. */
  settle: (entry: Entry<F & Provenance>) => Partial<F>;
}

function differ<T>(a: T | null, b: T | null): boolean {
  return a !== null && b !== null && a !== b;
}

function agreeing<F>(a: F, b: F, keys: readonly (keyof F)[]): number {
  return keys.filter((key) => a[key] !== null && a[key] === b[key]).length;
}

/** Sources disagree on which location of a school made an award. */
function schoolsDiffer(a: { schoolCode: string | null }, b: typeof a): boolean {
  return a.schoolCode !== null && b.schoolCode !== null && !isSameSchool(a.schoolCode, b.schoolCode);
}

const atOneSchool = (a: { schoolCode: string | null }, b: typeof a): boolean =>
  a.schoolCode !== null && b.schoolCode !== null && !schoolsDiffer(a, b);

/** Our own bound: less than any term, so that a spring loan is never taken for the autumn's. */
const MOST_DAYS_MOVED = 30;

/** Schools revise a period's first day, while its amount or its last day stands. */
function periodMoved(a: LoanFacts, b: LoanFacts): boolean {
  const moved = Math.abs(daysBetween(a.periodBegin ?? "", b.periodBegin ?? ""));
  return moved <= MOST_DAYS_MOVED && agreeing(a, b, ["netAmount", "periodEnd"]) > 0;
}

const SAME_REFERENCE = 100;
/** Below any loan whose first day agrees. */
const MOVED_PERIOD = 0.5;

/** D0 and D1 are one loan, relabelled as the 150% limit came and went. */
const typeOf = (loan: LoanFacts): string | null => (loan.loanType === "D0" ? "D1" : loan.loanType);

export const LOANS: RecordKind<LoanFacts> = {
  keys: keysOf(LOAN_FIELDS),
  likeness(a, b) {
    if (typeOf(a) !== typeOf(b)) return 0;
    const score = agreeing(a, b, ["periodBegin", "periodEnd", "loanDate", "netAmount", "lastDisbursedOn"]);
    if (a.reference !== null && a.reference === b.reference) return SAME_REFERENCE + score;
    // A holder's own ID changes when the loan is sold; an award ID never does.
    const resold = a.reference?.startsWith("#") && agreeing(a, b, ["loanDate", "amount"]) === 2;
    if (differ(a.reference, b.reference) && !resold) return 0;
    if (schoolsDiffer(a, b) || differ(a.loanDate, b.loanDate)) return 0;
    if (differ(a.periodBegin, b.periodBegin)) return periodMoved(a, b) ? MOVED_PERIOD : 0;
    // With no date or amount to go by, only a loan that is just as bare can be the same one.
    return score > 0 || (a.netAmount === b.netAmount && a.periodBegin === b.periodBegin) ? 1 + score : 0;
  },
  isSameAward: (entered, reported) =>
    typeOf(entered) === typeOf(reported) &&
    atOneSchool(entered, reported) &&
    reported.status !== "CA" &&
    entered.periodBegin === reported.periodBegin &&
    entered.netAmount === (reported.netAmount ?? reported.amount),
  settle: settleLoan,
};

/** A school may cancel a grant and enter it again. A file's belongs with the one that stands, whatever else agrees. */
const BOTH_STAND = 3;

export const GRANTS: RecordKind<GrantFacts> = {
  keys: keysOf(GRANT_FIELDS),
  likeness(a, b) {
    if (a.grantType !== b.grantType || a.awardYear !== b.awardYear) return 0;
    if (schoolsDiffer(a, b) || differ(a.reference, b.reference)) return 0;
    const standing = (a.awarded === 0) === (b.awarded === 0) ? BOTH_STAND : 0;
    return (
      1 +
      standing +
      agreeing(a, b, ["reference", "schoolCode", "grantSequence", "awarded", "lastDisbursedOn"])
    );
  },
  isSameAward: (entered, reported) =>
    entered.grantType === reported.grantType &&
    entered.awardYear === reported.awardYear &&
    atOneSchool(entered, reported),
  settle: settleGrant,
};

/** For each incoming record, the known one that it is. No known record is taken twice. */
export function pairUp<F, Known extends F>(
  kind: RecordKind<F>,
  incoming: readonly F[],
  known: readonly Known[],
): (Known | undefined)[] {
  const pairs: { at: number; candidate: Known; score: number }[] = [];
  incoming.forEach((record, at) => {
    for (const candidate of known) {
      const score = kind.likeness(record, candidate);
      if (score > 0) pairs.push({ at, candidate, score });
    }
  });
  const matches = new Array<Known | undefined>(incoming.length).fill(undefined);
  const taken = new Set<Known>();
  for (const { at, candidate } of pairs.sort((a, b) => b.score - a.score)) {
    if (matches[at] || taken.has(candidate)) continue;
    matches[at] = candidate;
    taken.add(candidate);
  }
  return matches;
}

/** The newer version, with whatever it leaves unsaid kept from the older. */
export function overlay<F>(kind: RecordKind<F>, older: Version<F>, newer: Version<F>): Version<F> {
  const merged = { ...newer, recordId: older.recordId };
  for (const key of kind.keys) merged[key] ??= older[key] as never;
  return merged;
}

/** The record of another merged student that this one is. `alike` is the one most like it. */
function sharedWith<F>(
  group: readonly Version<F>[],
  others: readonly Version<F>[][],
  alike: Version<F>[] | undefined,
): Version<F>[] | undefined {
  // An award entered after a merge can be on the other student's record.
  const same = others.find((other) => other.some(({ recordId }) => recordId === group[0]?.recordId));
  // Two entered awards are two, however alike.
  return same ?? (alike?.some(isEntered) && group.some(isEntered) ? undefined : alike);
}

/** Each record's versions, oldest first. A record that two merged students both hold is one record. */
export function versionsByRecord<F>(kind: RecordKind<F>, versions: readonly Version<F>[]): Version<F>[][] {
  const byStudent = new Map<number, Map<number, Version<F>[]>>();
  for (const version of versions) {
    const records = byStudent.get(version.studentId) ?? new Map<number, Version<F>[]>();
    byStudent.set(version.studentId, records);
    const others = records.get(version.recordId);
    if (others) others.push(version);
    else records.set(version.recordId, [version]);
  }
  const all: Version<F>[][] = [];
  for (const records of byStudent.values()) {
    const own = [...records.values()].map((group) => group.sort(byEffect));
    const earlier = all.map((group) => latest(kind, group));
    const twins =
      earlier.length === 0
        ? []
        : pairUp(
            kind,
            own.map((group) => latest(kind, group)),
            earlier,
          );
    own.forEach((group, at) => {
      const twin = twins[at];
      const shared = earlier.length > 0 && sharedWith(group, all, twin && all[earlier.indexOf(twin)]);
      if (shared) shared.splice(0, shared.length, ...[...shared, ...group].sort(byEffect));
      else all.push(group);
    });
  }
  return all;
}

/** The last word on each fact in these versions, which are oldest first and not empty. */
export function latest<F>(kind: RecordKind<F>, versions: readonly Version<F>[]): Version<F> {
  return versions.reduce((older, newer) => overlay(kind, older, newer));
}

/** A record as it stands. Where a school entered it, files add to that entry and never lower it. */
export function current<F>(kind: RecordKind<F>, versions: readonly Version<F>[]): Version<F> {
  const ours = versions.findLast(isEntered);
  if (!ours) {
    const record = latest(kind, versions);
    return versions.some(isFromPellFile) ? { ...record, versions } : record;
  }
  const files = versions.filter((version) => !isEntered(version));
  const entry = { ours, file: files.length > 0 ? latest(kind, files) : null, versions };
  const [last, { recordId, studentId }] = [versions.at(-1) ?? ours, ours];
  const record = extended(last, { recordId, studentId, entry });
  if (last !== ours || entry.file)
    for (const key of kind.keys) record[key] = (ours[key] ?? entry.file?.[key] ?? null) as never;
  return Object.assign(record, kind.settle(entry));
}

export function currentRecords<F>(kind: RecordKind<F>, versions: readonly Version<F>[]): Version<F>[] {
  return versionsByRecord(kind, versions).map((group) => current(kind, group));
}
