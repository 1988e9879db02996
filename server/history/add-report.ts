import { currentOverpayments, newest, type Summary } from "@/rules/calculations/aid-history";
import { isEntered } from "@/rules/calculations/entered-amounts";
import {
  GRANTS,
  latest,
  LOANS,
  pairUp,
  type RecordKind,
  type Version,
  versionsByRecord,
} from "@/rules/calculations/versions";
import { byEffect, keysOf, type Provenance } from "@/rules/values/facts";
import { sum } from "@/rules/values/money";
import { pickSummaryFacts, type ReportedOverpayment, SUMMARY_FIELDS } from "@/rules/values/summary-facts";
import type { StudentReport } from "../formats";
import type { Vault } from "../platform";
import type { Additions, RecordAdditions, SealedVersion } from "./additions";
import type { StoredRecord } from "./records";

export type Stamp = Provenance & { studentId: number };

export interface Recording {
  /** The student's record so far. What is added goes here too, for the next report to meet. */
  record: StoredRecord;
  additions: Additions;
  stamp: Stamp;
  vault: Vault;
  /** The student's SSN, already sealed, which most award IDs start with. */
  ssn: { clear: string; sealed: string };
}

const AWARD_ID = /^(\d{9})([A-Z]\d\d[A-Z\d]\d{8})$/;

/** An award ID loses its SSN. Any other holder's ID might hold one anywhere, so only its keyed hash stays in clear. */
function sealReference<F extends { reference: string | null }>(
  facts: F,
  { vault, ssn, stamp }: Recording,
): SealedVersion<F> {
  const { reference } = facts;
  const [, prefix, tail] = (reference && AWARD_ID.exec(reference)) || [];
  let sealed: Record<"reference" | "referenceSealed", string | null> = { reference, referenceSealed: null };
  if (prefix && tail)
    sealed = { reference: tail, referenceSealed: prefix === ssn.clear ? ssn.sealed : vault.seal(prefix) };
  else if (reference)
    sealed = { reference: `#${vault.hash(reference)}`, referenceSealed: vault.seal(reference) };
  // Spreading would give each object a hidden class of its own, and slow a large load by a third.
  return Object.assign({ recordId: 0 }, facts, stamp, sealed);
}

interface Referenced {
  reference: string | null;
}

const isNamedByFile = (version: Version<Referenced>): boolean =>
  version.reference !== null && !isEntered(version);

const sameSource = (a: Provenance, b: Provenance): boolean =>
  a.effectiveOn === b.effectiveOn && a.sequence === b.sequence && a.source === b.source;

/** A record as a file would name it: by the award ID that files have given, before the one entered here. */
function asFilesKnow<F extends Referenced>(kind: RecordKind<F>, group: readonly Version<F>[]): Version<F> {
  const record = latest(kind, group);
  const named = group.some(isEntered) && group.findLast(isNamedByFile);
  return named ? { ...record, reference: named.reference } : record;
}

/**
 * Adds a version for each loan or grant, and counts those that say something new. One that only
 * repeats what is on file is still added if its date is new, so that an older file loaded later
 * can never pass for the newest word.
 */
function addVersions<F extends Referenced>(
  kind: RecordKind<F>,
  stored: Version<F>[],
  incoming: SealedVersion<F>[],
  to: RecordAdditions<F>,
): number {
  const unclaimed = new Set(versionsByRecord(kind, stored));
  const fresh = incoming.filter((version) => {
    for (const group of unclaimed) {
      const repeats = (old: Version<F>): boolean =>
        sameSource(old, version) && kind.keys.every((key) => old[key] === version[key]);
      if (group.some(repeats)) return !unclaimed.delete(group);
    }
    return true;
  });

  const groups = [...unclaimed];
  const known = groups.map((group) => asFilesKnow(kind, group));
  const matches = pairUp<F, Version<F>>(kind, fresh, known);
  // A school may have sent an entered award to the Department under another ID.
  const unconfirmed = known.filter((_, at) => groups[at]?.some(isEntered) && !groups[at].some(isNamedByFile));
  let changed = 0;
  fresh.forEach((version, at) => {
    const match = (matches[at] ??= unconfirmed.find(
      (record) => !matches.includes(record) && kind.isSameAward(record, version),
    ));
    version.recordId = match?.recordId ?? to.nextId();
    if (!match) to.records.push({ id: version.recordId, studentId: version.studentId });
    const group = (match && groups[known.indexOf(match)]) ?? [];
    const before = group.filter((old) => byEffect(old, version) <= 0);
    const inForce = before.length > 0 ? latest(kind, before) : group[0];
    if (!inForce || kind.keys.some((key) => version[key] !== null && version[key] !== inForce[key]))
      changed++;
    to.versions.push(version);
    stored.push(version);
  });
  return changed;
}

const SUMMARY_KEYS = keysOf(SUMMARY_FIELDS);
/** Whether records were rejected is our note, and no change in what NSLDS says. */
const REPORTED_KEYS = SUMMARY_KEYS.filter((key) => key !== "recordsRejected");
const overpaymentKey = ({ program, status, awardYear, contact }: ReportedOverpayment): string =>
  [program, status, awardYear, contact].join();

function addSummary(
  { summary, overpayments }: StudentReport,
  { record, additions, stamp }: Recording,
): number {
  if (summary === null && overpayments.items.length === 0) return 0;
  const added: Summary = Object.assign({ overpayments }, summary ?? pickSummaryFacts({}), stamp);
  const repeats = (old: Summary): boolean =>
    sameSource(old, added) &&
    SUMMARY_KEYS.every((key) => old[key] === added[key]) &&
    JSON.stringify(old.overpayments) === JSON.stringify(overpayments);
  if (record.summaries.some(repeats)) return 0;

  const sorted = record.summaries.toSorted(byEffect);
  const earlier = sorted.filter((old) => byEffect(old, added) <= 0);
  const summaries = earlier.length > 0 ? earlier : sorted.slice(0, 1);
  record.summaries.push(added);
  additions.summaries.push(added);

  const owed = currentOverpayments(summaries).map(({ value }) => overpaymentKey(value));
  const cleared = currentOverpayments([...summaries, added]).length < owed.length;
  const differs = REPORTED_KEYS.some(
    (key) => added[key] !== null && added[key] !== newest({ summaries }, key)?.value,
  );
  return (
    Number(differs || cleared) +
    overpayments.items.filter((item) => !owed.includes(overpaymentKey(item))).length
  );
}

function withoutBlanks<T extends object>(facts: T): Partial<T> {
  return Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== null)) as Partial<T>;
}

/** False when this school already holds the very same transaction. */
function addIsir(report: StudentReport, { record, additions, stamp, vault }: Recording): boolean {
  if (!report.isir) return true;
  const { facts, ...heading } = report.isir;
  const nslds = {
    summary: withoutBlanks(report.summary ?? {}),
    overpayments: report.overpayments.items,
    loans: report.loans.map(withoutBlanks),
    grants: report.grants.map(withoutBlanks),
  };
  // Blanks are left out of the digest, so that keeping another field some day does not disturb it.
  const digest = vault.hash(JSON.stringify([report.person.ssn, heading, withoutBlanks(facts), nslds]));
  if (record.isirs.some((isir) => isir.schoolId === stamp.schoolId && isir.digest === digest)) return false;
  const row = { ...facts, ...heading, ...stamp, digest, nslds };
  record.isirs.push(row);
  additions.isirs.push(row);
  return true;
}

/** A posting is dated by its own day, so that a total reported since is known to hold it. */
function addPostings({ postings = [] }: StudentReport, recording: Recording): number {
  const { record, additions, stamp } = recording;
  return sum(postings, (grant) => {
    const effectiveOn =
      grant.postedOn && grant.postedOn < stamp.effectiveOn ? grant.postedOn : stamp.effectiveOn;
    // On its file's own day, it comes before the grant as it stands.
    const then = { ...stamp, source: "pell-posting" as const, effectiveOn, sequence: stamp.sequence - 1 };
    const version = sealReference(grant, { ...recording, stamp: then });
    return addVersions(GRANTS, record.grantVersions, [version], additions.grants);
  });
}

/** Adds one file's word on one student to their record, and counts the file's records that changed it. */
export function addReport(report: StudentReport, recording: Recording): number {
  if (!addIsir(report, recording)) return 0;
  const { record, additions } = recording;
  const loans = report.loans.map((loan) => sealReference(loan, recording));
  const grants = report.grants.map((grant) => sealReference(grant, recording));
  const changed =
    addSummary(report, recording) +
    addVersions(LOANS, record.loanVersions, loans, additions.loans) +
    addPostings(report, recording) +
    addVersions(GRANTS, record.grantVersions, grants, additions.grants);
  return report.isir ? 1 : changed;
}
