import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { dollars as $ } from "@/rules/values/money";
import { changed, placed, readFile, refusalOf } from "@/test/fixed-width";
import { rewrapExtract, writeExtract } from "./write";

const HEADER = placed(500, { 1: "0FAH HEADER", 48: "0010020000000000E2026120101" });
const trailer = (count: number) => placed(500, { 1: "9FAH TRAILER", 48: `${count}`.padStart(9, "0") });
const extract = (...details: string[]) => [HEADER, ...details, trailer(details.length)];

const ANA = { 2: "123456789ANA", 23: "RUIZ", 58: "2004041500100200" };
const BEN = { 2: "987654321NFN", 23: "WAHID", 58: "1999010200100200" };
const detail = (type: string, fields: Record<number, string>) => placed(500, { 1: type, ...ANA, ...fields });
const SUMMARY = detail("1", { 74: "NNNN" });
const FORMER_NAME = detail("2", { 74: "ANA", 86: "MSOTO" });
const OVERPAYMENT = detail("3", { 74: "PEY2025" });
const GRANT = detail("4", { 74: "007395003698", 92: "2026", 150: "PE" });
const LOAN = detail("5", { 74: "D1RP20260601005200", 123: "005000", 155: "005000" });
const STUDENT = [SUMMARY, FORMER_NAME, OVERPAYMENT, GRANT, LOAN];

test("records of types 1 to 5 make one report for each student", async () => {
  expect(await readFile(extract(...STUDENT, changed(SUMMARY, BEN)))).toMatchObject({
    kind: "history-extract",
    records: 6,
    findings: [],
    reports: [
      {
        effectiveOn: "2026-12-01",
        person: { ssn: "123456789", firstName: "ANA", lastName: "RUIZ", birthDate: "2004-04-15" },
        summary: { defaulted: false, fraud: null, combinedTotal: null },
        formerNames: [{ middleName: "M", lastName: "SOTO" }],
        overpayments: { items: [{ program: "PE", status: "Y", awardYear: 2025 }], covers: "all" },
        grants: [{ scheduled: $(7_395), disbursed: $(3_698) }],
        loans: [{ principal: $(5_200), disbursed: $(5_000) }],
      },
      { person: { firstName: "", lastName: "WAHID" }, loans: [] },
    ],
  });
});

test("the writer gives the lines that the specification describes", () => {
  const person = { ssn: "987654321", firstName: "", lastName: "WAHID", birthDate: "1999-01-02" };
  const student = { person, overpayments: [{ program: "PE", status: "Y", awardYear: 2025 }] };
  const lines = writeExtract({ opeid: "00100200", date: "2026-12-01" }, [student]);
  expect([...lines]).toEqual(extract(changed(OVERPAYMENT, BEN)));
});

test("two people who share an SSN stay apart", async () => {
  const { reports } = await readFile(extract(SUMMARY, LOAN, changed(LOAN, { 11: "LUZ" })));
  expect(reports.map(({ person, loans }) => [person.firstName, loans.length])).toEqual([
    ["ANA", 1],
    ["LUZ", 1],
  ]);
});

test("a loan repeated under its award ID is one, and its twin another", async () => {
  const numbered = (sequence: string) => changed(LOAN, { 221: `123456789S26G01002${sequence}` });
  const { reports } = await readFile(extract(numbered("001"), numbered("001"), numbered("002")));
  expect(reports[0]?.loans).toHaveLength(2);
});

test("lost trailing spaces, transport lines and empty lines change nothing", async () => {
  const lines = extract(...STUDENT);
  const { reports } = await readFile(lines);
  const saved = ["O*N05TG12345", ...lines.flatMap((line) => [line.trimEnd(), ""]), "O*N95TG12345"];
  expect(await readFile(saved)).toMatchObject({ reports, findings: [] });
});

test.each(["RENE", "RENEE"])("an accent padded as %s shifts nothing, trimmed or not", async (name) => {
  const lines = extract(changed(SUMMARY, { ...BEN, 11: name }).replace(name, "RENÉ"));
  for (const saved of [lines, lines.map((line) => line.trimEnd())]) {
    expect((await readFile(saved)).reports).toMatchObject([
      { person: { firstName: "RENÉ", birthDate: "1999-01-02" } },
    ]);
  }
});

test("joined extracts keep their own dates, and another school's or a future one only warns", async () => {
  const other = changed(HEADER, { 48: "00999900", 65: "20270101" });
  const { reports, findings } = await readFile([...extract(SUMMARY), other, SUMMARY, trailer(1)]);
  expect(reports.map(({ effectiveOn }) => effectiveOn)).toEqual(["2026-12-01", "2027-01-01"]);
  expect(findings).toMatchObject([{ code: "local-other-school" }, { code: "local-future-file" }]);
});

test.each([
  ["cut between records", [HEADER, SUMMARY, LOAN], "local-bad-trailer", 3],
  ["cut within a record", [HEADER, SUMMARY, LOAN.slice(0, 80)], "local-bad-trailer", 3],
  ["cut within its trailer", [HEADER, SUMMARY, trailer(1).slice(0, 30)], "local-bad-trailer", 3],
  ["cut, then joined to another", [HEADER, SUMMARY, ...extract(LOAN)], "local-bad-trailer", 3],
  ["with a wrong count", [HEADER, SUMMARY, trailer(2)], "local-wrong-count", 3],
  ["with no header", [SUMMARY, trailer(1)], "local-bad-header", 1],
  ["with a record after its trailer", [...extract(SUMMARY), LOAN], "local-bad-header", 4],
  ["with a bad header date", [changed(HEADER, { 69: "13" }), trailer(0)], "local-bad-header", 1],
  ["in the printed form", [changed(HEADER, { 64: "R" }), trailer(0)], "local-bad-header", 1],
  [
    "with an alert's header",
    [changed(HEADER, { 2: "TSM ALERT HEADER" }), trailer(0)],
    "local-bad-trailer",
    2,
  ],
])("an extract %s is refused whole", async (_, lines, code, line) => {
  expect(await refusalOf(lines)).toMatchObject({ code, line });
});

describe("a bad record", () => {
  test.each([
    ["a bad date", changed(LOAN, { 78: "20260631" }), "status_date", "local-bad-date"],
    ["an eight-digit SSN", changed(LOAN, { 2: "12345678 " }), "ssn", "local-bad-ssn"],
    ["a bad amount", changed(LOAN, { 86: "5,200 " }), "principal", "local-bad-number"],
    ["no name", changed(LOAN, { 11: "NFN", 23: "NLN " }), "last_name", "local-no-name"],
    ["a cut", LOAN.slice(0, 300), "record", "local-record-cut"],
    ["an unknown type", changed(LOAN, { 1: "7" }), "record_type", "local-unknown-record"],
  ])("with %s is rejected alone", async (_, line, field, code) => {
    expect(await readFile(extract(SUMMARY, line, GRANT))).toMatchObject({
      rejected: 1,
      findings: [{ line: 3, field, code }],
      reports: [{ summary: { defaulted: false }, loans: [], grants: [{ grantType: "PE" }] }],
    });
  });

  test("is seen to be cut when only the header is of full length", async () => {
    const { findings } = await readFile(extract(LOAN.slice(0, 150)));
    expect(findings).toMatchObject([{ line: 2, code: "local-record-cut" }]);
  });

  test("that ends inside an amount is cut, even with no trailing spaces to go by", async () => {
    const lines = extract(SUMMARY, LOAN.slice(0, 158)).map((line) => line.trimEnd());
    expect((await readFile(lines)).findings).toMatchObject([{ line: 3, code: "local-record-cut" }]);
  });

  test.each([[[SUMMARY, changed(OVERPAYMENT, { 77: "20XX" })]], [[changed(SUMMARY, { 74: "?" }), LOAN]]])(
    "cannot clear an overpayment by silence",
    async (details) => {
      expect((await readFile(extract(...details))).reports).toMatchObject([{ overpayments: { covers: [] } }]);
    },
  );

  test("is offered back with its whole student, as an extract that loads", async () => {
    const bad = changed(LOAN, { 78: "20260631" });
    const { entries } = await readFile(extract(changed(SUMMARY, BEN), SUMMARY, OVERPAYMENT, bad));
    const offered = [];
    const students = Readable.from(entries.flatMap(({ toMend }) => (toMend ? [toMend] : [])));
    for await (const line of rewrapExtract(students)) offered.push(line);
    expect(offered).toEqual(extract(SUMMARY, OVERPAYMENT, bad));
  });
});

test("a loan type or status that is not in our lists loads with a warning", async () => {
  expect(await readFile(extract(changed(LOAN, { 74: "Q9ZZ" })))).toMatchObject({
    rejected: 0,
    findings: [{ field: "loan_type" }, { field: "status" }],
  });
});
