import { expect, test } from "vitest";
import { codSite, pellSite, valuesIn } from "@/test/common-record";
import { ANA, BEN } from "@/test/federal-files";
import { everythingStored, rowsOf } from "@/test/inspect";
import {
  answeredBlock,
  documentsOf,
  edit,
  paid,
  paymentAnswer,
  pellAnswer,
  ROUTING,
  tags,
  verdict,
} from "@/test/school-documents";
import {
  listBatches,
  markReported,
  markYearReported,
  sendAgain,
  sendRejectedAgain,
  writeCommonRecord,
} from ".";

const { pell } = documentsOf(2026);
const saying = (response: string, ...payments: string[]) => [
  answeredBlock(ANA, pellAnswer(2026, response, ...payments)),
];
const ACCEPTED = saying(verdict("A"));
const REJECTED = saying(verdict("R", edit("024", "FPSTransactionNumber")));

test("a receipt is noted, a rejection is work until it is accepted, and a second load changes nothing", async () => {
  const { aid, grant, send, reply, hear, states, reporting } = await pellSite();
  const sent = await send();
  expect(await reply(sent, [], { type: "RC" })).toMatchObject({ kind: "common-record-receipt", codes: [] });
  expect((await listBatches(aid, {})).rows).toMatchObject([{ receivedOn: "2025-08-24", answeredOn: null }]);
  expect(await states()).toEqual(["pell sent"]);

  const { xml, findings } = await reply(sent, REJECTED);
  expect(findings).toMatchObject([
    {
      field: "FPSTransactionNumber",
      message: expect.stringMatching(/024.*transaction number is not on file/),
    },
  ]);
  expect(await states("attention")).toEqual(["pell rejected"]);
  expect((await writeCommonRecord(aid, {})).documents).toEqual([]);
  expect(await sendRejectedAgain(aid, undefined)).toEqual({ awards: 1 });
  await reply(await send(), ACCEPTED);

  const exchanges = await rowsOf(aid, "awardExchanges");
  expect(await hear(xml)).toMatchObject({ accepted: 0, unchanged: 1 });
  expect(await rowsOf(aid, "awardExchanges")).toEqual(exchanges);
  expect(await reporting(grant)).toMatchObject({ state: "accepted", rejection: null, waitingSince: null });
  expect(await states("attention")).toEqual([]);
});

test("a rejected disbursement goes again with the same sequence number once it is changed", async () => {
  const { grant, pay, adjust, send, reply, reporting } = await pellSite();
  await pay(grant);
  await reply(
    await send(),
    saying(verdict("A"), paymentAnswer(1, verdict("R", edit("201", "DisbursementAmount")))),
  );
  expect(await reporting(grant)).toMatchObject({
    state: "rejected",
    rejection: { results: [{ code: "201", number: 1 }] },
    clocks: [{ number: 1, since: "2025-08-24", sent: false }],
  });
  await adjust(grant, 1, { amount: "1000" });
  expect(valuesIn(await send(), "DisbursementSequenceNumber")).toEqual(["01", "01"]);
});

test("a document that is turned down whole rejects its awards, but a duplicate's answer does not", async () => {
  const { aid, grant, send, reply, states, reporting } = await pellSite();
  const sent = await send();
  for (const status of ["D", "R"]) await reply(sent, [], { status, edits: edit("003", "DocumentID") });
  expect(await states()).toEqual(["pell sent"]);
  const { codes } = await reply(sent, [], { status: "R", edits: edit("004", "RoutingID") });
  expect(codes).toEqual(["local-cod-rejected"]);
  expect(await reporting(grant)).toMatchObject({
    state: "rejected",
    rejection: { results: [{ code: "004" }] },
  });
  expect((await listBatches(aid, {})).rows).toMatchObject([{ status: "R", answeredOn: "2025-08-24" }]);
});

test.each([
  ["accepted", ACCEPTED],
  ["rejected", REJECTED],
])("an older response that %s the award, loaded last, leaves the newer one standing", async (_, older) => {
  const { grant, change, send, reply, reporting } = await pellSite();
  const first = await send();
  await change(grant, { amount: "6000" });
  await reply(await send(), ACCEPTED);
  expect(await reporting(grant)).toMatchObject({ state: "accepted", waitingSince: null });
  await reply(first, older);
  expect(await reporting(grant)).toMatchObject({
    state: "accepted",
    toSend: false,
    disputes: [],
    rejection: null,
  });
});

test("a notice made while a change was on its way does not undo it, and one made after it is a difference", async () => {
  const { grant, clock, pay, adjust, send, reply, tell, reporting } = await pellSite();
  await pay(grant);
  await reply(await send(), ACCEPTED);
  await adjust(grant, 1, { amount: "3000" });
  const adjustment = await send();
  const notice = (day: string, sequence: number) => {
    clock.setDay(day);
    return tell("WB", saying(verdict("A"), paid(1, 3697.5, "2025-08-24", { sequence })));
  };
  await notice("2025-08-25", 1);
  expect(await reporting(grant)).toMatchObject({ state: "sent", disputes: [] });
  clock.setDay("2025-08-26");
  await reply(adjustment, ACCEPTED);
  expect(await reporting(grant)).toMatchObject({ state: "accepted", disputes: [] });
  await notice("2025-08-27", 3);
  expect(await reporting(grant)).toMatchObject({
    state: "corrected",
    disputes: [{ ours: 3000_00, theirs: 3697_50 }],
  });
});

test("an award whose first document was lost is sent again whole, and the second's answer decides", async () => {
  const { aid, grant, clock, pay, send, reply, states, reporting } = await pellSite();
  await pay(grant);
  await send();
  clock.setDay("2025-08-30");
  expect(await sendAgain(aid, { awardIds: [grant.awardId] })).toEqual({ awards: 1 });
  const again = await send();
  expect(valuesIn(again, "DisbursementReleaseIndicator")).toEqual(["true", "false"]);
  expect(await reporting(grant)).toMatchObject({ state: "sent", waitingSince: "2025-08-30" });
  await reply(again, REJECTED);
  expect(await states("attention")).toEqual(["pell rejected"]);
});

test.each([
  [
    "in the date itself",
    [
      answeredBlock(
        ANA,
        pell(7395, [paid(2, 3697.5, "2026-01-16", { response: verdict("A") })], {
          response: verdict("A"),
        }).replace("2025-07-01", "2025-08-24"),
      ),
    ],
  ],
  [
    "as a correction",
    saying(verdict("A"), paymentAnswer(2, verdict("C", edit("996", "DisbursementDate", "2026-01-16")))),
  ],
])(
  "paid January 12 and answered as January 16, %s, stays open until a correction is accepted",
  async (_, answer) => {
    const { grant, clock, pay, send, reply, states, ledger } = await pellSite();
    clock.setDay("2026-01-12");
    await pay(grant, 2);
    const { findings } = await reply(await send(), answer);
    expect(findings.at(-1)).toMatchObject({
      code: "local-cod-differs",
      message: "Disbursement 2's date is Jan 12, 2026 here, and the Department holds Jan 16, 2026.",
    });
    expect(await states("attention")).toEqual(["pell corrected"]);
    expect((await ledger())[0]).toContain("released 2026-01-12");

    const correction = await send();
    expect(valuesIn(correction, "DisbursementDate")[1]).toBe("2026-01-12");
    expect(valuesIn(correction, "DisbursementSequenceNumber")).toEqual(["01", "02"]);
    expect(await states("attention")).toEqual(["pell sent"]);
    await reply(correction, ACCEPTED);
    expect([await states("attention"), await states()]).toEqual([[], ["pell accepted"]]);
  },
);

test("an amount that the Department corrects waits for the school, which may agree with it", async () => {
  const { grant, change, send, reply, reporting } = await pellSite();
  const cut = (number: number) =>
    paymentAnswer(number, verdict("C", edit("996", "DisbursementAmount", "3000.00")));
  await reply(
    await send(),
    saying(verdict("C", edit("996", "FinancialAwardAmount", "6000.00")), cut(1), cut(2)),
  );
  const { state, toSend, disputes } = await reporting(grant);
  expect([state, toSend, disputes.map(({ theirs }) => theirs)]).toEqual([
    "corrected",
    false,
    [6000_00, 3000_00, 3000_00],
  ]);
  await change(grant, { amount: "6000" });
  expect(await reporting(grant)).toMatchObject({ state: "accepted", toSend: false, disputes: [] });
});

test("a response that leaves an award out, or names one that is not here, says so and keeps no SSN", async () => {
  const { aid, ana, enter, send, reply, states } = await pellSite();
  for (const program of ["subsidized", "unsubsidized"])
    await enter(ana, program, "2000", { reason: "Asked for" });
  const warned = saying(verdict("A", edit("069", "SSN", ANA.ssn)));
  const result = await reply(await send(), [...warned, answeredBlock(BEN, pellAnswer(2026, verdict("A")))]);
  expect(result).toMatchObject({ accepted: 1, rejected: 1 });
  expect(result.codes).toEqual(["local-unanswered", "local-cod-warning", "local-unknown-award"]);
  expect(await states()).toEqual(["pell accepted", "subsidized sent", "unsubsidized sent"]);
  expect(await everythingStored(aid)).not.toMatch(new RegExp(`${ANA.ssn}|${BEN.ssn}`));
});

test("a response to another school is refused, and one to a document written elsewhere is matched by its records", async () => {
  const { send, hear, tell, states } = await pellSite();
  await send();
  const { xml, codes } = await tell("RS", REJECTED);
  expect(codes).toEqual(["local-unknown-document", "local-cod-rejected"]);
  expect(await hear(xml.replaceAll(ROUTING, "22222222"))).toMatchObject({
    refused: true,
    codes: ["cod-004"],
  });
  // It says nothing of the document that went from here.
  expect(await states()).toEqual(["pell sent"]);
});

test("a 5.0d response is read past the elements that we do not know", async () => {
  const { admit, enter, send, reply, states } = await codSite();
  await enter(await admit(ANA), "pell");
  const award = pellAnswer(2027, verdict("A", tags({ NewIndicator: tags({ Since: "2026-07-01" }) })));
  expect(await reply(await send(), [answeredBlock(ANA, award)])).toMatchObject({
    accepted: 1,
    findings: [
      {
        code: "local-unknown-element",
        severity: "warning",
        message: expect.stringContaining("NewIndicator"),
      },
    ],
  });
  expect(await states()).toEqual(["pell accepted"]);
});

test("awards reported by other means are marked so, and only their later changes go", async () => {
  const { aid, ana, grant, enter, pay, adjust, send, states } = await pellSite();
  await pay(grant);
  await send();
  await enter(ana, "subsidized", "4500");
  const reason = "Entered on the website";
  // The year's mark is for awards that have never been in an exchange.
  expect(await markYearReported(aid, { reason })).toEqual({ awards: 1 });
  expect(await states()).toEqual(["pell sent", "subsidized accepted"]);
  await adjust(grant, 1, { amount: "3000" });
  expect(await markReported(aid, { awardIds: [grant.awardId], reason })).toEqual({ awards: 1 });
  expect([await states("to-send"), await states("clock")]).toEqual([[], []]);
  await adjust(grant, 1, { amount: "2000" });
  expect(valuesIn(await send(), "DisbursementSequenceNumber")).toEqual(["03", "01"]);
});
