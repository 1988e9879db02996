import { type Version, VERSIONS } from "@/rules/common-record/versions";
import type { Finding } from "@/rules/edits/finding";
import { listName } from "@/rules/values/names";
import { cipSetting } from "../academics";
import { AwardBatches } from "../awards";
import {
  Answer,
  type Answered,
  type AnswerForm,
  type Counts,
  ownRoutingId,
  resultsOf,
  schoolFinding,
} from "../cod";
import {
  childrenNamed,
  commonRecord,
  type DocumentSurvey,
  element,
  type Envelope,
  responseElement,
  STUDENT_DEPTH,
  type StudentEntry,
  type Verdict,
  xmlLines,
  type XmlNode,
} from "../formats";
import type { Context, Intake, Outcome } from "../platform";
import { AddressBook, type AddressRow } from "./address-book";
import { namedIn } from "./named";
import { type TakenAward, type TakenStudent, takeStudent } from "./take-student";

const verdictOf = (code: string, findings: readonly Finding[]): Verdict => ({
  code,
  results: resultsOf(findings),
});

/** A count is named for its reporting school's place in the document. */
const placeOf = ({ root }: Envelope, school: XmlNode): number => root.children.indexOf(school);

function formOf(envelope: Envelope, version: Version, own: string): AnswerForm {
  return {
    kind: "common-record",
    messageClass: "COMRECOP",
    receiptClass: `CRRC${String(VERSIONS[version].awardYear).slice(2)}OP`,
    documentType: "RS",
    findings: commonRecord.summaryFindings(envelope),
    schoolResponse(step, counts) {
      const [wrong, place] = [schoolFinding(own, step), placeOf(envelope, step.school)];
      const response = responseElement(wrong ? verdictOf("R", [wrong]) : verdictOf("A", []));
      if (step.attended) return response;
      const totals = envelope.totals.get(step.school) ?? new Map<string, number>();
      const summaries = commonRecord.responseSummaries(
        totals,
        (key, name) => counts[`${place} ${key} ${name}`] ?? 0,
      );
      return element("Response", [...summaries, ...response.children]);
    },
    // A document that could be read is accepted, whatever becomes of its records.
    status: () => "A",
  };
}

function awardCode({ result, said, duplicates }: TakenAward): "A" | "R" | "D" {
  if (result === "rejected") return "R";
  return result === "unchanged" && said.disbursements.every((each) => duplicates.has(each)) ? "D" : "A";
}

function awardVerdict(taken: TakenAward): commonRecord.AwardVerdict {
  const { said, findings, duplicates, held, result } = taken;
  const isOn = (number: number | null): boolean => said.disbursements.some((each) => each.number === number);
  return {
    ...verdictOf(
      awardCode(taken),
      findings.filter(({ number }) => !isOn(number)),
    ),
    held,
    disbursements: said.disbursements.map((each) =>
      duplicates.has(each)
        ? verdictOf("D", [])
        : verdictOf(
            result === "rejected" ? "R" : "A",
            findings.filter(({ number }) => number === each.number),
          ),
    ),
  };
}

function countsOf(place: number, { awards }: TakenStudent): Counts {
  const counts: Record<string, number> = {};
  for (const taken of awards) {
    const [code, key] = [awardCode(taken), `${place} ${commonRecord.summaryKey(taken.node)}`];
    const { award, disbursement } = commonRecord.summed(taken.node);
    for (const [name, more] of Object.entries({ [code]: 1, ...(code === "A" && { award, disbursement }) }))
      counts[`${key} ${name}`] = (counts[`${key} ${name}`] ?? 0) + more;
  }
  return counts;
}

function answeredOf(
  envelope: Envelope,
  version: Version,
  entry: StudentEntry,
  taken: TakenStudent,
): Answered {
  const { student, school, steps, records } = entry;
  const verdicts = {
    verdict: verdictOf(taken.person ? "A" : "R", taken.findings),
    awards: new Map(taken.awards.map((each) => [each.node, awardVerdict(each)])),
  };
  const node = commonRecord.answeredStudent(student, verdicts, { version, full: envelope.wantsFullResponse });
  return {
    steps,
    records,
    lines: xmlLines(node, STUDENT_DEPTH),
    counts: countsOf(placeOf(envelope, school), taken),
  };
}

/** A student's loans share a note and counseling, so their lack is listed once. */
const isNews = (each: Finding, at: number, all: readonly Finding[]): boolean =>
  each.code !== "local-paid-without" || all.findIndex(({ message }) => message === each.message) === at;

function outcomeOf({ person, findings, awards, counseled }: TakenStudent, place: number): Outcome {
  const count = (wanted: TakenAward["result"]): number =>
    awards.filter(({ result }) => result === wanted).length;
  const changes = awards.flatMap((each) => each.changes);
  return {
    changed: awards.length > 0 ? count("changed") : counseled,
    rejected: person ? count("rejected") : true,
    isNew: false,
    findings: [
      ...findings,
      ...awards.flatMap(({ node, said, findings: found }) =>
        found.map(({ number, ...each }) => {
          const part = childrenNamed(node, "Disbursement")[
            said.disbursements.findLastIndex((one) => one.number === number)
          ];
          return { ...each, line: (part ?? node).line };
        }),
      ),
    ].filter(isNews),
    ...(person &&
      changes.length > 0 && { difference: { who: listName(person[0].student), changes, line: place } }),
  };
}

/** Takes in a school's Common Record as the Department would, and writes its receipt and response. */
export async function documentIntake(
  context: Context,
  survey: DocumentSurvey<"common-record">,
  { comesAgain, fileId }: { comesAgain: (ssn: string) => boolean; fileId: number | null },
): Promise<Intake<StudentEntry>> {
  const [{ envelope }, batches] = [survey, new AwardBatches(context)];
  const [version, own] = [envelope.layout.version as Version, ownRoutingId(context, envelope)];
  const answer = await Answer.to(context, survey, formOf(envelope, version, own), fileId);
  const hasCip = await cipSetting(context.db.read, context.school.id);
  const unsaved = new Map<string, AddressRow[]>();
  return {
    findings: answer.findings,
    finish: answer.finish,
    prepare(entries) {
      const named = entries.map((entry) => namedIn(context, entry));
      const room = named.reduce((total, { awards }) => total + awards.length, 0);
      const ssnHashes = named.map(({ ssnHash }) => ssnHash);
      return batches.work({ ssnHashes }, room, async (book, reader) => {
        const earlier = ssnHashes.flatMap((hash) => unsaved.get(hash) ?? []);
        const addresses = await AddressBook.gather(reader, context, book.caseload.studentIds, earlier);
        const taking = { context, book, addresses, version, hasCip };
        const taken = named.map((each) => {
          const student = takeStudent(taking, each, schoolFinding(own, each.entry));
          const [{ person }, { ssnHash }] = [student, each];
          if (person && book.fileId === null && comesAgain(each.said.ssn)) {
            batches.remember(book, ssnHash, person);
            unsaved.set(ssnHash, [...(unsaved.get(ssnHash) ?? []), ...addresses.addedFor(person)]);
          }
          return [each.entry, student] as const;
        });
        return {
          outcomes: taken.map(([entry, student]) => outcomeOf(student, entry.lastLine)),
          async save(tx, id) {
            await addresses.save(tx, id);
            await answer.add(
              tx,
              id,
              taken.map(([entry, student]) => answeredOf(envelope, version, entry, student)),
            );
          },
        };
      });
    },
  };
}
