import { type Finding, hasErrors } from "@/rules/edits/finding";
import { Answer, type Answered, type AnswerForm, type Counts, resultsOf } from "../cod";
import {
  campusBased,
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
import { Batches } from "./batches";
import { differenceOf } from "./difference";
import { namedIn, soughtIn } from "./named";
import { campusBasedFindings, type SchoolCheck, schoolCheck } from "./screen";
import { type TakenStudent, takeStudent } from "./take-student";

const verdictOf = (accepted: boolean, findings: readonly Finding[]): Verdict => ({
  code: accepted ? "A" : "R",
  results: resultsOf(findings),
});

/** A count is named for its reporting school's place in the document. */
const placeOf = ({ root }: Envelope, school: XmlNode): number => root.children.indexOf(school);

function formOf(envelope: Envelope, checkSchool: SchoolCheck): AnswerForm {
  return {
    kind: "campus-based",
    messageClass: "CRCBMYOP",
    receiptClass: null,
    documentType: "CB",
    duplicateStatus: "R",
    findings: campusBasedFindings(envelope),
    schoolResponse(step, counts) {
      const [wrong, place] = [checkSchool(step), placeOf(envelope, step.school)];
      if (step.attended) return responseElement(verdictOf(wrong.length === 0, wrong));
      const summaries = campusBased.responseSummaries(
        envelope.totals.get(step.school) ?? new Map(),
        (key) => ({
          accepted: counts[`${place} ${key} accepted`] ?? 0,
          duplicates: counts[`${place} ${key} duplicates`] ?? 0,
          dollars: counts[`${place} ${key} dollars`] ?? 0,
        }),
      );
      // As in the reference's examples, a school or a document is rejected when none of its awards is accepted.
      const { children } = responseElement(verdictOf(Boolean(counts[`${place} accepted`]), wrong));
      return element("Response", [...summaries, ...children]);
    },
    status: (counts) => (counts.accepted ? "A" : "R"),
  };
}

function countsOf(place: number, { awards }: TakenStudent): Counts {
  const counts: Record<string, number> = {};
  for (const { award, result } of awards.filter((each) => each.result !== "rejected")) {
    const key = `${place} ${campusBased.periodKey(award)}`;
    const adds = {
      accepted: 1,
      [`${place} accepted`]: 1,
      [`${key} accepted`]: 1,
      [`${key} duplicates`]: Number(result === "unchanged"),
      [`${key} dollars`]: campusBased.wholeDollars(award.earnings),
    };
    for (const [name, more] of Object.entries(adds)) counts[name] = (counts[name] ?? 0) + more;
  }
  return counts;
}

function answeredOf(
  envelope: Envelope,
  { student, school, steps, records }: StudentEntry,
  taken: TakenStudent,
): Answered {
  const verdicts = new Map(
    taken.awards.map(({ node, result, findings }) => [node, verdictOf(result !== "rejected", findings)]),
  );
  // A person is accepted only with an award, now or before.
  verdicts.set(student, verdictOf(taken.established && !hasErrors(taken.findings), taken.findings));
  const node = campusBased.answeredStudent(student, verdicts, envelope.wantsFullResponse);
  return {
    steps,
    records,
    lines: xmlLines(node, STUDENT_DEPTH),
    counts: countsOf(placeOf(envelope, school), taken),
  };
}

function outcomeOf({ person, isNew, findings, awards, replaced }: TakenStudent, place: number): Outcome {
  const count = (wanted: string): number => awards.filter(({ result }) => result === wanted).length;
  return {
    changed: count("changed"),
    rejected: count("rejected"),
    isNew,
    findings: [
      ...findings,
      ...awards.flatMap(({ node, findings: found }) => found.map((each) => ({ ...each, line: node.line }))),
    ],
    ...(person && replaced.length > 0 && { difference: { ...differenceOf(person, replaced), line: place } }),
  };
}

/** Takes in a school's Campus-Based document as the Department would, and writes its response. */
export async function documentIntake(
  context: Context,
  survey: DocumentSurvey<"campus-based">,
  { comesAgain, fileId }: { comesAgain: (ssn: string) => boolean; fileId: number | null },
): Promise<Intake<StudentEntry>> {
  const [{ envelope }, batches] = [survey, new Batches(context)];
  const checkSchool = await schoolCheck(context, envelope);
  const answer = await Answer.to(context, survey, formOf(envelope, checkSchool), fileId);
  return {
    findings: answer.findings,
    finish: answer.finish,
    prepare(entries) {
      const named = entries.map((entry) => namedIn(context, entry));
      const room = entries.reduce((total, { records }) => total + records, 0);
      let answered: Answered[] = [];
      const { load, preview } = batches.work(soughtIn(named), room, (taking) => {
        answered = [];
        return named.map((each) => {
          const taken = takeStudent(taking, each, envelope.createdAt, checkSchool(each.entry));
          if (taken.person && comesAgain(each.said.index.ssn))
            batches.remember(taking.book, each.index.ssnHash, taken.person);
          answered.push(answeredOf(envelope, each.entry, taken));
          return outcomeOf(taken, each.entry.lastLine);
        });
      });
      return {
        preview,
        async load(tx, id) {
          const outcomes = await load(tx, id);
          await answer.add(tx, id, answered);
          return outcomes;
        },
      };
    },
  };
}
