import { expect, test } from "vitest";
import { addDays } from "@/rules/values/day";
import { monthAfter } from "@/rules/values/month";
import { cashSite, inDollars, LOANS, personNumbered } from "@/test/cash";
import { ANA } from "@/test/federal-files";
import { idOf } from "@/test/inspect";
import { load } from "@/test/installation";
import { documentsOf, paid, studentBlock } from "@/test/school-documents";
import { readAward } from "../awards";
import { seeded } from "../demo";
import { listEntries, reverseEntry } from ".";

/** A loan with no note can be paid only by a Common Record, since the pay list would hold it. */
async function lendWithoutNote(site, person, half: number, date: string) {
  await site.admit(person, { dependency: "I", gradeLevel: "6" });
  const { document, loanInformation, loan } = documentsOf(2027);
  const payments = [paid(1, half, date), paid(2, half, "2027-01-21", { released: false })];
  const block = studentBlock(person, [
    loanInformation(1, 1.057, 6),
    loan("DLUnsubsidized", person, half * 2, payments),
  ]);
  expect(await site.answer(document([block]))).toMatchObject({ accepted: 1 });
}

test("the specification's cash summary comes out of 2026-27 entries", async () => {
  const site = await cashSite("2026-09-30");
  await site.fund(200_000);
  await site.cash("drawdown", 139_745, "2026-08-31");
  await site.cash("drawdown", 13_501, "2026-09-25", { reference: "9876543211234" });
  await site.cash("return", 13_408, "2026-09-12", { reference: "254987651ABC" });
  await site.cash("return", 15_421, "2026-09-19", { reference: "254987652ABC" });
  // After fees, $10,250 is $10,142 and $3,195 is $3,162. Eleven of one and one of the other make $114,724.
  const loans = [];
  for (let n = 0; n < 12; n++)
    loans.push(await site.lend(personNumbered(n), n < 11 ? 20_500 : 6390, "2026-09-07"));
  // One is cancelled, and one is cut to $6,949, or $6,876 after its fee: $13,408 in all.
  await site.cancel(loans[0]);
  await site.adjust(loans[1], 1, { amount: "6949" });
  await lendWithoutNote(site, ANA, 5053, "2026-09-07");

  expect(JSON.parse(await site.report("cash-summary", "2026-09", "json"))).toEqual([
    {
      ...{ statement_month: "2026-09", program: "direct-loan", award_year: "2026-27" },
      ...{
        beginning_balance: 139_745,
        receipts: 13_501,
        returned: 28_829,
        booked: 114_724,
        booked_adjustments: -13_408,
      },
      ...{ ending_balance: 23_101, unbooked: 5000, adjusted_ending_balance: 18_101 },
    },
  ]);
  expect((await site.report("cash-detail", "2026-09")).trim().split("\n").slice(1)).toEqual([
    "2026-09,direct-loan,2026-27,2026-09-12,return,13408,254987651ABC",
    "2026-09,direct-loan,2026-27,2026-09-19,return,15421,254987652ABC",
    "2026-09,direct-loan,2026-27,2026-09-25,drawdown,13501,9876543211234",
  ]);
  const detail = (await site.report("loan-detail", "2026-09")).trim().split("\n");
  expect(detail).toHaveLength(1 + 12 + 2 + 1);
  expect(detail.at(-1)).toBe(
    "2026-09,direct-loan,2026-27,Ana,Lopez,2003-04-15,2222,U27G77778001,1,disbursement,2026-09-07,5053,53,5000,unbooked,",
  );

  // Each part loads back as the Department's, and then only the missing note differs from a clean month.
  site.clock.setDay("2026-10-05");
  await site.close("2026-08");
  for (const name of ["cash-summary", "cash-detail", "loan-detail"]) {
    const text = await site.report(name, "2026-09");
    expect(await load(site.aid, text)).toMatchObject({
      kind: name,
      unchanged: 0,
      rejected: 0,
      findings: [],
    });
    expect(await load(site.aid, text)).toMatchObject({ accepted: 0, rejected: 0 });
  }
  expect((await site.causes("2026-09")).filter((cause) => cause !== "missing-account")).toEqual(["unbooked"]);
});

test("an unbooked payment is on every statement until the month in which its note is signed", async () => {
  const site = await cashSite("2026-09-10");
  await lendWithoutNote(site, ANA, 5053, "2026-09-07");
  await site.book();
  site.clock.setDay("2026-11-20");
  await site.record({ studentId: await idOf(site.aid, ANA) }, "direct-note", { date: "2026-11-04" });
  const lines = async (month: string) => {
    const { booked, endingBalance, unbooked, adjustedEndingBalance } = inDollars(
      (await site.month(month)).ours,
    );
    return [
      booked,
      endingBalance,
      unbooked,
      adjustedEndingBalance,
      (await site.report("loan-detail", month)).trim().split(",").slice(-2).join(),
    ];
  };
  expect(await lines("2026-09")).toEqual([0, 0, 5000, -5000, "unbooked,"]);
  expect(await lines("2026-10")).toEqual([0, 0, 5000, -5000, "unbooked,"]);
  expect(await lines("2026-11")).toEqual([5000, -5000, 0, -5000, "booked,2026-11-04"]);
});

test.each([11, 12])(
  "whatever is entered, the ledger balances and each month begins where the last ended (seed %i)",
  async (seed) => {
    const [site, random] = [await cashSite("2026-08-25"), seeded(seed)];
    const loans = [await site.lend(personNumbered(0), 8000, "2026-08-25")];
    await lendWithoutNote(site, ANA, 4000, "2026-08-25");
    loans.push((await listEntries(site.bursar, LOANS)).rows.find(({ debit }) => debit === "unbooked"));
    let [drawn, funding, closed] = [0, 0, []];
    const pastDay = () =>
      addDays(
        "2026-08-24",
        random.between(0, (Date.parse(site.clock.today()) - Date.parse("2026-08-24")) / 86_400_000),
      );
    /** A step that the edits refuse must leave no trace, which the checks below see to. */
    const tried = (step: Promise<unknown>) =>
      step.then(
        () => true,
        (error) => (error.name === "Refusal" ? false : Promise.reject(error)),
      );
    const move = (kind: string, sign: number) => async (at: number) => {
      const cents = random.between(1, 900_000) * (kind === "adjustment" ? random.pick([1, -1]) : 1);
      const reason = random.pick(["", "Found late"]);
      if (await tried(site.cash(kind, (cents / 100).toFixed(2), pastDay(), { reference: `R${at}`, reason })))
        drawn += sign * cents;
    };
    const steps = [
      ...[move("drawdown", 1), move("drawdown", 1), move("return", -1), move("adjustment", 1)],
      async () => site.fund((funding = random.between(10_000, 60_000))),
      async (at: number) =>
        loans.push(
          await site.lend(
            personNumbered(at + 1),
            random.between(500, 9000) * 2,
            addDays(site.clock.today(), -1),
          ),
        ),
      () => tried(site.adjust(random.pick(loans), 1, { amount: String(random.pick([0, 300, 450])) })),
      () => tried(site.adjust(random.pick(loans), 1, { date: pastDay() })),
      async () => site.record({ studentId: await idOf(site.aid, ANA) }, "direct-note", { date: pastDay() }),
      async () => {
        const entry = (await listEntries(site.bursar, { ...LOANS, view: "cash" })).rows.find(
          ({ kind, reversed, reversesId }) => kind !== "funding" && !reversed && !reversesId,
        );
        if (entry) await reverseEntry(site.bursar, { entryId: entry.id, reason: "In error" });
        drawn -= entry ? (entry.kind === "return" ? -entry.amount : entry.amount) : 0;
      },
    ];
    for (let at = 0; at < 36; at++) {
      site.clock.setDay(addDays(site.clock.today(), 3));
      await random.pick(steps)(at);
      const open = (await site.book()).openMonth;
      if (at % 6 === 5 && monthAfter(open) <= site.clock.today()) {
        await site.close(open);
        closed = [...closed, (await site.month(open)).ours];
      }

      let paidOut = 0;
      for (const { awardId } of loans)
        for (const { state, net } of (await readAward(site.aid, { awardId })).award.disbursements)
          paidOut += state === "released" ? net : 0;
      const { balances, months } = await site.book();
      expect([
        balances.funding,
        balances.available,
        balances.cash,
        balances.booked + balances.unbooked,
      ]).toEqual([funding * 100, funding * 100 - drawn, drawn - paidOut, paidOut]);
      const summaries = months.map(({ summary }) => summary);
      expect(summaries.map(({ beginningBalance }) => beginningBalance)).toEqual([
        0,
        ...summaries.slice(0, -1).map(({ endingBalance }) => endingBalance),
      ]);
      expect(summaries.at(-1).adjustedEndingBalance).toBe(drawn - paidOut);
      expect(summaries.slice(0, closed.length)).toEqual(closed);
    }
    expect(closed.length).toBeGreaterThan(1);
  },
);
