import type { Transaction } from "@/db";
import { EMPTY_REPORT } from "@/rules/common-record/report";
import type { Answered, PlacedResult } from "@/rules/common-record/tracking";
import { finding } from "@/rules/edits/catalogue";
import { formatCount } from "@/rules/values/money";
import { AwardBatches } from "../awards";
import {
  type DocumentRow,
  noteReply,
  onHeading,
  openReply,
  ownRoutingId,
  schoolFinding,
  stampAt,
} from "../cod";
import {
  childrenNamed,
  commonRecord,
  type DocumentSurvey,
  type Envelope,
  type StudentEntry,
  type Verdict,
  verdictOn,
} from "../formats";
import type { Context, Intake, Outcome } from "../platform";
import { carriedBy, trackAwards } from "./locked";
import { type Named, namedIn, studentNamed } from "./named";
import { noteAward, type Noted, type Noting, type Reply, told } from "./note-award";
import { recordCounseling } from "./papers";
import { Tracker } from "./tracker";

const DUPLICATE = "003";

/** The verdicts on the document and on its schools. */
function verdictsAbove({ root, verdict }: Envelope): Verdict[] {
  const schools = childrenNamed(root, "ReportingSchool").flatMap((each) => [
    each,
    ...childrenNamed(each, "AttendedSchool"),
  ]);
  return [verdict, ...schools.map(verdictOn)].filter((each) => each !== null);
}

/** A document that is turned down whole lists no students. Its reasons go on every award that is left unanswered. */
async function rejectRest(
  tx: Transaction,
  context: Context,
  fileId: number,
  { at: madeAt, on }: Reply,
  sent: DocumentRow,
  results: PlacedResult[],
): Promise<void> {
  const { rows, tracker } = await trackAwards(tx, context, await carriedBy(tx, sent));
  const nothing = { said: EMPTY_REPORT, ours: null, booking: null, servicer: null, paper: null };
  const answer: Answered = {
    kind: "answered",
    type: "RS",
    rejected: true,
    rejectedNumbers: [],
    results,
    madeAt,
    ...nothing,
  };
  for (const row of rows) {
    const at = tracker.eventIn(row, sent.id, "sent")?.at;
    if (at && !tracker.eventIn(row, sent.id, "answered"))
      tracker.add(row, answer, { documentId: sent.id, at, on });
  }
  await tracker.save(tx, fileId);
}

function outcomeOf(noting: Noting, named: Named): Outcome {
  const [{ context, book, on }, { entry }] = [noting, named];
  const found = studentNamed(context, book, named);
  const person = "code" in found ? null : found;
  const noted = named.awards.map((each) => ({
    line: each.node.line,
    ...noteAward(noting, person, named, each),
  }));
  const findings = noted.flatMap(({ line, findings: own }) => own.map((each) => ({ ...each, line })));
  if (!person) {
    const unknown = finding(
      "local-unknown-award",
      "SSN",
      "The response names someone who is not one of this school's students, so nothing was noted.",
    );
    return { changed: 0, isNew: false, rejected: true, findings: [unknown, ...findings] };
  }
  const counseled = recordCounseling(book, person, entry.student, on);
  const count = (wanted: Noted["result"]): number => noted.filter(({ result }) => result === wanted).length;
  return {
    changed: Math.max(count("changed"), counseled),
    rejected: count("rejected"),
    isNew: false,
    findings,
  };
}

/** Takes in a receipt, an answer to one of the school's documents, or what the Department writes unasked. */
export async function responseIntake(
  context: Context,
  { kind, envelope, records }: DocumentSurvey<"common-record">,
): Promise<Intake<StudentEntry>> {
  const { sent: named, findings } = await openReply(context, envelope);
  const { clock } = context;
  const [verdicts, isReceipt] = [verdictsAbove(envelope), kind === "common-record-receipt"];
  // A notice of a note or a booking is no answer, whichever document's ID it carries.
  const sent =
    named?.kind === "common-record" && (isReceipt || (envelope.verdict?.type ?? "RS") === "RS")
      ? named
      : undefined;
  const [now, today] = [stampAt(clock.now()), clock.today()];
  const day = envelope.verdict?.processedOn ?? envelope.createdAt.slice(0, 10);
  const reply = {
    envelope,
    sent,
    at: envelope.createdAt < now ? envelope.createdAt : now,
    on: day < today ? day : today,
  };
  const reasons = verdicts.flatMap(({ results }) => results.map((each) => ({ ...each, number: null })));
  // A duplicate's answer says nothing of the first copy, which may well have been accepted.
  const settles =
    !isReceipt && envelope.verdict?.code !== "D" && !reasons.some(({ code }) => code === DUPLICATE);
  const refused = settles && verdicts.some(({ code }) => code === "R");
  const notes = records > 0 && refused ? [] : reasons.map((each) => told(each, refused));
  if (settles && !refused && sent && sent.records > records)
    notes.push(
      finding(
        "local-unanswered",
        "DocumentID",
        `The response leaves out ${formatCount(sent.records - records)} of the document's awards. They stay marked as sent.`,
      ),
    );
  const [batches, own] = [new AwardBatches(context), ownRoutingId(context, envelope)];

  return {
    findings: [
      ...findings,
      ...notes.map((each) => onHeading(envelope, each)),
      ...commonRecord.summaryFindings(envelope),
    ],
    prepare(entries) {
      const all = entries.map((entry) => (entry.rejected > 0 || !settles ? null : namedIn(context, entry)));
      const ssnHashes = all.flatMap((each) => each?.ssnHash ?? []);
      return batches.work({ ssnHashes }, 0, async (book, reader) => {
        const rows = new Set(
          ssnHashes
            .flatMap((hash) => book.caseload.withSsn(hash))
            .flatMap((person) => book.packages.rowsOf(person)),
        );
        const tracker = await Tracker.gather(reader, context, [...rows]);
        const outcomes = all.map((each): Outcome => {
          const foreign = each && !sent && schoolFinding(own, each.entry);
          if (each && !foreign) return outcomeOf({ ...reply, context, book, tracker }, each);
          return { changed: 0, isNew: false, rejected: !!foreign, findings: foreign ? [foreign] : [] };
        });
        return { outcomes, save: async (tx, fileId) => void (await tracker.save(tx, fileId)) };
      });
    },
    async finish(tx, fileId) {
      if (!sent) return;
      if (refused) await rejectRest(tx, context, fileId, reply, sent, reasons);
      await noteReply(tx, context, sent, envelope, !settles);
    },
  };
}
