import type { Reader, Transaction } from "@/db";
import type { AidFacts } from "@/rules/awards/history";
import type { Finding } from "@/rules/edits/finding";
import { extended } from "@/rules/values/extended";
import type { Provenance } from "@/rules/values/facts";
import { addEntry } from "../history";
import type { Context } from "../platform";
import type { Sought } from "./candidates";
import { Casebook } from "./casebook";
import { noChanges } from "./changes";
import type { Dossier, Person } from "./dossier";
import type { StoredIdentifiers } from "./identity";
import { gather, heldDossier, openCasebook, saveCasebook, type Wanted } from "./open-casebook";
import { ensureLink } from "./standings";

/** An entry outranks any file of the same day. */
const AFTER_FILES = 1000;

export function enteredBy({ clock, school, actor }: Context, fileId: number | null = null): Provenance {
  const who = { schoolId: school.id, fileId, userId: actor.userId };
  return {
    source: "entered",
    effectiveOn: clock.today(),
    sequence: AFTER_FILES,
    recordedAt: clock.now(),
    ...who,
  };
}

export interface Cases {
  /** People named by their identifiers, who may be new. */
  people?: readonly StoredIdentifiers[];
  studentIds?: readonly number[];
  /** Whoever has had these SSNs, for a file that makes no students. */
  ssnHashes?: readonly string[];
}

const sought = (person: StoredIdentifiers): Sought => extended(person, { personUuid: null });

function wanted({ school }: Context, { people, studentIds = [], ssnHashes = [] }: Cases): Wanted {
  return {
    studentIds,
    ssnHashes,
    ...(people && { sought: { schoolId: school.id, people: people.map(sought) } }),
  };
}

/** The students about whom a school is entering something. Saving it brings their verdicts up to date. */
export class Caseload {
  private readonly touched = new Set<Dossier>();

  private constructor(
    private readonly context: Context,
    private readonly casebook: Casebook,
  ) {}

  /** They stay locked until the transaction ends. `room` is the most loans and grants that may be added. */
  static async open(
    tx: Transaction,
    context: Context,
    cases: Cases,
    room?: { loans: number; grants: number },
  ): Promise<Caseload> {
    return new Caseload(context, await openCasebook(tx, wanted(context, cases), room));
  }

  /** For a preview. `remembered` are those whom its earlier batches would have changed. */
  static async read(
    reader: Reader,
    context: Context,
    cases: Cases,
    remembered: readonly Person[],
    nextId: () => number,
  ): Promise<Caseload> {
    const casebook = new Casebook(noChanges({ student: nextId, loan: nextId, grant: nextId }));
    for (const dossier of remembered.flat()) casebook.hold(dossier);
    await gather(reader, casebook, wanted(context, cases));
    return new Caseload(context, casebook);
  }

  /** Everyone who was gathered. */
  get studentIds(): number[] {
    return [...this.casebook.dossiers.keys()];
  }

  /** Everyone who has had an SSN. */
  withSsn(ssnHash: string): Person[] {
    return this.casebook.sharing(ssnHash).map((dossier) => this.casebook.personOf(dossier));
  }

  withId(studentId: number): Person {
    return this.casebook.personOf(heldDossier(this.casebook, studentId));
  }

  find(identifiers: StoredIdentifiers): Person | undefined {
    const dossier = this.casebook.match(sought(identifiers));
    return dossier && this.casebook.personOf(dossier);
  }

  /** Someone who partly matches a student is kept apart from them, with a finding. */
  create(identifiers: StoredIdentifiers, fileId: number | null): { person: Person; findings: Finding[] } {
    const { dossier, findings } = this.casebook.create(identifiers, enteredBy(this.context, fileId));
    return { person: [dossier], findings };
  }

  findOrCreate(
    identifiers: StoredIdentifiers,
    fileId: number | null,
  ): { person: Person; findings: Finding[]; isNew: boolean } {
    const person = this.find(identifiers);
    return person
      ? { person, findings: [], isNew: false }
      : { ...this.create(identifiers, fileId), isNew: true };
  }

  /** Makes a person one of the school's own students. */
  claim([kept]: Person): void {
    ensureLink(kept, this.context.school.id, false, this.context.clock.now(), this.casebook.changes);
    this.touched.add(kept);
  }

  /** Notes that a person's record was added to. */
  touch([kept]: Person): void {
    this.touched.add(kept);
  }

  /** Adds an entered version of a loan or grant, and gives its record's ID. With no `recordId`, the record is new. */
  recordAid(
    person: Person,
    facts: AidFacts,
    { recordId, studentId, fileId }: { recordId: number | null; studentId: number; fileId: number | null },
  ): number {
    // An award stays with the record that it was entered on, so that a merge can be undone.
    const dossier = person.find(({ student }) => student.id === studentId);
    if (!dossier) throw new Error("Aid was entered under a student who is not this person.");
    this.touch(person);
    return addEntry(facts, {
      record: dossier.record,
      additions: this.casebook.changes.aid,
      stamp: extended(enteredBy(this.context, fileId), { studentId }),
      recordId,
      ssnSealed: dossier.student.ssnSealed,
    });
  }

  /** With `tellOthers`, other schools hear if this eased their student's standing. */
  save(tx: Transaction, tellOthers: boolean): Promise<void> {
    return saveCasebook(
      tx,
      this.context,
      this.casebook,
      this.touched,
      tellOthers ? this.context.school.id : null,
    );
  }
}
