import { REPORT_WITHIN_DAYS } from "../parameters/disbursing";
import { addDays, type Day } from "../values/day";
import {
  aligned,
  type Difference,
  differences,
  disbursementDifferences,
  holdsAll,
  placeOf,
} from "./differences";
import { type AwardReport, numbered } from "./report";
import type { PlacedResult, Tracking } from "./tracking";

export const RECORD_STATES = {
  "not-sent": "Not sent",
  sent: "Sent",
  accepted: "Accepted",
  corrected: "Corrected",
  rejected: "Rejected",
} as const;
export type RecordState = keyof typeof RECORD_STATES;

/** A payment, or a change to one, that the Department has not accepted. */
export interface Clock {
  number: number;
  /** The day it was paid or changed. */
  since: Day;
  /** It is in a document that has had no answer. */
  sent: boolean;
}

export const reportBy = (since: Day): Day => addDays(since, REPORT_WITHIN_DAYS.value);

/** How an award stands with the Department today. */
export interface RecordStanding {
  /** Null where there is nothing to tell, as for an award cancelled before it was sent. */
  state: RecordState | null;
  /** The next batch takes it. */
  toSend: boolean;
  /** The edits that it was rejected for, until it is accepted. */
  rejection: { on: Day; results: PlacedResult[] } | null;
  /** What the Department holds differently, until the two agree. */
  disputes: Difference[];
  clocks: Clock[];
}

const NOTHING: RecordStanding = { state: null, toSend: false, rejection: null, disputes: [], clocks: [] };

function clocksOf(
  ours: AwardReport,
  { held, expected }: Tracking,
  earlier: readonly Clock[],
  today: Day,
): Clock[] {
  return aligned(ours, expected).flatMap((each) => {
    const { number, released, date } = each;
    const [theirs, coming] = [numbered(held, number), numbered(expected, number)];
    const has = (other: typeof theirs): boolean =>
      !!other && disbursementDifferences(each, other).length === 0;
    if (!released || has(theirs) || (each.gross === 0 && !theirs?.released && has(coming))) return [];
    const [running, sent] = [earlier.find((clock) => clock.number === number), has(coming)];
    const unanswered = !!coming?.released && (!theirs || disbursementDifferences(coming, theirs).length > 0);
    // A change to what is on its way has a clock of its own.
    if (unanswered && running) return { number, since: running.sent && !sent ? today : running.since, sent };
    return { number, since: theirs?.released ? (running?.since ?? today) : (date ?? today), sent };
  });
}

/** `earlier` are the clocks as they were last kept, since only they know when a change was made. */
export function standingOf(
  ours: AwardReport,
  tracking: Tracking,
  earlier: readonly Clock[],
  today: Day,
): RecordStanding {
  const { held, expected, asked, again, disputed } = tracking;
  if (tracking.replaced || (ours.amount === 0 && expected === null)) return NOTHING;
  const [accepted, covered] = [holdsAll(ours, held), holdsAll(ours, expected)];
  const rejection = accepted ? null : tracking.rejection;
  const disputes = held ? differences(ours, held).filter((each) => disputed.includes(placeOf(each))) : [];
  const changed = !holdsAll(ours, asked);
  // Only the school knows the day on which it paid. Any other difference may be the Department's to decide.
  const waitsForSomeone = rejection !== null || disputes.some(({ key }) => key !== "date");
  const toSend = again || (!covered && (changed || !waitsForSomeone));
  const state = ((): RecordState => {
    if (toSend) return disputes.length > 0 && !changed && !again ? "corrected" : "not-sent";
    if (covered) return accepted ? "accepted" : "sent";
    return rejection ? "rejected" : "corrected";
  })();
  return { state, toSend, rejection, disputes, clocks: clocksOf(ours, tracking, earlier, today) };
}

/** The report to send. A released disbursement that the Department has as it stands is left out, by having no sequence. */
export function nextReport(ours: AwardReport, tracking: Tracking): AwardReport {
  // To send again is to doubt that what is unanswered ever arrived.
  const expected = tracking.again ? tracking.held : tracking.expected;
  const disbursements = aligned(ours, expected).map((each) => {
    const theirs = numbered(expected, each.number);
    if (!theirs?.released) return { ...each, sequence: 1 };
    const same = disbursementDifferences(each, theirs).length === 0;
    return { ...each, sequence: same ? null : (theirs.sequence ?? 1) + 1 };
  });
  return { ...ours, disbursements: disbursements.sort((a, b) => a.number - b.number) };
}
