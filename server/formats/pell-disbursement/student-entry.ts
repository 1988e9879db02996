import { finding } from "@/rules/edits/catalogue";
import type { Finding } from "@/rules/edits/finding";
import type { Identifiers } from "@/rules/edits/identity";
import type { GrantFacts } from "@/rules/values/grant-facts";
import { namesMatch } from "@/rules/values/names";
import { federalSchoolCodeOf, isSameSchool } from "@/rules/values/opeid";
import type { PellRecord } from "@/rules/values/pell-record";
import { onLine, type ReportEntry, type StudentReport } from "../format";
import type { Envelope } from "./envelope";
import { campusOf, emptiedGrant, grantOf } from "./grant";
import type { Detail } from "./record";

export interface PellEntry extends ReportEntry {
  /** Takes the grant from the student whom it was first reported for, when it proves to be another's. */
  takenFrom: StudentReport | null;
}

export interface EntrySetting {
  envelope: Envelope;
  opeid: string;
  /** Notes a record's place among its grant's, and says whether a later one has been passed already. */
  isOvertaken: (grant: string, rank: string) => boolean;
}

/** NSLDS is fed by this file, so on a shared day it outranks extracts, which stop at 199. */
const AFTER_EXTRACTS = 300;

export function personOf({ ssn, firstName, lastName, birthDate }: PellRecord): Identifiers {
  return { ssn, firstName, middleName: "", lastName, suffix: "", birthDate };
}

function personAfter(record: PellRecord): Identifiers {
  const { ssn, firstName, birthDate, newSsn, newFirstName, newBirthDate } = record;
  return {
    ...personOf(record),
    ssn: newSsn ?? ssn,
    firstName: newFirstName ?? firstName,
    birthDate: newBirthDate ?? birthDate,
  };
}

/** How many of the three identifiers differ. */
export const distance = (a: Identifiers, b: Identifiers): number =>
  Number(a.ssn !== b.ssn) + Number(a.birthDate !== b.birthDate) + Number(!namesMatch(a, b));

/** A correction changes one identifier. With more it is another person, whose name must not go on this student. */
const isReassigned = (record: PellRecord): boolean => distance(personOf(record), personAfter(record)) > 1;
const changesSchool = (record: PellRecord): boolean =>
  !isSameSchool(record.attendingCampus, campusOf(record));

const rankOf = ({ postedDate, disbursementNumber }: PellRecord): string =>
  postedDate + String(disbursementNumber).padStart(2, "0");

function warningsOn(record: PellRecord, opeid: string): Finding[] {
  const findings: Finding[] = [];
  if (
    ![record.newReportingCampus ?? record.reportingCampus, campusOf(record)].some((each) =>
      isSameSchool(each, opeid),
    )
  ) {
    const message =
      "This is another school's grant. It joins the shared history, and its student becomes this school's.";
    findings.push(finding("local-other-school", "reporting_campus", message));
  }
  if (isReassigned(record)) {
    const message =
      "More than one identifier changes, so the grant is taken to be another person's. It moves to them, and the first student keeps their identifiers.";
    findings.push(finding("local-pell-moved", "new_birth_date", message));
  } else if (changesSchool(record)) {
    const message =
      "The grant moves to another school. What files had reported at the first is brought to $0.";
    findings.push(finding("local-pell-moved", "new_attending_campus", message));
  }
  return findings;
}

interface Told {
  grant: GrantFacts;
  record: PellRecord;
}

/** `records` are in the order posted. The last for each school is how its grant stands, and the rest are its past. */
function reportsOf(
  first: PellRecord,
  records: readonly PellRecord[],
  complete: boolean,
  { envelope, isOvertaken }: EntrySetting,
): Pick<PellEntry, "report" | "takenFrom"> {
  const changing = records.findLast(({ newBirthDate }) => newBirthDate !== null);
  const last = records.at(-1) ?? first;
  const before = personOf(last);
  const person = changing ? { ...personAfter(changing), lastName: last.lastName } : before;
  const reassigned = changing !== undefined && isReassigned(changing);

  const schoolOf = ({ grant }: Told): string => federalSchoolCodeOf(grant.schoolCode ?? "");
  const told = records.flatMap((record): Told[] => [
    ...(changesSchool(record) ? [{ record, grant: emptiedGrant(record) }] : []),
    { record, grant: grantOf(record) },
  ]);
  const newest = new Map(told.map((each) => [schoolOf(each), each]));
  // A rejected record may have been the latest, and then these must not pass for how the grant stands.
  const standing = [...newest.values()].filter(
    (each) => !isOvertaken(person.ssn + person.birthDate + schoolOf(each), rankOf(each.record)) && complete,
  );
  const base = {
    source: "pell-file" as const,
    effectiveOn: envelope.extractDate,
    sequence: AFTER_EXTRACTS,
    formerNames: [],
    summary: null,
    overpayments: { items: [], covers: [] },
    loans: [],
    isir: null,
  };
  return {
    report: {
      ...base,
      person,
      ...(changing && !reassigned && { formerly: before }),
      grants: standing.map(({ grant }) => grant),
      postings: told.filter((each) => !standing.includes(each)).map(({ grant }) => grant),
    },
    takenFrom: reassigned
      ? { ...base, person: before, grants: [emptiedGrant(changing)], onlyIfKnown: true }
      : null,
  };
}

const REPEATED = finding(
  "local-repeated-record",
  "record",
  "This line repeats an earlier one exactly, so it counts once.",
);

/** Puts one student's records together. `details` is not empty. */
export function entryOf(details: readonly Detail[], setting: EntrySetting): PellEntry {
  const seen = new Set<string>();
  const records: PellRecord[] = [];
  const findings = details.flatMap(({ line, findings: found, record }) => {
    if (!record) return onLine(line.number, found);
    if (seen.size === seen.add(line.text).size) return onLine(line.number, [REPEATED]);
    records.push(record);
    return onLine(line.number, [...found, ...warningsOn(record, setting.opeid)]);
  });
  records.sort((a, b) => rankOf(a).localeCompare(rankOf(b)));
  const rejected = details.filter(({ record }) => !record).length;
  return {
    firstLine: details[0]?.line.number ?? 0,
    lastLine: details.at(-1)?.line.number ?? 0,
    records: details.length,
    rejected,
    findings,
    // The whole student is offered back, since an earlier record sent alone would pass for the latest.
    toMend: rejected > 0 ? [setting.envelope.header.text, ...details.map(({ line }) => line.text)] : null,
    ...(records[0]
      ? reportsOf(records[0], records, rejected === 0, setting)
      : { report: null, takenFrom: null }),
  };
}
