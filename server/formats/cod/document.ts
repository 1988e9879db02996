import type { EditResult } from "@/rules/common-record/results";
import type { LineFinding } from "@/rules/edits/finding";
import type { Day } from "@/rules/values/day";
import type { Entry, Surveyed } from "../format";
import type { XmlNode } from "../xml/node";
import type { Shape } from "../xml/shape";

/** One schema version of one kind of COD document. */
export interface DocumentLayout {
  version: string;
  root: Shape;
  /** We lack its XSD, so an element that is unknown or out of order may be our own mistake. */
  lenient: boolean;
}

export interface DocumentFormat<Kind extends string> {
  rootName: string;
  /** What a school's document is called in an import's result, and what the Department's is. */
  kind: Kind;
  /** Null for a version that is not read. */
  layoutFor: (namespace: string) => DocumentLayout | null;
  /** Follows "AidLedger reads". */
  versionsRead: string;
  /** The data records among a student's elements. */
  recordsOf: (student: XmlNode) => XmlNode[];
  /** Adds one student to their reporting school's running totals. */
  addUp?: (student: XmlNode, totals: Map<string, number>) => void;
}

export interface Party {
  /** The element's name: School, ThirdPartyServicer, COD and so on. */
  role: string;
  routingId: string;
}

/** A `Response` element. A is accepted, C corrected, D a duplicate and R rejected. */
export interface Verdict {
  code: string | null;
  results: EditResult[];
}

/** A document without its students. */
export interface Envelope {
  root: XmlNode;
  namespace: string;
  layout: DocumentLayout;
  documentId: string;
  /** As `YYYY-MM-DDThh:mm:ss.ff`, in the sender's own time. */
  createdAt: string;
  source: Party;
  destination: Party;
  wantsFullResponse: boolean;
  /** It is a receipt or a response, not a school's document. */
  isAnswer: boolean;
  receivedOn: Day | null;
  verdict: (Verdict & { type: string | null; processedOn: Day | null }) | null;
  /** What `addUp` made of each `ReportingSchool`. */
  totals: ReadonlyMap<XmlNode, ReadonlyMap<string, number>>;
  /** Where a school's document fails its schema. Any one refuses it. */
  faults: LineFinding[];
}

/** A start or end of a `ReportingSchool`, or of an `AttendedSchool` in it. */
export interface Step {
  opens: boolean;
  school: XmlNode;
  attended: XmlNode | null;
}

export interface StudentEntry extends Entry {
  student: XmlNode;
  school: XmlNode;
  attended: XmlNode;
  /** What lies between the student before and this one. */
  steps: readonly Step[];
}

export interface DocumentSurvey<Kind extends string> extends Surveyed<
  Kind | `${Kind}-response` | `${Kind}-receipt`,
  StudentEntry
> {
  envelope: Envelope;
  /** What follows the last student. */
  lastSteps: readonly Step[];
}
