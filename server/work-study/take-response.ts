import { and, eq, isNull } from "drizzle-orm";
import { type Transaction, workStudy, workStudyTrips } from "@/db";
import { finding } from "@/rules/edits/catalogue";
import type { Finding, LineFinding } from "@/rules/edits/finding";
import type { ReportedAward } from "@/rules/edits/work-study-document";
import { dollars, formatCount, formatMoney } from "@/rules/values/money";
import { type EarningsFacts, reportedDollars } from "@/rules/work-study/earnings";
import { rejectionWords } from "@/rules/work-study/rejections";
import type { Rejection } from "@/rules/work-study/reporting";
import { type DocumentRow, noteReply, onHeading, openReply, ownRoutingId, schoolFinding } from "../cod";
import {
  campusBased,
  childrenNamed,
  type DocumentSurvey,
  type Envelope,
  type StudentEntry,
  type Verdict,
  verdictOn,
  type XmlNode,
} from "../formats";
import type { Context, Intake, Outcome } from "../platform";
import { Batches } from "./batches";
import { EarningsBook } from "./book";
import { type Named, namedIn, soughtIn } from "./named";
import type { Earned, Trip } from "./records";

const DUPLICATE = "003";

function rejectionsIn(verdicts: readonly (Verdict | null)[]): Rejection[] {
  const results = verdicts.flatMap((verdict) => verdict?.results ?? []);
  return [...new Map(results.map(({ code, field }) => [code + field, { code, element: field }])).values()];
}

function told({ code, element }: Rejection): Finding {
  const { means, remedy } = rejectionWords(code);
  return finding("local-earnings-rejected", element || "FWS", `Edit ${code}: ${means} ${remedy}`);
}

const UNKNOWN = finding(
  "local-unknown-earnings",
  "FWS",
  "These earnings match no record of this school's, so nothing was noted. If they are right, enter them.",
);

function differing({ earnings, transactionNumber }: ReportedAward, ours: EarningsFacts): Finding[] {
  const [amount, transaction] = [dollars(reportedDollars(ours)), ours.transactionNumber];
  if ((earnings ?? amount) === amount && (transactionNumber ?? transaction) === transaction) return [];
  const theirs = `${formatMoney(earnings || 0)} on transaction ${transactionNumber ?? transaction}`;
  const message = `The response gives ${theirs}, and this school has ${formatMoney(amount)} on transaction ${transaction}. Change the record, or send it again.`;
  return [finding("local-earnings-differ", "TotalFWSEarnings", message)];
}

interface Noted {
  result: "changed" | "unchanged" | "rejected";
  findings: Finding[];
}

/** The trip that an award of the response answers. A merge can put two for one period in a document, in the order saved. */
function tripIn(records: readonly Earned[], sent: DocumentRow): { record: Earned; trip: Trip } | undefined {
  const trips = records
    .flatMap((record) =>
      record.trips.flatMap((trip) => (trip.fileId === sent.fileId ? { record, trip } : [])),
    )
    .sort((a, b) => (a.trip.id ?? 0) - (b.trip.id ?? 0));
  return trips.find(({ trip }) => trip.result === null) ?? trips[0];
}

function noteAward(
  book: EarningsBook,
  named: Named,
  node: XmlNode,
  envelope: Envelope,
  sent?: DocumentRow,
): Noted {
  const [{ student, attended, school }, award] = [named.entry, campusBased.awardIn(node)];
  const verdicts = [...[node, student, attended, school].map(verdictOn), envelope.verdict];
  // An award with no word of its own shares the fate of what holds it.
  const result = verdicts.find((verdict) => verdict?.code)?.code === "A" ? "accepted" : "rejected";
  const rejections = result === "rejected" ? rejectionsIn(verdicts) : [];
  const records = [...new Set([named.index, named.present].flatMap((each) => book.named(each)))]
    .flatMap((person) => book.of(person))
    .filter((each) => campusBased.periodKey(each) === campusBased.periodKey(award));
  const findings = rejectionsIn(verdicts.slice(0, result === "rejected" ? undefined : 2)).map(told);

  if (sent) {
    const { record, trip } = tripIn(records, sent) ?? {};
    if (!record || !trip) return { result: "rejected", findings: [UNKNOWN] };
    if (trip.result !== null) return { result: "unchanged", findings: [] };
    // The award can pass while a change of identifiers does not, and then the old ones must be sent again.
    if (verdictOn(student)?.results.length) book.keepIdentifiers(trip, named.index);
    book.answer(record, trip, result, rejections);
    return {
      result: "changed",
      findings: [...findings, ...differing(award, record.versions[trip.version - 1] ?? record)],
    };
  }
  // Sent by other software, or typed on the COD website: it counts only where it gives what is on file.
  const record = records.find((each) => each.earnings > 0) ?? records[0];
  if (!record) return { result: "rejected", findings: [UNKNOWN] };
  const differs = differing(award, record);
  if (differs.length > 0 || record.state === result || record.state === "accepted")
    return { result: "unchanged", findings: [...findings, ...differs] };
  book.answer(record, book.send(record, book.fileId ?? 0, named.index), result, rejections);
  return { result: "changed", findings };
}

/** A document that is turned down whole lists no students. Its reasons go on every record that it held. */
async function rejectRest(
  tx: Transaction,
  context: Context,
  fileId: number,
  sent: DocumentRow,
  rejections: Rejection[],
): Promise<void> {
  const waiting = await tx
    .selectDistinct({ id: workStudy.studentId })
    .from(workStudyTrips)
    .innerJoin(workStudy, eq(workStudy.id, workStudyTrips.recordId))
    .where(and(eq(workStudyTrips.fileId, sent.fileId), isNull(workStudyTrips.result)));
  const book = await EarningsBook.open(tx, context, { studentIds: waiting.map(({ id }) => id) }, 0, fileId);
  for (const record of waiting.flatMap(({ id }) => book.of(book.caseload.withId(id))))
    for (const trip of record.trips)
      if (trip.fileId === sent.fileId && trip.result === null)
        book.answer(record, trip, "rejected", rejections);
  await book.save(tx);
}

/** Takes in the Department's answer to a Campus-Based document. */
export async function responseIntake(
  context: Context,
  { kind, envelope, records }: DocumentSurvey<"campus-based">,
): Promise<Intake<StudentEntry>> {
  const { sent, findings } = await openReply(context, envelope);
  const [batches, own] = [new Batches(context), ownRoutingId(context, envelope)];
  const schools = childrenNamed(envelope.root, "ReportingSchool");
  const reasons = rejectionsIn([envelope.verdict, ...schools.map(verdictOn)]);
  // A duplicate's answer says nothing of the first copy, which may well have been accepted.
  const settles = kind !== "campus-based-receipt" && !reasons.some(({ code }) => code === DUPLICATE);
  const refused = settles && envelope.verdict?.code === "R";
  const unlisted = settles && !refused && sent ? sent.records - records : 0;
  const notes: LineFinding[] = (records === 0 ? reasons.map(told) : []).map((each) =>
    onHeading(envelope, each),
  );
  if (unlisted > 0) {
    const message = `The response leaves out ${formatCount(unlisted)} of the document's records. They stay marked as sent.`;
    notes.push(onHeading(envelope, finding("local-summary", "DocumentID", message)));
  }

  function outcomeOf(book: EarningsBook, named: Named): Outcome {
    const { entry } = named;
    const foreign = sent ? null : schoolFinding(own, entry);
    if (foreign) return { changed: 0, isNew: false, rejected: true, findings: [foreign] };
    const noted = (entry.rejected > 0 || !settles ? [] : campusBased.earningsOf(entry.student)).map(
      (node) => ({
        line: node.line,
        ...noteAward(book, named, node, envelope, sent),
      }),
    );
    const count = (wanted: Noted["result"]): number => noted.filter(({ result }) => result === wanted).length;
    return {
      changed: count("changed"),
      rejected: count("rejected"),
      isNew: false,
      findings: noted.flatMap(({ line, findings: found }) => found.map((each) => ({ ...each, line }))),
    };
  }

  return {
    findings: [...findings, ...notes],
    prepare(entries) {
      const named = entries.map((entry) => namedIn(context, entry));
      return batches.work(soughtIn(named), 0, ({ book }) => named.map((each) => outcomeOf(book, each)));
    },
    async finish(tx, fileId) {
      if (!sent) return;
      if (refused) await rejectRest(tx, context, fileId, sent, reasons);
      await noteReply(tx, context, sent, envelope, !settles);
    },
  };
}
