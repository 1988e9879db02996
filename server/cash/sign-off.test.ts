import { expect, test } from "vitest";
import { CASH_HEADER, cashSite, inDollars, LOANS, posting } from "@/test/cash";
import { ANA, BEN } from "@/test/federal-files";
import { load } from "@/test/installation";
import { markYearReported } from "../common-record";
import {
  approveMonth,
  listEntries,
  noteExceptions,
  readCloseout,
  reverseEntry,
  sendMonthBack,
  withdrawFigures,
} from ".";

const SEPTEMBER = { ...LOANS, month: "2026-09" };

test("a month is prepared once it is over, has the Department's summary and has its notes, and someone else approves it", async () => {
  const site = await cashSite("2026-09-30");
  await site.lend(ANA, 6064, "2026-09-01");
  await expect(site.prepare("2026-09")).rejects.toThrow("Sep 2026 is not over yet");
  site.clock.setDay("2026-10-05");
  await expect(site.prepare("2026-09")).rejects.toThrow("cash summary first");
  await site.agree("2026-09");
  await expect(site.prepare("2026-09")).rejects.toThrow("a note and an owner");
  await site.noteAll("2026-09");
  await expect(site.approve("2026-09")).rejects.toThrow("must be prepared");
  await site.prepare("2026-09");
  await expect(site.approve("2026-09", site.bursar)).rejects.toThrow("someone else must approve");
  await sendMonthBack(site.aid, { ...SEPTEMBER, reason: "Say who was asked" });
  expect(await site.month("2026-09")).toMatchObject({
    state: "missing",
    reconciliation: { prepared: null, sentBackFor: "Say who was asked" },
  });
  await site.prepare("2026-09");
  const { stamp } = (await site.month("2026-09")).reconciliation;
  await Promise.all([1, 2].map(() => approveMonth(site.aid, { ...SEPTEMBER, stamp })));
  const signed = {
    prepared: { userId: site.bursar.actor.userId },
    approved: { userId: site.aid.actor.userId },
  };
  expect(await site.month("2026-09")).toMatchObject({ state: "closed", reconciliation: signed });
});

test("a change after a month is prepared sends it back, even if the approver has the page open", async () => {
  const site = await cashSite();
  await site.cash("drawdown", 500, "2026-09-01");
  await site.agree("2026-09");
  await site.prepare("2026-09");
  const { stamp } = (await site.month("2026-09")).reconciliation;
  await site.cash("drawdown", 70, "2026-10-01");
  expect(await site.month("2026-09")).toMatchObject({ state: "prepared", reconciliation: { stamp } });
  await site.cash("drawdown", 70, "2026-09-02");
  await expect(approveMonth(site.aid, { ...SEPTEMBER, stamp })).rejects.toThrow(
    "changed since you opened it",
  );
  await expect(site.approve("2026-09")).rejects.toThrow("must be prepared");
});

test("a closed month is frozen, and each later correction lands in the open one", async () => {
  const site = await cashSite();
  const { aid, bursar } = site;
  const rows = [CASH_HEADER, "2026-09-01,direct-loan,2026-27,drawdown,3000,A"];
  await load(aid, rows);
  const loan = await site.lend(ANA, 6064, "2026-09-01");
  await site.close("2026-09");
  const evidence = async () => [
    await site.month("2026-09"),
    ...(await Promise.all(
      ["cash-summary", "cash-detail", "loan-detail", "cash-exceptions"].map((name) =>
        site.report(name, "2026-09"),
      ),
    )),
  ];
  const frozen = await evidence();

  const late = await load(aid, [
    ...rows,
    "2026-09-15,direct-loan,2026-27,drawdown,250,B",
    "2026-09-15,pell,2026-27,drawdown,250,B",
  ]);
  expect(late).toMatchObject({ unchanged: 1, rejected: 1, accepted: 1 });
  expect(late.findings[0]).toMatchObject({
    line: 3,
    code: "local-closed-month",
    message: expect.stringContaining("Sep 2026 is closed for Direct Loans 2026-27"),
  });
  expect(await site.post(posting(BEN, "2026-09-01", 3000))).toMatchObject({ rejected: 1, newStudents: 0 });
  await expect(
    site.typeIn("cash-detail", {
      statementMonth: "2026-09",
      date: "9/1/2026",
      kind: "drawdown",
      amount: "5",
    }),
  ).rejects.toThrow("is closed");
  await expect(
    withdrawFigures(bursar, { ...SEPTEMBER, table: "cash-summary", reason: "Wrong" }),
  ).rejects.toThrow("is closed");
  await expect(
    noteExceptions(bursar, {
      ...SEPTEMBER,
      exceptions: { cause: "date" },
      note: "Late",
      ownerId: bursar.actor.userId,
    }),
  ).rejects.toThrow("is closed");
  await expect(sendMonthBack(bursar, { ...SEPTEMBER, reason: "Oops" })).rejects.toThrow("is closed");

  expect((await site.cash("drawdown", 250, "2026-09-15", { reason: "Missed at the time" })).month).toBe(
    "2026-10",
  );
  const { id: entryId } = (await listEntries(bursar, { ...LOANS, view: "cash" })).rows.find(
    ({ reference }) => reference === "A",
  );
  expect((await reverseEntry(bursar, { entryId, reason: "It was Pell" })).month).toBe("2026-10");
  await site.adjust(loan, 1, { date: "2026-08-28" });
  await site.lend(BEN, 2000, "2026-09-10");
  expect(await evidence()).toEqual(frozen);
  expect(inDollars((await site.month("2026-10")).ours)).toMatchObject({
    beginningBalance: 0,
    receipts: -2750,
    booked: 990,
    endingBalance: -3740,
  });
});

test("with March closed and today July 10, April to June are missing, and must close in order", async () => {
  const site = await cashSite("2027-07-10");
  await site.cash("drawdown", 500, "2027-03-02");
  await site.close("2027-03");
  expect((await site.book()).months.map(({ month, state }) => `${month} ${state}`)).toEqual([
    "2027-03 closed",
    "2027-04 missing",
    "2027-05 missing",
    "2027-06 missing",
    "2027-07 running",
  ]);
  expect((await site.month("2027-05")).reconciliation).toBeNull();
  await expect(approveMonth(site.aid, { ...LOANS, month: "2027-05", stamp: "" })).rejects.toThrow(
    "Apr 2027 is next",
  );
});

test("closeout lists what stands between the school and zero, and a year at zero needs no more months", async () => {
  const site = await cashSite("2027-05-10");
  const loan = await site.lend(ANA, 6064, "2027-05-03");
  await site.cash("drawdown", 3400, "2027-05-03");
  site.clock.setDay("2027-07-10");
  expect(await readCloseout(site.bursar, LOANS)).toEqual({
    ...{ cash: 40_000, unbooked: 0, scheduled: { count: 1, net: 300_000 }, unaccepted: 1, department: null },
    ...{ monthsOpen: ["2027-05", "2027-06"], openMonth: "2027-05", exceptions: 2, settled: false },
  });
  await site.adjust(loan, 2, { amount: "0" });
  await markYearReported(site.aid, { reason: "On COD's site" });
  await site.post(posting(ANA, "2027-05-03", 3000));
  await site.cash("return", 400, "2027-06-20");
  for (const month of ["2027-05", "2027-06"]) await site.close(month);
  site.clock.setDay("2027-10-10");
  expect(await readCloseout(site.bursar, LOANS)).toMatchObject({
    ...{ cash: 0, scheduled: { count: 0 }, unaccepted: 0, monthsOpen: [], exceptions: 0, settled: true },
    department: { month: "2027-06", balance: 0 },
  });
  await site.cash("drawdown", 5, "2027-09-01");
  expect((await readCloseout(site.bursar, LOANS)).monthsOpen).toEqual(["2027-07", "2027-08", "2027-09"]);
});
