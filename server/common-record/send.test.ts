import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COMPUTING } from "@/test/answers";
import { PARENT, refusedFor } from "@/test/awards";
import { codSite, pellSite, valuesIn } from "@/test/common-record";
import { ANA, BEN, isir } from "@/test/federal-files";
import { chunksOf, load } from "@/test/installation";
import { hasSamples, sharedPath } from "@/test/samples";
import { answeredBlock, edit, pellAnswer, verdict } from "@/test/school-documents";
import { ADDRESS, textOfFile } from "@/test/work-study";
import { saveProgram } from "../academics";
import { addSchool, requireSchool } from "../access";
import { listSchemas, removeSchema } from "../cod";
import { confirmLoad, receiveUpload } from "../files";
import { COMMAND_LINE, contextAt } from "../platform";
import { correctStudent, openStudent } from "../students";
import { runDueJobs } from "../worker";
import { listBatches, saveParticulars, saveSchoolCodes, withdrawBatch, writeCommonRecord } from ".";

const ACCEPTED = [answeredBlock(ANA, pellAnswer(2026, verdict("A")))];
const NOTHING = { documents: [], held: [], warned: 0 };

test("only new and changed awards go, with their summaries, and a batch downloads again unchanged", async () => {
  const { aid, ana, grant, enter, change, send, states } = await pellSite();
  const loan = await enter(ana, "subsidized", "4500");
  await enter(ana, "fseog", "500");
  expect(await states()).toEqual(["pell not-sent", "subsidized not-sent"]);
  const first = await send();
  expect(valuesIn(first, "FinancialAwardType")).toEqual(["Pell", "DLSubsidized"]);
  expect(valuesIn(first, "TotalReportedAward")).toEqual(["7395.00", "4500.00"]);
  expect(valuesIn(first, "TotalReportedDisbursement")).toEqual(["7395.00", "4500.00"]);
  expect(valuesIn(first, "DocumentID")[0]).toMatch(/^2025-08-24T\d\d:\d\d:\d\d\.\d\d11111111$/);
  expect(await states()).toEqual(["pell sent", "subsidized sent"]);
  const [{ fileId }] = (await listBatches(aid, {})).rows;
  const bytes = await textOfFile(aid, fileId);

  // The Department is not told of other aid.
  await change(grant, { otherAid: "100" });
  expect(await writeCommonRecord(aid, {})).toEqual(NOTHING);
  await change(loan, { amount: "4000" });
  const second = await send();
  expect(valuesIn(second, "FinancialAwardAmount")).toEqual(["4000.00"]);
  expect(valuesIn(second, "DocumentID")).not.toEqual(valuesIn(first, "DocumentID"));
  expect(await textOfFile(aid, fileId)).toBe(bytes);
});

test("two batches asked for at once carry an award once", async () => {
  const { aid } = await pellSite();
  const both = await Promise.all([writeCommonRecord(aid, {}), writeCommonRecord(aid, {})]);
  expect(both.flatMap(({ documents }) => documents)).toMatchObject([{ awards: 1 }]);
});

test("an award that fails an edit is held back until it is put right, and the rest go", async () => {
  const { aid, ana, admit, enter, reporting } = await pellSite();
  const plus = await enter(ana, "parent-plus", "8000", PARENT);
  await enter(await admit(BEN), "pell");
  await admit(BEN, { transactionNumber: 2, processedOn: "2025-07-01", sai: 3402, maximumPell: null });
  expect(await writeCommonRecord(aid, {})).toMatchObject({
    documents: [{ awards: 1 }],
    warned: 1,
    held: [
      { who: "Lopez, Ana", message: expect.stringContaining("parent's address") },
      { who: "Okafor, Ben", message: expect.stringContaining("$3,995") },
    ],
  });
  expect((await reporting(plus)).findings.map(({ code }) => code)).toEqual(["cod-021", "local-no-program"]);

  const parent = { ...plus, whose: "parent", ...ADDRESS, street: "9 Elm St" } as const;
  expect(await refusedFor(saveParticulars(aid, { ...parent, zip: "" }))).toEqual(["cod-021"]);
  await saveParticulars(aid, parent);
  const { documents } = await writeCommonRecord(aid, {});
  expect(valuesIn(await textOfFile(aid, documents[0].fileId), "AddressLine")).toEqual([
    "1 Main St",
    "9 Elm St",
  ]);
});

test.each([2025, 2026])(
  "a program and an address abroad go in the year ending %i, and send a rejected award again",
  async (year) => {
    const { aid, admit, enter, send, reply, states, reporting } = await codSite(`${year - 1}-08-24`, year);
    const grant = await enter(await admit(ANA), "pell");
    await reply(await send(), [
      answeredBlock(ANA, pellAnswer(year, verdict("R", edit("204", "ProgramCIPCode")))),
    ]);
    await saveProgram(aid, { ...COMPUTING, name: "Computing" });
    const [{ key }] = (await reporting(grant)).programs;
    const abroad = { street: "12 Rue Neuve", city: "Lyon", country: "fr" };
    await saveParticulars(aid, { ...grant, ...abroad, eligibilityCode: "01", programKey: key });
    expect(await states()).toEqual(["pell not-sent"]);
    expect((await reporting(grant)).findings).toEqual([]);
    const document = await send();
    const given = ["ProgramCIPCode", "PublishedPgmLengthYears", "StudentEligibilityCode", "CountryCode"];
    expect(given.map((name) => valuesIn(document, name)[0])).toEqual(["11.0701", "4", "01", "FR"]);
  },
);

test("a corrected SSN and name go beside the ones that the Department has, and the award keeps its ID", async () => {
  const { aid, ana, enter, change, send } = await pellSite();
  const loan = await enter(ana, "subsidized", "4500");
  await send();
  const { version } = (await openStudent(aid, { studentId: ana })).profile;
  const corrected = { ...ANA, ssn: "666112223", lastName: "Reyes" };
  await correctStudent(aid, { ...corrected, studentId: ana, version, reason: "Saw the card" });
  const identifiers = async (amount: string) => {
    await change(loan, { amount });
    const document = await send();
    return ["SSN", "LastName", "FinancialAwardID"].flatMap((name) => valuesIn(document, name));
  };
  const awardId = "666112222S26G77778001";
  expect(await identifiers("4000")).toEqual(["666112222", "666112223", "Lopez", "Reyes", awardId]);
  expect(await identifiers("3000")).toEqual(["666112223", "Reyes", awardId]);
});

test("a batch that never went is taken back, the latest first, and one that was received is not", async () => {
  const { aid, grant, pay, adjust, send, reply, states } = await pellSite();
  await pay(grant);
  await send();
  await adjust(grant, 1, { amount: "3000" });
  await send();
  const withdraw = async (place: number) =>
    withdrawBatch(aid, { fileId: (await listBatches(aid, {})).rows[place].fileId, reason: "Never uploaded" });
  await expect(withdraw(1)).rejects.toThrow("A later document");
  for (const place of [0, 1]) expect(await withdraw(place)).toEqual({ awards: 1 });
  expect(await withdraw(1)).toEqual({ awards: 0 });
  expect(await states()).toEqual(["pell not-sent"]);

  const third = await send();
  expect(valuesIn(third, "DisbursementSequenceNumber")).toEqual(["01", "01"]);
  await reply(third, ACCEPTED);
  await expect(withdraw(0)).rejects.toThrow("has received");
});

test("a school needs its routing ID before it sends, and no two schools share one", async () => {
  const { aid, as, school, runtime, admit, enter } = await codSite("2025-08-24", 2026, { routingId: "" });
  await enter(await admit(ANA), "pell");
  await expect(writeCommonRecord(aid, {})).rejects.toThrow("no COD routing ID");
  const taken = { opeid: "00555500", schoolName: "Third College", routingId: "55555555" };
  await addSchool({ ...runtime, actor: COMMAND_LINE }, taken);
  const admin = await as("admin", school);
  expect(await refusedFor(saveSchoolCodes(admin, { routingId: "55555555" }))).toEqual(["local-taken"]);
  await saveSchoolCodes(admin, { routingId: "22222222", loanCode: "G77778", eligibilityCode: "01" });

  const now = contextAt(runtime, await requireSchool(runtime.db.read, school.opeid));
  const document = await textOfFile(now, (await writeCommonRecord(now, {})).documents[0].fileId);
  expect(valuesIn(document, "RoutingID")).toEqual(["22222222", "00000001", "22222222", "22222222"]);
  expect(valuesIn(document, "StudentEligibilityCode")).toEqual(["01"]);
});

test.skipIf(!hasSamples)("a document passes the Department's own XSD once that is loaded", async () => {
  const { aid, runtime, school } = await pellSite();
  const xsd = readFileSync(sharedPath("samples", "cod", "CommonRecord5.0c.xsd"));
  expect(await load(contextAt(runtime, school), xsd)).toMatchObject({ kind: "schema", accepted: 1 });
  expect((await writeCommonRecord(aid, {})).documents).toMatchObject([{ version: "5.0c", validated: true }]);
});

const schemaOf = (content: string) => `<?xml version="1.0"?>
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.ed.gov/FSA/COD/2026/v5.0d" elementFormDefault="qualified">
<xs:element name="CommonRecord"><xs:complexType><xs:sequence>${content}</xs:sequence></xs:complexType></xs:element>
</xs:schema>`;

test("each year has its own document, and one that fails the loaded XSD stays while the other goes", async () => {
  const { aid, as, school, ana, enter, states } = await pellSite();
  await load(aid, [isir(ANA, { colleges: "077778", processedOn: "2025-08-01", pellEligible: true })]);
  await enter(ana, "pell", "", { awardYear: "2026-27", periodBegin: "2026-08-24", periodEnd: "2027-05-07" });
  const admin = await as("admin", school);
  async function loadSchema(content: string) {
    const file = await receiveUpload(admin, {
      name: "5.0d.xsd",
      bytes: null,
      chunks: chunksOf(schemaOf(content)),
      desk: "schema",
    });
    await runDueJobs(admin);
    await confirmLoad(admin, file);
    await runDueJobs(admin);
  }
  await loadSchema('<xs:element name="Cover"/>');

  expect(await writeCommonRecord(aid, {})).toMatchObject({
    documents: [{ version: "5.0c", validated: false }],
    held: [{ award: "2026-27 Pell Grant", message: expect.stringContaining("fails the 5.0d schema") }],
  });
  expect(await refusedFor(writeCommonRecord(aid, {}))).toEqual(["local-fails-schema"]);
  expect(await states("to-send")).toEqual(["pell not-sent"]);

  await loadSchema('<xs:any processContents="skip" maxOccurs="unbounded"/>');
  expect(await writeCommonRecord(aid, { awardYear: "2025-26" })).toEqual(NOTHING);
  const { documents } = await writeCommonRecord(aid, { awardYear: "2026-27" });
  expect(documents).toMatchObject([{ version: "5.0d", validated: true }]);
  // The XSD's namespace replaces our guess at it.
  expect(await textOfFile(aid, documents[0].fileId)).toContain("/COD/2026/v5.0d");
  expect(await listSchemas(admin, undefined)).toMatchObject([{ version: "5.0d" }]);
  await removeSchema(admin, { version: "5.0d" });
  expect(await listSchemas(admin, undefined)).toEqual([]);
});
