import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { NOT_APPLICABLE } from "@/rules/values/facts";
import { dollars as $ } from "@/rules/values/money";
import { changed, placed, readFile } from "@/test/fixed-width";
import { hasSamples, sharedPath } from "@/test/samples";
import { ISIR_VERSIONS } from "./layout";
import { writeIsir } from "./record";

const APPLICANT = {
  110: "02D",
  133: "20260301",
  243: "ANA",
  293: "RUIZ",
  338: "20040415",
  346: "123456789",
  875: "B01234001002",
};
const isir = (fields: Record<number, string> = {}) => placed(7704, { 1: "6", ...APPLICANT, ...fields });
const reportOn = async (fields: Record<number, string>) => (await readFile([isir(fields)])).reports[0];

test("the layout is chosen for each record", async () => {
  const { reports, findings } = await readFile([
    placed(7944, { 193: "1" }),
    isir({ 1: "5", 4560: "1000" }),
    isir({ 4560: "002000" }),
    placed(7944, { 1: "7", ...APPLICANT, 4560: "3000" }),
    placed(7944, { 1: "7", ...APPLICANT, 193: "1", 4652: "000000000400050" }),
    placed(7944, { 1: "7", ...APPLICANT, 193: "1", 4652: "5000" }),
  ]);
  expect(reports.map((each) => [each.isir?.awardYear, each.summary?.combinedTotal])).toEqual([
    [2025, $(1_000)],
    [2026, $(2_000)],
    [2027, $(3_000)],
    [2027, 400_050],
    [2027, $(5_000)],
  ]);
  expect(findings).toMatchObject([{ line: 6, code: "local-amounts-in-dollars", severity: "warning" }]);
});

test.each(ISIR_VERSIONS)("what is written as $name is read as it", async (version) => {
  const person = { ssn: "123456789", lastName: "Ruiz", birthDate: "2004-04-15" };
  const loans = [{ loanType: "D1", principal: $(3_500) }, { loanType: "D2" }];
  const line = writeIsir(version, {
    application: { ...person, transactionNumber: 1, processedOn: "2026-05-01", colleges: "001002" },
    loans,
  });
  expect(await readFile([line])).toMatchObject({
    reports: [{ person, loans, isir: { layout: version.name } }],
    findings: [],
  });
});

test("blanks say nothing", async () => {
  expect(await reportOn({ 3876: "1" })).toMatchObject({
    isir: { facts: { sai: null } },
    summary: { defaulted: null, fraud: null, combinedTotal: null, pellUsed: null, noHistory: null },
    overpayments: { items: [], covers: [] },
    loans: [],
    grants: [],
  });
});

test("nothing from the tax block is kept, or offered back", async () => {
  const marked = { 2866: "Q".repeat(240), 7000: "Q".repeat(700) };
  const { entries, rejected } = await readFile([isir(marked), isir({ ...marked, 338: "x" })]);
  expect(rejected).toBe(1);
  expect(JSON.stringify(entries)).not.toContain("QQ");
});

describe("the NSLDS match", () => {
  const noneListed = { 4449: "NN/A     ".repeat(5) };

  test("raises a default and an overpayment when the block is blank", async () => {
    expect(await reportOn({ 3876: "4" })).toMatchObject({
      summary: { defaulted: true },
      overpayments: { items: [{ status: "Y" }] },
    });
  });

  test("raises an overpayment in a program that has no row", async () => {
    expect((await reportOn({ 3876: "3", ...noneListed }))?.overpayments.items).toMatchObject([
      { status: "Y" },
    ]);
  });

  test("adds none to those listed", async () => {
    expect((await reportOn({ 3876: "1", ...noneListed }))?.overpayments.items).toEqual([]);
    const listed = await reportOn({ 3876: "3", ...noneListed, 4458: "Y" });
    expect(listed?.overpayments.items).toMatchObject([{ program: "SE" }]);
  });
});

test.each([
  ["a bad date", isir({ 338: "20040231" }), "birth_date", "local-bad-date"],
  [
    "a bad date in a loan row",
    isir({ 5124: "01RND1", 5138: "2026" }),
    "loan_1_status_date",
    "local-bad-date",
  ],
  ["an eight-digit SSN", isir({ 346: "12345678 " }), "ssn", "local-bad-ssn"],
  ["a cut", isir().slice(0, 5000), "record", "local-record-cut"],
  ["a lost line end", isir() + isir(), "record", "local-record-long"],
  ["an unknown year", isir({ 1: "4" }), "year_indicator", "local-unknown-record"],
  ["an unknown version", isir({ 1: "7", 193: "2" }), "year_indicator", "local-unknown-record"],
  ["a shift", ` ${isir()}`, "year_indicator", "local-unknown-record"],
])("%s rejects that ISIR alone", async (_, line, field, code) => {
  const { records, reports, findings } = await readFile([isir(), "", line, isir()]);
  expect([records, reports.length]).toEqual([3, 2]);
  expect(findings).toMatchObject([{ line: 3, field, code }]);
});

test("a file that lost its trailing spaces reads the same, and a cut history is still seen", async () => {
  const lines = [isir(), isir({ 2816: "1", 4494: "Y" })];
  const trimmed = lines.map((line) => line.trimEnd());
  expect(await readFile(trimmed)).toEqual(await readFile(lines));
  const { findings } = await readFile([isir({ 2816: "1" }).trimEnd()]);
  expect(findings).toMatchObject([{ code: "local-record-cut" }]);
});

test.each([
  ["by character", isir({ 293: "MUÑOZ" })],
  ["by byte", isir({ 293: "MUNNOZ" }).replace("NN", "Ñ")],
])("accents padded %s shift nothing, with or without trailing spaces", async (_, line) => {
  for (const text of [line, line.trimEnd()]) {
    expect(await readFile([text])).toMatchObject({
      reports: [{ person: { lastName: "MUÑOZ", ssn: "123456789" } }],
      seen: ["123456789"],
      findings: [],
    });
  }
});

test.each(["SAN JOSE", "SAN JOSEE"])("an accent in %s shifts no amount in a trimmed file", async (city) => {
  const line = isir({ 464: city, 4560: "012000" }).replace(/JOSE+/, "JOSÉ").trimEnd();
  expect(await readFile([line])).toMatchObject({
    reports: [{ summary: { combinedTotal: $(12_000) } }],
    findings: [],
  });
});

const OPENING = "O*N05TG12345       ,CLS=IDSA26OP,XXX,BAT=,";
const CLOSING = changed(OPENING, { 4: "9" });

test.each([
  ["another school's ISIR", [isir({ 881: "009999" })], ["local-school-not-listed"]],
  ["a processing date after today", [isir({ 133: "20261222" })], ["local-future-file"]],
  ["transport lines", [OPENING, isir(), `${CLOSING}  1`], []],
  ["a wrong transport count", [OPENING, isir(), `${CLOSING}  2`], ["local-transport"]],
  ["a missing closing line", [OPENING, isir()], ["local-transport"]],
])("%s: loaded, with any warning", async (_, lines, codes) => {
  const { reports, findings } = await readFile(lines);
  expect([reports.length, findings.map(({ code }) => code)]).toEqual([1, codes]);
});

describe("the samples", () => {
  const sample = (name: string) => readFileSync(sharedPath("samples", "isir", name));

  test.skipIf(!hasSamples)("every record of every file is read", async () => {
    const names = readdirSync(sharedPath("samples", "isir"));
    expect(names).not.toEqual([]);
    for (const name of names) {
      const lines = sample(name).toString().match(/^\d/gm)?.length;
      const { records, reports } = await readFile(sample(name));
      expect([name, records, reports.length]).toEqual([name, lines, lines]);
    }
  });

  test.skipIf(!hasSamples)("the contributed file's overpayment, Pell, TEACH and loan rows", async () => {
    const [report] = (await readFile(sample("2024-25-contributed-new-students.txt"))).reports;
    expect(report?.summary).toMatchObject({
      arrangements: true,
      combinedTotal: NOT_APPLICABLE,
      pellUsed: null,
    });
    expect(report?.overpayments.items.map(({ program, status }) => program + status)).toEqual([
      "PES",
      "PKS",
      "TGS",
      "IAS",
    ]);
    expect(report?.grants).toMatchObject([
      { grantType: "PE", scheduled: $(1_010), disbursed: $(1_020), awarded: $(1_030), percentUsed: null },
      { grantType: "PE", schoolCode: "01234568", transactionNumber: "04", additionalEligibility: true },
      { grantType: "PE", lastDisbursedOn: "2023-12-03", disbursed: $(1_080) },
      { grantType: "TG", awardYear: 2023, disbursed: $(2_020), convertedToLoan: true, dischargeCode: "HC02" },
      { grantType: "TG", awardYear: 2024, scheduled: $(2_040), dischargeCode: null },
      { grantType: "TG", awardYear: 2025, awarded: $(2_090), academicLevel: "2" },
    ]);
    expect(report?.loans).toMatchObject([
      { loanType: "CL", status: "AL", periodBegin: "2023-09-01", periodEnd: "2025-12-10", principal: 0 },
      { loanType: "D0", status: "BC", periodBegin: null, capitalizedInterest: true, contactType: "LEN" },
      { loanType: "D1", status: "BK", statusDate: "2023-12-21" },
      { loanType: "D2", status: "CA", principalDate: "2024-02-01" },
      { loanType: "D3", status: "CS", contactCode: null },
      { loanType: "D4", status: "DA", lastDisbursedOn: null },
    ]);
  });
});
