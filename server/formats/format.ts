import type { Finding, LineFinding } from "@/rules/edits/finding";
import type { Identifiers } from "@/rules/edits/identity";
import type { AwardYear } from "@/rules/values/award-year";
import type { Day } from "@/rules/values/day";
import type { Provenance } from "@/rules/values/facts";
import type { GrantFacts } from "@/rules/values/grant-facts";
import type { IsirFacts } from "@/rules/values/isir-facts";
import type { LoanFacts } from "@/rules/values/loan-facts";
import type { PersonName } from "@/rules/values/names";
import type { OverpaymentList, SummaryFacts } from "@/rules/values/summary-facts";
import type { Line } from "./lines";

export interface IsirTransaction {
  awardYear: AwardYear;
  layout: string;
  fafsaUuid: string | null;
  transactionUuid: string | null;
  personUuid: string | null;
  transactionNumber: number;
  facts: IsirFacts;
}

/** What one file says about one student. A loan's or grant's `reference` is still the whole award ID. */
export interface StudentReport extends Pick<Provenance, "source" | "effectiveOn" | "sequence"> {
  person: Identifiers;
  formerNames: PersonName[];
  summary: SummaryFacts | null;
  overpayments: OverpaymentList;
  loans: LoanFacts[];
  grants: GrantFacts[];
  isir: IsirTransaction | null;
  /** Nothing could be read but who it is about. That is noted for a known student, and makes no new one. */
  allRejected?: true;
  /** It only takes something from one of the school's students, so it makes no new one and changes no identifiers. */
  onlyIfKnown?: true;
  /** The identifiers that `person` corrects, by which the student may still be on file. */
  formerly?: Identifiers;
  /** How grants stood at earlier payments, each as of its `postedOn`. Oldest first. */
  postings?: GrantFacts[];
  /** Only in an alert file: the loans and grants that it marks as changed. */
  flagged?: { loans: LoanFacts[]; grants: GrantFacts[] };
}

/** A run of lines that is loaded together or not at all: one student's. */
export interface Entry {
  firstLine: number;
  /** What a load resumes after. In XML it is the entry's place in the file, since many can share a line. */
  lastLine: number;
  /** Data records, the rejected ones included. */
  records: number;
  rejected: number;
  findings: LineFinding[];

  /** The lines to offer for mending if any is rejected, where the format allows keeping them. */
  toMend: string[] | null;
}

export interface ReportEntry extends Entry {
  /** Null when not even the student could be read. */
  report: StudentReport | null;
}

export interface ReadFor {
  opeid: string;
  today: Day;
  /** The most bytes in one row of a table. */
  longestRow?: number;
}

/** A file whose envelope is sound. */
export interface Surveyed<Kind extends string, E extends Entry> {
  kind: Kind;
  records: number;
  /** Warnings about the file as a whole. */
  findings: LineFinding[];
  entries: (lines: AsyncIterable<Line[]>) => AsyncGenerator<E[]>;
}

export type ReportSurvey = Surveyed<"isir" | "history-extract" | "alert-extract", ReportEntry>;

export interface Format<S = ReportSurvey> {
  /** Whether a file that starts with these lines is of this format. */
  recognises: (opening: readonly Line[]) => boolean;
  /** Checks the envelope, throwing a refusal if it is unsound, and tells `sawStudent` each SSN it passes. */
  survey: (lines: AsyncIterable<Line[]>, reader: ReadFor, sawStudent: (ssn: string) => void) => Promise<S>;
}

export function onLine(line: number | null, findings: readonly Finding[]): LineFinding[] {
  return findings.map(({ field, code, severity, message }) => ({ line, field, code, severity, message }));
}
