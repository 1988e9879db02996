import type { Month } from "../values/month";
import { type Cause, NO_FACTS } from "./exceptions";
import { type Cutoff, type Matched, nothingMatched } from "./match";
import { pair } from "./pairing";
import {
  counted,
  departmentOf,
  type Disbursed,
  disbursedIn,
  EVER,
  type LedgerPayment,
  type OutsideLine,
  type PaymentCutoff,
  sideOf,
  type Standing,
  totalOf,
  type Unaccepted,
} from "./sides";

/** Each list is in the order recorded. */
export interface StudentPayments {
  /** Null, with a name in `who`, for someone whom the school does not know. */
  studentId: number | null;
  who: string | null;
  ledger: LedgerPayment[];
  postings: OutsideLine[];
  detail: OutsideLine[];
}

export type UnacceptedLookUp = (awardId: number, number: number) => Unaccepted | undefined;

function causeOf(ours: Standing, theirs: Standing, missing: Cause): Cause | null {
  const [own, other] = [ours.now?.amount ?? 0, theirs.now?.amount ?? 0];
  if (own === other) return own !== 0 && ours.now?.date !== theirs.now?.date ? "date" : null;
  return ours.ever === theirs.ever ? "timing" : theirs.now ? "amount" : missing;
}

function departmentCause(
  own: Disbursed,
  ours: Standing,
  theirs: Standing,
  { lateAfter }: Cutoff,
  unaccepted?: Unaccepted,
): Cause | null {
  const cause = causeOf(ours, theirs, "missing-department");
  if (cause && unaccepted?.rejected) return "rejected";
  if (cause !== "amount" && cause !== "missing-department") return cause;
  const settled = own.entries.filter(({ date }) => date <= lateAfter);
  const onItsWay = unaccepted?.sent && !theirs.now;
  return onItsWay || totalOf(settled) === (theirs.now?.amount ?? 0) ? "timing" : cause;
}

function addStrays(
  matched: Matched,
  { studentId, who }: StudentPayments,
  side: "accounts" | "department",
  strays: readonly OutsideLine[],
  cutoff: PaymentCutoff,
): void {
  const keyOf = ({ reference, number, amount }: OutsideLine): string =>
    `${reference ?? ""} ${number ?? Math.abs(amount)}`;
  for (const key of new Set(strays.map(keyOf))) {
    const lines = strays.filter((line) => keyOf(line) === key);
    const now = sideOf(counted(lines, cutoff, cutoff.month), []);
    if (!now?.amount || !lines[0]) continue;
    const { number, reference } = lines[0];
    matched.compared++;
    if (side === "department") matched.gap += now.amount;
    matched.exceptions.push({
      subject: `${side} ${studentId ?? who} ${key}`,
      cause: totalOf(counted(lines, cutoff, EVER)) === 0 ? "timing" : "missing-award",
      studentId,
      facts: { ...NO_FACTS, who, number, reference, [side]: now },
    });
  }
}

function matchStudent(
  matched: Matched,
  student: StudentPayments,
  cutoff: PaymentCutoff,
  unacceptedFor: UnacceptedLookUp,
): void {
  const all = disbursedIn(student.ledger, cutoff);
  const [postings, detail] = [pair(all, student.postings), pair(all, student.detail)];
  const through = <T extends { month: Month }>(lines: readonly T[]): T[] =>
    lines.filter(({ month }) => month <= cutoff.month);
  for (const own of all) {
    const { awardId, number, reference, entries, moves } = own;
    const [posted, due, unaccepted] = [
      postings.placed.get(own) ?? [],
      through(entries),
      unacceptedFor(awardId, number),
    ];
    const ours = {
      now: due.length > 0 ? { amount: totalOf(due), date: moves[0].date } : null,
      ever: totalOf(entries),
    };
    const accounts = { now: sideOf(through(posted), moves), ever: totalOf(posted) };
    const department = departmentOf(own, ours, detail.placed.get(own) ?? [], cutoff, unaccepted);
    if (!ours.now && !accounts.now && !department.now) continue;
    const causes = [
      causeOf(ours, accounts, "missing-account"),
      departmentCause(own, ours, department, cutoff, unaccepted) ??
        (own.unbooked !== 0 || department.unbooked ? "unbooked" : null),
    ].filter((cause) => cause !== null);
    matched.compared++;
    matched.gap += (department.now?.amount ?? 0) - (ours.now?.amount ?? 0);
    for (const entry of department.assumed) if (entry.date > cutoff.lateAfter) matched.late.push(entry);
    if (causes.length === 0) {
      matched.agreed++;
      continue;
    }
    const facts = {
      ...NO_FACTS,
      awardId,
      number,
      reference,
      ours: ours.now,
      accounts: accounts.now,
      department: department.now,
    };
    for (const cause of new Set(causes))
      matched.exceptions.push({
        subject: `disbursement ${awardId} ${number}`,
        cause,
        studentId: student.studentId,
        facts,
      });
  }
  if (postings.strays.length > 0) addStrays(matched, student, "accounts", postings.strays, cutoff);
  if (detail.strays.length > 0) addStrays(matched, student, "department", detail.strays, cutoff);
}

/** Matches each disbursement three ways: our awards, the students' accounts and the Department. */
export function matchPayments(
  students: Iterable<StudentPayments>,
  cutoff: PaymentCutoff,
  unacceptedFor: UnacceptedLookUp,
): Matched {
  const matched = nothingMatched();
  for (const student of students) matchStudent(matched, student, cutoff, unacceptedFor);
  return matched;
}
