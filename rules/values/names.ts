/** A person may have only one name, first or last; the other is empty. */
export interface PersonName {
  firstName: string;
  middleName: string;
  lastName: string;
  suffix: string;
}

/** Letters that Unicode does not split into a base letter and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  þ: "th",
  ł: "l",
  ı: "i",
};

/** Lower case, without accents. */
export function foldCase(text: string): string {
  const lower = text.toLowerCase();
  if (/^[ -~]*$/.test(lower)) return lower;
  return lower
    .normalize("NFKD")
    .replace(/[\p{M}ʻʼ]/gu, "")
    .replace(/[ßæœøđðþłı]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/** The folded words of a name. An apostrophe joins, so O'Brien is one word. */
export function nameWords(text: string): string[] {
  return foldCase(text.replace(/['’‘`´]/g, ""))
    .split(/[^\p{L}\p{N}]+/u)
    .filter((word) => word !== "");
}

/** A name reduced to what matters when comparing. */
export function nameKey(text: string): string {
  return foldCase(text).replace(/[^\p{L}\p{N}]+/gu, "");
}

/** Every word under which a name can be found; "De la Cruz" is also "delacruz", and "O'Brien" also "brien". */
export function searchTermsOf(name: PersonName): string[] {
  const terms = new Set<string>();
  for (const part of [name.firstName, name.middleName, name.lastName, name.suffix]) {
    if (part === "") continue;
    terms.add(nameKey(part));
    if (/^[A-Za-z]+$/.test(part)) continue;
    for (const word of [...nameWords(part), ...nameWords(part.replace(/['’]/g, " "))]) terms.add(word);
  }
  terms.delete("");
  return [...terms];
}

export function sortNameOf(name: Pick<PersonName, "firstName" | "lastName">): string {
  return `${nameKey(name.lastName)} ${nameKey(name.firstName)}`.trim();
}

export function fullName(name: PersonName): string {
  return [name.firstName, name.middleName, name.lastName, name.suffix].filter(Boolean).join(" ");
}

export function listName(name: Pick<PersonName, "firstName" | "lastName">): string {
  return [name.lastName, name.firstName].filter(Boolean).join(", ");
}

/** Three of the first four letters agree, place by place. Shorter names must agree in every letter. */
export function firstNamesMatch(a: string, b: string): boolean {
  const [left, right] = [nameKey(a).slice(0, 4), nameKey(b).slice(0, 4)];
  if (left === right) return true;
  let agreeing = 0;
  for (let at = 0; at < left.length; at++) if (left[at] === right[at]) agreeing++;
  return agreeing >= 3;
}

/** The name test for matching a person. With no first name on either side, the last name stands in. */
export function namesMatch(
  a: Pick<PersonName, "firstName" | "lastName">,
  b: Pick<PersonName, "firstName" | "lastName">,
): boolean {
  return firstNamesMatch(a.firstName || a.lastName, b.firstName || b.lastName);
}
