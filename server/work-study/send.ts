import { eq } from "drizzle-orm";
import { z } from "zod";
import { students, type Transaction, workStudy } from "@/db";
import { finding } from "@/rules/edits/catalogue";
import type { Finding } from "@/rules/edits/finding";
import { sendingFindings } from "@/rules/edits/work-study";
import { checkCalendarYear } from "@/rules/edits/work-study-form";
import type { AwardYear } from "@/rules/values/award-year";
import { dollars } from "@/rules/values/money";
import { listName } from "@/rules/values/names";
import { periodName, reportedDollars, samePeriod } from "@/rules/work-study/earnings";
import { keptStudentId } from "../access";
import {
  type DocumentRow,
  keepDocument,
  loadedSchema,
  nextHeading,
  requireRoutingId,
  requireValid,
} from "../cod";
import { campusBased, schoolDocumentLines, STUDENT_DEPTH, xmlLines, type XmlNode } from "../formats";
import { lockSeries } from "../outgoing";
import { action, type Context, passed, typed } from "../platform";
import { numberedLink, type Person } from "../students";
import { EarningsBook } from "./book";
import { earningsWhere } from "./list";
import { type Earned, readIsirYears } from "./records";

/** Any program and any year. */
const MESSAGE_CLASS = "CRCBMYIN";
/** At two records each, this keeps a document under the 5,000 that the COD website can show. */
const MOST_STUDENTS = 2000;

export interface HeldBack {
  earningsId: number;
  who: string;
  period: string;
  message: string;
}

export interface WrittenDocuments {
  fileIds: number[];
  records: number;
  /** They passed an XSD that the school loaded, and not only our reading of the layout table. */
  validated: boolean;
  held: HeldBack[];
}

interface Asked {
  calendarYear: number | undefined;
  wantsFullResponse: boolean;
  isirYears: readonly AwardYear[];
}

/** A person's records to send. Those of $0 go first, since they clear the way for another reporting method. */
function dueOf(records: readonly Earned[], calendarYear: number | undefined): Earned[] {
  const unsent = records.filter(
    (each) => each.state === "not-sent" && each.calendarYear === (calendarYear ?? each.calendarYear),
  );
  // After a merge, one record's $0 would wipe out its twin's earnings unless they followed it.
  const due = records.filter(
    (each) => unsent.includes(each) || (each.earnings > 0 && unsent.some((other) => samePeriod(other, each))),
  );
  return due.sort((a, b) => Math.sign(reportedDollars(a)) - Math.sign(reportedDollars(b)));
}

/** The index repeats what the Department last accepted, and anything changed since goes beside it. */
function studentElement(
  { vault, school }: Context,
  book: EarningsBook,
  person: Person,
  due: Earned[],
): XmlNode {
  const { student } = person[0];
  const trips = book.of(person).flatMap((record) => record.trips);
  const held =
    trips.filter(({ result }) => result === "accepted").sort((a, b) => b.sentAt - a.sentAt)[0] ?? student;
  return campusBased.earningStudent({
    index: { ssn: vault.open(held.ssnSealed), birthDate: held.birthDate, lastName: held.lastName },
    person: { ...student, ssn: vault.open(student.ssnSealed) },
    studentNumber: numberedLink(person, school.id)?.studentNumber ?? null,
    earnings: due,
  });
}

async function writeOne(
  tx: Transaction,
  context: Context,
  studentIds: readonly number[],
  { calendarYear, wantsFullResponse, isirYears }: Asked,
): Promise<{ document: DocumentRow | null; held: HeldBack[] }> {
  await lockSeries(tx, context, MESSAGE_CLASS);
  const book = await EarningsBook.open(tx, context, { studentIds });
  const [held, lines, going]: [HeldBack[], string[], [Person, Earned][]] = [[], [], []];
  for (const person of studentIds.map((id) => book.caseload.withId(id))) {
    const [{ student }, setting] = [person[0], book.settingFor(person, isirYears)];
    const passes = (record: Earned, findings: readonly Finding[]): boolean => {
      const { message } = findings.find(({ severity }) => severity === "error") ?? {};
      if (message)
        held.push({ earningsId: record.id, who: listName(student), period: periodName(record), message });
      return !message;
    };
    const due = dueOf(book.of(person), calendarYear).filter((record) =>
      passes(record, sendingFindings(record, student, setting)),
    );
    if (due.length === 0) continue;
    const node = studentElement(context, book, person, due);
    // One student who did not fit the layout would have the whole document rejected.
    const faults = campusBased.layoutFaults(node).map((fault) => finding("cod-210", "record", fault));
    if (due.filter((record) => passes(record, faults)).length === 0) continue;
    xmlLines(node, STUDENT_DEPTH, lines);
    for (const record of due) going.push([person, record]);
  }
  if (going.length === 0) return { document: null, held };

  const { ROOT_NAME, NAMESPACE, VERSION: version } = campusBased;
  const heading = { ...(await nextHeading(tx, context, ROOT_NAME, NAMESPACE)), wantsFullResponse };
  const summaries = campusBased.schoolSummaries(
    going.map(([, record]) => ({ ...record, earnings: dollars(reportedDollars(record)) })),
  );
  const whole = schoolDocumentLines(heading, summaries, lines);
  const schema = await loadedSchema(tx, context, version);
  if (schema) await requireValid(whole, schema, version);
  const document = await keepDocument(tx, context, {
    ...{ kind: "campus-based", version, awardYear: null, heading, messageClass: MESSAGE_CLASS },
    ...{ lines: whole, records: going.length, validated: schema !== null },
  });
  for (const [[{ student }], record] of going) book.send(record, document.fileId, student);
  await book.save(tx);
  return { document, held };
}

/** Gathers new and changed earnings into Campus-Based documents. One that fails an edit today is held back. */
export const writeCampusBased = action({
  may: "enter-awards",
  input: z.object({ calendarYear: typed, response: z.enum(["full", "standard"]).default("full") }),
  async run(context, input): Promise<WrittenDocuments> {
    const { db, school } = context;
    const { calendarYear } = passed(checkCalendarYear(input.calendarYear));
    const found = await db.read
      .select({ id: keptStudentId })
      .from(workStudy)
      .innerJoin(students, eq(students.id, workStudy.studentId))
      .where(earningsWhere(context, { calendarYear, state: "not-sent" }))
      .orderBy(workStudy.id);
    const ids = [...new Set(found.map(({ id }) => id))];
    if (ids.length > 0) requireRoutingId(context);
    const isirYears = await readIsirYears(db.read, school.id);
    const asked = { calendarYear, isirYears, wantsFullResponse: input.response === "full" };
    const written: WrittenDocuments = { fileIds: [], records: 0, validated: false, held: [] };
    for (let from = 0; from < ids.length; from += MOST_STUDENTS) {
      const some = ids.slice(from, from + MOST_STUDENTS);
      const { document, held } = await db.write((tx) => writeOne(tx, context, some, asked));
      written.held.push(...held);
      if (!document) continue;
      written.fileIds.push(document.fileId);
      written.records += document.records;
      written.validated = document.validated;
    }
    return written;
  },
});
