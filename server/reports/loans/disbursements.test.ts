import excel from "exceljs";
import { expect, test } from "vitest";
import { awardSite, NEEDY } from "@/test/awards";
import { ANA, BEN, CY } from "@/test/federal-files";
import { bytesOf, rowsOf } from "@/test/inspect";
import { linesOf } from "@/test/loan-reports";
import { exportReport, LOAN_REPORTS, showReport } from "..";

const pending = linesOf("pending-disbursements", "first_name number date timing gross fee net");
const funded = linesOf("funded-disbursements", "first_name date type sequence disbursement_date gross net");
const inactive = linesOf("inactive-loans", "first_name inactive_date amount_before released_before reason");

/** Ana and Ben each have a loan paid August 24 and January 11. The fee is 1.057%, less any cents. */
async function withLoans() {
  const site = await awardSite("2026-08-24");
  await site.setDefaults();
  const [ana, ben] = [await site.admit(ANA, NEEDY), await site.admit(BEN, NEEDY)];
  const loans = [await site.enter(ana, "subsidized", "4000"), await site.enter(ben, "subsidized", "2000")];
  const pell = await site.enter(ana, "pell");
  for (const id of [ana, ben]) await site.clear(id);
  await site.there.enter(await site.there.admit(CY, NEEDY), "subsidized", "3000");
  return { ...site, ana, loans, pell };
}

test("the pending list has the school's loan disbursements that are neither released nor cancelled", async () => {
  const { aid, clock, loans, release, adjust } = await withLoans();
  await release(loans[0]);
  await adjust(loans[1], 2, { amount: "0" });
  clock.setDay("2027-01-03");
  const [late, spring] = ["Ben|1|2026-08-24|past-date|1000|10|990", "Ana|2|2027-01-11|later|2000|21|1979"];
  expect(await pending(aid)).toEqual([late, spring]);
  expect(await pending(aid, { to: "2026-08-24" })).toEqual([late]);
  expect(await pending(aid, { from: "1/11/2027", award_year: "2026-27" })).toEqual([spring]);
  expect(await pending(aid, { award_year: "2025-26" })).toEqual([]);
  clock.setDay("2027-01-04");
  expect((await pending(aid))[1]).toContain("|due|");
});

test("the funded list dates each change by the day it was made, and a cancelled loan is inactive", async () => {
  const { aid, otherAid, clock, loans, pell, release, adjust, cancel } = await withLoans();
  for (const award of [...loans, pell]) expect(await release(award)).toEqual([]);
  clock.setDay("2026-09-10");
  await adjust(loans[0], 1, { amount: "1500" });
  clock.setDay("2026-09-30");
  await adjust(loans[0], 1, { date: "2026-08-26" });
  const untouched = "Ben|2026-08-24|disbursement|1|2026-08-24|1000|990";
  expect(await funded(aid, { to: "2026-08-24" })).toContain(untouched);
  expect(await funded(aid, { from: "2026-08-25" })).not.toContain(untouched);
  clock.setDay("2026-10-01");
  await cancel(loans[0]);
  await cancel(pell);

  // The fee is $21 on $2,000 and $15 on $1,500.
  const all = [
    "Ana|2026-08-24|disbursement|1|2026-08-24|2000|1979",
    untouched,
    "Ana|2026-09-10|adjustment|2|2026-08-24|-500|-494",
    "Ana|2026-09-30|date-change|3|2026-08-26|0|0",
    "Ana|2026-10-01|adjustment|4|2026-08-26|-1500|-1485",
  ];
  expect(await funded(aid)).toEqual(all);
  expect(await funded(aid, { from: "2026-09-10", to: "2026-09-30" })).toEqual(all.slice(2, 4));
  expect((await showReport(aid, { name: "funded-disbursements" })).totals.map(({ value }) => value)).toEqual([
    "2",
    "3",
    "$1,000",
    "$10",
    "$990",
  ]);

  expect(await inactive(aid, { from: "2026-10-01" })).toEqual(["Ana|2026-10-01|3500|1500|Declined"]);
  expect(await inactive(aid, { to: "2026-09-30" })).toEqual([]);
  expect([await funded(otherAid), await inactive(otherAid)]).toEqual([[], []]);
});

test("a page is part of the report with the whole's totals, links what its reader may open, and is audited", async () => {
  const { aid, as, ana, loans, runtime } = await withLoans();
  const [bursar, name] = [await as("bursar"), "pending-disbursements"];
  const { page, totals, columns } = await showReport(aid, { name, rows: 2, page: 2 });
  expect(columns.map(({ label }) => label).join()).toBe(
    "Loan,Disbursement,Scheduled for,Timing,Gross,Fee,Net",
  );
  expect(page.rows.map(({ firstName, cells }) => [firstName, ...cells.map(({ text }) => text)])).toEqual([
    ["Ana", "Direct Subsidized Loan", "2", "Jan 11, 2027", "Later", "$2,000", "$21", "$1,979"],
    ["Ben", "Direct Subsidized Loan", "2", "Jan 11, 2027", "Later", "$1,000", "$10", "$990"],
  ]);
  expect([page.total, totals[1]]).toEqual([4, { label: "Gross", value: "$6,000" }]);
  expect(page.rows[0].cells[0].awardId).toBe(loans[0].awardId);
  expect((await showReport(bursar, { name, rows: 1 })).page.rows[0].cells[0].awardId).toBeNull();
  expect((await rowsOf(runtime, "auditTrail")).findLast(({ event }) => event === "report-run")).toMatchObject(
    {
      userId: bursar.actor.userId,
      detail: { report: name, shown: [ana] },
    },
  );

  const open = [];
  for (const each of Object.keys(LOAN_REPORTS)) {
    const tries = [showReport(bursar, { name: each }), exportReport(bursar, { name: each, format: "csv" })];
    for (const result of await Promise.allSettled(tries))
      if (result.status === "fulfilled") open.push(each);
      else expect(result.reason).toMatchObject({ kind: "forbidden" });
  }
  expect(open).toEqual([name, name, "funded-disbursements", "funded-disbursements"]);
  await expect(showReport(aid, { name: "constructor" })).rejects.toMatchObject({ kind: "not-found" });

  const workbook = await bytesOf(await exportReport(bursar, { name, format: "xlsx" }));
  const [sheet] = (await new excel.Workbook().xlsx.load(workbook)).worksheets;
  expect(["O1", "O2", "D2"].map((cell) => sheet.getCell(cell).value)).toEqual(["net", 1979, "2222"]);

  for (const [parameters, problem] of [
    [{ from: "soon" }, "real date"],
    [{ from: "2027-01-02", to: "2027-01-01" }, "after the last"],
    [{ award_year: "2040-41" }, "award year"],
  ] as const) {
    await expect(pending(aid, parameters)).rejects.toThrow(problem);
    expect(await showReport(aid, { name, parameters })).toMatchObject({
      problem: expect.stringContaining(problem),
      page: { total: 4 },
    });
  }
});
