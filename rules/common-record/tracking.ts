import type { Day } from "../values/day";
import type { Cents } from "../values/money";
import { differences, holdsAll, placeOf } from "./differences";
import { type AwardReport, EMPTY_REPORT, over } from "./report";
import type { EditResult } from "./results";

/** `number` is its disbursement's, and null for one on the award or anything above it. */
export type PlacedResult = EditResult & { number: number | null };

/** One of a student's versions of their identifiers, by its place among them. */
export interface IdentityPlace {
  studentId: number;
  place: number;
}

export interface Booking {
  on: Day | null;
  amount: Cents | null;
}

export interface Sent {
  kind: "sent";
  /** A disbursement that did not go has no sequence. */
  report: AwardReport;
  identity: IdentityPlace;
}

export interface Answered {
  kind: "answered";
  /** The response's `DocumentTypeCode`. */
  type: string | null;
  /** Whether the award's own values were turned down, and which disbursements were. */
  rejected: boolean;
  rejectedNumbers: number[];
  results: PlacedResult[];
  /** The values that the response gives, with its corrections. */
  said: AwardReport;
  /** The award as it stood here, where the response answers nothing that we sent. */
  ours: AwardReport | null;
  booking: Booking | null;
  servicer: string | null;
  /** The status code of its promissory note or agreement to serve. */
  paper: string | null;
  /** The date and time at which its response was made. */
  madeAt?: string;
}

/** What passed between the school and the Department about one award. It is stored as it is, so a field is only ever added. */
export type Exchange =
  | Sent
  | Answered
  /** The school says that the Department has it already. */
  | { kind: "assumed"; report: AwardReport }
  /** It goes in the next batch, changed or not. */
  | { kind: "again" }
  /** Its batch never went. */
  | { kind: "withdrawn" }
  /** A later Pell award has taken over the Department's one record for the year. */
  | { kind: "replaced" };

export interface ExchangeEvent {
  /** The school's document that it belongs to. */
  documentId: number | null;
  /** A date and time that puts it in order. An answer has its document's. */
  at: string;
  on: Day;
  exchange: Exchange;
}

/** Where an award's exchanges have got to. It is stored as it is. */
export interface Tracking {
  /** What the Department holds, and what it will once it takes all that is unanswered. */
  held: AwardReport | null;
  expected: AwardReport | null;
  /** The award as the school last stated it. */
  asked: AwardReport | null;
  /** The first day on which something still unanswered was sent. */
  waitingSince: Day | null;
  rejection: { on: Day; results: PlacedResult[] } | null;
  /** The places where the Department's word differed from the school's. */
  disputed: string[];
  again: boolean;
  replaced: boolean;
  /** The identifiers under which the Department first had the award, and under which it has it now. */
  firstIdentity: IdentityPlace | null;
  identity: IdentityPlace | null;
  /** A document of ours has carried it, so its booking is the Department's to say. */
  everSent: boolean;
  booking: Booking | null;
  servicer: string | null;
  paper: string | null;
}

export const UNTRACKED: Tracking = {
  held: null,
  expected: null,
  asked: null,
  waitingSince: null,
  rejection: null,
  disputed: [],
  again: false,
  replaced: false,
  firstIdentity: null,
  identity: null,
  everSent: false,
  booking: null,
  servicer: null,
  paper: null,
};

/** The part of a report that its document carried. */
export const carried = (report: AwardReport): AwardReport => ({
  ...report,
  disbursements: report.disbursements.filter(({ sequence }) => sequence !== null),
});

/** What an answer says that the Department now holds. Null where it says nothing of that. */
function takenBy({ said, rejected, rejectedNumbers }: Answered, sent: Sent | undefined): AwardReport | null {
  const given = over(sent ? carried(sent.report) : null, said);
  const named = (number: number): boolean => said.disbursements.some((each) => each.number === number);
  const disbursements = given.disbursements.filter(
    ({ number, gross }) =>
      gross !== null && !rejectedNumbers.includes(number) && (!rejected || named(number)),
  );
  if (!rejected && given.amount !== null) return { ...given, disbursements };
  return disbursements.length > 0 ? { ...EMPTY_REPORT, disbursements } : null;
}

function noteIdentity(tracking: Tracking, { identity }: Sent): void {
  tracking.firstIdentity ??= identity;
  tracking.identity = identity;
}

function applyAnswer(tracking: Tracking, on: Day, answer: Answered, sent: Sent | undefined): void {
  const { rejected, rejectedNumbers, results, ours, booking, servicer, paper } = answer;
  const taken = takenBy(answer, sent);
  const refused = rejected || rejectedNumbers.length > 0;
  if (refused) tracking.rejection = { on, results };
  else if (sent) tracking.rejection = null;
  if (sent && !rejected) noteIdentity(tracking, sent);
  if (refused) tracking.asked ??= ours;
  if (taken) {
    tracking.asked ??= ours;
    // What the school has changed since it last wrote is news to the Department, not a dispute.
    const stated = sent?.report ?? tracking.asked ?? EMPTY_REPORT;
    const held = (tracking.held = over(tracking.held, taken));
    tracking.expected = over(tracking.expected, taken);
    // An earlier document needs no answer once a later one has settled all that it said.
    if (holdsAll(tracking.expected, held)) tracking.waitingSince = null;
    const differing = new Set(differences(stated, held).map(placeOf));
    const said = differences(stated, over(stated, taken)).map(placeOf);
    tracking.disputed = [...new Set([...tracking.disputed, ...said])].filter((place) => differing.has(place));
  }
  tracking.booking = booking ?? tracking.booking;
  tracking.servicer = servicer ?? tracking.servicer;
  tracking.paper = paper ?? tracking.paper;
}

/**
 * The order in which the Department saw things. An answer follows its document. What it writes unasked
 * comes before any document that it had not yet answered, since a file can take days to reach it.
 */
function inOrder(events: readonly ExchangeEvent[]): ExchangeEvent[] {
  const ordered: ExchangeEvent[] = [];
  for (const event of events.toSorted((a, b) => a.at.localeCompare(b.at, "en"))) {
    const follows = ({ documentId, at, exchange }: ExchangeEvent): boolean => {
      if (event.exchange.kind !== "answered") return true;
      if (event.documentId !== null) return documentId === event.documentId;
      return exchange.kind === "answered" ? (exchange.madeAt ?? at) <= event.at : exchange.kind === "assumed";
    };
    ordered.splice(ordered.findLastIndex(follows) + 1, 0, event);
  }
  return ordered;
}

/** Folds an award's exchanges, given in the order recorded. Responses may have been loaded in any order. */
export function trackingOf(events: readonly ExchangeEvent[]): Tracking {
  const tracking = { ...UNTRACKED };
  const ofKind = (kind: Exchange["kind"], documentId: number | null): ExchangeEvent | undefined =>
    events.find(
      (each) => documentId !== null && each.documentId === documentId && each.exchange.kind === kind,
    );
  for (const { documentId, on, exchange } of inOrder(events)) {
    if (exchange.kind === "sent") {
      const answered = ofKind("answered", documentId);
      if (!answered && ofKind("withdrawn", documentId)) continue;
      // What is sent again stands in for all that went unanswered.
      if (tracking.again) Object.assign(tracking, { expected: tracking.held, waitingSince: null });
      Object.assign(tracking, { asked: exchange.report, again: false, everSent: true });
      if (answered) continue;
      tracking.expected = over(tracking.expected, carried(exchange.report));
      tracking.waitingSince ??= on;
      noteIdentity(tracking, exchange);
    } else if (exchange.kind === "answered") {
      const sent = ofKind("sent", documentId)?.exchange;
      applyAnswer(tracking, on, exchange, sent?.kind === "sent" ? sent : undefined);
    } else if (exchange.kind === "assumed") {
      const { report } = exchange;
      const settled = { waitingSince: null, rejection: null, disputed: [], again: false };
      Object.assign(tracking, { held: report, expected: report, asked: report, ...settled });
    } else if (exchange.kind === "again") tracking.again = true;
    else if (exchange.kind === "replaced") tracking.replaced = true;
  }
  return tracking;
}
