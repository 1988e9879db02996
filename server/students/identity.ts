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

/** Whether `given` says nothing that `known` does not, allowing for case, accents and fields left out or cut. */
export function addsNothing(known: Comparable, given: Comparable): boolean {
  const same = (a: string, b: string, cut: boolean): boolean =>
    a === b || (cut ? nameKey(a).startsWith(nameKey(b)) : nameKey(a) === nameKey(b));
  return (
    known.ssnHash === given.ssnHash &&
    known.birthDate === given.birthDate &&
    same(known.firstName, given.firstName, given.firstName.length >= EXTRACT_FIRST_NAME - 1) &&
    same(known.lastName, given.lastName, false) &&
    same(known.middleName, given.middleName, given.middleName.length <= 1) &&
    same(known.suffix, given.suffix, given.suffix === "")
  );
}

/** What a file's identifiers do to a student's: nothing, confirm them, join their past, or replace them. */
export function effectOfFile(
  dossier: Dossier,
  given: Comparable,
  { effectiveOn }: Provenance,
): "none" | "confirms" | "former" | "replaces" {
  const { student, identities } = dossier;
  if (addsNothing(student, given)) return effectiveOn > student.confirmedOn ? "confirms" : "none";
  const seen = identities.some((version) => addsNothing(version, given));
  if (effectiveOn < student.confirmedOn) return seen ? "none" : "former";
  // A file that still carries what staff have corrected does not undo them, and a reload undoes nothing.
  const settled = identityOf(dossier)?.source === "entered" || effectiveOn === student.confirmedOn;
  return seen && settled ? "none" : "replaces";
}

export const lastFourTerm = (digits: string): string => `#${digits}`;

export function termsOf(version: IdentityVersion): string[] {
  return [...searchTermsOf(version), lastFourTerm(version.ssnLast4)];
}
