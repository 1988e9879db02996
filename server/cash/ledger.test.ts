import { expect, test } from "vitest";
import { refusedFor, triedAndLoaded } from "@/test/awards";
import { CASH_HEADER, cashSite, inDollars, LOANS, TYPED } from "@/test/cash";
import { ANA, BEN } from "@/test/federal-files";
import { countsOf, everythingStored } from "@/test/inspect";
import { load } from "@/test/installation";
import { enterCash, listBooks, listEntries, readBook, readToDraw, reverseEntry } from ".";

const row = (date: string, kind: string, amount, reference = "", program = "direct-loan") =>
  [date, program, "2026-27", kind, amount, reference].join();
const codesOf = ({ findings }) => findings.map(({ line, code }) => `${line} ${code}`);

test("a drawdown is taken with a warning until there is a funding level, and then checked against it", async () => {
  const { cash, fund, book } = await cashSite();
  expect((await cash("drawdown", 4000, "2026-09-01")).warnings).toMatchObject([{ code: "local-no-funding" }]);
  await fund(10_000);
  await expect(cash("drawdown", "6000.01", "2026-09-02")).rejects.toThrow(
    "$6,000.01 is more than the $6,000 available",
  );
  expect(await refusedFor(cash("adjustment", 6001, "2026-09-02"))).toEqual(["local-over-funding"]);
  await cash("return", 500, "2026-09-02");
  expect((await cash("drawdown", 6500, "2026-09-03")).warnings).toEqual([]);
  expect((await fund(9000)).warnings[0].message).toContain("drawn $1,000 more");
  expect(inDollars((await book()).balances)).toEqual({
    funding: 9000,
    available: -1000,
    cash: 10_000,
    unbooked: 0,
    booked: 0,
  });
});

test("the cash table: a row counts once, and a bad one is rejected with its cause", async () => {
  const { aid, bursar, fund, book } = await cashSite();
  await fund(20_000);
  const lines = [
    CASH_HEADER,
    row("9/1/2026", "Drawdown", '"$12,000.00"', "9876543211234"),
    row("9/1/2026", "drawdown", 12_000, "9876543211234"),
    row("9/2/2026", "drawdown", -50),
    row("9/2/2026", "drawdown", 50, "", "perkins"),
    row("9/2/2026", "drawdown", 8001),
    row("9/3/2026", "return", 2000, "254987651ABC"),
    row("9/3/2026", "adjustment", "(25.50)", "for 666-11-2222"),
    row("10/6/2026", "drawdown", 1),
    row("9/4/2026", "drawdown", 700, "", "Pell"),
  ];
  const first = await triedAndLoaded(aid, lines);
  expect(first).toMatchObject({ kind: "cash", accepted: 4, unchanged: 1, rejected: 4 });
  expect(codesOf(first)).toEqual([
    "3 local-same-cash",
    "4 local-bad-amount",
    "5 local-bad-code",
    "6 local-over-funding",
    "9 local-future-date",
    "10 local-no-funding",
  ]);
  expect(first.findings[1].message).toContain("A drawdown cannot be negative");
  expect(first.findings[2].message).toContain("one of direct-loan, pell, teach, campus-based");
  expect(countsOf(await load(aid, lines.toSpliced(5, 1)))).toMatchObject({
    accepted: 0,
    unchanged: 5,
    rejected: 3,
  });
  expect((await book()).onHand).toBe(997_450);
  const references = (await listEntries(bursar, { ...LOANS, view: "cash" })).rows.map(
    ({ reference }) => reference,
  );
  expect(references).toEqual([null, "for •••••2222", "254987651ABC", "9876543211234"]);
  expect(await everythingStored(bursar)).not.toContain("666-11-2222");
});

test("an entry is reversed once and never changed, and its old row does not bring it back", async () => {
  const { aid, bursar, otherAid, book, cash } = await cashSite();
  const lines = [CASH_HEADER, row("2026-09-01", "drawdown", 900, "A1")];
  await load(aid, lines);
  const entries = async () => (await listEntries(bursar, LOANS)).rows;
  const [{ id: entryId }] = await entries();
  await expect(reverseEntry(otherAid, { entryId, reason: "Mine" })).rejects.toMatchObject({
    kind: "not-found",
  });
  await Promise.all([1, 2].map(() => reverseEntry(bursar, { entryId, reason: "Wrong year" })));
  expect(await entries()).toMatchObject([
    { amount: -90_000, date: "2026-09-01", reversesId: entryId, reason: "Wrong year" },
    { amount: 90_000, reversed: true },
  ]);
  await expect(reverseEntry(bursar, { entryId: (await entries())[0].id, reason: "Again" })).rejects.toThrow(
    "This is a reversal",
  );
  expect(codesOf(await load(aid, lines))).toEqual(["2 local-old-row"]);
  expect((await book()).onHand).toBe(0);
  await Promise.all([1, 2].map(() => cash("drawdown", 900, "2026-09-01", { reference: "A1" })));
  expect((await book()).onHand).toBe(90_000);
});

test("two drawdowns at one moment cannot both take the same funds", async () => {
  const { fund, cash } = await cashSite();
  await fund(1000);
  const tried = await Promise.allSettled(
    ["A", "B"].map((reference) => cash("drawdown", 600, "2026-09-01", { reference })),
  );
  expect(tried.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
});

test("releases, adjustments and a change of date reach the ledger, each on its own day", async () => {
  const { bursar, clock, lend, adjust, cancel } = await cashSite("2026-09-10");
  const loan = await lend(ANA, 6000, "2026-09-03");
  clock.setDay("2026-10-02");
  await adjust(loan, 1, { amount: "2000" });
  clock.setDay("2026-10-05");
  await adjust(loan, 1, { date: "2026-09-01" });
  clock.setDay("2026-11-09");
  await cancel(loan);
  const { rows } = await listEntries(bursar, LOANS);
  // Fees at 1.057%, cut to the dollar: $31 on $3,000 and $21 on $2,000.
  expect(
    rows
      .toSorted((a, b) => a.id - b.id)
      .map(({ kind, date, amount, debit }) => [kind, date, amount / 100, debit]),
  ).toEqual([
    ["disbursement", "2026-09-03", 2969, "booked"],
    ["disbursement-adjustment", "2026-10-02", -990, "booked"],
    ["disbursement", "2026-09-03", -2969, "booked"],
    ["disbursement", "2026-09-01", 2969, "booked"],
    ["disbursement-adjustment", "2026-11-09", -1979, "booked"],
  ]);
  await expect(reverseEntry(bursar, { entryId: rows[0].id, reason: "No" })).rejects.toThrow(
    "follows its award",
  );
});

test("what to draw is what is ready, less the cash left, as far as the funding level goes", async () => {
  const site = await cashSite("2026-09-10");
  await site.lend(ANA, 6000, "2026-09-03");
  const [ready, held] = [
    await site.admit(BEN),
    await site.admit({ ...BEN, ssn: "666334445", firstName: "Held" }),
  ];
  await site.clear(ready);
  for (const studentId of [ready, held]) await site.enter(studentId, "subsidized", "4000");
  await site.cash("drawdown", 3500, "2026-09-03");
  // $2,000 less a $21 fee is ready, and $3,500 less $2,969 is on hand.
  expect(await readToDraw(site.bursar, LOANS)).toEqual({
    ready: { count: 1, net: 197_900 },
    cashLeft: 53_100,
    needed: 144_800,
    amount: 144_800,
  });
  await site.fund(4500);
  expect((await readToDraw(site.bursar, LOANS)).amount).toBe(100_000);
});

test("excess cash has its deadline, by last year's drawdowns, and books are kept apart by school", async () => {
  const { bursar, otherAid, cash, book } = await cashSite("2026-09-10");
  await enterCash(bursar, {
    ...TYPED,
    awardYear: "2025-26",
    kind: "drawdown",
    amount: "100000",
    date: "2025-09-02",
  });
  await cash("drawdown", 1500, "2026-09-03");
  expect((await book()).held).toMatchObject([
    { amount: 50_000, state: "overdue", returnBy: "2026-09-09" },
    { amount: 100_000, state: "tolerated", returnBy: "2026-09-16" },
  ]);
  expect((await listBooks(bursar)).map(({ program, awardYear }) => `${program} ${awardYear}`)).toEqual([
    "direct-loan 2027",
    "pell 2027",
    "direct-loan 2026",
  ]);
  expect((await readBook(otherAid, LOANS)).onHand).toBe(0);
});
