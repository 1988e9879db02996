import { expect, test } from "vitest";
import { PARENT } from "@/test/awards";
import { codSite } from "@/test/common-record";
import { ANA } from "@/test/federal-files";
import { everythingStored, rowsOf } from "@/test/inspect";
import { answeredBlock, borrowerBlock, tags, verdict } from "@/test/school-documents";

/* What the Department writes unasked. Each lifts the hold that it should, and no other. */

const ROSA = { ssn: "666908172", firstName: "Rosa", lastName: "Lopez", birthDate: "1975-02-03" };

function notice(type: string, awardId: string | undefined, said: Record<string, unknown>, own = "") {
  const named = tags({ FinancialAwardYear: 2026, FinancialAwardID: awardId && ANA.ssn + awardId });
  return [answeredBlock(ANA, tags({ [type]: named + own + tags({ Response: verdict("A", tags(said)) }) }))];
}

const counseling = (type: string) => [
  answeredBlock(
    ANA,
    tags({
      Counseling: tags({
        FinancialAwardYear: 2026,
        CounselingType: type,
        CounselingCompleteDate: "2025-08-10",
      }),
    }),
  ),
];

async function enrolled() {
  const site = await codSite("2025-08-24", 2026);
  await site.setTerms();
  const ana = await site.admit(ANA);
  await site.record({ studentId: ana }, "enrollment", {
    periodBegin: "2025-08-24",
    outcome: "F",
    reason: "Class list",
  });
  return { ...site, ana };
}

test("a note and entrance counseling free a loan, and a booking notice books it", async () => {
  const { aid, ana, enter, send, tell, reply, hear, release, reporting } = await enrolled();
  const loan = await enter(ana, "subsidized", "4500");
  const about = (said: Record<string, unknown>) => notice("DLSubsidized", "S26G77778001", said);
  await reply(await send(), about({}));
  expect(await release(loan)).toEqual(["dl-3090", "dl-3995"]);

  const note = (MPNStatusCode: string) => about({ MPNID: `${ANA.ssn}M26G77778001`, MPNStatusCode });
  expect((await tell("PN", note("X"))).findings).toMatchObject([
    { message: "The promissory note is pending." },
  ]);
  await tell("EC", counseling("Exit"));
  expect(await release(loan)).toEqual(["dl-3090", "dl-3995"]);
  const signed = await tell("PN", note("A"));
  expect(await release(loan)).toEqual(["dl-3995"]);
  const counseled = await tell("EC", counseling("Entrance"));
  expect(await release(loan)).toEqual([]);

  const papers = await rowsOf(aid, "prerequisites");
  for (const { xml } of [signed, counseled])
    expect(await hear(xml)).toMatchObject({ accepted: 0, unchanged: 1 });
  expect(await rowsOf(aid, "prerequisites")).toEqual(papers);
  expect(await everythingStored(aid)).not.toContain(ANA.ssn);

  await reply(await send(), about({}));
  await tell("BN", about({ BookedAmount: 2250, BookedDate: "2025-08-24", LoanServicer: "Test Servicing" }));
  expect(await reporting(loan)).toMatchObject({
    state: "accepted",
    paper: "A",
    booking: { on: "2025-08-24", amount: 2250_00 },
    servicer: "Test Servicing",
  });
});

test("a parent's note and denial come before the loan, and an endorser and counseling then free it", async () => {
  const { ana, enter, tell, release } = await enrolled();
  const about = (said: Record<string, unknown>, awardId?: string) =>
    notice("DLPLUS", awardId, said, borrowerBlock(ROSA));
  const denied = { CreditDecisionStatus: "D", CreditDecisionDate: "2025-08-01" };
  expect(await tell("CO", about({ MPNStatusCode: "A", ...denied }))).toMatchObject({
    accepted: 1,
    codes: [],
  });
  const loan = await enter(ana, "parent-plus", "8000", PARENT);
  expect(await release(loan)).toEqual(["dl-3000"]);

  const endorsed = (EndorserAmount: number, more = {}) =>
    tell("CO", about({ EndorserAmount, ...denied, CreditOverrideCode: "E", ...more }, "P26G77778001"));
  const counseled = { PLUSCounselingCompleted: true, PLUSCounselingCompleteDate: "2025-08-20" };
  await endorsed(5000, counseled);
  expect(await release(loan)).toEqual(["dl-3000"]);
  await endorsed(8000);
  expect(await release(loan)).toEqual([]);
});

test("an agreement to serve and TEACH counseling free the grant, which is still to be sent", async () => {
  const { ana, enter, tell, release, states } = await enrolled();
  const grant = await enter(ana, "teach");
  await tell("AT", notice("TEACH", "H26077778001", { AgreementToServeStatusCode: "A" }));
  expect(await release(grant)).toEqual(["local-no-agreement"]);
  await tell("EC", counseling("TEACH"));
  expect(await release(grant)).toEqual([]);
  expect(await states()).toEqual(["teach not-sent"]);
});
