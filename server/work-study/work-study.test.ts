import { expect, test } from "vitest";
import { ANA, BEN, CY } from "@/test/federal-files";
import { bytesOf, countsOf, everythingStored, idOf, rowsOf } from "@/test/inspect";
import { chunksOf, load } from "@/test/installation";
import { beside } from "@/test/overpayments";
import { earningsSite, ledger } from "@/test/work-study";
import { tryFile } from "../files";
import { exportReport } from "../reports";
import { changeEarnings, enterEarnings, readEarningsFile, readStudentEarnings } from ".";

const FALL = { calendarYear: "2026", awardYear: "2026-27", earnings: "1,200.50" };
const HEADER = "SSN,First Name,Last Name,Birth Date,Calendar Year,Award Year,Earnings,Transaction Number";
const row = ({ ssn, firstName, lastName, birthDate }, rest: string) =>
  `${ssn},${firstName},${lastName},${birthDate},${rest}`;

test("earnings are entered once, changed by version, and can be read as they stood", async () => {
  const { aid, admit, clock, runtime } = await earningsSite();
  await admit(ANA);
  const studentId = await idOf(aid, ANA);
  const { earningsId } = await enterEarnings(aid, { studentId, ...FALL });
  expect(await enterEarnings(aid, { ...ANA, ...FALL })).toMatchObject({ earningsId, version: 1 });
  const refusal = (more, who = { studentId }) =>
    expect(enterEarnings(aid, { ...who, ...FALL, ...more })).rejects;
  await refusal({ earnings: "5" }).toMatchObject(beside("earnings", "local-second-earnings"));
  await refusal({ awardYear: "" }).toMatchObject(beside("award_year", "cod-300"));
  await refusal({}, BEN).toMatchObject(beside("ssn", "cod-011"));
  expect(await rowsOf(runtime, "students")).toHaveLength(1);

  clock.setDay("2026-12-22");
  const change = { earningsId, version: 1, earnings: "900", reason: `Payroll for ${ANA.ssn}` };
  await changeEarnings(aid, change);
  expect(await changeEarnings(aid, change)).toMatchObject({ version: 2 });
  await expect(changeEarnings(aid, { ...change, earnings: "800" })).rejects.toMatchObject({
    kind: "stale",
    detail: { version: 2, changes: [{ label: "Earnings", before: "$1,200.50", after: "$900" }] },
  });

  const on = async (knownOn: string) =>
    (await readStudentEarnings(aid, { studentId, knownOn })).map((each) => each.earnings);
  expect([await on("2026-12-20"), await on("2026-12-21"), await on("")]).toEqual([[], [120_050], [90_000]]);
  const { history } = await readEarningsFile(aid, { earningsId });
  expect(history.map(({ what, by }) => `${what} by ${by}`)).toEqual([
    "Entered: $1,200.50 by Test User",
    "Changed by Test User",
  ]);
  const events = (await rowsOf(runtime, "auditTrail")).map(({ event }) => event);
  expect(events.filter((event) => /^earnings-(entered|changed)/.test(event))).toEqual([
    "earnings-entered",
    "earnings-changed",
  ]);
  expect(await everythingStored(runtime)).not.toContain(ANA.ssn);
});

test("a table enters and replaces totals, and an old one changes nothing", async () => {
  const { aid, admit, runtime } = await earningsSite();
  await admit(ANA);
  await admit(BEN, { zip: null });
  const first = [
    HEADER,
    row(ANA, "2026,,1000.40,"),
    row(ANA, "2026,,300,"),
    row(ANA, "2026,2026-27,300,"),
    row(BEN, "2026,2026-27,500,2"),
    row(BEN, "2026,2026-27,500,1"),
    row(CY, "2026,,700,1"),
    row(CY, "2025,2024-25,700,4"),
  ];
  const result = await load(aid, first);
  expect(countsOf(result)).toEqual({ accepted: 3, unchanged: 0, rejected: 4, newStudents: 1 });
  expect(result.findings.map(({ line, code }) => `${line} ${code}`)).toEqual([
    ...[
      "3 local-second-earnings",
      "4 cod-300",
      "5 cod-024",
      "6 local-no-address",
      "7 cod-011",
      "8 local-isir-unchecked",
    ],
  ]);

  await load(aid, [HEADER, row(ANA, "2026,,0,"), row(ANA, "2026,2026-27,1300,")]);
  expect(await rowsOf(runtime, "fileDifferences")).toMatchObject([
    {
      line: 2,
      who: "Lopez, Ana",
      changes: [{ label: "Earnings for 2026", before: "$1,000.40", after: "$0" }],
    },
  ]);
  const again = await load(aid, [HEADER, first[1], first[5]]);
  expect(again).toMatchObject({ accepted: 0, unchanged: 2, findings: [{ line: 2, code: "local-old-row" }] });
  expect(await ledger(aid)).toEqual([
    ...[
      "Lopez 2026/ 0 nothing",
      "Lopez 2026/2027 1300 not-sent",
      "Okafor 2026/2027 500 not-sent",
      "Tran 2025/2025 700 not-sent",
    ],
  ]);

  const report = await exportReport(aid, {
    name: "work-study",
    parameters: { calendar_year: "2025" },
    format: "json",
  });
  expect(JSON.parse((await bytesOf(report)).toString())).toMatchObject([
    { last_name: "Tran", award_year: "2024-25", transaction_number: "4", earnings: 700, status: "not-sent" },
  ]);
});

test("a preview judges a row by those of earlier batches, as the load does", async () => {
  const { aid, runtime } = await earningsSite();
  const filler = Array.from({ length: 250 }, () => row(BEN, "2026,,none,1"));
  const table = [HEADER, row(ANA, "2026,,100,1"), ...filler, row(ANA, "2026,2026-27,100,1")];
  const preview = await tryFile(aid, () => chunksOf(table));
  expect(await rowsOf(runtime, "workStudy")).toEqual([]);
  expect(preview.findings).toContainEqual(expect.objectContaining({ line: 253, code: "cod-300" }));
  expect(preview).toEqual(await load(aid, table));
});
