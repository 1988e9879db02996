import { readFileSync } from "node:fs";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { hasSamples, sharedPath } from "@/test/samples";
import type { Shape, Value } from "../xml/shape";
import { LAYOUTS } from "./layout";

interface Tag {
  name: string;
  attributes: Record<string, string>;
  children: Tag[];
}

function parse(xsd: string): Tag {
  const [parser, path] = [new SaxesParser(), [{ name: "", attributes: {}, children: [] }]];
  parser.on("opentag", ({ name, attributes }) => {
    const tag = { name: name.replace("xsd:", ""), attributes, children: [] };
    path.at(-1).children.push(tag);
    path.push(tag);
  });
  parser.on("closetag", () => path.pop());
  parser.write(xsd).close();
  return path[0].children[0];
}

const BUILT_IN = {
  "xsd:boolean": [
    ["true", "false", "1", "0"],
    ["Y", ""],
  ],
  "xsd:date": [["2024-02-29"], ["2025-02-29", "02/28/2025"]],
  "xsd:dateTime": [["2025-09-08T08:00:00.00"], ["2025-09-08"]],
  "xsd:gYear": [["2026"], ["26"]],
  "xsd:gYearMonth": [["2026-09"], ["2026-13"]],
  "xsd:integer": [["1"], ["1.5", "x"]],
  "xsd:long": [["1"], ["1.5", "x"]],
  "xsd:decimal": [["1"], ["1,000", "x"]],
};
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"];

/** Values that a simple type takes and values that it does not, on each side of every limit that it states. */
function probesOf(base: string, facets: Tag[]): [good: string[], bad: string[]] {
  const all = (name: string) =>
    facets.filter((each) => each.name === name).map(({ attributes }) => attributes.value);
  const [good, bad] = (BUILT_IN[base] ?? [[], []]).map((values) => [...values]);
  const codes = all("enumeration");
  if (codes.length > 0)
    return [codes, [...LETTERS, ...codes.map((code) => code + code)].filter((each) => !codes.includes(each))];
  if (all("pattern").length > 0)
    return [
      ["1234567", "12345678", "123456789", "123-45-6789"],
      ["123456", "1234567890"],
    ];
  if (!BUILT_IN[base]) {
    const [least, most] = [all("minLength"), all("maxLength")].map((own) =>
      Number(own[0] ?? all("length")[0] ?? 0),
    );
    good.push("x".repeat(least), "x".repeat(most || 500));
    if (least > 0) bad.push("x".repeat(least - 1));
    if (most > 0) bad.push("x".repeat(most + 1));
  }
  for (const [name, step] of [
    ["minInclusive", -1],
    ["maxInclusive", 1],
  ] as const)
    for (const bound of all(name)) {
      good.push(bound);
      bad.push(String(Math.trunc(Number(bound)) + step));
    }
  for (const places of all("fractionDigits")) {
    good.push(`1.${"1".repeat(Number(places))}`);
    bad.push(`1.${"1".repeat(Number(places) + 1)}`);
  }
  return [good, bad];
}

/** Every way in which a layout departs from an XSD, and how many elements were compared. */
function compare(schema: Tag, root: Shape) {
  const differences = new Set<string>();
  let compared = 0;
  const named = (name: string) =>
    schema.children.find((each) => each.name !== "element" && `cod:${each.attributes.name}` === name);
  const standingFor = (ref: string) =>
    schema.children.filter(
      ({ name, attributes }) =>
        name === "element" &&
        !attributes.abstract &&
        [attributes.substitutionGroup, `cod:${attributes.name}`].includes(ref),
    );
  const typeOf = ({ attributes, children }: Tag) =>
    named(attributes.type) ?? children.find(({ name }) => name.endsWith("Type"));
  const mostOf = ({ maxOccurs = "1" }: Tag["attributes"]) =>
    maxOccurs === "unbounded" ? Infinity : Number(maxOccurs);

  /** The elements and attributes in a type. Those that stand for one abstract element share its place. */
  function partsOf(tag: Tag, optional = false) {
    const { name, attributes, children } = tag;
    if (name === "attribute") return [{ tag }];
    const least = optional ? 0 : Number(attributes.minOccurs ?? 1);
    if (name === "element")
      return (attributes.ref ? standingFor(attributes.ref) : [tag]).map((each) => ({
        tag: each,
        least,
        most: mostOf(attributes),
        place: tag,
      }));
    const inherited = named(attributes.base ?? attributes.ref);
    return [...(inherited ? [inherited] : []), ...children].flatMap((each) =>
      partsOf(each, least === 0 || name === "choice"),
    );
  }

  function compareValue(where: string, tag: Tag, ours: Value) {
    const restriction = typeOf(tag)?.children.find(({ name }) => name === "restriction");
    const [good, bad] = probesOf(
      restriction?.attributes.base ?? tag.attributes.type,
      restriction?.children ?? [],
    );
    for (const each of good)
      if (!ours.accepts(each)) differences.add(`${where} refuses "${each.slice(0, 20)}" (${each.length})`);
    for (const each of bad)
      if (ours.accepts(each)) differences.add(`${where} takes "${each.slice(0, 20)}" (${each.length})`);
  }

  function compareElement(where: string, tag: Tag, ours: Shape | Value) {
    const type = typeOf(tag);
    compared++;
    if ("form" in ours === (type?.name === "complexType"))
      return differences.add(`${where} is of the wrong kind`);
    if ("form" in ours) return compareValue(where, tag, ours);
    const all = partsOf(type);
    const attributes = all.filter((each) => each.tag.name === "attribute").map((each) => each.tag);
    expect(Object.keys(ours.attributes), where).toEqual(attributes.map((each) => each.attributes.name));
    for (const each of attributes)
      compareValue(`${where}@${each.attributes.name}`, each, ours.attributes[each.attributes.name]);

    // Both kinds of address have a postal code, and only the later place fits both.
    const parts = all.filter(
      (part) =>
        part.tag.name === "element" &&
        part === all.findLast((each) => each.tag.attributes.name === part.tag.attributes.name),
    );
    expect([...ours.parts.keys()], where).toEqual(parts.map((each) => each.tag.attributes.name));
    const own = [...ours.parts.values()];
    for (const [at, { tag: inner, least, most, place }] of parts.entries()) {
      const [part, path] = [own[at], `${tag.attributes.name}/${own[at].name}`];
      const sharesPlace = parts[at - 1]?.place === place;
      const theirs = [least, most, inner.attributes.nillable === "true", sharesPlace].join();
      const mine = [part.least, part.most, part.nillable, part.place === own[at - 1]?.place].join();
      if (mine !== theirs) differences.add(`${path} has ${mine} for ${theirs}`);
      compareElement(path, inner, part.content);
    }
  }

  compareElement(
    "CommonRecord",
    schema.children.find(({ name }) => name === "element"),
    root,
  );
  return { differences: [...differences], compared };
}

describe.skipIf(!hasSamples)("against the Department's XSD", () => {
  test.each(["5.0b", "5.0c"] as const)(
    "%s has the same elements, order, counts, lengths, codes and ranges",
    (version) => {
      const schema = parse(readFileSync(sharedPath("samples", "cod", `CommonRecord${version}.xsd`), "utf8"));
      const { differences, compared } = compare(schema, LAYOUTS[version]);
      expect(differences).toEqual([]);
      expect(compared).toBeGreaterThan(500);
    },
  );
});

function flattened({ parts }: Shape, above = ""): string[] {
  return [...parts.values()].flatMap(({ name, content }) =>
    "form" in content ? `${above}${name}: ${content.form}` : flattened(content, `${above}${name}/`),
  );
}

test("5.0d differs from 5.0c only as the Department's notice says", () => {
  const [older, newer] = (["5.0c", "5.0d"] as const).map((version) =>
    flattened(LAYOUTS[version]).map((line) => line.replace("ReportingSchool/AttendedSchool/Student/", "")),
  );
  const pathOf = (line: string) => line.replace(/:.*/, "");
  const levels = ["DLLoanInformation/StudentLevelCode", "TEACH/StudentLevelCode"];
  const loans = ["DLSubsidized", "DLUnsubsidized", "DLPLUS"];
  expect(older.filter((line) => !newer.includes(line)).map(pathOf)).toEqual(levels);
  expect(
    newer
      .filter((line) => !older.includes(line))
      .map(pathOf)
      .sort(),
  ).toEqual(
    [
      ...levels,
      "Pell/Response/WorkforcePellEligible",
      "Pell/Disbursement/CIP/WorkforcePellTuitionAndFees",
      "Response/LoanLimitException",
      "DLPLUS/Borrower/Response/LoanLimitException",
      ...loans.map((type) => `${type}/Disbursement/InstitutionalLimitApplied`),
    ].sort(),
  );
  expect(newer).toEqual(expect.arrayContaining(levels.map((path) => `${path}: 1 to 2 characters`)));
  // The notice also lists a loan's intensity, for which the older schema already has a place.
  expect(newer.map(pathOf)).toEqual(
    expect.arrayContaining(loans.map((type) => `${type}/Disbursement/EnrollmentIntensity`)),
  );
});
