import type { Day } from "../values/day";
import { type Cents, sum } from "../values/money";
import type { Month } from "../values/month";
import { type Cause, NO_FACTS, type Side } from "./exceptions";
import type { Account, EntryKind } from "./ledger";
import type { Cutoff, Matched } from "./match";
import { type Claim, type Paid, pair } from "./pairing";

export interface LedgerPayment {
  awardId: number;
  number: number;
  reference: string | null;
  kind: EntryKind;
  debit: Account;
  credit: Account;
  month: Month;
  date: Day;
  amount: Cents;
}

/** A posting to a student's account, or a line of the Department's detail. */
export interface OutsideLine extends Claim {
  month: Month;
  kind: EntryKind;
  /** Only the Department says this. */
  unbooked: boolean;
}

/** What the Department's responses say of a disbursement that it has not accepted as it stands. */
export interface Unaccepted {
  rejected: boolean;
  /** It is in a document that has had no answer. */
  sent: boolean;
  held: Side | null;
}

export interface StudentPayments {
  /** Null, with a name in `who`, for someone whom the school does not know. */
  studentId: number | null;
  who: string | null;
  /** In the order posted. */
  ledger: LedgerPayment[];
  postings: OutsideLine[];
  detail: OutsideLine[];
}

export type UnacceptedLookUp = (awardId: number, number: number) => Unaccepted | undefined;

interface Disbursed extends Paid {
  awardId: number;
  /** Those that moved cash. */
  entries: LedgerPayment[];
  unbooked: Cents;
}

/** A side as it stands at the month's end, and its total once later months are counted too. */
interface Standing {
  now: Side | null;
  ever: Cents;
}

const totalOf = (lines: readonly { amount: Cents }[]): Cents => sum(lines, ({ amount }) => amount);

function disbursedIn(ledger: readonly LedgerPayment[], { month }: Cutoff): Disbursed[] {
  const all: Disbursed[] = [];
  for (const entry of ledger) {
    const { awardId, number, reference, kind, debit, credit, amount } = entry;
    let own = all.find((each) => each.awardId === awardId && each.number === number);
    if (!own) all.push((own = { awardId, number, reference, moves: [entry], entries: [], unbooked: 0 }));
    if (entry.month <= month)
      own.unbooked += debit === "unbooked" ? amount : credit === "unbooked" ? -amount : 0;
    if (credit !== "cash") continue;
    own.entries.push(entry);
    // A change of date is a reversal and a new payment, so the last one stands.
    if (kind === "disbursement") own.moves[0] = entry;
    else own.moves.push(entry);
  }
  return all;
}

/** `day` is ours. A side that has corrected its date to that one agrees, whatever it said before. */
function sideOf(lines: readonly Claim[], day: Day | null): Side | null {
  if (lines.length === 0) return null;
  const paid = lines.filter(({ amount }) => amount >= 0).map(({ date }) => date);
  return {
    amount: totalOf(lines),
    date: day && paid.includes(day) ? day : (paid.sort()[0] ?? lines[0]?.date ?? null),
  };
}

function causeOf(ours: Standing, theirs: Standing, missing: Cause): Cause | null {
  const [own, other] = [ours.now?.amount ?? 0, theirs.now?.amount ?? 0];
  if (own === other) return own !== 0 && ours.now?.date !== theirs.now?.date ? "date" : null;
  return ours.ever === theirs.ever ? "timing" : theirs.now ? "amount" : missing;
}

/** Every statement lists all that is still unbooked, so only the latest one's unbooked lines count. */
function counted(lines: readonly OutsideLine[], detailed: Cutoff["detailed"], through: Month): OutsideLine[] {
  const isLatest = (month: Month): boolean => ![...detailed].some((each) => each > month && each <= through);
  return lines.filter(({ month, unbooked }) => month <= through && (!unbooked || isLatest(month)));
}

const EVER: Month = "9999-12";

/** For a month with no detail on file, the Department is taken to have what its responses accepted. */
function departmentOf(
  own: Disbursed,
  ours: Standing,
  lines: readonly OutsideLine[],
  { month, detailed }: Cutoff,
  unaccepted?: Unaccepted,
): Standing {
  const [first] = own.moves;
  const listed = counted(lines, detailed, month);
  const ever = totalOf(counted(lines, detailed, EVER));
  const unlisted =
    totalOf(listed) === ours.now?.amount
      ? []
      : own.entries.filter(
          (entry) =>
            entry.month <= month &&
            !detailed.has(entry.month) &&
            !lines.some(({ kind }) => kind === entry.kind),
        );
  if (!unaccepted || unlisted.length === 0)
    return { now: sideOf([...listed, ...unlisted], first.date), ever: ever + totalOf(unlisted) };
  return lines.length > 0
    ? { now: sideOf(listed, first.date), ever }
    : { now: unaccepted.held, ever: unaccepted.held?.amount ?? 0 };
}

function departmentCause(
  own: Disbursed,
  ours: Standing,
  theirs: Standing,
  cutoff: Cutoff,
  unaccepted?: Unaccepted,
): Cause | null {
  const cause = causeOf(ours, theirs, "missing-department");
  if (cause && unaccepted?.rejected) return "rejected";
  if (cause !== "amount" && cause !== "missing-department") return cause;
  const settled = own.entries.filter(({ date }) => date <= cutoff.lateAfter);
  const onItsWay = unaccepted?.sent && !theirs.now;
  return onItsWay || totalOf(settled) === (theirs.now?.amount ?? 0) ? "timing" : cause;
}

function addStrays(
  matched: Matched,
  { studentId, who }: StudentPayments,
  side: "accounts" | "department",
  strays: readonly OutsideLine[],
  cutoff: Cutoff,
): void {
  const keyOf = ({ reference, number, amount }: OutsideLine): string =>
    `${reference ?? ""} ${number ?? Math.abs(amount)}`;
  for (const key of new Set(strays.map(keyOf))) {
    const lines = strays.filter((line) => keyOf(line) === key);
    const now = sideOf(counted(lines, cutoff.detailed, cutoff.month), null);
    if (!now?.amount || !lines[0]) continue;
    const { number, reference } = lines[0];
    matched.compared++;
    if (side === "department") matched.gap -= now.amount;
    matched.exceptions.push({
      subject: `${side} ${studentId ?? who} ${key}`,
      cause: totalOf(counted(lines, cutoff.detailed, EVER)) === 0 ? "timing" : "missing-award",
      studentId,
      facts: { ...NO_FACTS, who, number, reference, [side]: now },
    });
  }
}

function matchStudent(
  matched: Matched,
  student: StudentPayments,
  cutoff: Cutoff,
  unacceptedFor: UnacceptedLookUp,
): void {
  const all = disbursedIn(student.ledger, cutoff);
  const [postings, detail] = [pair(all, student.postings), pair(all, student.detail)];
  const through = <T extends { month: Month }>(lines: readonly T[]): T[] =>
    lines.filter(({ month }) => month <= cutoff.month);
  for (const own of all) {
    const { awardId, number, reference, entries, moves } = own;
    const [posted, lines, due] = [
      postings.placed.get(own) ?? [],
      detail.placed.get(own) ?? [],
      through(entries),
    ];
    const ours = {
      now: due.length > 0 ? { amount: totalOf(due), date: moves[0].date } : null,
      ever: totalOf(entries),
    };
    const accounts = { now: sideOf(through(posted), moves[0].date), ever: totalOf(posted) };
    const unaccepted = unacceptedFor(awardId, number);
    const department = departmentOf(own, ours, lines, cutoff, unaccepted);
    if (!ours.now && !accounts.now && !department.now) continue;
    const theirs = counted(lines, cutoff.detailed, cutoff.month);
    const unbooked = own.unbooked !== 0 || totalOf(theirs.filter((line) => line.unbooked)) !== 0;
    const causes = [
      causeOf(ours, accounts, "missing-account"),
      departmentCause(own, ours, department, cutoff, unaccepted) ?? (unbooked ? "unbooked" : null),
    ].filter((cause) => cause !== null);
    matched.compared++;
    matched.gap += (ours.now?.amount ?? 0) - (department.now?.amount ?? 0);
    if (causes.length === 0) matched.agreed++;
    else
      for (const cause of new Set(causes))
        matched.exceptions.push({
          subject: `disbursement ${awardId} ${number}`,
          cause,
          studentId: student.studentId,
          facts: {
            ...NO_FACTS,
            awardId,
            number,
            reference,
            ours: ours.now,
            accounts: accounts.now,
            department: department.now,
          },
        });
  }
  if (postings.strays.length > 0) addStrays(matched, student, "accounts", postings.strays, cutoff);
  if (detail.strays.length > 0) addStrays(matched, student, "department", detail.strays, cutoff);
}

/** Matches each disbursement three ways: our awards, the students' accounts and the Department. */
export function matchPayments(
  students: Iterable<StudentPayments>,
  cutoff: Cutoff,
  unacceptedFor: UnacceptedLookUp,
): Matched {
  const matched: Matched = { exceptions: [], compared: 0, agreed: 0, gap: 0 };
  for (const student of students) matchStudent(matched, student, cutoff, unacceptedFor);
  return matched;
}
