import { expect, test } from "vitest";
import { reportBy } from "@/rules/common-record/standing";
import { pellSite } from "@/test/common-record";
import { ANA } from "@/test/federal-files";
import { answeredBlock, edit, pellAnswer, verdict } from "@/test/school-documents";
import { countReporting } from ".";

const saying = (response: string) => [answeredBlock(ANA, pellAnswer(2026, response))];

async function paidOnAugust24() {
  const site = await pellSite();
  await site.pay(site.grant);
  return {
    ...site,
    async on(day: string) {
      site.clock.setDay(day);
      const { clock, late } = await countReporting(site.aid, undefined);
      return late > 0 ? "late" : clock > 0 ? "counting" : "clear";
    },
    due: async () => (await site.reporting(site.grant)).clocks.map(({ since }) => reportBy(since)),
  };
}

test("a payment is counted down for 15 days and then flagged, until it is sent, and again if it is rejected", async () => {
  const { on, due, send, reply } = await paidOnAugust24();
  expect(await due()).toEqual(["2025-09-08"]);
  expect([await on("2025-09-08"), await on("2025-09-09")]).toEqual(["counting", "late"]);
  const sent = await send();
  expect(await on("2025-09-09")).toBe("clear");
  await reply(sent, saying(verdict("R", edit("024", "FPSTransactionNumber"))));
  expect(await on("2025-09-10")).toBe("late");
});

test("an adjustment has its own 15 days, which neither another change nor a rejection restarts", async () => {
  const { grant, on, due, adjust, send, reply } = await paidOnAugust24();
  await reply(await send(), saying(verdict("A")));
  expect(await on("2025-10-01")).toBe("clear");
  await adjust(grant, 1, { amount: "3000" });
  expect(await on("2025-10-10")).toBe("counting");
  await adjust(grant, 1, { amount: "2500" });
  await reply(await send(), saying(verdict("R")));
  expect([await due(), await on("2025-10-17")]).toEqual([["2025-10-16"], "late"]);
});

test("a payment that was sent in time is not made late by an adjustment before its answer", async () => {
  const { grant, on, due, adjust, send, reply } = await paidOnAugust24();
  const sent = await send();
  await on("2025-10-01");
  await adjust(grant, 1, { amount: "3000" });
  expect([await due(), await on("2025-10-02")]).toEqual([["2025-10-16"], "counting"]);
  await reply(sent, saying(verdict("A")));
  expect(await due()).toEqual(["2025-10-16"]);
});

test("a payment that is cancelled before it was ever sent leaves nothing to report", async () => {
  const { grant, on, cancel, states } = await paidOnAugust24();
  await cancel(grant);
  expect([await on("2025-10-01"), await states("to-send")]).toEqual(["clear", []]);
});
