import { finding } from "@/rules/edits/catalogue";
import type { Finding } from "@/rules/edits/finding";
import { sortNameOf } from "@/rules/values/names";
import type { Provenance } from "@/rules/values/facts";
import { namesakeKey, type Sought } from "./candidates";
import type { Changes } from "./changes";
import { type Dossier, type IdentityVersion, keptId, type Person } from "./dossier";
import { isSamePerson, type StoredIdentifiers, termsOf } from "./identity";
import { emptyRecord } from "../history";

/** More than this many conflicts over one SSN would only bury the queue. */
const MOST_CONFLICTS = 5;

const CONFLICT_MESSAGES = {
  "same-ssn": "This SSN is on file with another birth date or first name.",
  "same-name-and-birth-date": "This name and birth date are on file with another SSN.",
};

function push<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (!values) map.set(key, [value]);
  else if (!values.includes(value)) values.push(value);
}

/**
 * The students that one piece of work touches, held in memory. It matches people and records their
 * identifiers, and knows nothing of the database, so a preview and a load decide alike.
 */
export class Casebook {
  readonly dossiers = new Map<number, Dossier>();
  readonly namesakes = new Map<string, number>();
  private readonly bySsn = new Map<string, Dossier[]>();
  private readonly byUuid = new Map<string, Dossier>();
  private readonly mergedInto = new Map<number, Dossier[]>();

  constructor(public changes: Changes) {}

  hold(dossier: Dossier): void {
    this.dossiers.set(dossier.student.id, dossier);
    if (dossier.student.mergedInto !== null) push(this.mergedInto, dossier.student.mergedInto, dossier);
    for (const { ssnHash } of dossier.identities) push(this.bySsn, ssnHash, dossier);
    for (const { personUuid } of dossier.record.isirs) this.noteUuid(dossier, personUuid);
  }

  noteUuid(dossier: Dossier, personUuid: string | null): void {
    if (personUuid !== null && !this.byUuid.has(personUuid)) this.byUuid.set(personUuid, dossier);
  }

  /** The whole person whom a held record belongs to. */
  personOf(dossier: Dossier): Person {
    const kept = this.dossiers.get(keptId(dossier));
    if (!kept) throw new Error("A student was used without being gathered first.");
    return [kept, ...(this.mergedInto.get(kept.student.id) ?? [])];
  }

  sharing(ssnHash: string): readonly Dossier[] {
    return this.bySsn.get(ssnHash) ?? [];
  }

  knowsSsn(ssnHash: string): boolean {
    return this.bySsn.has(ssnHash);
  }

  /** The FAFSA person UUID decides; then SSN, birth date and first name, with present identifiers before past ones. */
  match(sought: Sought): Dossier | undefined {
    const sharingSsn = this.bySsn.get(sought.ssnHash) ?? [];
    return (
      (sought.personUuid === null ? undefined : this.byUuid.get(sought.personUuid)) ??
      sharingSsn.find(({ student }) => isSamePerson(student, sought)) ??
      sharingSsn.find(({ identities }) => identities.some((version) => isSamePerson(version, sought)))
    );
  }

  /** A new student. Someone who partly matches is never merged with them: a conflict is raised instead. */
  create(identifiers: StoredIdentifiers, from: Provenance): { dossier: Dossier; findings: Finding[] } {
    const id = this.changes.nextStudentId();
    const student = {
      id,
      ...identifiers,
      sortName: "",
      confirmedOn: from.effectiveOn,
      mergedInto: null,
      version: 0,
    };
    const dossier: Dossier = { student, identities: [], links: [], record: emptyRecord() };
    this.dossiers.set(id, dossier);
    this.changes.newStudents.add(student);
    const findings = this.replaceIdentifiers(dossier, identifiers, from, null);

    const key = namesakeKey(student);
    const namesake = this.namesakes.get(key);
    if (namesake === undefined) this.namesakes.set(key, id);
    else if (findings.length === 0)
      findings.push(this.raiseConflict(id, namesake, "same-name-and-birth-date", from));
    return { dossier, findings };
  }

  replaceIdentifiers(
    dossier: Dossier,
    identifiers: StoredIdentifiers,
    from: Provenance,
    reason: string | null,
  ): Finding[] {
    const { student } = dossier;
    const sortName = sortNameOf(identifiers);
    Object.assign(student, identifiers, {
      sortName,
      confirmedOn: from.effectiveOn > student.confirmedOn ? from.effectiveOn : student.confirmedOn,
      version: student.version + 1,
    });
    this.changes.changedStudents.add(student);
    return this.addVersion(dossier, {
      ...identifiers,
      ...from,
      studentId: student.id,
      former: false,
      reason,
    });
  }

  addFormerIdentifiers(dossier: Dossier, identifiers: StoredIdentifiers, from: Provenance): Finding[] {
    return this.addVersion(dossier, {
      ...identifiers,
      ...from,
      studentId: dossier.student.id,
      former: true,
      reason: null,
    });
  }

  private addVersion(dossier: Dossier, version: IdentityVersion): Finding[] {
    const known = new Set(dossier.identities.flatMap(termsOf));
    for (const term of termsOf(version)) {
      if (!known.has(term)) this.changes.terms.push({ studentId: version.studentId, term });
    }
    const newSsn = !dossier.identities.some(({ ssnHash }) => ssnHash === version.ssnHash);
    dossier.identities.push(version);
    this.changes.identities.push(version);
    if (!newSsn) return [];

    // Someone who only once had this SSN, and has been corrected since, is no conflict.
    const others = (this.bySsn.get(version.ssnHash) ?? []).filter(
      (other) => other.student.ssnHash === version.ssnHash && keptId(other) !== keptId(dossier),
    );
    push(this.bySsn, version.ssnHash, dossier);
    const people = [...new Set(others.map(keptId))].slice(0, MOST_CONFLICTS);
    return people.map((other) => this.raiseConflict(keptId(dossier), other, "same-ssn", version)).slice(0, 1);
  }

  /** The finding says nothing of the other student, who may be another school's. */
  private raiseConflict(
    one: number,
    other: number,
    cause: keyof typeof CONFLICT_MESSAGES,
    from: Provenance,
  ): Finding {
    const [earlierId, laterId] = [Math.min(one, other), Math.max(one, other)];
    const conflict = {
      earlierId,
      laterId,
      cause,
      state: "open" as const,
      schoolId: from.schoolId,
      raisedAt: from.recordedAt,
    };
    this.changes.conflicts.set(`${earlierId} ${laterId}`, conflict);
    const message = `${CONFLICT_MESSAGES[cause]} The two are kept as separate students until the identity conflict is settled.`;
    return finding("local-identity-conflict", "ssn", message);
  }
}
