import type { Transaction } from "@/db";
import type { Finding } from "@/rules/edits/finding";
import type { Identifiers } from "@/rules/edits/identity";
import type { Provenance } from "@/rules/values/facts";
import type { StudentReport } from "../formats";
import { addReport } from "../history";
import type { Context, Vault } from "../platform";
import type { Sought } from "./candidates";
import { Casebook } from "./casebook";
import { type Changes, noChanges } from "./changes";
import type { Dossier } from "./dossier";
import { addsNothing, completed, effectOfFile, isSamePerson, type StoredIdentifiers } from "./identity";
import { gather, openCasebook, saveCasebook } from "./open-casebook";
import { ensureLink } from "./standings";
import { withoutStraySsn } from "./stray-ssn";

export function storedIdentifiers(vault: Vault, person: Identifiers): StoredIdentifiers {
  const { firstName, middleName, lastName, suffix, birthDate, ssn } = person;
  const sealed = { ssnSealed: vault.seal(ssn), ssnHash: vault.hash(ssn), ssnLast4: ssn.slice(-4) };
  return { firstName, middleName, lastName, suffix, birthDate, ...sealed };
}

/** A report with its SSN sealed. That is slow enough to do before the database is locked. */
export interface SealedReport {
  report: StudentReport;
  identifiers: StoredIdentifiers;
  sought: Sought;
  /** The identifiers that the report corrects. */
  former: StoredIdentifiers | null;
}

export function sealReport(vault: Vault, given: StudentReport): SealedReport {
  const report = withoutStraySsn(given);
  const identifiers = storedIdentifiers(vault, report.person);
  const { firstName, lastName, birthDate, ssnHash } = identifiers;
  return {
    report,
    identifiers,
    sought: { firstName, lastName, birthDate, ssnHash, personUuid: report.isir?.personUuid ?? null },
    former: report.formerly ? storedIdentifiers(vault, report.formerly) : null,
  };
}

export interface Taken {
  dossier: Dossier;
  isNew: boolean;
  /** How many of the report's records changed something. */
  changed: number;
  findings: Finding[];
}

const mustBeKnown = (report: StudentReport): boolean => Boolean(report.allRejected ?? report.onlyIfKnown);

function takeIdentifiers(
  casebook: Casebook,
  { report, identifiers, sought, former }: SealedReport,
  from: Provenance,
): Taken {
  const dossier = (former && casebook.match({ ...former, personUuid: null })) ?? casebook.match(sought);
  if (!dossier) return { ...casebook.create(identifiers, from), isNew: true, changed: 1 };
  const effect = mustBeKnown(report) ? "none" : effectOfFile(dossier, identifiers, from);
  if (effect === "former" || effect === "replaces") {
    const findings =
      effect === "former"
        ? casebook.addFormerIdentifiers(dossier, identifiers, from)
        : casebook.replaceIdentifiers(
            dossier,
            from.source === "isir" ? identifiers : completed(dossier.student, identifiers),
            from,
            null,
          );
    return { dossier, isNew: false, changed: 1, findings };
  }
  if (effect === "confirms")
    casebook.changes.changedStudents.add(Object.assign(dossier.student, { confirmedOn: from.effectiveOn }));
  return { dossier, isNew: false, changed: 0, findings: [] };
}

function take(
  context: Context,
  casebook: Casebook,
  sealed: SealedReport,
  fileId: number | null,
  recordedAt: number,
): Taken | null {
  const { report, identifiers, sought } = sealed;
  const held =
    mustBeKnown(report) &&
    casebook.match(sought)?.links.some(({ schoolId }) => schoolId === context.school.id);
  if (mustBeKnown(report) && !held) return null;
  const { source, effectiveOn, sequence } = report;
  const from = {
    source,
    effectiveOn,
    sequence,
    recordedAt,
    schoolId: context.school.id,
    fileId,
    userId: context.actor.userId,
  };
  const taken = takeIdentifiers(casebook, sealed, from);
  const { dossier } = taken;
  // An older file that is loaded later still finds the student by what was corrected.
  const corrected = sealed.former;
  if (corrected && !dossier.identities.some((version) => isSamePerson(version, corrected)))
    taken.findings.push(...casebook.addFormerIdentifiers(dossier, corrected, from));
  casebook.noteUuid(dossier, sought.personUuid);
  ensureLink(dossier, from.schoolId, false, recordedAt, casebook.changes);

  let changed = addReport(report, {
    record: dossier.record,
    additions: casebook.changes.aid,
    stamp: { ...from, studentId: dossier.student.id },
    vault: context.vault,
    ssn: { clear: report.person.ssn, sealed: identifiers.ssnSealed },
  });
  for (const name of report.formerNames) {
    const former = { ...identifiers, ...name };
    if (dossier.identities.some((version) => addsNothing(version, former)) && !taken.isNew) continue;
    casebook.addFormerIdentifiers(dossier, former, from);
    changed++;
  }
  return { ...taken, changed: Math.max(changed, taken.changed) };
}

const soughtIn = ({ sought, former }: SealedReport): Sought[] =>
  former ? [sought, { ...former, personUuid: null }] : [sought];

const wantedFor = ({ school }: Context, reports: readonly SealedReport[]): Parameters<typeof gather>[2] => ({
  sought: { schoolId: school.id, people: reports.flatMap(soughtIn) },
});

/** Matches each report to a student, or makes one, and writes what it says. */
export async function takeReports(
  tx: Transaction,
  context: Context,
  reports: readonly SealedReport[],
  fileId: number,
): Promise<(Taken | null)[]> {
  const room = { loans: 0, grants: 0 };
  for (const { report } of reports) {
    room.loans += report.loans.length;
    room.grants += report.grants.length + (report.postings?.length ?? 0);
  }
  const casebook = await openCasebook(tx, wantedFor(context, reports), room);
  const now = context.clock.now();
  const taken = reports.map((report) => take(context, casebook, report, fileId, now));
  await saveCasebook(
    tx,
    context,
    casebook,
    taken.flatMap((each) => each?.dossier ?? []),
    context.school.id,
  );
  return taken;
}

/**
 * The same decisions with nothing written. Since the database does not learn of earlier batches,
 * students whom the file names again (`comesAgain`) are remembered here.
 */
export function reportPreviewer(
  context: Context,
  comesAgain: (ssn: string) => boolean,
): (reports: readonly SealedReport[]) => Promise<(Taken | null)[]> {
  let lastId = 0;
  const nextId = (): number => --lastId;
  const scratch = (): Changes => noChanges({ student: nextId, loan: nextId, grant: nextId });
  const remembered = new Map<string, Set<Dossier>>();
  // A corrected SSN does not come again, but its FAFSA person UUID does. A hash holds on to none of the file's text.
  const seenUuids = new Set<string>();
  const seenBefore = (uuid: string | null): boolean =>
    uuid !== null && seenUuids.size === seenUuids.add(context.vault.hash(uuid)).size;
  return async (reports) => {
    const casebook = new Casebook(scratch());
    for (const { ssnHash } of reports.flatMap(soughtIn))
      remembered.get(ssnHash)?.forEach((dossier) => casebook.hold(dossier));
    await gather(context.db.read, casebook, wantedFor(context, reports));
    const now = context.clock.now();
    return reports.map((sealed) => {
      const taken = take(context, casebook, sealed, null, now);
      if (!taken) return null;
      if (seenBefore(sealed.sought.personUuid)) taken.isNew = false;
      if (!sealed.former && !comesAgain(sealed.report.person.ssn)) return taken;
      for (const { ssnHash } of soughtIn(sealed))
        remembered.set(ssnHash, (remembered.get(ssnHash) ?? new Set<Dossier>()).add(taken.dossier));
      return taken;
    });
  };
}
