import type { Day } from "@/rules/values/day";
import type { Provenance } from "@/rules/values/facts";
import { nameKey, namesMatch, type PersonName, searchTermsOf } from "@/rules/values/names";
import { type Dossier, identityOf, type IdentityVersion } from "./dossier";

/** Identifiers as they are stored: the SSN sealed, hashed for look-up, and its last four digits. */
export interface StoredIdentifiers extends PersonName {
  birthDate: Day;
  ssnSealed: string;
  ssnHash: string;
  ssnLast4: string;
}

export type Comparable = Omit<StoredIdentifiers, "ssnSealed" | "ssnLast4">;

/** The rule for being the same person, short of a FAFSA person UUID. Any identifiers once held will do. */
export function isSamePerson(
  known: Comparable,
  given: Pick<Comparable, "ssnHash" | "birthDate" | "firstName" | "lastName">,
): boolean {
  return known.ssnHash === given.ssnHash && known.birthDate === given.birthDate && namesMatch(known, given);
}

/** An extract cuts first names at 12 letters and middle names at one. */
const EXTRACT_FIRST_NAME = 12;

const same = (known: string, given: string, cut: boolean): boolean =>
  known === given || (cut ? nameKey(known).startsWith(nameKey(given)) : nameKey(known) === nameKey(given));

const sameFirstName = (known: PersonName, given: PersonName): boolean =>
  same(known.firstName, given.firstName, given.firstName.length >= EXTRACT_FIRST_NAME - 1);

/** Whether `given` says nothing that `known` does not, allowing for case, accents and fields left out or cut. */
export function addsNothing(known: Comparable, given: Comparable): boolean {
  return (
    known.ssnHash === given.ssnHash &&
    known.birthDate === given.birthDate &&
    sameFirstName(known, given) &&
    same(known.lastName, given.lastName, false) &&
    same(known.middleName, given.middleName, given.middleName.length <= 1) &&
    same(known.suffix, given.suffix, given.suffix === "")
  );
}

/** Negative if a source is older than the newest word on the student's identifiers, and positive if newer. */
function recency(dossier: Dossier, { effectiveOn, sequence }: Provenance): number {
  const { confirmedOn } = dossier.student;
  if (effectiveOn !== confirmedOn) return effectiveOn < confirmedOn ? -1 : 1;
  const sameDay = [...dossier.identities, ...dossier.record.summaries].filter(
    (source) => source.effectiveOn === effectiveOn,
  );
  return sameDay.length === 0 ? 0 : sequence - Math.max(...sameDay.map((source) => source.sequence));
}

/** What a file's identifiers do to a student's: nothing, confirm them, join their past, or replace them. */
export function effectOfFile(
  dossier: Dossier,
  given: Comparable,
  from: Provenance,
): "none" | "confirms" | "former" | "replaces" {
  const { student, identities } = dossier;
  if (addsNothing(student, given)) return from.effectiveOn > student.confirmedOn ? "confirms" : "none";
  const seen = identities.some((version) => addsNothing(version, given));
  const entered = identityOf(dossier)?.source === "entered";
  // The same name in full, where a newer extract had cut it, is no former name.
  if (!entered && addsNothing(given, student)) return "replaces";
  const newer = recency(dossier, from);
  if (newer < 0) return seen ? "none" : "former";
  // A file that still carries what staff have corrected does not undo them, and a reload undoes nothing.
  return seen && (entered || newer === 0) ? "none" : "replaces";
}

/** An extract's identifiers, with the parts of the name that it has no room for kept as they are on file. */
export function completed(known: PersonName, given: StoredIdentifiers): StoredIdentifiers {
  const firstName = sameFirstName(known, given) ? known.firstName : given.firstName;
  return { ...given, firstName, middleName: known.middleName, suffix: known.suffix };
}

export const lastFourTerm = (digits: string): string => `#${digits}`;

export function termsOf(version: IdentityVersion): string[] {
  return [...searchTermsOf(version), lastFourTerm(version.ssnLast4)];
}
