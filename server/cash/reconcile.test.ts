import { expect, test } from "vitest";
import { triedAndLoaded } from "@/test/awards";
import { CASH_HEADER, cashSite, LOANS, posting, POSTING_HEADER } from "@/test/cash";
import { ANA, BEN, CY } from "@/test/federal-files";
import { countsOf, everythingStored } from "@/test/inspect";
import { load } from "@/test/installation";
import { markReported, markYearReported } from "../common-record";
import { noteExceptions, withdrawFigures } from ".";

const DETAIL = "statement_month,program,award_year,award_id,disbursement_number,type,date,net_amount,status";
const CASH_DETAIL = `statement_month,${CASH_HEADER}`;
const detail = (month: string, { ssn }, date: string, net: number, more = "disbursement,booked") =>
  `${month},direct-loan,2026-27,${ssn}U27G77778001,1,${more.replace(",", `,${date},${net},`)}`;

/** Ana is paid $3,000 after a $32 fee on September 1, and the Department has accepted that. */
async function paidSite(date = "2026-09-01") {
  const site = await cashSite();
  const loan = await site.lend(ANA, 6064, date);
  await markYearReported(site.aid, { reason: "On COD's site" });
  return { ...site, loan };
}

test("$3,000 posted on September 3 and reported as September 1 is an exception, and carries until the date is corrected", async () => {
  const site = await paidSite();
  await site.post(posting(ANA, "9/3/2026", '"$3,000.00"'));
  const sides = {
    ours: { amount: 300_000, date: "2026-09-01" },
    accounts: { amount: 300_000, date: "2026-09-03" },
  };
  expect(await site.exceptions("2026-09")).toMatchObject([
    { cause: "date", facts: sides, note: null, student: { lastName: "Lopez" } },
  ]);
  await site.close("2026-09");
  const carried = { cause: "date", since: "2026-09", note: "Asked", ownerId: site.bursar.actor.userId };
  expect(await site.exceptions("2026-10")).toMatchObject([carried]);

  await site.adjust(site.loan, 1, { date: "2026-09-03" });
  // The Department has yet to hear of the new date.
  expect((await site.exceptions("2026-10"))[0].facts).toMatchObject({
    ours: { date: "2026-09-03" },
    department: { date: "2026-09-01" },
  });
  await markReported(site.aid, { awardIds: [site.loan.awardId], reason: "Typed on COD's site" });
  expect(await site.exceptions("2026-10")).toEqual([]);
  expect(await site.exceptions("2026-10", "cleared")).toMatchObject([carried]);
  expect(await site.exceptions("2026-09")).toMatchObject([{ cause: "date", facts: sides }]);
});

test("with no detail on file, the Department's side is what its responses have accepted", async () => {
  const site = await cashSite();
  await site.lend(ANA, 6064, "2026-09-01");
  await site.post(posting(ANA, "2026-09-01", 3000));
  expect(await site.causes("2026-09")).toEqual(["missing-department"]);
  await site.send();
  expect(await site.causes("2026-09")).toEqual(["timing"]);
  await markReported(site.aid, {
    awardIds: [(await site.exceptions("2026-09"))[0].facts.awardId],
    reason: "Seen on COD's site",
  });
  expect(await site.causes("2026-09")).toEqual([]);
});

test("a payment on the month's last day is timing, and clears with the next statement or becomes missing", async () => {
  const site = await paidSite("2026-09-30");
  await site.lend(BEN, 6064, "2026-09-30");
  await site.lend(CY, 6064, "2026-09-02");
  await site.post(
    posting(ANA, "2026-09-30", 3000),
    posting(BEN, "2026-09-30", 3000),
    posting(CY, "2026-09-02", 3000),
  );
  await load(site.aid, [DETAIL, detail("2026-09", CY, "2026-09-02", 3000)]);
  const summary = {
    statementMonth: "2026-09",
    beginningBalance: "0",
    receipts: "0",
    returned: "0",
    bookedAdjustments: "0",
    unbooked: "0",
  };
  await site.typeIn("cash-summary", {
    ...summary,
    booked: "3000",
    endingBalance: "-3000",
    adjustedEndingBalance: "-3000",
  });
  expect(await site.causes("2026-09")).toEqual(["timing", "timing"]);
  await site.noteAll("2026-09");
  await site.prepare("2026-09");
  await site.approve("2026-09");

  await load(site.aid, [DETAIL, detail("2026-10", ANA, "2026-09-30", 3000)]);
  const owned = { since: "2026-09", note: null, ownerId: site.bursar.actor.userId };
  expect(await site.exceptions("2026-10")).toMatchObject([
    { cause: "missing-department", student: { lastName: "Okafor" }, ...owned },
  ]);
});

test("an unbooked line repeated on the next statement counts once, and an adjustment adds to it", async () => {
  const site = await paidSite();
  await site.post(posting(ANA, "2026-09-01", 3000));
  await load(site.aid, [DETAIL, detail("2026-09", ANA, "2026-09-01", 3000, "disbursement,unbooked")]);
  expect(await site.causes("2026-09")).toEqual(["unbooked"]);
  await site.close("2026-09");
  // $2,021 less its $21 fee.
  await site.adjust(site.loan, 1, { amount: "2021" });
  await site.post(posting(ANA, "2026-10-05", -1000));
  await load(site.aid, [
    DETAIL,
    detail("2026-10", ANA, "2026-09-01", 3000),
    detail("2026-10", ANA, "2026-10-05", -1000, "adjustment,booked"),
  ]);
  expect(await site.causes("2026-10")).toEqual([]);
});

test("drawdowns and returns are matched with the cash detail, and what no exception explains is one itself", async () => {
  const site = await cashSite();
  const ours = [
    "09-01,drawdown,5000,A",
    "09-08,drawdown,700,B",
    "09-10,drawdown,300,C",
    "09-12,return,100,K1",
    "09-29,return,40,K2",
  ];
  const theirs = [
    "09-01,drawdown,5000,a",
    "09-08,drawdown,770,B",
    "09-16,return,100,",
    "09-18,drawdown,55,D",
  ];
  const rows = (lines: string[]) => lines.map((line) => `2026-${line.replace(",", ",direct-loan,2026-27,")}`);
  await load(site.aid, [CASH_HEADER, ...rows(ours)]);
  expect(
    await triedAndLoaded(site.aid, [CASH_DETAIL, ...rows(theirs).map((row) => `Sep-26,${row}`)]),
  ).toMatchObject({ kind: "cash-detail", accepted: 4 });
  const summary = (receipts: number) => ({
    ...{
      statementMonth: "2026-09",
      beginningBalance: "0",
      returned: "100",
      booked: "0",
      bookedAdjustments: "0",
      unbooked: "0",
    },
    ...{
      receipts: String(receipts),
      endingBalance: String(receipts - 100),
      adjustedEndingBalance: String(receipts - 100),
    },
  });
  const found = async () =>
    (await site.exceptions("2026-09")).map(
      ({ cause, facts }) => `${cause} ${facts.reference ?? facts.about}`,
    );
  await site.typeIn("cash-summary", summary(5825), 0);
  expect(await found()).toEqual(["amount B", "missing-award D", "missing-department C", "timing K2"]);
  await expect(site.typeIn("cash-summary", summary(5826), 0)).rejects.toMatchObject({ kind: "stale" });
  await site.typeIn("cash-summary", summary(5826));
  expect(await found()).toContain("amount summary");
  await expect(site.typeIn("cash-summary", { ...summary(5825), returned: "-100" })).rejects.toThrow(
    "come to $5,925, not $5,725",
  );
});

test("postings load once, twins stay twins, and a stranger becomes a student with an exception", async () => {
  const site = await paidSite();
  const lines = [
    POSTING_HEADER,
    posting(ANA, "2026-09-01", 1500),
    posting(ANA, "2026-09-01", 1500),
    posting(BEN, "2026-09-04", 80, { awardId: `${BEN.ssn}S27G77778001` }),
    posting(ANA, "2026-09-01", 5, { program: "perkins" }),
  ];
  expect(countsOf(await triedAndLoaded(site.aid, lines))).toEqual({
    accepted: 3,
    unchanged: 0,
    rejected: 1,
    newStudents: 1,
  });
  expect(countsOf(await load(site.aid, lines))).toEqual({
    accepted: 0,
    unchanged: 3,
    rejected: 1,
    newStudents: 0,
  });
  expect(await site.exceptions("2026-09")).toMatchObject([
    { cause: "missing-award", student: { lastName: "Okafor" } },
  ]);
  await withdrawFigures(site.bursar, {
    ...LOANS,
    month: "2026-09",
    table: "student-accounts",
    reason: "Last year's file",
  });
  expect(await site.causes("2026-09")).toEqual(["missing-account"]);
  expect(await everythingStored(site.bursar)).not.toMatch(new RegExp(`${ANA.ssn}|${BEN.ssn}`));
});

test("someone whom only the Department names is matched once they are entered", async () => {
  const site = await cashSite();
  expect((await load(site.aid, [DETAIL, detail("2026-09", BEN, "2026-09-01", 3000)])).findings).toMatchObject(
    [{ code: "local-unknown-student" }],
  );
  expect(await site.exceptions("2026-09")).toMatchObject([
    { cause: "missing-award", student: null, facts: { who: "•••-••-4444" } },
  ]);
  await site.lend(BEN, 6064, "2026-09-01");
  expect(await site.causes("2026-09")).toEqual(["missing-account"]);
  expect(await load(site.aid, [DETAIL, detail("2026-09", BEN, "2026-09-01", 3000)])).toMatchObject({
    unchanged: 1,
  });
  expect(await everythingStored(site.bursar)).not.toContain(BEN.ssn);
});

test("an explanation clears an exception until its figures change, and a stale note is refused", async () => {
  const site = await paidSite();
  await site.post(posting(ANA, "2026-09-01", "2999.50"));
  const [{ id, version }] = await site.exceptions("2026-09");
  const note = (text: string, more = {}) =>
    noteExceptions(site.bursar, {
      ...LOANS,
      month: "2026-09",
      exceptions: [{ id, version }],
      note: text,
      ownerId: site.aid.actor.userId,
      explained: true,
      ...more,
    });
  await expect(note("Cents", { ownerId: site.otherAid.actor.userId })).rejects.toThrow("Choose an owner");
  await Promise.all([note("Written off"), note("Written off")]);
  await expect(note("Something else")).rejects.toMatchObject({
    kind: "stale",
    detail: { changes: [{ after: "Written off" }] },
  });
  await site.close("2026-09");
  expect(await site.causes("2026-10")).toEqual([]);
  await site.post(posting(ANA, "2026-10-02", -10));
  expect(await site.exceptions("2026-10")).toMatchObject([
    { cause: "amount", since: "2026-09", note: "Written off" },
  ]);
});
