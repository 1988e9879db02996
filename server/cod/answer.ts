import { and, eq } from "drizzle-orm";
import { codDocuments, files, keptFiles, type Transaction } from "@/db";
import type { EditResult } from "@/rules/common-record/results";
import { codNumber } from "@/rules/edits/document-codes";
import { type Finding, hasErrors, type LineFinding } from "@/rules/edits/finding";
import {
  answerHeading,
  closingLines,
  documentResponse,
  type DocumentSurvey,
  type Heading,
  leaf,
  openingLines,
  type Step,
  stepLines,
  type XmlNode,
} from "../formats";
import { addToDraft, type Draft, findDrafts, finishDraft, startDraft } from "../outgoing";
import { type Context, invalid, Refusal } from "../platform";
import { documentFindings } from "./screen";
import type { DocumentRow } from "./send";
import { stampAt } from "./stamp";

export type Counts = Readonly<Record<string, number>>;

/** How one kind of document is answered. */
export interface AnswerForm {
  kind: DocumentRow["kind"];
  messageClass: string;
  /** Null where the Department gives no receipt. */
  receiptClass: string | null;
  documentType: string;
  /** The status of a document whose ID was used before, where it is not D. */
  duplicateStatus?: string;
  /** What this kind's own edits found in the document as a whole. */
  findings?: readonly LineFinding[];
  /** The `Response` that closes a school, given all that has been counted so far. */
  schoolResponse: (step: Step, counts: Counts) => XmlNode;
  /** The whole document's status, likewise. */
  status: (counts: Counts) => string;
}

/** One student's part of a response. */
export interface Answered {
  steps: readonly Step[];
  lines: readonly string[];
  records: number;
  counts: Counts;
}

/** Findings as a response gives them. Each field must be an element's name. */
export function resultsOf(findings: readonly Finding[]): EditResult[] {
  return findings.flatMap((found) => {
    const code = codNumber(found);
    return code === null ? [] : { code, message: found.message, field: found.field, value: null };
  });
}

/** The receipt and response to one school's document. The response grows with the load, a part to each transaction. */
export class Answer {
  private constructor(
    private readonly context: Context,
    private readonly survey: DocumentSurvey<string>,
    private readonly form: AnswerForm,
    /** Warnings about the document as a whole. */
    readonly findings: LineFinding[],
  ) {}

  /** Runs the edits on the document as a whole. If one fails, the refusal carries the response that says so. */
  static async to(
    context: Context,
    survey: DocumentSurvey<string>,
    form: AnswerForm,
    fileId: number | null,
  ): Promise<Answer> {
    const own = survey.envelope.faults.length > 0 ? [] : (form.findings ?? []);
    const findings = [...(await documentFindings(context, survey, fileId)), ...own];
    const answer = new Answer(context, survey, form, findings);
    if (!hasErrors(findings)) return answer;
    const { kind, message, detail } = invalid(...findings);
    throw new Refusal(kind, message, {
      ...detail,
      file: { kind: survey.kind, answer: (tx, id) => answer.refuse(tx, id) },
    });
  }

  private async start(tx: Transaction, fileId: number, heading: Heading): Promise<Draft> {
    const [{ context }, { kind, messageClass, receiptClass }] = [this, this.form];
    const draft = (name: string, part: string): Promise<Draft> =>
      startDraft(tx, context, {
        messageClass: name,
        kind: `${kind}-${part}`,
        series: name,
        extension: "xml",
        answers: fileId,
        header: () => openingLines(heading).join("\r\n"),
      });
    if (receiptClass) {
      const ending = closingLines(heading.rootName, leaf("Receipt", heading.createdAt));
      await finishDraft(tx, context, await draft(receiptClass, "receipt"), ending.join("\r\n"));
    }
    return draft(messageClass, "response");
  }

  private heading(): Heading | null {
    return answerHeading(this.survey.envelope, stampAt(this.context.clock.now()));
  }

  private end(tx: Transaction, draft: Draft, code: string, results: EditResult[]): Promise<void> {
    const response = documentResponse(this.form.documentType, { code, results }, this.context.clock.today());
    return finishDraft(
      tx,
      this.context,
      draft,
      closingLines(this.survey.envelope.root.name, response).join("\r\n"),
    );
  }

  private async refuse(tx: Transaction, fileId: number): Promise<void> {
    const heading = this.heading();
    const code = this.findings.some((found) => found.code === "cod-003")
      ? (this.form.duplicateStatus ?? "D")
      : "R";
    if (heading) await this.end(tx, await this.start(tx, fileId, heading), code, resultsOf(this.findings));
  }

  /** The first part also enters the document in the register, whose index lets only one load have its ID. */
  private async draft(tx: Transaction, fileId: number): Promise<Draft> {
    const [{ school, clock }, { envelope, records }, { kind }] = [this.context, this.survey, this.form];
    const [begun] = await findDrafts(
      tx,
      and(eq(keptFiles.answers, fileId), eq(files.kind, `${kind}-response`)),
    );
    if (begun) return begun;
    const [{ documentId, createdAt, layout }, heading] = [envelope, this.heading()];
    if (!heading) throw new Error("A document that passed its edits could not be answered.");
    const today = clock.today();
    await tx.insertMany(codDocuments, [
      {
        schoolId: school.id,
        direction: "in",
        kind,
        documentId,
        version: layout.version,
        fileId,
        createdAt,
        records,
        validated: false,
        receivedOn: today,
        answeredOn: today,
      },
    ]);
    return this.start(tx, fileId, heading);
  }

  private stepLines(steps: readonly Step[], counts: Counts): string[] {
    return steps.flatMap((step) =>
      stepLines(step, step.opens ? null : this.form.schoolResponse(step, counts)),
    );
  }

  async add(tx: Transaction, fileId: number, students: readonly Answered[]): Promise<void> {
    const draft = await this.draft(tx, fileId);
    const [total, counts, lines] = [{ ...draft.counts }, {} as Record<string, number>, [] as string[]];
    let records = 0;
    for (const student of students) {
      for (const line of [...this.stepLines(student.steps, total), ...student.lines]) lines.push(line);
      records += student.records;
      for (const [name, more] of Object.entries(student.counts)) {
        total[name] = (total[name] ?? 0) + more;
        counts[name] = (counts[name] ?? 0) + more;
      }
    }
    await addToDraft(tx, this.context, draft, lines, { records, counts });
  }

  readonly finish = async (tx: Transaction, fileId: number): Promise<void> => {
    const draft = await this.draft(tx, fileId);
    const status = this.form.status(draft.counts);
    await addToDraft(tx, this.context, draft, this.stepLines(this.survey.lastSteps, draft.counts), {
      records: 0,
    });
    await this.end(tx, draft, status, []);
    await tx.update(codDocuments).set({ status }).where(eq(codDocuments.fileId, fileId));
  };
}
