import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { awardIn, awardsOf, personIn } from "../common-record";
import { surveyXml } from "../survey-xml";
import { isXml } from "./read";

const NAMESPACE = "http://www.ed.gov/FSA/COD/2024/v5.0c";
const LINES = [
  '<?xml version="1.0" encoding="UTF-8"?>',
  `<CommonRecord xmlns="${NAMESPACE}">`,
  "<TransmissionData><DocumentID>2025-09-08T08:00:00.0011111111</DocumentID>",
  "<CreatedDateTime>2025-09-08T08:00:00.00</CreatedDateTime>",
  "<Source><School><RoutingID>11111111</RoutingID></School></Source>",
  "<Destination><COD><RoutingID>00000001</RoutingID></COD></Destination></TransmissionData>",
  "<ReportingSchool><RoutingID>11111111</RoutingID><AttendedSchool><RoutingID>11111111</RoutingID>",
  "<Student><Index><SSN>666112222</SSN><BirthDate>2004-03-09</BirthDate>",
  "<LastName>O'Neil &amp; Sons</LastName></Index>",
  "<Name><FirstName>Zoë D’Arcy</FirstName></Name>",
  "<Pell><FinancialAwardYear>2026</FinancialAwardYear><FinancialAwardAmount>7395</FinancialAwardAmount>",
  '<Disbursement Number="1"><DisbursementAmount>3697.50</DisbursementAmount></Disbursement></Pell>',
  "</Student></AttendedSchool></ReportingSchool>",
  "</CommonRecord>",
];
const PLAIN = LINES.join("\n");
const STUDENT_LINE = 8;
const [HEADER, TRAILER] = ["O*N05", "O*N95"].map(
  (start) => `${start}TG11111       ,CLS=COMRECIN,XXX,BAT=,NCT=000001`,
);
const declaring = (encoding: string) => PLAIN.replace("UTF-8", encoding);
const prefixed = (prefix: string) =>
  PLAIN.replace(/<(\/?)(?=\w)/g, `<$1${prefix}:`).replace("xmlns", `xmlns:${prefix}`);
const named = (lastName: string) => PLAIN.replace("O'Neil &amp; Sons", lastName);
/** Enough that what follows is past the head, which is read whole. */
const padded = (xml: string) =>
  xml.replace("<ReportingSchool>", `<!--${"-x".repeat(2500)}--><ReportingSchool>`);

async function read(content: string | Buffer, chunk = 65_536) {
  const bytes = Buffer.from(content);
  async function* open() {
    for (let at = 0; at < bytes.length; at += chunk) yield bytes.subarray(at, at + chunk);
  }
  expect(await isXml(open)).toBe(true);
  const survey = await surveyXml({ open, deepest: 32, longest: 65_536 }, () => undefined);
  const students = [];
  for await (const entries of survey.entries())
    for (const { student, firstLine } of entries)
      students.push({
        line: firstLine,
        ...personIn(student),
        awards: awardsOf(student).map((each) => awardIn(each, student)),
      });
  return { kind: survey.kind, faults: survey.envelope.faults, students };
}

const expected = (line: number) => ({
  kind: "common-record",
  faults: [],
  students: [
    {
      ...{ line, ssn: "666112222", lastName: "O'Neil & Sons", firstName: "Zoë D’Arcy" },
      awards: [{ type: "Pell", amount: 739_500, disbursements: [{ number: 1, gross: 369_750 }] }],
    },
  ],
});

const refusalOf = (content: string, chunk?: number) =>
  read(content, chunk).then(
    () => "It was read.",
    (error) => error.detail?.findings[0] ?? Promise.reject(error),
  );

describe("a document reads the same", () => {
  test.each([
    ["in a default namespace", PLAIN],
    ["with a prefix", prefixed("cod")],
    ["with another prefix", prefixed("ns-2.a")],
    [
      "with a prefix on one element",
      PLAIN.replace("<Name>", `<n:Name xmlns:n="${NAMESPACE}">`).replace("</Name>", "</n:Name>"),
    ],
    ["with CRLF", LINES.join("\r\n")],
    ["with CR", LINES.join("\r")],
    ["in UTF-8 with a mark", `\ufeff${PLAIN}`],
    ["in Windows-1252", iconv.encode(declaring("windows-1252"), "win1252")],
    ["in Windows-1252 that says it is UTF-8", iconv.encode(PLAIN, "win1252")],
    ["in UTF-16LE with a mark", iconv.encode(declaring("UTF-16"), "utf16-le", { addBOM: true })],
    ["in UTF-16BE with a mark", iconv.encode(declaring("UTF-16"), "utf16-be", { addBOM: true })],
    ["in UTF-16LE with no mark", iconv.encode(PLAIN, "utf16-le")],
    ["with CDATA", named("<![CDATA[O'Neil & Sons]]>")],
    ["with CDATA in part of a value", named("O'Neil<![CDATA[ & ]]>Sons")],
    ["with character references", named("O&apos;Neil &#38; &#x53;ons")],
    [
      "with comments",
      named("O'Neil <!-- R & D <Pell> <!DOCTYPE -->&amp; Sons").replace("<Pell><F", "<!-- --><Pell><F"),
    ],
    ["with a processing instruction", PLAIN.replace("<Pell>", "<?page a & b?><Pell>")],
    ["with a student's tag over two lines", PLAIN.replace("<Student>", "<Student\n>")],
    ["with a DOS end mark", `${PLAIN}\r\n\x1a`],
  ])("%s", async (_, content) => {
    expect(await read(content)).toMatchObject(expected(STUDENT_LINE));
  });

  test.each([
    ["with no declaration", LINES.slice(1).join("\n"), STUDENT_LINE - 1],
    ["between transport lines", [HEADER, ...LINES, TRAILER].join("\r\n"), STUDENT_LINE + 1],
    [
      "under a title and blank lines",
      ["FALL LOANS & GRANTS", "", HEADER, "", ...LINES, "", TRAILER, "END"].join("\r"),
      STUDENT_LINE + 4,
    ],
    ["on one line", LINES.join(""), 1],
    [
      "on one line with its title and transport lines",
      ["FALL LOANS ", HEADER, ...LINES, TRAILER].join(""),
      1,
    ],
  ])("%s, and its lines are the file's", async (_, content, line) => {
    expect(await read(content)).toMatchObject(expected(line));
  });

  test.each(["utf8", "utf16-le", "win1252"])("in %s that arrives a byte at a time", async (encoding) => {
    const content = iconv.encode(padded(LINES.join("\r\n")), encoding);
    expect(await read(content, 1)).toMatchObject(expected(STUDENT_LINE));
  });

  test("on one line far longer than the limit on lines", async () => {
    const student = /<Student>.*<\/Student>/s.exec(PLAIN)[0];
    const { students } = await read(PLAIN.replace(student, student.repeat(400)).replaceAll("\n", ""));
    expect(students).toMatchObject(Array(400).fill(expected(1).students[0]));
  });
});

describe("malformed XML is refused with its line and column", () => {
  const bare = named("O'Neil & Sons");
  // `<LastName>` takes columns 1 to 10 of line 9. A tag is wrong once its last character has been read.
  test.each([
    ["a bare &", bare, 9, 18, "Write it as &amp;"],
    ["a bare & with a semicolon further on", bare.replace("Zoë", "Zo&#235;"), 9, 18, "Write it as &amp;"],
    [
      "a bare & in a long file",
      bare.replace("<Name>", `${"<Note/>\n".repeat(20_000)}<Name>`),
      9,
      18,
      "Write it as &amp;",
    ],
    ["a bare & in an attribute", PLAIN.replace('Number="1"', 'Number="1&2"'), 12, 24, "Write it as &amp;"],
    ["an entity that XML lacks", named("O&nbsp;Neil"), 9, 17, "undefined entity"],
    ["a control character", named("O\x01Neil"), 9, 12, "disallowed character"],
    ["a wrong end tag", named("Neil</Last>"), 9, 21, "the open element, LastName"],
    [
      "a wrong end tag for the root",
      PLAIN.replace("</CommonRecord>", "</Common>"),
      14,
      9,
      "the open element, CommonRecord",
    ],
    ["a prefix that is not declared", PLAIN.replace("<Name>", "<x:Name>"), 10, 8, "unbound namespace prefix"],
    [
      "a fault after a comment that speaks of a DTD",
      named("<!-- <!DOCTYPE & -->\x01"),
      9,
      31,
      "disallowed character",
    ],
    ["a fault under a title", `TITLE\r\n\r\n${HEADER}\r\n${bare}`, 12, 18, "&amp;"],
    [
      "a fault on the transport line",
      `O*N05TG1 <?xml version="1.0"?><CommonRecord a=b>`,
      1,
      47,
      "unquoted attribute",
    ],
    [
      "a file cut inside a value",
      PLAIN.slice(0, PLAIN.indexOf("Neil")),
      9,
      12,
      "ends inside LastName, so it was cut short",
    ],
    [
      "a file without its last line",
      LINES.slice(0, -1).join("\n"),
      13,
      45,
      "ends inside CommonRecord, so it was cut short",
    ],
  ])("%s", async (_, content, line, column, cause) => {
    const found = await refusalOf(content);
    expect(found).toMatchObject({ code: "cod-210", line });
    expect(found.message).toContain(`line ${line}, column ${column}:`);
    expect(found.message).toContain(cause);
  });

  test("wherever a file is cut", async () => {
    for (let length = PLAIN.indexOf("<CommonRecord"); length < PLAIN.length; length += 7)
      expect(await refusalOf(PLAIN.slice(0, length))).toMatchObject({
        message: expect.stringContaining("cut short"),
      });
  });

  test("and an SSN in the fault is not repeated", async () => {
    const { message } = await refusalOf(PLAIN.replace("<SSN>666112222", "<SSN666112222>"));
    expect(message).toContain("line 8");
    expect(message).not.toContain("666112222");
  });
});

describe("a document is refused with the cause", () => {
  const withDtd = (dtd: string) => LINES.toSpliced(1, 0, dtd).join("\n");
  /** `Pell` is the fifth level. */
  const nested = (levels: number) =>
    PLAIN.replace("</Pell>", `${"<a>".repeat(levels - 5)}${"</a>".repeat(levels - 5)}</Pell>`);

  test.each([
    ["a DTD", withDtd('<!DOCTYPE CommonRecord SYSTEM "record.dtd">'), "local-xml-dtd", 2, "DTD"],
    [
      "an entity declaration in a DTD",
      withDtd('<!DOCTYPE CommonRecord [<!ENTITY n "Neil">]>'),
      "local-xml-dtd",
      2,
      "entity",
    ],
    ["an entity declaration by itself", withDtd('<!ENTITY n "Neil">'), "local-xml-dtd", 2, "entity"],
    ["a DTD among its elements", named("<!DOCTYPE a>"), "local-xml-dtd", 9, "DTD"],
    ["an old version", PLAIN.replace("2024/v5.0c", "2019/v4.0e"), "local-unknown-version", 2, "version 4.0e"],
    [
      "a later version",
      PLAIN.replace("2024/v5.0c", "2026/v5.0e"),
      "local-unknown-version",
      2,
      "reads 5.0b, 5.0c, 5.0d",
    ],
    ["no version", PLAIN.replace(/ xmlns=".*"/, ""), "local-unknown-version", 2, "no schema version"],
    ["another root", PLAIN.replaceAll("CommonRecord", "Invoice"), "local-unknown-file", 2, "Invoice"],
    ["33 levels", nested(33), "local-xml-too-deep", 12, "32 levels"],
    ["a value over the limit", named("x".repeat(70_000)), "local-line-too-long", 9, "64 KB"],
    ["a second document", `${PLAIN}\n${PLAIN}`, "cod-210", 16, "second document"],
  ])("for %s", async (_, content, code, line, cause) => {
    expect(await refusalOf(content)).toMatchObject({ code, line, message: expect.stringContaining(cause) });
  });

  test("for an entity declaration that arrives a byte at a time", async () => {
    expect(await refusalOf(padded(named('<!ENTITY n "Neil">')), 1)).toMatchObject({
      code: "local-xml-dtd",
      line: 9,
    });
  });

  test("but 32 levels fail only the schema", async () => {
    expect((await read(nested(32))).faults).toMatchObject([
      { line: 12, message: "Pell has no element named a." },
    ]);
  });
});

test("an address is the same with no-break spaces, a wrapped line or separate accents", async () => {
  const address = `<AddressLine>4\u00a0Main\n  Street</AddressLine><City>Can\u0303on City</City><StateProvinceCode>CO</StateProvinceCode><PostalCode>81212</PostalCode>`;
  const { students } = await read(
    PLAIN.replace("<Pell>", `<Contacts><PermanentAddress>${address}</PermanentAddress></Contacts><Pell>`),
  );
  expect(students[0].address).toMatchObject({ street: "4 Main Street", city: "Ca\u00f1on City" });
});

test("an element of another namespace is not taken for ours", async () => {
  const { faults } = await read(PLAIN.replace("<Name>", '<Name xmlns="urn:other">'));
  expect(faults).toMatchObject([{ line: 10, message: expect.stringContaining("in that namespace") }]);
});
