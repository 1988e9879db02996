import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dollars } from "@/rules/values/money";
import { ANA, extract, isir, loan, OWES_PELL, student } from "@/test/federal-files";
import { aidOf, idOf, rowsOf, studentRows } from "@/test/inspect";
import { load, newInstallation } from "@/test/installation";
import { listNotices, listStudents, openStudent, refreshStaleStandings } from "../students";
import { isirChanges } from ".";

test("$5,000 disbursed with a balance of $5,200 counts as $5,000", async () => {
  const { aid } = await newInstallation();
  await load(aid, extract([student(ANA, { loans: [loan(5000, 2024, { principal: dollars(5200) })] })]));
  expect((await aidOf(aid, ANA)).loans).toMatchObject([{ principal: 520_000, counted: 500_000 }]);
});

test("the newest file stands, whatever it says and whatever order the files load in", async () => {
  const { aid } = await newInstallation();
  const said = fc.record({
    lastName: fc.constantFrom("Lopez", "Marsh", "Nguyen"),
    owed: fc.constantFrom(1000, 2000, 3000),
    overpaid: fc.boolean(),
  });
  const order = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  let serial = 0;
  const property = fc.asyncProperty(
    fc.array(said, { minLength: 4, maxLength: 4 }),
    order,
    async (months, loads) => {
      const person = { ...ANA, ssn: String(666_800_000 + serial++) };
      for (const month of loads) {
        const { lastName, owed, overpaid } = months[month];
        const facts = {
          summary: { subsidizedTotal: dollars(owed + 500) },
          loans: [loan(3000, 2024, { principal: dollars(owed) })],
          overpayments: overpaid ? [OWES_PELL] : [],
        };
        await load(aid, extract([student({ ...person, lastName }, facts)], `2026-0${month + 1}-01`));
      }
      const { lastName, owed, overpaid } = months[3];
      expect(await aidOf(aid, person)).toMatchObject({
        student: { lastName },
        loans: [{ principal: dollars(owed) }],
        totals: { subsidized: { calculated: dollars(owed), used: dollars(owed + 500) } },
        overpayments: overpaid ? [{ program: "PE" }] : [],
      });
    },
  );
  await fc.assert(property, { seed: 1965, numRuns: 25 });
});

test("a blank says nothing, so it clears no default", async () => {
  const { aid } = await newInstallation();
  await load(aid, extract([student(ANA, { summary: { defaulted: true } })], "2026-01-05"));
  await load(aid, extract([student(ANA, { summary: { defaulted: null } })]));
  expect((await aidOf(aid, ANA)).verdict).toMatchObject({ state: "ineligible" });
});

describe("a loan and a grant known from an ISIR and an extract count once", () => {
  const pell = {
    schoolCode: "00100200",
    scheduled: 739_500,
    disbursed: 369_800,
    lastDisbursedOn: "2026-09-01",
  };
  const files = [
    [isir(ANA, { processedOn: "2026-10-01" }, { loans: [loan(3500)], pell: [pell] })],
    extract([
      student(ANA, {
        loans: [loan(3500, 2024, { reference: `${ANA.ssn}S25G01002001`, loanDate: "2024-08-10" })],
        grants: [{ ...pell, grantType: "PE", awardYear: 2027 }],
      }),
    ]),
  ];
  test.each([
    ["ISIR first", files],
    ["extract first", files.toReversed()],
  ])("%s", async (_, inOrder) => {
    const { aid } = await newInstallation();
    for (const file of inOrder) await load(aid, file);
    expect(await aidOf(aid, ANA)).toMatchObject({
      loans: [{ counted: 350_000 }],
      grants: [{ disbursed: 369_800 }],
      totals: { combined: { used: 350_000 } },
    });
  });
});

test("two loans that look alike in one file stay two, load after load", async () => {
  const { aid } = await newInstallation();
  const loans = [loan(1000, 2024, { loanDate: "2024-08-10" }), loan(1000, 2024, { loanDate: "2025-01-10" })];
  await load(aid, extract([student(ANA, { loans })], "2026-01-05"));
  await load(aid, extract([student(ANA, { loans: loans.toReversed() })]));
  expect((await aidOf(aid, ANA)).totals.subsidized.used).toBe(200_000);
});

test("every ISIR transaction is kept and can be compared, by the school that loaded it alone", async () => {
  const { aid, otherAid } = await newInstallation();
  const second = isir(ANA, { transactionNumber: 2, sai: -1500 }, { loans: [loan(3500)] });
  await load(aid, [second, isir(ANA)]);
  await load(otherAid, extract([student(ANA)]));
  const asked = { studentId: await idOf(aid, ANA), with: ["isirs", "timeline"] };

  const { isirs } = await openStudent(aid, asked);
  expect(isirs.map((each) => each.transactionNumber)).toEqual([2, 1]);
  expect(isirChanges(isirs[1], isirs[0])).toMatchObject([
    { label: "SAI", before: expect.stringMatching(/^1,?000$/), after: expect.stringMatching(/^[-−]1,?500$/) },
    { label: expect.stringContaining("2024"), before: "Not listed", after: "Listed" },
  ]);
  const elsewhere = await openStudent(otherAid, asked);
  expect(elsewhere.isirs).toEqual([]);
  expect(JSON.stringify(elsewhere.timeline)).not.toContain("transaction");
});

test("a school is told when another's file clears a block or lowers a total, and not otherwise", async () => {
  const { aid, otherAid } = await newInstallation();
  const file = (owed: number, overpayments: (typeof OWES_PELL)[], date: string) =>
    extract([student(ANA, { loans: [loan(5000, 2024, { principal: dollars(owed) })], overpayments })], date);
  await load(aid, file(4000, [OWES_PELL], "2026-01-05"));
  await load(otherAid, file(5000, [OWES_PELL], "2026-02-05"));
  expect((await listNotices(aid, {})).rows).toEqual([]);

  await load(otherAid, file(3000, [], "2026-03-05"));
  const { rows } = await listNotices(aid, {});
  expect(rows).toMatchObject([{ lastName: "Lopez", fromSchool: "Other College" }]);
  expect(rows[0].message).toMatch(/overpayment.*\$5,000 to \$3,000/);
  expect((await listNotices(otherAid, {})).rows).toEqual([]);
  expect((await listStudents(aid, {})).rows[0].standing).toMatchObject({
    verdict: "eligible",
    combined: 300_000,
  });
});

test("“as known on” goes by the day a fact was loaded, not the day it was true", async () => {
  const { aid, clock } = await newInstallation();
  clock.setDay("2026-10-01");
  await load(aid, extract([student(ANA, { loans: [loan(3500, 2023)] })], "2026-09-01"));
  clock.setDay("2026-11-01");
  const married = { ...ANA, lastName: "Marsh" };
  await load(aid, extract([student(married, { loans: [loan(3500, 2023), loan(4500)] })], "2026-09-15"));

  const on = async (day: string) => {
    const { student, totals } = await aidOf(aid, ANA, day);
    return [student.lastName, totals.combined.used];
  };
  expect(await on("2026-10-01")).toEqual(["Lopez", 350_000]);
  expect(await on("10/31/2026")).toEqual(["Lopez", 350_000]);
  expect(await on("2026-11-01")).toEqual(["Marsh", 800_000]);
  await expect(on("2026-09-30")).rejects.toThrow("not yet on file");
  await expect(on("2026-11-02")).rejects.toThrow("after today");
});

test("a later file only adds to the history", async () => {
  const { aid } = await newInstallation();
  await load(aid, extract([student(ANA, { loans: [loan(3500)] })], "2026-01-05"));
  const before = await studentRows(aid);
  await load(
    aid,
    extract([student({ ...ANA, lastName: "Marsh" }, { loans: [loan(3500, 2024, { status: "PF" })] })]),
  );
  const after = await studentRows(aid);
  for (const table of ["identityVersions", "loanVersions", "summaries"]) {
    expect(after[table]).toHaveLength(2);
    expect(after[table]).toContain(before[table][0]);
  }
});

test("the daily job redoes a standing whose pending amount has lapsed", async () => {
  const { aid, clock } = await newInstallation();
  const halfPaid = loan(3000, 2026, { disbursed: 150_000, principal: 150_000, periodEnd: "2026-12-15" });
  await load(aid, extract([student(ANA, { loans: [halfPaid] })]));
  expect(await refreshStaleStandings(aid)).toBe(0);
  expect(await rowsOf(aid, "schoolStudents")).toMatchObject([{ combined: 300_000 }]);
  clock.setDay("2027-06-01");
  expect(await refreshStaleStandings(aid)).toBe(1);
  expect(await rowsOf(aid, "schoolStudents")).toMatchObject([{ combined: 150_000 }]);
  expect(await refreshStaleStandings(aid)).toBe(0);
});
