import type { Prerequisite, PrerequisiteFacts, PrerequisiteKind } from "../awards/prerequisites";
import type { AwardYear } from "../values/award-year";
import type { Day } from "../values/day";
import type { Cents } from "../values/money";
import type { AwardType } from "./report";

/** What a response says of the papers behind an award. Null is a value that was not given. */
export interface SaidPapers {
  /** Of the promissory note, or for TEACH the agreement to serve. A is accepted, R rejected and X pending. */
  status: string | null;
  /** The note's ID, without the SSN that it starts with. */
  reference: string | null;
  expiresOn: Day | null;
  counseled: boolean;
  credit: string | null;
  creditOverride: string | null;
  creditDecidedOn: Day | null;
  creditExpiresOn: Day | null;
  endorser: string | null;
  endorsedAmount: Cents | null;
  plusCounseled: boolean;
  plusCounseledOn: Day | null;
}

export interface SaidCounseling {
  type: string | null;
  awardYear: AwardYear | null;
  completedOn: Day | null;
}

export const PAPER_STATUSES: Readonly<Record<string, string>> = {
  A: "accepted",
  R: "rejected",
  X: "pending",
};

const DECISIONS: Readonly<Record<string, string>> = { A: "approved", D: "denied", P: "pending" };
const OVERRIDES: Readonly<Record<string, string>> = { C: "appeal", E: "endorsed", D: "denied", N: "denied" };

export const paper = (
  kind: PrerequisiteKind,
  awardYear: AwardYear,
  date: Day,
  more: Partial<PrerequisiteFacts> = {},
): PrerequisiteFacts => ({
  kind,
  awardYear,
  borrowerKey: null,
  date,
  through: null,
  reference: null,
  outcome: null,
  endorser: null,
  endorsedAmount: null,
  periodBegin: null,
  reason: "From a Common Record",
  ...more,
});

interface Whose {
  type: AwardType;
  awardYear: AwardYear;
  /** Null for the student's own. */
  borrowerKey: string | null;
  /** The day of the response, which stands in for any that it does not give. */
  day: Day;
}

function creditPaper(said: SaidPapers, { awardYear, borrowerKey, day }: Whose): PrerequisiteFacts | null {
  const override = OVERRIDES[said.creditOverride ?? ""];
  const outcome = override ?? DECISIONS[said.credit ?? ""];
  if (!outcome) return null;
  // An override keeps the first decision's date, and must outrank it.
  const date = override || !said.creditDecidedOn || said.creditDecidedOn > day ? day : said.creditDecidedOn;
  const { endorser, endorsedAmount } = said;
  return paper("credit", awardYear, date, {
    borrowerKey,
    outcome,
    through: said.creditExpiresOn,
    ...(outcome === "endorsed" && { endorser, endorsedAmount }),
  });
}

export function papersOf(said: SaidPapers, whose: Whose): PrerequisiteFacts[] {
  const { type, awardYear, borrowerKey, day } = whose;
  const [isPlus, isTeach] = [type === "DLPLUS", type === "TEACH"];
  const note = { borrowerKey, reference: said.reference, through: said.expiresOn };
  return [
    said.status === "A" &&
      (isTeach
        ? paper("teach-agreement", awardYear, day)
        : paper(isPlus ? "plus-note" : "direct-note", awardYear, day, note)),
    said.counseled &&
      borrowerKey === null &&
      paper(isTeach ? "teach-counseling" : "entrance-counseling", awardYear, day),
    isPlus && creditPaper(said, whose),
    isPlus &&
      said.plusCounseled &&
      paper("plus-counseling", awardYear, said.plusCounseledOn ?? day, { borrowerKey }),
  ].filter((each) => !!each);
}

/** The schema leaves the types open and we have no list of them, so one is told by its words. Null for any other. */
export function counselingKind(type: string | null): PrerequisiteKind | null {
  if (type !== null && /exit|aware/i.test(type)) return null;
  if (type !== null && /teach/i.test(type)) return "teach-counseling";
  if (type === null || /entr|sub|grad/i.test(type)) return "entrance-counseling";
  return /plus/i.test(type) ? "plus-counseling" : null;
}

const LASTING: readonly PrerequisiteKind[] = ["direct-note", "plus-note", "entrance-counseling"];

/** The record to add for a paper. Null if what is on record says as much. */
export function newRecord(
  said: PrerequisiteFacts,
  recorded: readonly (PrerequisiteFacts | Prerequisite)[],
): PrerequisiteFacts | null {
  const alike = recorded.filter(
    ({ kind, borrowerKey, awardYear }) =>
      kind === said.kind &&
      borrowerKey === said.borrowerKey &&
      (LASTING.includes(kind) || awardYear === said.awardYear),
  );
  const saysAll = (known: PrerequisiteFacts): boolean =>
    (["reference", "through", "outcome", "endorsedAmount"] as const).every(
      (key) => said[key] === null || said[key] === known[key],
    );
  const latest = alike.toSorted((a, b) => a.date.localeCompare(b.date)).at(-1);
  if (said.kind === "credit")
    return alike.some((each) => saysAll(each) && (each === latest || each.date === said.date)) ? null : said;
  if (alike.some(saysAll)) return null;
  // A response never gives the day that a note was signed, so the school's own record of that is kept.
  const isSameNote =
    latest &&
    (!latest.reference || !said.reference || latest.reference === said.reference) &&
    (latest.through ?? said.date) >= said.date;
  return isSameNote
    ? {
        ...said,
        date: latest.date,
        reference: said.reference ?? latest.reference,
        through: said.through ?? latest.through,
      }
    : said;
}
