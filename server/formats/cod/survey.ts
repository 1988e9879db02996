import { finding } from "@/rules/edits/catalogue";
import type { LineFinding } from "@/rules/edits/finding";
import { formatCount } from "@/rules/values/money";
import { hideSsns } from "@/rules/values/ssn";
import { refuseFile } from "../lines";
import { conform, type Fault } from "../xml/conform";
import { child, childrenNamed, dayOf, textOf, type XmlNode } from "../xml/node";
import { readXml, type XmlSource } from "../xml/read";
import { shapeAt } from "../xml/shape";
import type {
  DocumentFormat,
  DocumentLayout,
  DocumentSurvey,
  Envelope,
  Party,
  Step,
  StudentEntry,
} from "./document";
import { verdictOn } from "./verdict";

const STUDENT_PATH = ["ReportingSchool", "AttendedSchool", "Student"];
const isPiece = (name: string, depth: number): boolean =>
  name === "Student" && depth === STUDENT_PATH.length + 1;

/** Enough to show what is wrong with a file that has thousands. */
const MOST_FAULTS = 100;

const schemaFinding = ({ line, name, message }: Fault): LineFinding => ({
  ...finding("cod-210", name, message),
  line,
});

/** The faults of a whole document, in fixed memory. */
class Faults {
  private readonly kept: Record<Fault["kind"], Fault[]> = { unknown: [], order: [], content: [] };
  private readonly strays = new Map<string, { first: Fault; count: number }>();

  add(faults: readonly Fault[]): void {
    for (const fault of faults) {
      if (this.kept[fault.kind].length < MOST_FAULTS) this.kept[fault.kind].push(fault);
      if (fault.kind !== "unknown") continue;
      const seen = this.strays.get(fault.message);
      if (seen) seen.count++;
      else if (this.strays.size < MOST_FAULTS) this.strays.set(fault.message, { first: fault, count: 1 });
    }
  }

  errors(lenient: boolean): LineFinding[] {
    const { unknown, order, content } = this.kept;
    return [...content, ...(lenient ? [] : [...unknown, ...order])]
      .sort((a, b) => a.line - b.line)
      .map(schemaFinding);
  }

  passedOver(): LineFinding[] {
    return [...this.strays.values()].map(({ first: { line, name, message }, count }) => ({
      ...finding(
        "local-unknown-element",
        name,
        `As far as AidLedger knows, ${message} It was passed over${count > 1 ? `, ${formatCount(count)} times` : ""}.`,
      ),
      line,
    }));
  }
}

function partyOf(transmission: XmlNode | undefined, name: string): Party {
  const party = child(transmission, name)?.children[0];
  return { role: party?.name ?? "", routingId: textOf(party, "RoutingID") ?? "" };
}

function headingOf(root: XmlNode): Omit<Envelope, "root" | "namespace" | "layout" | "totals" | "faults"> {
  const [transmission, response] = [child(root, "TransmissionData"), child(root, "Response")];
  const [source, verdict] = [partyOf(transmission, "Source"), verdictOn(root)];
  const [, second = "", part = ""] =
    /^(.{19})(?:\.(\d*))?/.exec(textOf(transmission, "CreatedDateTime") ?? "") ?? [];
  const receivedOn = dayOf(root, "Receipt");
  return {
    documentId: textOf(transmission, "DocumentID") ?? "",
    createdAt: `${second}.${part.padEnd(2, "0").slice(0, 2)}`,
    source,
    destination: partyOf(transmission, "Destination"),
    wantsFullResponse: ["F", "N"].includes(textOf(transmission, "FullResponseCode") ?? ""),
    isAnswer: source.role === "COD" || verdict !== null || receivedOn !== null,
    receivedOn,
    verdict: verdict && {
      ...verdict,
      type: textOf(response, "DocumentTypeCode"),
      processedOn: dayOf(response, "ProcessDate"),
    },
  };
}

function stepsOf(root: XmlNode): Step[] {
  return childrenNamed(root, "ReportingSchool").flatMap((school) => [
    { opens: true, school, attended: null },
    ...childrenNamed(school, "AttendedSchool").flatMap((attended) => [
      { opens: true, school, attended },
      { opens: false, school, attended },
    ]),
    { opens: false, school, attended: null },
  ]);
}

function layoutOf(format: DocumentFormat<string>, { line }: XmlNode, namespace: string): DocumentLayout {
  const layout = format.layoutFor(namespace);
  if (layout) return layout;
  const version = /\/v(\d[\w.]{0,8})$/.exec(namespace)?.[1];
  const said =
    namespace === ""
      ? "names no schema version"
      : `is in ${version ? `version ${version}` : "an unknown version"} (${hideSsns(namespace).slice(0, 100)})`;
  throw refuseFile(
    "local-unknown-version",
    `This document ${said}. AidLedger reads ${format.versionsRead}.`,
    line,
  );
}

const isInPlace = (path: XmlNode | undefined, attended: XmlNode): path is XmlNode =>
  path?.name === "ReportingSchool" && attended.name === "AttendedSchool";

/** Reads a whole document once, to check it and to learn what comes after its students. */
export async function surveyDocument<Kind extends string>(
  source: XmlSource,
  format: DocumentFormat<Kind>,
  sawStudent: (ssn: string) => void,
): Promise<DocumentSurvey<Kind>> {
  let head: Pick<Envelope, "root" | "namespace" | "layout"> | undefined;
  const onRoot = (root: XmlNode, namespace: string): void => {
    head = { root, namespace, layout: layoutOf(format, root, namespace) };
  };
  const [ofStudents, ofEnvelope] = [new Faults(), new Faults()];
  const totals = new Map<XmlNode, Map<string, number>>();
  /** Each attended school's run of students, in order. One that is out of place is not read. */
  const runs: { attended: XmlNode; count: number }[] = [];
  let [records, school]: [number, XmlNode | undefined] = [0, undefined];
  for await (const pieces of readXml(source, { onRoot, isPiece })) {
    for (const { node, parent } of pieces) {
      if (!head) continue;
      let run = runs.at(-1);
      if (run?.attended !== parent) {
        runs.push((run = { attended: parent, count: 0 }));
        school = head.root.children.findLast(({ children }) => children.includes(parent));
      }
      run.count++;
      if (!isInPlace(school, parent)) {
        ofEnvelope.add([
          {
            kind: "content",
            line: node.line,
            name: "Student",
            message: "Student belongs in AttendedSchool.",
          },
        ]);
        continue;
      }
      const faults = conform(node, shapeAt(head.layout.root, ...STUDENT_PATH));
      ofStudents.add(faults);
      records += format.recordsOf(node).length;
      sawStudent(textOf(child(node, "Index"), "SSN")?.replaceAll("-", "") ?? "");
      if (!totals.has(school)) totals.set(school, new Map());
      if (!faults.some(({ kind }) => kind === "content"))
        format.addUp?.(node, totals.get(school) ?? new Map<string, number>());
    }
  }
  if (!head) throw refuseFile("local-empty-file", "The file is empty: it holds no records.");
  const { root, layout } = head;
  const faults = conform(root, layout.root);
  ofEnvelope.add(faults);
  ofStudents.add(faults.filter(({ kind }) => kind === "unknown"));

  const heading = headingOf(root);
  // An answer is the Department's word, so as much of it is read as can be.
  const lenient = layout.lenient || heading.isAnswer;
  const errors = heading.isAnswer
    ? ofEnvelope.errors(true)
    : [
        ...ofEnvelope.errors(true),
        ...ofStudents.errors(lenient),
        ...(lenient ? [] : faults.filter(({ kind }) => kind === "order").map(schemaFinding)),
      ];
  const steps = stepsOf(root);
  const starts = runs.map(({ attended }) => steps.findIndex((step) => step.attended === attended) + 1);

  async function* entries(): AsyncGenerator<StudentEntry[]> {
    const student = shapeAt(layout.root, ...STUDENT_PATH);
    let [place, at, left] = [0, -1, 0];
    for await (const pieces of readXml(source, { onRoot: () => undefined, isPiece })) {
      yield pieces.flatMap(({ node }): StudentEntry[] => {
        const isFirst = left === 0;
        left = (isFirst ? (runs[++at]?.count ?? 0) : left) - 1;
        const step = steps[(starts[at] ?? 0) - 1];
        if (!step?.attended) return [];
        const wrong = lenient ? conform(node, student).filter(({ kind }) => kind === "content") : [];
        const count = format.recordsOf(node).length;
        return [
          {
            firstLine: node.line,
            // Many students can share a line.
            lastLine: ++place,
            records: count,
            rejected: wrong.length > 0 ? count : 0,
            findings: wrong.slice(0, MOST_FAULTS).map(schemaFinding),
            toMend: null,
            student: node,
            school: step.school,
            attended: step.attended,
            steps: isFirst ? steps.slice(starts[at - 1] ?? 0, starts[at]) : [],
          },
        ];
      });
    }
  }

  const isReceipt =
    heading.verdict?.type === "RC" || (heading.receivedOn !== null && !heading.verdict && records === 0);
  return {
    kind: !heading.isAnswer ? format.kind : isReceipt ? `${format.kind}-receipt` : `${format.kind}-response`,
    records,
    findings: lenient ? ofStudents.passedOver() : [],
    envelope: { ...head, ...heading, totals, faults: errors },
    lastSteps: steps.slice(starts.at(-1) ?? 0),
    entries,
  };
}
