import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../test/facts";
import { firstNamesMatch, fullName, listName, nameKey, namesMatch, searchTermsOf } from "./names";

test.each([
  ["Katherine", "Catherine", true],
  ["Maria", "Mark", true],
  ["Ann", "Anna", true],
  ["JOSÉ", "jose", true],
  ["Zoe\u0308", "Zoë", true],
  ["Łukasz", "Lukas", true],
  ["D'Andre", "Dandre", true],
  ["Al", "AL", true],
  ["Al", "Alan", false],
  ["Tim", "Tom", false],
  ["Maria", "Megan", false],
  ["Amy", "May", false],
  ["", "Amy", false],
])("three of the first four letters: %s and %s is %s", (a, b, match) => {
  expect([firstNamesMatch(a, b), firstNamesMatch(b, a)]).toEqual([match, match]);
});

test("a single name matches in either field, and two single names are still compared", () => {
  const last = (lastName: string) => ({ firstName: "", middleName: "", lastName, suffix: "" });
  expect(namesMatch(last("Suharto"), { firstName: "SUHARTO", lastName: "" })).toBe(true);
  expect(namesMatch(last("Suharto"), last("Wahid"))).toBe(false);
  expect([fullName(last("Wahid")), listName(last("Wahid"))]).toEqual(["Wahid", "Wahid"]);
});

test("a name is found by each of its words, and run together", () => {
  const terms = searchTermsOf({
    firstName: "Seán",
    middleName: "O’Brien",
    lastName: "De la Cruz",
    suffix: "",
  });
  expect(terms.sort()).toEqual(["brien", "cruz", "de", "delacruz", "la", "o", "obrien", "sean"]);
});

test("a name's key does not depend on how its accents are encoded", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."aZ éÑüİßØộ'-李".split("")) }), (name) => {
      expect(nameKey(name.normalize("NFD"))).toBe(nameKey(name));
      expect(nameKey(name)).toMatch(/^[a-z李]*$/);
    }),
    SEEDED,
  );
});
