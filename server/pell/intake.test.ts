import { expect, test } from "vitest";
import { explainPell } from "@/rules/explanations/grants";
import { awardSite, NEEDY, triedAndLoaded } from "@/test/awards";
import { ANA, BEN, extract, isir, student } from "@/test/federal-files";
import { changed } from "@/test/fixed-width";
import { bytesOf, countsOf, everythingStored, rowsOf, studentRows } from "@/test/inspect";
import { load, newInstallation } from "@/test/installation";
import { changeOf, pellFile, pellLine, positionOf, SECOND } from "@/test/pell-file";
import type { Context } from "../platform";
import { downloadRejects } from "../reports";
import { listNotices, listStudents } from "../students";

/** Lifetime use in percent, then each grant's school and dollars paid. */
async function pellOf(context: Context, person = ANA) {
  const { pell, history } = await positionOf(context, person);
  return [
    pell.total.used / 10_000,
    ...history.grants.map((each) => `${each.schoolCode} ${each.disbursed / 100}`),
  ];
}

const BOTH = [pellLine(), pellLine(SECOND)];
const HALF = {
  grantType: "PE",
  awardYear: 2027,
  schoolCode: "00100200",
  scheduled: 6000_00,
  awarded: 6000_00,
  disbursed: 3000_00,
  percentUsed: 50_0000,
};
const reporting = (percent: number, processedOn: string) => [
  isir(ANA, { processedOn }, { summary: { pellUsed: percent * 10_000 } }),
];

test("a file loads once, an older one replaces nothing, and no SSN is stored", async () => {
  const { aid } = await newInstallation();
  const file = pellFile([...BOTH, pellLine({}, BEN)]);
  const result = await triedAndLoaded(aid, file);
  expect(result).toMatchObject({
    kind: "pell-disbursement",
    read: 3,
    accepted: 3,
    newStudents: 2,
    findings: [],
  });
  const before = await studentRows(aid);
  expect(await load(aid, file)).toMatchObject({ accepted: 0, unchanged: 3 });
  expect(await studentRows(aid)).toEqual(before);
  expect(await load(aid, pellFile(BOTH, "2026-12-10"))).toMatchObject({ accepted: 0, unchanged: 2 });

  await load(aid, pellFile([pellLine()], "2026-09-01"));
  await load(aid, extract([student(ANA, { grants: [HALF] })], "2026-10-01"));
  expect(await pellOf(aid)).toEqual([100, "00100200 6000"]);
  expect(await everythingStored(aid)).not.toContain(ANA.ssn);
});

test.each([
  ["before both payments", reporting(300, "2026-06-01"), 400],
  ["between them", reporting(350, "2026-10-01"), 400],
  ["after both", reporting(400, "2026-11-20"), 400],
  ["after the file", reporting(410, "2026-12-10"), 410],
  [
    "that lists only the first, though both were posted",
    extract([student(ANA, { summary: { pellUsed: 350_0000 }, grants: [HALF] })], "2026-11-20"),
    400,
  ],
])("lifetime use adds only what is missing from a total reported %s", async (_, total, used) => {
  const { aid } = await newInstallation();
  await load(aid, pellFile(BOTH));
  await load(aid, total);
  expect(await pellOf(aid)).toEqual([used, "00100200 6000"]);
});

test("a file that lowers lifetime use explains it, and the student's other school is told", async () => {
  const { aid, otherAid } = await newInstallation();
  await load(
    otherAid,
    extract([student(ANA, { summary: { pellUsed: 350_0000 }, grants: [HALF] })], "2026-10-01", "00999900"),
  );
  await load(aid, pellFile([pellLine({ ...SECOND, 204: "0150000", 244: "02500", 249: "02500" })]));
  expect(await pellOf(otherAid)).toEqual([325, "00100200 1500"]);
  expect(explainPell(await positionOf(aid, ANA)).lines).toContainEqual({
    label: "Entered here or in a Pell file since",
    value: "−25%",
  });
  expect(JSON.stringify(await listNotices(otherAid, {}))).toContain("Pell used fell from 350% to 325%.");
});

test("an entered award counts once with the file, which cannot lower it and is shown beside it", async () => {
  const site = await awardSite();
  const { aid, clock } = site;
  const id = await site.admit(ANA, NEEDY, { summary: { pellUsed: 200_0000 } });
  const award = await site.enter(id, "pell", "7395");
  await site.clear(id);
  expect(await site.release(award)).toEqual([]);
  const entered = (await site.open(award)).award;

  clock.setDay("2026-12-23");
  await load(aid, pellFile([pellLine({ 197: "0739500", 204: "0100000", 249: "01352" })], "2026-12-22"));
  expect(await pellOf(aid)).toEqual([250, "00100200 3697.5"]);
  const { award: after, reported } = await site.open(award);
  expect(after).toEqual(entered);
  expect(reported).toEqual({
    source: "Pell disbursement file of Dec 22, 2026",
    changes: [
      { label: "Award amount", before: "$7,395", after: "$6,000" },
      { label: "Disbursed", before: "$3,697.50", after: "$1,000" },
    ],
  });
  expect(await site.reviews()).toEqual(["reported"]);
});

test("rejected records come back in an envelope, and load once mended", async () => {
  const { aid } = await newInstallation();
  await load(aid, pellFile(BOTH, "2026-11-10"));
  const later = pellLine({ ...SECOND, 164: "03", 204: "0540000", 249: "09000", 226: "9" });
  const result = await load(aid, pellFile([pellLine(), later, pellLine({}, BEN)]));
  expect(countsOf(result)).toEqual({ accepted: 1, unchanged: 1, rejected: 1, newStudents: 1 });
  expect(await pellOf(aid)).toEqual([100, "00100200 6000"]);

  const [{ fileId }] = await rowsOf(aid, "fileRejects");
  const offered = String(await bytesOf(await downloadRejects(aid, { fileId })))
    .trimEnd()
    .split("\r\n");
  expect(offered).toEqual(pellFile([pellLine(), later]));
  await load(aid, offered.with(2, changed(later, { 226: "3" })));
  expect(await pellOf(aid)).toEqual([90, "00100200 5400"]);
});

const RENUMBERED = { ...ANA, ssn: "666112223" };

test.each(["first", "last"])(
  "a corrected SSN is one student, with the older file loaded %s",
  async (order) => {
    const { aid } = await newInstallation();
    const files = [
      pellFile([pellLine()], "2026-09-01"),
      pellFile([pellLine({ ...SECOND, ...changeOf({ 46: RENUMBERED.ssn }) })]),
    ];
    for (const file of order === "first" ? files : files.toReversed())
      expect((await triedAndLoaded(aid, file)).findings).toEqual([]);
    expect((await listStudents(aid, {})).rows).toMatchObject([{ ssnLast4: "2223" }]);
    expect(await pellOf(aid, RENUMBERED)).toEqual([100, "00100200 6000"]);
    expect(await load(aid, files[1])).toMatchObject({ unchanged: 1 });
    expect(await everythingStored(aid)).not.toMatch(/66611222[23]/);
  },
);

test("a partial match, or a correction onto someone's SSN, raises a conflict and merges nobody", async () => {
  const { aid } = await newInstallation();
  await load(aid, extract([student(ANA), student(BEN)], "2026-09-01"));
  const details = [pellLine(changeOf({ 46: BEN.ssn })), pellLine({}, { ...BEN, birthDate: "1999-01-01" })];
  const { findings, newStudents } = await triedAndLoaded(aid, pellFile(details));
  expect(findings.map(({ line, code }) => `${line} ${code}`)).toEqual([
    "2 local-identity-conflict",
    "3 local-identity-conflict",
  ]);
  expect([newStudents, await pellOf(aid, { ...BEN, firstName: "Ana" })]).toEqual([1, [50, "00100200 3000"]]);
  expect(await rowsOf(aid, "merges")).toEqual([]);
});

test("a grant that proves another person's, or another school's, moves and counts once", async () => {
  const { aid } = await newInstallation();
  await load(aid, pellFile([pellLine()], "2026-09-01"));
  await load(aid, pellFile([pellLine(changeOf({ 83: "00999900" }))], "2026-10-01"));
  expect(await pellOf(aid)).toEqual([50, "00100200 0", "00999900 3000"]);

  const toBen = changeOf({
    38: "00999900",
    46: BEN.ssn,
    55: "20020930",
    63: "Ben",
    83: "00999900",
    91: "Okafor",
  });
  const result = await triedAndLoaded(aid, pellFile([pellLine(toBen)]));
  expect(result).toMatchObject({ accepted: 1, newStudents: 1, findings: [{ code: "local-pell-moved" }] });
  expect(await pellOf(aid)).toEqual([0, "00100200 0", "00999900 0"]);
  expect(await pellOf(aid, BEN)).toEqual([50, "00999900 3000"]);
  expect((await listStudents(aid, {})).rows.map(({ lastName }) => lastName)).toEqual(["Lopez", "Okafor"]);
});

test("a file pairs with the award that stands, not the one cancelled before it", async () => {
  const site = await awardSite();
  const id = await site.admit(ANA, NEEDY);
  await site.cancel(await site.enter(id, "pell", "7395"));
  const award = await site.enter(id, "pell", "7395");
  await site.clear(id);
  await site.release(award);
  site.clock.setDay("2026-12-23");
  await load(site.aid, pellFile([pellLine({ 197: "0739500", 204: "0369750" })], "2026-12-22"));
  expect(await pellOf(site.aid)).toEqual([50, "00100200 0", "00100200 3697.5"]);
});
