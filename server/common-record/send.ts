import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { awards, awardTracking, students, type Transaction } from "@/db";
import { awardName } from "@/rules/awards/award";
import { type Version, versionFor, VERSIONS } from "@/rules/common-record/versions";
import { hasErrors } from "@/rules/edits/finding";
import { checkOptionalYear } from "@/rules/edits/sending";
import { type AwardYear, formatAwardYear } from "@/rules/values/award-year";
import { listName } from "@/rules/values/names";
import { keptStudentId } from "../access";
import { AwardBook } from "../awards";
import {
  type DocumentRow,
  keepDocument,
  loadedSchema,
  nextHeading,
  requireRoutingId,
  schemaRefusal,
} from "../cod";
import {
  commonRecord,
  type Heading,
  schemaErrors,
  schoolDocumentLines,
  STUDENT_DEPTH,
  xmlLines,
} from "../formats";
import { lockSeries } from "../outgoing";
import { action, type Context, isRefusal, passed, type Refusal, typed } from "../platform";
import type { Person } from "../students";
import { type Due, Outgoing, presentIdentity } from "./outgoing";

/** Any program and any year. */
const MESSAGE_CLASS = "COMRECIN";
/** Our own limit. It keeps the students locked only briefly, and a document easy to look through. */
const MOST_STUDENTS = 1000;

export interface HeldAward {
  awardId: number;
  who: string;
  award: string;
  message: string;
}

export interface WrittenDocument {
  fileId: number;
  version: Version;
  awards: number;
  /** It passed an XSD that the school loaded. */
  validated: boolean;
}

export interface WrittenBatches {
  documents: WrittenDocument[];
  held: HeldAward[];
  /** How many awards went without something that the Department is likely to ask for. */
  warned: number;
}

/** `failure` is why a document was not written. */
type Attempt = WrittenBatches & { failure?: Refusal };

type Going = [person: Person, awards: [Due, ...Due[]]];

function linesOf(
  heading: Heading,
  going: readonly Going[],
  writing: Parameters<typeof commonRecord.studentElement>[2],
): string[] {
  const [summaries, lines] = [new commonRecord.Summaries(), [] as string[]];
  for (const [, due] of going) {
    const node = commonRecord.studentElement(
      due[0].student,
      due.map(({ outgoing }) => outgoing),
      writing,
    );
    summaries.add(node);
    xmlLines(node, STUDENT_DEPTH, lines);
  }
  return schoolDocumentLines(heading, summaries.elements(), lines);
}

async function keep(
  tx: Transaction,
  context: Context,
  awardYear: AwardYear,
  version: Version,
  going: readonly Going[],
  wantsFullResponse: boolean,
): Promise<DocumentRow | Refusal> {
  const schema = await loadedSchema(tx, context, version);
  const namespace = schema?.namespace ?? VERSIONS[version].namespace;
  const heading = {
    ...(await nextHeading(tx, context, commonRecord.ROOT_NAME, namespace)),
    wantsFullResponse,
  };
  const limitFlag = version === "5.0d";
  let lines = linesOf(heading, going, { version, limitFlag });
  // Where 5.0d puts this flag is our guess, so the Department's XSD may have it go.
  if (schema && (await schemaErrors(lines.join("\n"), schema.text)).length > 0) {
    lines = linesOf(heading, going, { version, limitFlag: false });
    const failure = await schemaRefusal(lines, schema, version);
    if (failure) return failure;
  }
  const records = going.reduce((total, [, due]) => total + due.length, 0);
  return keepDocument(tx, context, {
    kind: "common-record",
    version,
    awardYear,
    heading,
    messageClass: MESSAGE_CLASS,
    lines,
    records,
    validated: schema !== null,
  });
}

async function writeOne(
  tx: Transaction,
  context: Context,
  awardYear: AwardYear,
  studentIds: readonly number[],
  full: boolean,
): Promise<Attempt> {
  await lockSeries(tx, context, MESSAGE_CLASS);
  const { caseload, packages } = await AwardBook.open(tx, context, { studentIds });
  const people = studentIds.map((id) => caseload.withId(id));
  const outgoing = await Outgoing.gather(tx, context, packages, people);
  const [written, going]: [WrittenBatches, Going[]] = [{ documents: [], held: [], warned: 0 }, []];
  const hold = (person: Person, { row }: Due, message: string): void => {
    const award = `${formatAwardYear(awardYear)} ${awardName(row.facts)}`;
    written.held.push({ awardId: row.id, who: listName(person[0].student), award, message });
  };
  for (const person of people) {
    const due = packages
      .rowsOf(person)
      .flatMap((row) => (row.awardYear === awardYear && outgoing.due(person, row)) || []);
    for (const each of due) {
      const { message } = each.findings.find(({ severity }) => severity === "error") ?? {};
      if (message) hold(person, each, message);
      else if (each.findings.length > 0) written.warned++;
    }
    const sound = due.filter(({ findings }) => !hasErrors(findings));
    const [first, ...rest] = sound.filter(({ row }) => !sound.some(({ replaces }) => replaces?.row === row));
    if (first) going.push([person, [first, ...rest]]);
  }
  const version = versionFor(awardYear);
  if (going.length === 0 || !version) return written;

  const kept = await keep(tx, context, awardYear, version, going, full);
  if (isRefusal(kept)) {
    for (const [person, due] of going) for (const each of due) hold(person, each, kept.message);
    return { ...written, warned: 0, failure: kept };
  }
  const { id: documentId, fileId, records, validated } = kept;
  const { tracker } = outgoing;
  for (const [person, due] of going)
    for (const { row, report, replaces } of due) {
      if (replaces) {
        tracker.add(replaces.row, { kind: "replaced" });
        tracker.add(
          row,
          { kind: "assumed", report: replaces.report },
          { reason: "It takes over from a cancelled Pell award" },
        );
      }
      tracker.add(row, { kind: "sent", report, identity: presentIdentity(person) }, { documentId });
    }
  await tracker.save(tx);
  return { ...written, documents: [{ fileId, version, awards: records, validated }] };
}

/** Gathers new and changed awards into a Common Record for each award year. One that fails an edit today is held back. */
export const writeCommonRecord = action({
  may: "enter-awards",
  input: z.object({ awardYear: typed, response: z.enum(["full", "standard"]).default("full") }),
  async run(context, input): Promise<WrittenBatches> {
    const { db, school } = context;
    const { awardYear } = passed(checkOptionalYear(input.awardYear));
    const found = await db.read
      .select({ id: keptStudentId, year: awards.awardYear })
      .from(awardTracking)
      .innerJoin(awards, eq(awards.id, awardTracking.awardId))
      .innerJoin(students, eq(students.id, awards.studentId))
      .where(
        and(
          eq(awardTracking.schoolId, school.id),
          eq(awardTracking.toSend, true),
          awardYear === null ? undefined : eq(awards.awardYear, awardYear),
        ),
      )
      .orderBy(awards.awardYear, awards.id);
    if (found.length > 0) requireRoutingId(context);
    const all: WrittenBatches = { documents: [], held: [], warned: 0 };
    let failed: Refusal | undefined;
    for (const year of new Set(found.map((each) => each.year))) {
      const ids = [...new Set(found.flatMap((each) => (each.year === year ? each.id : [])))];
      for (let from = 0; from < ids.length; from += MOST_STUDENTS) {
        const some = ids.slice(from, from + MOST_STUDENTS);
        const { documents, held, warned, failure } = await db.write((tx) =>
          writeOne(tx, context, year, some, input.response === "full"),
        );
        all.documents.push(...documents);
        all.held.push(...held);
        all.warned += warned;
        failed ??= failure;
      }
    }
    // A document that was written is marked as sent, so it must be handed over whatever became of another.
    if (failed && all.documents.length === 0) throw failed;
    return all;
  },
});
