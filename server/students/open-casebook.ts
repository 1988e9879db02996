import { grants, loans, type Reader, students, type Transaction } from "@/db";
import type { Runtime } from "../platform";
import { candidateIds, namesakes, type Sought } from "./candidates";
import { Casebook } from "./casebook";
import { type NewIds, noChanges, writeChanges } from "./changes";
import { type Dossier, keptId, readDossiers, withMerged } from "./dossier";
import { updateStandings } from "./standings";
import { alertWatchers, markAwards, queueRechecks } from "./watchers";

export interface Wanted {
  /** People to match, and the school that is matching them. */
  sought?: { schoolId: number; people: readonly Sought[] };
  studentIds?: readonly number[];
  ssnHashes?: readonly string[];
}

/** Brings into the casebook everyone who could match, unless it already holds them. */
export async function gather(
  reader: Reader,
  casebook: Casebook,
  wanted: Wanted,
  lock?: (ids: number[]) => Promise<void>,
): Promise<void> {
  const { sought, studentIds = [], ssnHashes = [] } = wanted;
  const named = [...(sought?.people ?? []), ...ssnHashes.map((ssnHash) => ({ ssnHash, personUuid: null }))];
  const found = [...studentIds, ...(named.length > 0 ? await candidateIds(reader, named) : [])];
  let ids = await withMerged(reader, found);
  if (lock && ids.length > 0) {
    await lock(ids);
    // A merge may have ended while we waited for the lock.
    ids = await withMerged(reader, ids);
  }
  const dossiers = await readDossiers(
    reader,
    ids.filter((id) => !casebook.dossiers.has(id)),
  );
  for (const dossier of dossiers.values()) casebook.hold(dossier);
  if (!sought) return;
  const strangers = sought.people.filter((person) => !casebook.match(person));
  for (const [key, id] of await namesakes(reader, sought.schoolId, strangers))
    casebook.namesakes.set(key, id);
}

function dispenser(ids: readonly number[]): () => number {
  let next = 0;
  return () => {
    const id = ids[next++];
    if (id === undefined) throw new Error("More rows were made than IDs were reserved for.");
    return id;
  };
}

/** A casebook whose students are locked until the transaction ends. `room` is the most loans and grants it may add. */
export async function openCasebook(
  tx: Transaction,
  wanted: Wanted,
  room = { loans: 0, grants: 0 },
): Promise<Casebook> {
  const people = wanted.sought?.people ?? [];
  // Whatever a person can be matched by is locked, so that two loads cannot each create them.
  await tx.lockKeys(
    people.flatMap(({ ssnHash, personUuid }) => (personUuid ? [ssnHash, personUuid] : ssnHash)),
  );
  const ids: NewIds = {
    student: dispenser(await tx.reserveIds(students, people.length)),
    loan: dispenser(await tx.reserveIds(loans, room.loans)),
    grant: dispenser(await tx.reserveIds(grants, room.grants)),
  };
  const casebook = new Casebook(noChanges(ids));
  await gather(tx, casebook, wanted, (held) => tx.lockRows(students, held));
  return casebook;
}

export function heldDossier(casebook: Casebook, id: number): Dossier {
  const dossier = casebook.dossiers.get(id);
  if (!dossier) throw new Error("A student was used without being gathered first.");
  return dossier;
}

/** Writes the casebook's changes, with fresh standings for the people in `touched`. */
export async function saveCasebook(
  tx: Transaction,
  runtime: Runtime,
  casebook: Casebook,
  touched: Iterable<Dossier>,
  bySchoolId: number | null = null,
): Promise<void> {
  const people = [...new Set([...touched].map(keptId))].map((id) =>
    casebook.personOf(heldDossier(casebook, id)),
  );
  for (const [kept, ...merged] of people)
    updateStandings(runtime, kept, merged, bySchoolId, casebook.changes);
  await writeChanges(tx, casebook.changes);
  await alertWatchers(tx, people.flat(), runtime.clock.today());
  await markAwards(
    tx,
    people.flat().map(({ student }) => student.id),
  );
}

export async function refreshStandings(
  tx: Transaction,
  runtime: Runtime,
  studentIds: readonly number[],
): Promise<void> {
  const casebook = await openCasebook(tx, { studentIds });
  await saveCasebook(tx, runtime, casebook, casebook.dossiers.values());
  await queueRechecks(tx, runtime);
}
