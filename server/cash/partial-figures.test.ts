import { expect, test } from "vitest";
import { CASH_HEADER, cashSite, LOANS, posting } from "@/test/cash";
import { ANA, BEN, extract, student } from "@/test/federal-files";
import { everythingStored } from "@/test/inspect";
import { load } from "@/test/installation";
import { markReported, markYearReported } from "../common-record";
import { listEntries } from ".";

const DETAIL = "statement_month,program,award_year,award_id,disbursement_number,type,date,net_amount,status";
const line = (month: string, { ssn }, date: string, net: number, status = "booked", type = "disbursement") =>
  [month, "direct-loan,2026-27", `${ssn}U27G77778001`, 1, type, date, net, status].join();
const cashLine = (month: string, date: string, kind: string, amount: number, reference = "") =>
  [month, date, "direct-loan,2026-27", kind, amount, reference].join();

/** Each person is paid $3,000, which is posted and accepted. `state` types in the Department's next summary. */
async function office(date: string, ...people) {
  const site = await cashSite("2026-10-05");
  const loans = [];
  for (const person of people) loans.push(await site.lend(person, 6064, date));
  await markYearReported(site.aid, { reason: "On COD's site" });
  if (people.length > 0) await site.post(...people.map((person) => posting(person, date, 3000)));
  const endings: Record<string, number> = {};
  return {
    ...site,
    loans,
    detail: (...lines: string[]) => load(site.aid, [DETAIL, ...lines]),
    cashDetail: (...lines: string[]) => load(site.aid, [`statement_month,${CASH_HEADER}`, ...lines]),
    state(
      statementMonth: string,
      { receipts = 0, returned = 0, booked = 0, bookedAdjustments = 0, unbooked = 0 },
    ) {
      const beginningBalance =
        Object.entries(endings).findLast(([month]) => month < statementMonth)?.[1] ?? 0;
      const endingBalance = (endings[statementMonth] =
        beginningBalance + receipts - returned - booked - bookedAdjustments);
      const figures = {
        beginningBalance,
        receipts,
        returned,
        booked,
        bookedAdjustments,
        endingBalance,
        unbooked,
        adjustedEndingBalance: endingBalance - unbooked,
      };
      return site.typeIn("cash-summary", {
        statementMonth,
        ...Object.fromEntries(Object.entries(figures).map(([name, amount]) => [name, String(amount)])),
      });
    },
    found: async (month: string) =>
      (await site.exceptions(month)).map(({ cause, facts }) => `${cause} ${facts.total ?? facts.about}`),
    async sign(month: string, today: string) {
      site.clock.setDay(today);
      await site.noteAll(month);
      await site.prepare(month);
      await site.approve(month);
    },
  };
}

test("summaries whose balances agree and whose lines do not are exceptions, and an old note does not speak for a new difference", async () => {
  const site = await office("2026-09-01", ANA);
  await site.cash("drawdown", 3000, "2026-09-01");
  await site.state("2026-09", { receipts: 53_000, booked: 53_000 });
  expect(await site.found("2026-09")).toEqual(["amount drawn", "amount paid"]);
  await site.noteAll("2026-09");
  await site.state("2026-09", { receipts: 93_000, booked: 53_000 });
  await expect(site.prepare("2026-09")).rejects.toThrow("Still without: 1");
  await expect(site.report("cash-exceptions", "2026-10")).rejects.toThrow("the open one is Sep 2026");
});

test("what September's statement lacks for timing is cleared by October's summary alone", async () => {
  const site = await office("2026-09-30", ANA);
  await site.cash("drawdown", 3400, "2026-09-02", { reference: "A" });
  await site.cash("return", 400, "2026-09-30");
  await site.cashDetail(cashLine("2026-09", "2026-09-02", "drawdown", 3400, "A"));
  await site.state("2026-09", { receipts: 3400 });
  expect(await site.found("2026-09")).toEqual(["timing cash", "timing disbursement"]);
  await site.sign("2026-09", "2026-11-05");
  await site.state("2026-10", { returned: 400, booked: 3000 });
  expect(await site.found("2026-10")).toEqual([]);
});

test("with a summary alone, a total that lacks just the month's last days is timing", async () => {
  const site = await office("2026-09-01", ANA);
  await site
    .lend(BEN, 2000, "2026-09-29")
    .then(({ awardId }) => markReported(site.aid, { awardIds: [awardId], reason: "On COD's site" }));
  await site.post(posting(BEN, "2026-09-29", 990));
  await site.state("2026-09", { booked: 3000 });
  expect(await site.found("2026-09")).toEqual(["timing paid"]);
});

test("detail of the unbooked alone says nothing against the rest, and does not outlive the next summary", async () => {
  const site = await office("2026-09-01", ANA, BEN);
  await site.detail(line("2026-09", BEN, "2026-09-01", 3000, "unbooked"));
  await site.state("2026-09", { booked: 3000, unbooked: 3000 });
  expect(await site.found("2026-09")).toEqual(["unbooked disbursement"]);
  await site.sign("2026-09", "2026-11-05");
  await site.state("2026-10", { booked: 3000 });
  expect(await site.found("2026-10")).toEqual([]);
  await site.sign("2026-10", "2026-12-05");
  await site.state("2026-11", {});
  expect(await site.found("2026-11")).toEqual([]);
});

test("an adjustment in a month with no detail adds to one that was listed", async () => {
  const site = await office("2026-09-01", ANA);
  const [loan] = site.loans;
  const cut = async (day: string, amount: string) => {
    site.clock.setDay(day);
    await site.adjust(loan, 1, { amount });
    await markReported(site.aid, { awardIds: [loan.awardId], reason: "On COD's site" });
    await site.post(posting(ANA, day, -1000));
  };
  // $2,021 and $1,010 are $2,000 and $1,000 after their fees.
  await cut("2026-09-10", "2021");
  await cut("2026-10-06", "1010");
  await site.detail(
    line("2026-09", ANA, "2026-09-01", 3000),
    line("2026-09", ANA, "2026-09-10", -1000, "booked", "adjustment"),
  );
  await site.state("2026-09", { booked: 3000, bookedAdjustments: -1000 });
  await site.sign("2026-09", "2026-11-05");
  await site.state("2026-10", { bookedAdjustments: -1000 });
  expect(await site.found("2026-10")).toEqual([]);
});

test("a line of cash detail goes to the nearest like drawdown, and one entered late may be on an earlier statement", async () => {
  const site = await office("2026-09-01");
  await site.cash("drawdown", 5000, "2026-09-20", { reference: "A" });
  await site.state("2026-09", { receipts: 5700 });
  await site.sign("2026-09", "2026-11-05");
  await site.cash("drawdown", 700, "2026-09-15", { reason: "Missed" });
  await site.cash("drawdown", 5000, "2026-10-20", { reference: "B" });
  await site.cashDetail(cashLine("2026-10", "2026-10-21", "drawdown", 5000, "2026102100001"));
  await site.state("2026-10", { receipts: 5000 });
  expect(await site.found("2026-10")).toEqual([]);
});

test.each([{ awardId: "U27G77778001", number: 1 }, {}])(
  "a payment taken back and posted again has the later date (%o)",
  async (named) => {
    const site = await cashSite();
    await site.lend(ANA, 6064, "2026-09-01");
    await markYearReported(site.aid, { reason: "On COD's site" });
    await site.post(
      posting(ANA, "2026-09-01", 3000, named),
      posting(ANA, "2026-09-03", -3000, named),
      posting(ANA, "2026-09-03", 3000, named),
    );
    expect(await site.exceptions("2026-09")).toMatchObject([
      { cause: "date", facts: { accounts: { amount: 300_000, date: "2026-09-03" } } },
    ]);
  },
);

test("a posting sent again with its award ID counts once, and one for a closed month is typed in late", async () => {
  const site = await office("2026-09-01", ANA);
  expect(
    await site.post(posting(ANA, "2026-09-01", 3000, { awardId: "U27G77778001", number: 1 })),
  ).toMatchObject({ unchanged: 1 });
  await site.close("2026-09");
  const { awardId } = await site.lend(BEN, 2000, "2026-09-25");
  await markReported(site.aid, { awardIds: [awardId], reason: "On COD's site" });
  expect(await site.causes("2026-10")).toEqual(["missing-account"]);
  await site.typeIn("student-accounts", { ...BEN, date: "9/25/2026", netAmount: "990" });
  expect(await site.causes("2026-10")).toEqual([]);
  expect(await site.post(posting(BEN, "2026-09-25", 990))).toMatchObject({ unchanged: 1 });
});

test("a line in our own columns finds its student later, as does one for another school's student once they are ours", async () => {
  const site = await cashSite();
  await load(site.otherAid, extract([student(BEN)], "2026-09-01", "00999900"));
  const lines = [
    "statement_month,program,award_year,last_name,birth_date,ssn_last4,award_id,disbursement_number,type,date,net_amount,status",
    `2026-09,direct-loan,2026-27,LOPEZ,${ANA.birthDate},2222,U27G77778001,1,disbursement,2026-09-01,3000,booked`,
    `2026-09,direct-loan,2026-27,,,,${BEN.ssn}U27G77778001,1,disbursement,2026-09-01,3000,booked`,
  ];
  await load(site.aid, lines);
  expect(await site.causes("2026-09")).toEqual(["missing-award", "missing-award"]);
  await site.admit(BEN);
  expect((await site.exceptions("2026-09")).flatMap((each) => each.student?.lastName ?? [])).toEqual([
    "Okafor",
  ]);
  await site.lend(ANA, 6064, "2026-09-01");
  expect(await site.causes("2026-09")).toEqual(["missing-award", "missing-account"]);
  expect(await load(site.aid, lines)).toMatchObject({ unchanged: 2 });
});

test("nine digits in a reference are a check number, unless they are a student's SSN", async () => {
  const site = await office("2026-09-01", ANA);
  const rows = ["100010001", "100020001", `${ANA.ssn}LOPEZ`].map(
    (reference) => `2026-09-01,direct-loan,2026-27,drawdown,5000,${reference}`,
  );
  expect(await load(site.aid, [CASH_HEADER, ...rows])).toMatchObject({ accepted: 3 });
  await site.cashDetail(cashLine("2026-09", "2026-09-01", "drawdown", 5000, ANA.ssn));
  const { rows: entries } = await listEntries(site.bursar, { ...LOANS, view: "cash" });
  expect(entries.map(({ reference }) => reference)).toEqual(["•••••2222LOPEZ", "100020001", "100010001"]);
  expect(await everythingStored(site.aid)).not.toContain(ANA.ssn);
});
