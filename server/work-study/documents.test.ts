import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ANA, BEN, CY } from "@/test/federal-files";
import { countsOf, everythingStored, idOf, rowsOf } from "@/test/inspect";
import { load } from "@/test/installation";
import { hasSamples, sharedPath } from "@/test/samples";
import {
  ADDRESS,
  answer,
  earningsSite,
  editsIn,
  fws,
  ledger,
  reported,
  schoolDocument,
  send,
  summary,
  textOfFile,
  tight,
} from "@/test/work-study";
import { listDifferences } from "../files";
import { ISIR_VERSIONS, writeIsir } from "../formats";
import { contextAt } from "../platform";
import { correctStudent, openStudent } from "../students";
import {
  changeEarnings,
  enterEarnings,
  listCampusBased,
  readEarningsFile,
  resendRejected,
  writeCampusBased,
} from ".";

const ONE = {
  ssn: "777780001",
  firstName: "Student",
  middleName: "Person",
  lastName: "Testone",
  birthDate: "1999-01-01",
};
const TWO = {
  ssn: "777780002",
  firstName: "Student",
  middleName: "Person",
  lastName: "Testtwo",
  birthDate: "1999-02-02",
};
const ACCEPTED = "<Response><ResponseCode>A</ResponseCode></Response>";
const awardsIn = (xml: string) => xml.match(/<FWS>.*?<\/FWS>/g);

test("the Technical Reference's two test cases pass both cycles, between two installations", async () => {
  const [school, department] = [await earningsSite(), await earningsSite()];
  const isirs = [
    [ONE, 1],
    [TWO, 2],
  ].map(([person, transactionNumber]) =>
    writeIsir(ISIR_VERSIONS[0], {
      application: { ...person, ...ADDRESS, transactionNumber, processedOn: "2024-06-01" },
    }),
  );
  for (const { aid, clock } of [school, department]) {
    clock.setDay("2025-08-29");
    await load(aid, isirs);
  }
  const enter = (who, awardYear, transactionNumber, earnings) =>
    enterEarnings(school.aid, { ...who, calendarYear: "2024", awardYear, transactionNumber, earnings });
  const saved = [
    await enter(ONE, "", "01", "1000"),
    await enter(TWO, "2023-24", "01", "524"),
    await enter(TWO, "2024-25", "02", "600"),
  ];

  const first = await send(school.aid);
  expect(first).toMatch(
    /^<\?xml.*<CBCommonRecord xmlns="http:\/\/www.ed.gov\/FSA\/COD\/CAMPUS_BASED\/2024\/v1.0b"/,
  );
  expect(first).toMatch(/<DocumentID>2025-08-29T\d\d:\d\d:\d\d\.\d\d11111111</);
  expect(first).toContain(
    summary(2024, undefined, 1, 1000, 1000) +
      summary(2024, 2024, 1, 524, 2124) +
      summary(2024, 2025, 1, 600, 2124),
  );
  expect(first).toContain(
    reported(
      { ...TWO, lastName: "TESTTWO" },
      "<Name><FirstName>STUDENT</FirstName><MiddleName>PERSON</MiddleName><LastName>TESTTWO</LastName></Name>",
      fws(2024, 2024, 1, 524),
      fws(2024, 2025, 2, 600),
    ),
  );
  expect(await ledger(school.aid)).toEqual([
    "Testone 2024/ 1000 sent",
    "Testtwo 2024/2024 524 sent",
    "Testtwo 2024/2025 600 sent",
  ]);
  const answered = await answer(department.aid, first);
  expect(answered).toMatchObject({
    kind: "campus-based",
    read: 3,
    accepted: 3,
    outputs: [expect.stringMatching(/^CRCBMYOP-/)],
  });
  expect(awardsIn(answered.response)).toEqual([
    fws(2024, undefined, 1, 1000, ACCEPTED),
    fws(2024, 2024, 1, 524, ACCEPTED),
    fws(2024, 2025, 2, 600, ACCEPTED),
  ]);
  expect(answered.response).toContain(
    "<DocumentTypeCode>CB</DocumentTypeCode><DocumentStatusCode>A</DocumentStatusCode><ProcessDate>2025-08-29<",
  );
  expect(await load(school.aid, answered.response)).toMatchObject({
    kind: "campus-based-response",
    accepted: 3,
    findings: [],
  });
  expect(await load(school.aid, answered.response)).toMatchObject({ accepted: 0, unchanged: 3 });

  await changeEarnings(school.aid, { ...saved[0], earnings: "750" });
  await changeEarnings(school.aid, { ...saved[1], earnings: "624" });
  const second = await send(school.aid, { response: "standard" });
  expect(awardsIn(second)).toEqual([fws(2024, undefined, 1, 750), fws(2024, 2024, 1, 624)]);
  const { response, fileId } = await answer(department.aid, second);
  // Both students are on the document's one line.
  expect((await listDifferences(department.aid, { fileId })).rows).toMatchObject([
    { changes: [{ label: "Earnings for 2024", before: "$1,000", after: "$750" }] },
    { changes: [{ label: "Earnings for 2024, award year 2023-24", before: "$524", after: "$624" }] },
  ]);
  expect(response).toContain(
    reported({ ...ONE, lastName: "TESTONE" }, fws(2024, undefined, 1, undefined, ACCEPTED), ACCEPTED),
  );
  await load(school.aid, response);
  for (const { aid, runtime } of [school, department]) {
    expect(await ledger(aid)).toEqual([
      "Testone 2024/ 750 accepted",
      "Testtwo 2024/2024 624 accepted",
      "Testtwo 2024/2025 600 accepted",
    ]);
    expect(await writeCampusBased(aid, {})).toMatchObject({ fileIds: [] });
    expect(await everythingStored(runtime)).not.toMatch(/77778000/);
  }
  const { rows } = await listCampusBased(school.aid, {});
  expect(rows).toMatchObject([
    { records: 2, status: "A", validated: false },
    { records: 3, status: "A" },
  ]);
  expect(tight(await textOfFile(school.aid, rows[1].fileId))).toBe(first);
});

test("each edit on a student or an award is answered with its number and element", async () => {
  const { aid, admit, add } = await earningsSite();
  await admit(ANA);
  await admit(BEN, { street: null });
  await add("05555500", "22222222");
  const good = fws(2026, 2027, 1, 500);
  const contacts = (inner: string) => `<Contacts>${inner}</Contacts>`;
  const address = (rest: string) =>
    contacts(`<PermanentAddress><AddressLine>1 A St</AddressLine><City>Ely</City>${rest}</PermanentAddress>`);
  const cases = {
    "011 SSN": reported(CY, good),
    "012 LastName": reported(ANA, "<Name><LastName>NEWBRY</LastName></Name>", good),
    "014 CitizenshipStatusCode": reported(
      ANA,
      "<Citizenship><CitizenshipStatusCode>3</CitizenshipStatusCode></Citizenship>",
      good,
    ),
    "020 LastName": reported({ ...CY, lastName: "" }, good),
    "021 PermanentAddress": reported(BEN, good),
    "021 PermanentAddress ": reported(ANA, address("<StateProvinceCode>NV</StateProvinceCode>"), good),
    "024 FPSTransactionNumber": reported(ANA, fws(2026, 2027, 2, 500)),
    "301 CalendarYear": reported(ANA, fws(2022, undefined, 1, 500)),
    "994 CalendarYear": reported(ANA, fws("", undefined, 1, 500)),
    "994 TotalFWSEarnings": reported(ANA, fws(2026, 2027, 1)),
    "994 SSN": reported({ ...ANA, ssn: "" }, good),
    "996 TotalFWSEarnings": reported(ANA, fws(2026, 2027, 1, "500.25")),
    "996 AwardYear": reported(ANA, fws(2026, 2025, 1, 500)),
    "996 FedSharePercentage": reported(
      ANA,
      fws(2026, 2027, 1, 500, "<FedSharePercentage>60</FedSharePercentage>"),
    ),
    "996 StateProvinceCode": reported(
      ANA,
      address("<StateProvinceCode>ZZ</StateProvinceCode><PostalCode>89301</PostalCode>"),
      good,
    ),
    "996 BirthDate": reported({ ...CY, birthDate: "2018-01-01" }, good),
    "998 SSN": reported({ ...ANA, ssn: "666-11-2222" }, good),
    "998 EmailAddress": reported(ANA, contacts("<Email><EmailAddress>ana@home</EmailAddress></Email>"), good),
    "300 AwardYear": reported(ANA, good, fws(2026, undefined, 1, 500)),
  };
  const result = await answer(aid, schoolDocument(Object.values(cases)));
  expect(result.response.match(/<Student>.*?<\/Student>/g).map((each) => editsIn(each).join())).toEqual(
    Object.keys(cases).map((key) => key.trim()),
  );
  expect(countsOf(result)).toEqual({ accepted: 1, unchanged: 0, rejected: 19, newStudents: 0 });
  expect(result.findings).toContainEqual(expect.objectContaining({ line: 9, code: "cod-024" }));
  expect(JSON.stringify(result.findings)).not.toMatch(/666-?11/);
  // With no award accepted the person is rejected too, and with one they are accepted.
  expect(result.response).toContain("</FWS><Response><ResponseCode>R</ResponseCode></Response></Student>");
  expect(result.response).toContain(`</FWS>${ACCEPTED}</Student>${ACCEPTED}</AttendedSchool>`);
  expect(await ledger(aid)).toEqual(["Lopez 2026/2027 500 accepted"]);

  const student = [reported(ANA, fws(2026, 2027, 1, 900))];
  const from = (second: number, more = {}) =>
    schoolDocument(student, { stamp: `2026-12-21T08:01:0${second}.00`, ...more });
  const servedFor = (routingId: string, second: number) =>
    from(second)
      .replace(
        "</ReportingSchool>",
        `$&<ReportingSchool><RoutingID>${routingId}</RoutingID><AttendedSchool><RoutingID>${routingId}</RoutingID>${student}</AttendedSchool></ReportingSchool>`,
      )
      .replace(student[0], "");
  const documents = {
    "001 DocumentID": from(1).replace("11111111</DocumentID>", "11111112</DocumentID>"),
    "002 RoutingID": servedFor("33333333", 2),
    "003 DocumentID": schoolDocument(student),
    "004 Source": from(3).replaceAll("11111111", "33333333"),
    "006 CreatedDateTime": schoolDocument(student, { stamp: "2026-12-22T08:00:00.00" }),
    "007 DocumentID": from(4).replace(student[0], ""),
    "034 RoutingID": from(5, { attended: "33333333" }),
    "100 RoutingID": servedFor("22222222", 6),
    "210 AwardYear": from(7).replace(/(<AwardYear>.*?<\/AwardYear>)(.*?<\/FPSTransactionNumber>)/, "$2$1"),
    "210 Bonus": from(8).replace("</FWS>", "<Bonus>1</Bonus></FWS>"),
    "218 SoftwareVersion": from(9).replace(">2.0<", "><"),
    "996 TotalFWSEarnings": schoolDocument(student, { stamp: "2026-12-20T08:00:00.00" }),
  };
  for (const [edit, document] of Object.entries(documents)) {
    const { response } = await answer(aid, document);
    expect([...new Set(editsIn(response))]).toEqual([edit]);
    expect(response, edit).toContain("<DocumentStatusCode>R<");
  }
  expect(await ledger(aid)).toEqual(["Lopez 2026/2027 500 accepted"]);
});

test("a full response repeats what was sent, and its summary counts what was taken", async () => {
  const { aid, runtime } = await earningsSite();
  const who = { ...ANA, lastName: "O'Neil &amp; Sons" };
  const parts = [
    "<Name><FirstName>Zo&#235;</FirstName></Name>",
    "<Note><SchoolNoteMessage>a &lt; b</SchoolNoteMessage></Note>",
  ];
  const fseog = "<FSEOG><AwardYear>2027</AwardYear><FPSTransactionNumber>1</FPSTransactionNumber></FSEOG>";
  const students = [
    reported(who, ...parts, fws(2026, undefined, "01", 400, "<FWSCategory>ONCP</FWSCategory>"), fseog),
    reported(who, fws(2026, undefined, 1, 400)),
    reported(BEN, fws(2026, undefined, 1, "99.50")),
  ];
  const result = await answer(
    aid,
    schoolDocument(students, { full: "F", summaries: summary(2026, undefined, 2, 900, 900) }),
  );
  expect(countsOf(result)).toEqual({ accepted: 1, unchanged: 1, rejected: 1, newStudents: 1 });
  expect(result.findings.filter(({ code }) => code === "local-summary")).toMatchObject([
    { message: "TotalCount for 2026 is 2, and the records come to 3." },
  ]);
  expect(result.response).toContain(
    reported(
      who,
      ...parts,
      fws(2026, undefined, "01", 400, `<FWSCategory>ONCP</FWSCategory>${ACCEPTED}`),
      fseog,
      ACCEPTED,
    ),
  );
  expect(result.response).toContain(
    "<TotalCount>3</TotalCount><TotalCountAccepted>2</TotalCountAccepted><TotalCountRejected>1</TotalCountRejected><TotalCountDuplicate>1</TotalCountDuplicate><TotalReportedFunds>900</TotalReportedFunds><TotalFinancialAwardAccepted>800</TotalFinancialAwardAccepted></ResponseFinancialSummary><ResponseCode>A<",
  );
  expect(await rowsOf(runtime, "students")).toMatchObject([{ firstName: "Zoë", lastName: "O'Neil & Sons" }]);
});

/** The Department's answer to a document, as in the reference's examples. */
function responseTo(document: string, status: string, students: string[] | null, edit = "") {
  const [, id] = /<DocumentID>(.*?)</.exec(document);
  const answered = schoolDocument(students ?? [])
    .replace(/<DocumentID>.*?</, `<DocumentID>${id}<`)
    .replace(
      /<Source>(.*)<\/Source><Destination>(.*)<\/Destination>/,
      "<Source>$2</Source><Destination>$1</Destination>",
    )
    .replace(
      "</CBCommonRecord>",
      `<Response><DocumentTypeCode>CB</DocumentTypeCode><DocumentStatusCode>${status}</DocumentStatusCode><ProcessDate>2026-12-21</ProcessDate>${edit}</Response>$&`,
    );
  return students ? answered : answered.replace(/<ReportingSchool>.*<\/ReportingSchool>/s, "");
}
const edit = (code: string, field: string) =>
  `<EditProcessResult><ResponseErrorCode>${code}</ResponseErrorCode><ResponseErrorField>${field}</ResponseErrorField></EditProcessResult>`;
const rejected = (code: string, field: string) =>
  `<Response><ResponseCode>R</ResponseCode>${edit(code, field)}</Response>`;

test("responses reject a record or a whole document, and a late one leaves a change unsent", async () => {
  const { aid } = await earningsSite();
  const enter = (who) =>
    enterEarnings(aid, { ...who, calendarYear: "2026", transactionNumber: "1", earnings: "499.50" });
  const [ana, , cy] = [await enter(ANA), await enter(BEN), await enter(CY)];
  const first = await send(aid);
  const duplicate = await load(aid, responseTo(first, "R", null, edit("003", "DocumentID")));
  expect(duplicate.findings).toMatchObject([{ message: expect.stringContaining("Edit 003") }]);
  expect(await ledger(aid)).toEqual(["Lopez", "Okafor", "Tran"].map((name) => `${name} 2026/ 499.5 sent`));
  await load(aid, responseTo(first, "R", null, edit("210", "DocumentID")));
  expect(await ledger(aid)).toEqual(
    ["Lopez", "Okafor", "Tran"].map((name) => `${name} 2026/ 499.5 rejected 210`),
  );

  expect(await resendRejected(aid)).toEqual({ records: 3 });
  const second = await send(aid);
  await changeEarnings(aid, { ...cy, earnings: "800" });
  const result = await load(
    aid,
    responseTo(second, "A", [
      reported(ANA, fws(2026, undefined, 1, undefined, rejected("024", "FPSTransactionNumber"))),
      reported(BEN, fws(2026, undefined, 1), rejected("014", "CitizenshipStatusCode")),
      reported(CY, fws(2026, undefined, 1, 500, ACCEPTED), fws(2025, undefined, 1, 5, ACCEPTED)),
    ]),
  );
  expect(result).toMatchObject({ accepted: 3, rejected: 1 });
  expect(result.findings[0]).toMatchObject({
    line: 3,
    message: expect.stringContaining("no ISIR with that transaction number"),
  });
  expect(await ledger(aid)).toEqual([
    "Lopez 2026/ 499.5 rejected 024",
    "Okafor 2026/ 499.5 rejected 014",
    "Tran 2026/ 800 not-sent",
  ]);
  expect(await readEarningsFile(aid, cy)).toMatchObject({ accepted: 500 });
  expect((await readEarningsFile(aid, ana)).history.map(({ what }) => what)).toEqual([
    ...[
      "Entered: $499.50",
      "Sent: $500",
      "Rejected: $500",
      "Marked to send again",
      "Sent: $500",
      "Rejected: $500",
    ],
  ]);

  // What was typed on the COD website counts where it is what we hold.
  const web = (dollars: number) =>
    load(
      aid,
      responseTo("<DocumentID>2026-12-21T10:00:00.0000000001<", "A", [
        reported(CY, fws(2026, undefined, 1, dollars, ACCEPTED)),
      ]).replace(">CB<", ">WB<"),
    );
  expect(await web(700)).toMatchObject({ unchanged: 1, findings: [{ code: "local-earnings-differ" }] });
  expect(await web(800)).toMatchObject({ accepted: 1 });
  expect(await ledger(aid)).toContain("Tran 2026/ 800 accepted");
});

test.skipIf(!hasSamples)(
  "the Technical Reference's three example responses are read as printed",
  async () => {
    const [accepted, turnedDown, unclosed] = readFileSync(
      sharedPath("specs", "campus-based-common-record.txt"),
      "utf8",
    )
      .replaceAll("```", "")
      .replaceAll("CBCCommonRecord", "CBCommonRecord")
      .split("Example 1: Full Response")[1]
      .match(/<\?xml.*?<\/CBCommonRecord>/gs);
    const { aid } = await earningsSite();
    const who = { ssn: "999999997", firstName: "Lindsey", lastName: "Guillotte", birthDate: "1967-07-28" };
    await enterEarnings(aid, { ...who, calendarYear: "2024", transactionNumber: "1", earnings: "1750" });
    await load(aid, turnedDown);
    expect(await ledger(aid)).toEqual(["Guillotte 2024/ 1750 rejected 024"]);
    await load(aid, accepted);
    expect(await ledger(aid)).toEqual(["Guillotte 2024/ 1750 accepted"]);
    // The third leaves a Response open.
    expect(await load(aid, unclosed)).toMatchObject({
      refused: true,
      findings: [{ line: expect.any(Number), message: expect.stringContaining("column") }],
    });
  },
);

test("a document gives a new name beside the old, $0 before a new method, and waits on the edits and the XSD", async () => {
  const { aid, runtime, admit, clock } = await earningsSite();
  const whole = await enterEarnings(aid, {
    ...ANA,
    calendarYear: "2026",
    transactionNumber: "1",
    earnings: "500",
  });
  await enterEarnings(aid, { ...BEN, calendarYear: "2026", transactionNumber: "1", earnings: "500" });
  await admit(ANA);
  expect(await writeCampusBased(aid, {})).toMatchObject({
    records: 1,
    held: [{ who: "Okafor, Ben", message: expect.stringContaining("no ISIR") }],
  });
  const sent = await textOfFile(aid, (await listCampusBased(aid, {})).rows[0].fileId);
  await load(aid, responseTo(sent, "A", [reported(ANA, fws(2026, undefined, 1, 500, ACCEPTED))]));

  clock.setDay("2026-12-22");
  const studentId = await idOf(aid, ANA);
  const { version } = (await openStudent(aid, { studentId })).profile;
  await correctStudent(aid, { ...ANA, studentId, version, lastName: "Núñez", reason: "Married" });
  await changeEarnings(aid, { ...whole, earnings: "0" });
  await enterEarnings(aid, {
    studentId,
    calendarYear: "2026",
    awardYear: "2026-27",
    earnings: "500",
    citizenship: "2",
  });

  const command = contextAt(runtime, aid.school);
  const xsd = (content: string) =>
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.ed.gov/FSA/COD/CAMPUS_BASED/2024/v1.0b"><xs:element name="CBCommonRecord"${content}/></xs:schema>`;
  await load(command, xsd(' type="xs:string"'));
  await expect(writeCampusBased(aid, {})).rejects.toThrow("fails the 1.0b schema");
  await load(command, xsd(""));
  expect(await send(aid)).toContain(
    reported(
      { ...ANA, lastName: "LOPEZ" },
      "<Name><FirstName>ANA</FirstName><LastName>NUNEZ</LastName></Name><Citizenship><CitizenshipStatusCode>2</CitizenshipStatusCode></Citizenship>",
      fws(2026, undefined, 1, 0),
      fws(2026, 2027, 1, 500),
    ),
  );
  expect(await listCampusBased(aid, {})).toMatchObject({
    hasSchema: true,
    rows: [{ validated: true }, { validated: false }],
  });
});
