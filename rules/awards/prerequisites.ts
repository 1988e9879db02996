import { newest } from "../calculations/aid-history";
import { amountOf } from "../calculations/totals";
import type { Standing } from "../enrollment/enrollment";
import { NOTE_YEARS, UNUSED_NOTE_YEARS } from "../parameters/disbursing";
import type { AwardYear } from "../values/award-year";
import { addYears, type Day } from "../values/day";
import { loanType } from "../values/loan-types";
import type { Cents } from "../values/money";
import { type Award, type AwardProgram, type Disbursement, isPlus, released } from "./award";
import type { Situation } from "./situation";

export const PREREQUISITES = {
  "direct-note": "Promissory note",
  "plus-note": "PLUS promissory note",
  "entrance-counseling": "Entrance counseling",
  credit: "PLUS credit decision",
  "plus-counseling": "PLUS credit counseling",
  "teach-agreement": "Agreement to serve",
  "teach-counseling": "TEACH counseling",
  "plus-denial": "A parent cannot get PLUS",
  "without-parent-data": "Judgment: unsubsidized loan without parent data",
  enrollment: "Enrollment confirmed",
  "transfer-check": "History checked on NSLDS's site",
} as const;
export type PrerequisiteKind = keyof typeof PREREQUISITES;

export const CREDIT_DECISIONS = {
  approved: "Approved",
  pending: "Pending",
  denied: "Denied",
  endorsed: "Approved with an endorser",
  appeal: "Approved on appeal",
} as const;

/** Something that must be on record before aid is awarded or paid. A field that its kind does not use is null. */
export interface PrerequisiteFacts {
  kind: PrerequisiteKind;
  awardYear: AwardYear;
  /** The parent whose it is. Null for the student's own. */
  borrowerKey: string | null;
  /** The day it was signed, done or decided. */
  date: Day;
  /** The last day that it holds, where the Department has given one. */
  through: Day | null;
  /** A note's ID, without the SSN that it starts with. */
  reference: string | null;
  /** A credit decision, or an enrollment status. */
  outcome: string | null;
  endorser: string | null;
  endorsedAmount: Cents | null;
  /** The first day of the payment period whose enrollment is confirmed. */
  periodBegin: Day | null;
  reason: string | null;
  /** What the registrar had certified when enrollment was confirmed. */
  certified?: Standing | null;
}

export type Prerequisite = PrerequisiteFacts & { id: number; recordedOn: Day };

interface Recorded extends Situation {
  prerequisites: readonly Prerequisite[];
}

/** The latest of a kind for an award's borrower, in its year unless it lasts. */
export function recordedFor(
  award: Pick<Award, "awardYear" | "borrower">,
  { prerequisites }: Pick<Recorded, "prerequisites">,
  kind: PrerequisiteKind,
): Prerequisite | undefined {
  const lasts = kind === "direct-note" || kind === "plus-note" || kind === "entrance-counseling";
  const personal = kind === "plus-note" || kind === "credit" || kind === "plus-counseling";
  return prerequisites
    .filter(
      (each) =>
        each.kind === kind &&
        (lasts || each.awardYear === award.awardYear) &&
        (!personal || each.borrowerKey === (award.borrower?.key ?? null)),
    )
    .sort((a, b) => a.date.localeCompare(b.date))
    .at(-1);
}

export const noteKindFor = (program: AwardProgram): PrerequisiteKind =>
  isPlus(program) ? "plus-note" : "direct-note";

const kindsLike = (program: AwardProgram): string[] =>
  program === "grad-plus"
    ? ["graduatePlus"]
    : program === "parent-plus"
      ? []
      : ["subsidized", "unsubsidized"];

/** The days on which money has gone out under the same kind of note as this award's. */
function paidUnderNote(award: Award, { position, others }: Situation): Day[] {
  const alike = [award, ...others].filter(
    (each) =>
      noteKindFor(each.program) === noteKindFor(award.program) &&
      each.loan &&
      each.borrower?.key === award.borrower?.key,
  );
  return [
    ...alike.flatMap(released).map(({ date }) => date),
    ...position.history.loans.flatMap((loan) =>
      kindsLike(award.program).includes(loanType(loan.loanType ?? "").kind)
        ? (loan.lastDisbursedOn ?? [])
        : [],
    ),
  ];
}

export interface NoteStanding {
  /** Null where only an ISIR says that there is an active note. */
  note: Prerequisite | null;
  expiresOn: Day | null;
}

export type NoteFlag = "directNote" | "graduatePlusNote";

/** Whether a loan has a note, expired or not. `flagged` gives the newest federal word on a kind of note. */
export function noteBehind(
  award: Pick<Award, "program" | "awardYear" | "borrower">,
  recorded: Pick<Recorded, "prerequisites">,
  flagged: (flag: NoteFlag) => string | null,
): Pick<NoteStanding, "note"> | null {
  const { program } = award;
  const note = recordedFor(award, recorded, noteKindFor(program));
  // An endorsed note is good for one loan only.
  const endorsed = isPlus(program) && recordedFor(award, recorded, "credit")?.outcome === "endorsed";
  if (note && (!endorsed || note.awardYear === award.awardYear)) return { note };
  // An ISIR's PLUS flag does not say which parent signed.
  if (endorsed || program === "parent-plus") return null;
  return flagged(program === "grad-plus" ? "graduatePlusNote" : "directNote") === "A" ? { note: null } : null;
}

/** The note behind a loan, if any. `expected` are payments that will have been made by the time that matters. */
export function noteFor(
  award: Award,
  setting: Recorded,
  expected: readonly Pick<Disbursement, "date">[] = [],
): NoteStanding | null {
  const behind = noteBehind(award, setting, (flag) => newest(setting.position.history, flag)?.value ?? null);
  if (!behind?.note) return behind && { note: null, expiresOn: null };
  const { note } = behind;
  const lapsesOn = addYears(note.date, UNUSED_NOTE_YEARS.value);
  const used = [...paidUnderNote(award, setting), ...expected.map(({ date }) => date)].some(
    (day) => day >= note.date && day <= lapsesOn,
  );
  return { note, expiresOn: note.through ?? (used ? addYears(note.date, NOTE_YEARS.value) : lapsesOn) };
}

/** Whether the student had received no loan of this kind before this award's period. */
export function isFirstTimeBorrower(
  { program, period }: Award,
  { position, recordId }: Pick<Situation, "position" | "recordId">,
): boolean {
  const kinds = kindsLike(program);
  const { reported } = position.totals[program === "grad-plus" ? "graduatePlus" : "combined"];
  if (reported && reported.from.effectiveOn < period.begin && amountOf(reported.value) > 0) return false;
  return !position.history.loans.some(
    (loan) =>
      loan.recordId !== recordId &&
      kinds.includes(loanType(loan.loanType ?? "").kind) &&
      (loan.disbursed ?? 0) > 0 &&
      (loan.periodBegin ?? "") < period.begin,
  );
}

/** A loan is booked once it is originated, has its note, and has money out. */
export function isBooked(award: Award, setting: Recorded): boolean {
  return award.loan !== null && released(award).length > 0 && noteFor(award, setting) !== null;
}
