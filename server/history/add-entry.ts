import type { AidFacts } from "@/rules/awards/history";
import type { Version } from "@/rules/calculations/versions";
import { extended } from "@/rules/values/extended";
import type { Stamp } from "./add-report";
import type { Additions, RecordAdditions } from "./additions";
import type { StoredRecord } from "./records";

interface Entering {
  /** The student's record so far. The entry goes here too, for the next check to meet. */
  record: StoredRecord;
  additions: Additions;
  stamp: Stamp;
  /** Null for a new loan or grant. */
  recordId: number | null;
  ssnSealed: string;
}

function addVersion<F extends { reference: string | null }>(
  facts: F,
  stored: Version<F>[],
  to: RecordAdditions<F>,
  { stamp, recordId: given, ssnSealed }: Entering,
): number {
  const recordId = given ?? to.nextId();
  if (given === null) to.records.push({ id: recordId, studentId: stamp.studentId });
  const earlier = stored.filter((version) => version.recordId === recordId);
  // The clock cannot order two entries in one millisecond, or from two servers.
  const sameDay = earlier.filter(({ effectiveOn }) => effectiveOn === stamp.effectiveOn);
  const sequence = Math.max(stamp.sequence, ...sameDay.map((version) => version.sequence + 1));
  const { reference } = facts;
  // An award ID keeps the SSN that it was made with, even after a correction.
  const isNewId =
    reference !== null &&
    !reference.startsWith("#") &&
    !earlier.some((version) => version.reference === reference);
  const referenceSealed = isNewId ? ssnSealed : null;
  const version = extended(facts, extended(stamp, { sequence, recordId, referenceSealed }));
  stored.push(version);
  to.versions.push(version);
  return recordId;
}

/** Adds a school's own word on one loan or grant, and gives that record's ID. */
export function addEntry(facts: AidFacts, entering: Entering): number {
  const { record, additions } = entering;
  return "loan" in facts
    ? addVersion(facts.loan, record.loanVersions, additions.loans, entering)
    : addVersion(facts.grant, record.grantVersions, additions.grants, entering);
}
