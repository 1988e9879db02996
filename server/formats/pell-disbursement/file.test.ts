import { describe, expect, test } from "vitest";
import { ANA, BEN } from "@/test/federal-files";
import { changed, refusalOf, SAVED_AS, surveyOf } from "@/test/fixed-width";
import { changeOf, pellFile, pellLine, SECOND } from "@/test/pell-file";

async function read(content: string[] | Buffer, figures = []) {
  const { survey, open } = await surveyOf(content);
  const judged = survey.judgedBy({ opeids: ["00100200", "00999900"], figures });
  const entries = [];
  for await (const batch of judged.entries(open())) entries.push(...batch);
  const findings = [...judged.findings, ...entries.flatMap((entry) => entry.findings)];
  return { entries, findings, said: findings.map(({ line, field, code }) => `${line} ${field} ${code}`) };
}

const said = async (more: Record<number, string>) => (await read(pellFile([pellLine(more)]))).said;

test("a record becomes a grant as of the extract date", async () => {
  const { entries, findings } = await read(pellFile([pellLine({ 170: "03", 227: "W" })]));
  expect(findings).toEqual([]);
  expect(entries[0].report).toMatchObject({
    source: "pell-file",
    effectiveOn: "2026-12-01",
    person: ANA,
    postings: [],
    grants: [
      {
        grantType: "PE",
        awardYear: 2027,
        schoolCode: "00100200",
        scheduled: 6000_00,
        awarded: 6000_00,
        disbursed: 3000_00,
        percentUsed: 50_0000,
        lastDisbursedOn: "2026-08-24",
        postedOn: "2026-08-26",
        transactionNumber: "03",
        verificationStatus: "W",
        sai: 1395,
      },
    ],
  });
});

test.each([
  [
    "the amounts' finer share where the file's rounds it",
    { 197: "0739500", 204: "0369800", 249: "05001" },
    { percentUsed: 50_0070 },
  ],
  ["the file's share where the amounts give another", { 249: "01234" }, { percentUsed: 12_3400 }],
  ["the secondary figure where it was used", { 177: "00200", 182: "S" }, { sai: 200 }],
  ["the first figure where the school went back to it", { 177: "00200", 182: "O" }, { sai: 1395 }],
  ["no date for the plug", { 218: "00010101", 262: "00010101", 270: "00010101" }, { lastDisbursedOn: null }],
])("a grant takes %s", async (_, more, grant) => {
  expect((await read(pellFile([pellLine(more)]))).entries[0].report.grants).toMatchObject([grant]);
});

const CLOCK = { 226: "5", 228: "4", 229: " ", 230: " ", 231: "0900", 235: "0900", 239: "26", 241: "26" };
const NON_TERM = { ...CLOCK, 226: "6", 231: "0024", 235: "0024", 241: "30" };

describe("field edits", () => {
  test.each([
    [{ 1: "66611222X" }, "ssn local-bad-ssn"],
    [{ 10: "20030229" }, "birth_date local-bad-date"],
    [{ 10: "19271231" }, "birth_date local-out-of-range"],
    [{ 10: "20160101" }, "birth_date local-out-of-range"],
    [{ 30: "00777700" }, "reporting_campus local-campus-unknown"],
    [{ 38: "00777700" }, "attending_campus local-campus-unknown"],
    [{ 38: "001002  " }, "attending_campus local-bad-number"],
    [{ 46: "666112223" }, "new_ssn local-must-be-blank"],
    [{ 55: "20030415" }, "new_birth_date local-must-be-blank"],
    [{ 63: "NFN" }, "new_first_name local-must-be-blank"],
    [{ 75: "00100200" }, "new_reporting_campus local-must-be-blank"],
    [{ 83: "00100200" }, "new_attending_campus local-must-be-blank"],
    [changeOf({ 46: "6661122" }), "new_ssn local-bad-ssn"],
    [changeOf({ 55: "20160101" }), "new_birth_date local-out-of-range"],
    [changeOf({ 55: "        " }), "new_birth_date local-required"],
    [changeOf({ 63: "   " }), "new_first_name local-required"],
    [changeOf({ 75: "00777700" }), "new_reporting_campus local-campus-unknown"],
    [changeOf({ 83: "00777700" }), "new_attending_campus local-campus-unknown"],
    [{ 91: "     " }, "last_name local-required"],
    [{ 18: "NFN", 91: "NLN  " }, "last_name local-no-name"],
    [{ 127: "         " }, "original_ssn local-required"],
    [{ 138: " ".repeat(26) }, "batch_number local-required"],
    [{ 164: "00" }, "disbursement_number local-out-of-range"],
    [{ 170: "00" }, "transaction_number local-out-of-range"],
    [{ 172: "-1500" }, "sai local-bad-number"],
    [{ 177: "N/A  " }, "secondary_sai local-bad-number"],
    [{ 177: "00100", 182: "X" }, "secondary_used local-bad-code"],
    [{ 182: "S" }, "secondary_used local-must-be-blank"],
    [{ 183: "3000.00" }, "cost_of_attendance local-bad-number"],
    [{ 190: "       " }, "highest_cost local-required"],
    [{ 197: "0739501" }, "scheduled_award local-out-of-range"],
    [{ 204: "1109301" }, "paid_to_date local-out-of-range"],
    [{ 211: "1109301" }, "origination_amount local-out-of-range"],
    [{ 218: "20251231" }, "enrollment_date local-out-of-range"],
    [{ 218: "20270701" }, "enrollment_date local-out-of-range"],
    [{ 218: "        " }, "enrollment_date local-required"],
    [{ 226: "7" }, "academic_calendar local-bad-code"],
    [{ 227: "X" }, "verification_status local-bad-code"],
    [{ 228: "6" }, "payment_methodology local-bad-code"],
    [{ 229: "6" }, "enrollment_status local-bad-code"],
    [{ 230: "0" }, "highest_enrollment_status local-bad-code"],
    [{ 231: "0024" }, "hours_to_complete local-must-be-blank"],
    [{ ...CLOCK, 231: "3121" }, "hours_to_complete local-out-of-range"],
    [{ ...CLOCK, 235: "0099" }, "hours_in_year local-out-of-range"],
    [{ ...NON_TERM, 231: "0101" }, "hours_to_complete local-out-of-range"],
    [{ ...NON_TERM, 235: "0023" }, "hours_in_year local-out-of-range"],
    [{ 239: "30" }, "weeks_enrolled local-must-be-blank"],
    [{ 228: "3", 239: "30" }, "weeks_in_program local-required"],
    [{ ...CLOCK, 239: "79" }, "weeks_enrolled local-out-of-range"],
    [{ ...CLOCK, 241: "25" }, "weeks_in_program local-out-of-range"],
    [{ ...NON_TERM, 241: "29" }, "weeks_in_program local-out-of-range"],
    [{ 243: "X" }, "incarcerated local-bad-flag"],
    [{ 244: "15001" }, "total_eligibility_used local-out-of-range"],
    [{ 249: "15001" }, "segment_eligibility_used local-out-of-range"],
    [{ 254: "C" }, "overaward_flag local-bad-code"],
    [{ 255: "1109301" }, "overaward_disallowed local-out-of-range"],
    [{ 262: "20261222" }, "received_date local-future-date"],
    [{ 262: "19930630" }, "received_date local-out-of-range"],
    [{ 270: "20260725" }, "disbursement_date local-date-order"],
    [{ 270: "00000000" }, "disbursement_date local-bad-date"],
    [{ 278: "        " }, "posted_date local-required"],
    [{ 296: "D" }, "action_code local-bad-code"],
    [{ 297: "2026" }, "award_year local-year-differs"],
  ])("%j is rejected for %s", async (more, expected) => {
    const { entries, said, findings } = await read(pellFile([pellLine(more), pellLine({}, BEN)]));
    expect(said).toEqual([`2 ${expected}`]);
    expect(entries.map(({ rejected }) => rejected)).toEqual([1, 0]);
    expect(findings[0].message).not.toMatch(/\d{7}/);
  });

  test.each([
    { 1: "000000000" },
    { 1: "999999999" },
    { 10: "19280101" },
    { 10: "20151231" },
    { 18: "   " },
    { 91: "NLN  " },
    { 38: "00100203" },
    { 172: "99999" },
    { 197: "0739500", 204: "1109300", 211: "1109300", 244: "15000", 249: "15000" },
    { 218: "20260101" },
    { 218: "20270630" },
    { 231: "0000", 235: "0000" },
    CLOCK,
    NON_TERM,
    { 262: "        ", 270: "        " },
    { 270: "20260726" },
    { 296: "C" },
  ])("%j passes", async (more) => expect(await said(more)).toEqual([]));

  test("the layout's own years keep the ceilings that it prints", async () => {
    const then = {
      10: "19800101",
      218: "20010827",
      262: "20010828",
      270: "20010827",
      278: "20010829",
      297: "2002",
    };
    const most = { ...then, 172: "03550", 197: "0375000", 204: "0375000", 211: "0375000", 249: "10000" };
    const over = {
      ...most,
      172: "03551",
      177: "03551",
      182: "S",
      197: "0375001",
      204: "0375001",
      249: "10001",
    };
    const { findings } = await read(pellFile([pellLine(most), pellLine(over, BEN)], "2001-12-01", "2002"));
    expect(findings.map(({ line, field }) => `${line} ${field}`)).toEqual(
      ["sai", "secondary_used", "scheduled_award", "paid_to_date", "segment_eligibility_used"].map(
        (field) => `3 ${field}`,
      ),
    );
  });

  test("a year with no maximum on file says so, until the operator adds one", async () => {
    const file = pellFile([pellLine({ 218: "20230828", 297: "2024" })], "2026-12-01", "2024");
    expect((await read(file)).said).toEqual(["1 award_year local-no-ceiling"]);
    const added = [{ awardYear: 2024, source: "A letter", pellMaximum: 5000_00, pellMinimum: 500_00 }];
    expect((await read(file, added)).said).toEqual(["2 scheduled_award local-out-of-range"]);
  });

  test("an overaward flag and another school's grant are warned of", async () => {
    expect(await said({ 254: "P" })).toEqual(["2 overaward_flag local-potential-overaward"]);
    expect(await said({ 30: "00999900", 38: "00999900" })).toEqual(["2 reporting_campus local-other-school"]);
  });

  test("a record that is cut, or runs long, is rejected", async () => {
    const file = pellFile([pellLine().slice(0, 299), `${pellLine({}, BEN)}7`]);
    expect((await read(file)).said).toEqual(["2 record local-record-cut", "3 record local-record-long"]);
  });
});

describe("the envelope", () => {
  const [header, detail, trailer] = pellFile([pellLine()]);
  test.each([
    ["no header", [detail, trailer], "local-bad-header", 1, "file"],
    ["details alone", [detail], "local-bad-header", 1, "file"],
    [
      "another provider",
      [changed(header, { 10: "D" }), detail, trailer],
      "local-bad-header",
      1,
      "data_provider",
    ],
    [
      "no such date",
      [changed(header, { 11: "20261131" }), detail, trailer],
      "local-bad-header",
      1,
      "extract_date",
    ],
    ["tomorrow's date", pellFile([detail], "2026-12-22"), "local-bad-header", 1, "extract_date"],
    ["a year before 2001", pellFile([], "2026-12-01", "2000"), "local-bad-header", 1, "award_year"],
    ["a year after the next", pellFile([], "2026-12-01", "2028"), "local-bad-header", 1, "award_year"],
    ["a cut header", [header.slice(0, 18), detail, trailer], "local-bad-header", 1, "record"],
    ["two headers", [header, detail, header, trailer], "local-bad-header", 3, "file"],
    ["no trailer", [header, detail], "local-bad-trailer", 2, "file"],
    ["a record after the trailer", [header, detail, trailer, detail], "local-bad-trailer", 4, "file"],
    [
      "another date in the trailer",
      [header, detail, changed(trailer, { 11: "20261130" })],
      "local-bad-trailer",
      3,
      "extract_date",
    ],
    [
      "another year in the trailer",
      [header, detail, changed(trailer, { 297: "2026" })],
      "local-bad-trailer",
      3,
      "award_year",
    ],
    [
      "a count that is no number",
      [header, detail, changed(trailer, { 19: "0000000I" })],
      "local-bad-trailer",
      3,
      "record_count",
    ],
    ["a wrong count", [header, detail, detail, trailer], "local-wrong-count", 4, "record_count"],
  ])("is refused for %s", async (_, lines, code, line, field) => {
    expect(await refusalOf(lines)).toMatchObject({ code, line, field });
  });
});

test.each(Object.keys(SAVED_AS))("a file saved as %s reads the same", async (way) => {
  const person = { ...ANA, firstName: "José", lastName: "Muñoz" };
  const { entries, findings } = await read(SAVED_AS[way](pellFile([pellLine({}, person)])));
  expect(findings).toEqual([]);
  expect(entries[0].report).toMatchObject({ person, grants: [{ disbursed: 3000_00 }] });
});

describe("a grant with several records", () => {
  const paid = async (details: string[]) =>
    (await read(pellFile(details))).entries.map(({ report }) =>
      [report.postings, report.grants].map((grants) => grants.map(({ disbursed }) => disbursed / 100)),
    );

  test("stands as the last posted gives it, in any order", async () => {
    expect(await paid([pellLine(SECOND), pellLine()])).toEqual([[[3000], [6000]]]);
    expect(await paid([pellLine(SECOND), pellLine({}, BEN), pellLine()])).toEqual([
      [[], [6000]],
      [[], [3000]],
      [[3000], []],
    ]);
  });

  test("does not stand on an earlier one when another is rejected", async () => {
    expect(await paid([pellLine(), pellLine({ ...SECOND, 226: "9" })])).toEqual([[[3000], []]]);
  });

  test("counts a repeated line once", async () => {
    expect(await paid([pellLine(), pellLine()])).toEqual([[[], [3000]]]);
    expect((await read(pellFile([pellLine(), pellLine()]))).said).toEqual(["3 record local-repeated-record"]);
  });
});
