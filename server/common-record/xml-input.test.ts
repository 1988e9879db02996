import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { codSite } from "@/test/common-record";
import { crowd } from "@/test/federal-files";
import { studentRows } from "@/test/inspect";
import { documentsOf, paid, studentBlock } from "@/test/school-documents";

/* What becomes of XML in a whole load. The reader's own cases are beside it. */

const { document, pell } = documentsOf(2026);
const STUDENT = { ssn: "666112222", firstName: "Zoe", lastName: "O'Neil & Sons", birthDate: "2004-03-09" };
const grant = pell(3000, [paid(1, 3000, "2025-09-02", { intensity: 100 })]);
const block = studentBlock({ ...STUDENT, firstName: "Zoë", lastName: "O'Neil &amp; Sons" }, [grant]);
const SAVED = ["O'Neil & Sons pell 3000; released 2025-09-02 3000 0 3000"];

async function school() {
  const site = await codSite("2025-09-08", 2026);
  await site.admit(STUDENT);
  return site;
}

test("a prefixed UTF-16 document between transport lines is saved, and its names come back as text", async () => {
  const site = await school();
  const prefixed = document([block])
    .replace(/<(\/?)(?=\w)/g, "<$1c:")
    .replace("xmlns", "xmlns:c");
  const result = await site.answer(
    iconv.encode(`FALL\r\nO*N05TG1\r\n${prefixed}\r\nO*N95TG1`, "utf16", { addBOM: true }),
  );
  expect(result).toMatchObject({ read: 1, accepted: 1 });
  expect(result.response).toContain("<LastName>O'Neil &amp; Sons</LastName>");
  expect(result.response).toContain("<FirstName>Zo&#235;</FirstName>");
  expect(await site.ledger()).toEqual(SAVED);
});

test("a fault after a whole batch of students refuses the file, applies nothing and leaves its ID free", async () => {
  const site = await school();
  const others = crowd(300).map(({ person }) => studentBlock(person, [grant]));
  const whole = document([block, ...others]);
  const ending = (text: string) => whole.replace("</AttendedSchool>", `${text}</AttendedSchool>`);
  const before = await studentRows(site.aid);
  for (const [content, code, cause] of [
    [whole.slice(0, -15), "cod-210", "cut short"],
    [ending("&"), "cod-210", "line 304, column 1:"],
    [ending('<!ENTITY a "b">'), "local-xml-dtd", "entity declaration"],
    [ending("<a>".repeat(30)), "local-xml-too-deep", "32 levels"],
    [whole.replace("?>", "?><!DOCTYPE CommonRecord>"), "local-xml-dtd", "DTD"],
    [whole.replace("v5.0c", "v4.0a"), "local-unknown-version", "4.0a"],
  ]) {
    const findings = [{ code, message: expect.stringContaining(cause) }];
    expect(await site.hear(content)).toMatchObject({ refused: true, read: 0, findings, outputs: [] });
  }
  expect(await studentRows(site.aid)).toEqual(before);
  expect(await site.hear(whole)).toMatchObject({ refused: false, read: 301, accepted: 1 });
  expect(await site.ledger()).toEqual(SAVED);
});
