import { expect, test } from "vitest";
import { awardSite, NEEDY } from "@/test/awards";
import { ANA, BEN, CY } from "@/test/federal-files";
import { placed } from "@/test/fixed-width";
import { bytesOf, everythingStored } from "@/test/inspect";
import { load, newInstallation } from "@/test/installation";
import { pellFile, pellLine, positionOf } from "@/test/pell-file";
import { downloadKeptFile } from "../outgoing";
import type { Context } from "../platform";
import { exportReport } from "../reports";
import { recentPellFiles, showPellListing, writePellFile } from ".";

/** On January 15, 2027, Ana has had both halves of $7,395, and Ben neither of $6,000. */
async function paidSite() {
  const site = await awardSite("2026-08-24");
  await site.setDefaults();
  const [ana, ben] = [
    await site.admit(ANA, { ...NEEDY, sai: -1500 }),
    await site.admit(BEN, { sai: 1395, pellEligible: true, verificationSelected: "Y" }),
  ];
  const awards = [
    await site.enter(ana, "pell"),
    await site.enter(ben, "pell", "", { reason: "Documents are on their way" }),
  ];
  await site.confirm(ana, "2026-08-24");
  expect(await site.release(awards[0])).toEqual([]);
  site.clock.setDay("2027-01-15");
  await site.confirm(ana, "2027-01-11");
  expect(await site.release(awards[0], 2)).toEqual([]);
  return { ...site, ana, awards };
}

async function written(aid: Context) {
  const { fileId } = await writePellFile(aid, { awardYear: "2026-27" });
  return bytesOf(await downloadKeptFile(aid, { fileId }));
}

async function amounts(context: Context, person: typeof ANA) {
  const { history, pell } = await positionOf(context, person);
  return [
    pell.total.used,
    ...history.grants.flatMap(({ scheduled, awarded, disbursed }) => [scheduled, awarded, disbursed]),
  ];
}

async function secondInstallation() {
  const second = await newInstallation();
  second.clock.setDay("2027-01-20");
  return second.aid;
}

test("the file has a record for each payment, at the specification's positions", async () => {
  const { aid, otherAid } = await paidSite();
  const common = {
    30: "0010020000100200",
    138: "AL20270010020020270115",
    170: "01",
    183: "30000003000000",
    218: "202608243",
    228: "111",
    255: "000000000010101",
    297: "2027",
  };
  const ana = {
    ...common,
    1: "66611222220030415Ana",
    91: "Lopez",
    127: "666112222LO",
    172: "00000",
    197: "0739500",
    211: "0739500",
    227: "N",
  };
  const ben = {
    ...common,
    1: "66633444420020930Ben",
    91: "Okafor",
    127: "666334444OK",
    172: "01395",
    197: "0600000",
    211: "0600000",
    227: "W",
  };
  const details = [
    { ...ana, 164: "01", 204: "0369750", 244: "0500005000", 270: "2026082420260824", 296: "A" },
    { ...ana, 164: "02", 204: "0739500", 244: "1000010000", 270: "2027011520270115", 296: "C" },
    { ...ben, 164: "01", 204: "0000000", 244: "0000000000", 270: "0001010120270115", 296: "A" },
  ].map((fields) => placed(300, fields));
  expect(String(await written(aid)).split("\r\n")).toEqual([...pellFile(details, "2027-01-15"), ""]);
  expect(await recentPellFiles(aid, undefined)).toMatchObject([
    { name: "PELLDISB-2027-00100200-20270115-01.txt", records: 3 },
  ]);
  expect(await everythingStored(aid)).not.toContain(ANA.ssn);

  expect(await writePellFile(otherAid, {})).toEqual({ fileId: null, records: 0, notes: [] });
  await expect(writePellFile(aid, { awardYear: "2027" })).rejects.toThrow();
});

test("a second installation gets the same amounts, and follows a reduction and a cancellation", async () => {
  const site = await paidSite();
  const second = await secondInstallation();
  const file = await written(site.aid);
  expect(await load(second, file)).toMatchObject({ accepted: 3, findings: [] });
  await load(site.aid, file);
  for (const context of [site.aid, second]) {
    expect(await amounts(context, ANA)).toEqual([100_0000, 7395_00, 7395_00, 7395_00]);
    expect(await amounts(context, BEN)).toEqual([0, 6000_00, 6000_00, 0]);
  }
  expect(await site.reviews()).not.toContain("reported");

  await site.adjust(site.awards[0], 2, { amount: "1000" });
  await site.cancel(site.awards[1]);
  await load(second, await written(site.aid));
  for (const context of [site.aid, second]) {
    expect(await amounts(context, ANA)).toEqual([63_5230, 7395_00, 4697_50, 4697_50]);
    expect(await amounts(context, BEN)).toEqual([0, 6000_00, 0, 0]);
  }
});

test("a student whom the layout cannot carry is left out by name", async () => {
  const site = await awardSite();
  const child = { ...CY, birthDate: "2016-01-20" };
  await site.enter(await site.admit(child, NEEDY), "pell", "", { reason: "A prodigy" });
  const { fileId, notes } = await writePellFile(site.aid, {});
  expect([fileId, notes]).toEqual([
    null,
    [expect.stringMatching(/^Tran, Cyrus .*6666\) is left out. Check the birth date/)],
  ]);
  await expect(writePellFile(site.aid, { awardYear: "2027-28" })).rejects.toThrow("until January 1, 2027");
});

test("the listing has a row for each recipient, beside what files report", async () => {
  const { aid, otherAid, clock } = await paidSite();
  clock.setDay("2027-01-20");
  const elsewhere = pellLine({ 30: "00999900", 38: "00999900" }, BEN);
  await load(
    aid,
    pellFile(
      [pellLine({ 197: "0739500", 204: "0369750", 211: "0739500" }), elsewhere, pellLine({}, CY)],
      "2027-01-10",
    ),
  );
  const report = async (context: Context, award_year: string) =>
    JSON.parse(
      String(
        await bytesOf(
          await exportReport(context, {
            name: "pell-year-to-date",
            parameters: { award_year },
            format: "json",
          }),
        ),
      ),
    );
  const [ana, ...rest] = await report(aid, "2026-27");
  expect(ana).toEqual({
    first_name: "Ana",
    last_name: "Lopez",
    birth_date: "2003-04-15",
    ssn_last4: "2222",
    student_id: null,
    award_year: "2026-27",
    source: "entered",
    transaction_number: 1,
    sai: -1500,
    verification_status: "N",
    cost_of_attendance: 30000,
    academic_calendar: "semester",
    formula: "1",
    enrollment_date: "2026-08-24",
    enrollment_status: "1",
    scheduled_award: 7395,
    award_amount: 7395,
    disbursed: 7395,
    remaining: 0,
    percent_used: 100,
    disbursement_count: 2,
    last_disbursement_date: "2027-01-15",
    disbursements: "1 2026-08-24 3697.5; 2 2027-01-15 3697.5",
    reported_disbursed: 3697.5,
    reported_by: "Pell disbursement file of Jan 10, 2027",
    difference: 3697.5,
  });
  expect(rest).toMatchObject([
    {
      last_name: "Okafor",
      verification_status: "W",
      award_amount: 6000,
      disbursed: 0,
      remaining: 6000,
      reported_disbursed: null,
    },
    {
      last_name: "Tran",
      source: "file",
      sai: 1395,
      award_amount: 6000,
      disbursed: 3000,
      percent_used: 50,
      difference: null,
    },
  ]);
  expect(await showPellListing(aid, { differing: true })).toMatchObject({
    rows: [{ lastName: "Lopez" }],
    totals: {
      recipients: 3,
      paid: 2,
      disbursements: 2,
      awarded: 19_395_00,
      disbursed: 10_395_00,
      remaining: 9000_00,
      differing: 1,
    },
  });
  expect([await report(aid, "2025-26"), await report(otherAid, "2026-27")]).toEqual([[], []]);
});
