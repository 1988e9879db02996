import { AWARD_TYPES, type AwardType, isReported } from "@/rules/common-record/report";
import { type SaidAward, type SaidPerson, splitAwardId } from "@/rules/common-record/said";
import { finding } from "@/rules/edits/catalogue";
import type { Finding } from "@/rules/edits/finding";
import { firstNamesMatch, nameKey } from "@/rules/values/names";
import type { AwardBook, AwardRow } from "../awards";
import { commonRecord, type StudentEntry, type XmlNode } from "../formats";
import type { Context } from "../platform";
import type { Person } from "../students";

/** A student's block in a document or a response. */
export interface Named {
  entry: StudentEntry;
  said: SaidPerson;
  ssnHash: string;
  awards: { node: XmlNode; said: SaidAward }[];
}

export function namedIn({ vault }: Context, entry: StudentEntry): Named {
  const { student } = entry;
  const said = commonRecord.personIn(student);
  const awards = commonRecord
    .awardsOf(student)
    .map((node) => ({ node, said: commonRecord.awardIn(node, student) }));
  return { entry, said, ssnHash: vault.hash(said.ssn), awards };
}

export const referenceOf = ({ awardId }: SaidAward): string | null =>
  splitAwardId(awardId)?.reference ?? null;

export const typeOf = ({ program }: AwardRow): AwardType | null =>
  isReported(program) ? AWARD_TYPES[program] : null;

export const hasHad = (person: Person, ssnHash: string): boolean =>
  person.some(({ identities }) => identities.some((each) => each.ssnHash === ssnHash));

/** The school's award that a block is about. The Department keeps one Pell record a year, so a cancelled one is that too. */
export function rowFor(rows: readonly AwardRow[], said: SaidAward): AwardRow | undefined {
  const alike = rows.filter((row) => typeOf(row) === said.type && row.awardYear === said.awardYear);
  const reference = referenceOf(said);
  const named =
    said.type === "Pell" ? alike : alike.filter((row) => reference !== null && row.reference === reference);
  return named.findLast(({ amount }) => amount > 0) ?? named.at(-1);
}

/** How well a person fits. Zero is not at all. Of a last name, two letters are enough, as after a hyphen is added. */
function fitOf(book: AwardBook, person: Person, { said, ssnHash, awards }: Named): number {
  const lastName = nameKey(said.lastName);
  const fits = person
    .flatMap(({ identities }) => identities)
    .filter((each) => each.ssnHash === ssnHash && each.birthDate === said.birthDate)
    .map((each) => {
      const own = nameKey(each.lastName || each.firstName);
      if (own.slice(0, 2) !== lastName.slice(0, 2)) return 0;
      return 1 + (own === lastName ? 2 : 0) + (firstNamesMatch(each.firstName, said.firstName) ? 4 : 0);
    });
  const rows = book.packages.rowsOf(person);
  const hasAward = awards.some((each) => each.said.type !== "Pell" && rowFor(rows, each.said));
  // Two people who share an SSN can also share an award ID, so it only decides where their names do not.
  return 2 * Math.max(0, ...fits) + Number(hasAward);
}

/** The school's student whom a block names, or why there is none. A document never makes a student. */
export function studentNamed({ school }: Context, book: AwardBook, named: Named): Person | Finding {
  const people = new Map(book.caseload.withSsn(named.ssnHash).map((person) => [person[0], person]));
  const ours = [...people.values()].filter(([{ links }]) =>
    links.some(({ schoolId }) => schoolId === school.id),
  );
  if (ours.length === 0)
    return finding(
      "cod-011",
      "SSN",
      "This school has no student with this SSN, and so no ISIR. Load their ISIR first.",
    );
  const [best, next] = ours
    .map((person) => ({ person, fit: fitOf(book, person, named) }))
    .sort((a, b) => b.fit - a.fit);
  if (best && best.fit > (next?.fit ?? 0)) return best.person;
  return best?.fit
    ? finding(
        "cod-012",
        "SSN",
        "Two of this school's students have this SSN, birth date and last name. Give the first name too.",
      )
    : finding(
        "cod-012",
        "LastName",
        "The school's student with this SSN has another birth date or last name.",
      );
}
