import { and, eq, inArray, isNotNull, ne, type SQL } from "drizzle-orm";
import { awards, awardTracking, ledgerEntries, type Reader, reconciliationLines, students } from "@/db";
import type { Book } from "@/rules/cash/book";
import { CASH_KINDS, effectOn, type EntryKind, PAYMENT_KINDS } from "@/rules/cash/ledger";
import type { CashLine } from "@/rules/cash/match-cash";
import type { StudentPayments, UnacceptedLookUp } from "@/rules/cash/match-payments";
import type { Unaccepted } from "@/rules/cash/sides";
import { numbered } from "@/rules/common-record/report";
import type { Month } from "@/rules/values/month";
import { listName } from "@/rules/values/names";
import { maskSsn } from "@/rules/values/ssn";
import type { Context } from "../platform";
import { inBook, liveLines } from "./books";
import type { LineSource } from "./take-lines";
import { Whose } from "./whose";

const ofKinds = (context: Context, book: Book, kinds: readonly EntryKind[]): SQL | undefined =>
  and(inBook(ledgerEntries, context, book), inArray(ledgerEntries.kind, kinds));

const ofSource = (context: Context, book: Book, source: LineSource): SQL | undefined =>
  and(liveLines(context, book), eq(reconciliationLines.source, source));

export async function gatherCash(
  reader: Reader,
  context: Context,
  book: Book,
): Promise<{ ours: CashLine[]; theirs: CashLine[] }> {
  const ours = await reader
    .select()
    .from(ledgerEntries)
    .where(ofKinds(context, book, CASH_KINDS))
    .orderBy(ledgerEntries.id);
  const theirs = await reader
    .select()
    .from(reconciliationLines)
    .where(ofSource(context, book, "cash-detail"))
    .orderBy(reconciliationLines.id);
  return {
    ours: ours.map((entry) => ({ ...entry, amount: effectOn("cash", entry) })),
    theirs: theirs.map((line) => ({ ...line, amount: line.kind === "return" ? -line.amount : line.amount })),
  };
}

/** The whole year's payments by student, and for each month with detail on file, whether any of it is booked. */
export async function gatherPayments(
  reader: Reader,
  context: Context,
  book: Book,
): Promise<{ students: StudentPayments[]; hasBooked: Map<Month, boolean> }> {
  const merged = await reader
    .select({ id: students.id, into: students.mergedInto })
    .from(students)
    .where(isNotNull(students.mergedInto));
  const [keptAs, all, hasBooked] = [
    new Map(merged.map(({ id, into }) => [id, into])),
    new Map<number | string | null, StudentPayments>(),
    new Map<Month, boolean>(),
  ];
  const studentFor = (id: number | null, who: string | null = null): StudentPayments => {
    const studentId = id && (keptAs.get(id) ?? id);
    let found = all.get(studentId ?? who);
    if (!found)
      all.set(
        studentId ?? who,
        (found = { studentId, who: studentId ? null : who, ledger: [], postings: [], detail: [] }),
      );
    return found;
  };

  const { id, studentId, awardId, number, reference, kind, debit, credit, month, date, amount } =
    ledgerEntries;
  const entries = await reader
    .select({
      studentId,
      awardId: awardId.getSQL().mapWith(Number),
      number: number.getSQL().mapWith(Number),
      reference,
      kind,
      debit,
      credit,
      month,
      date,
      amount,
    })
    .from(ledgerEntries)
    .where(ofKinds(context, book, PAYMENT_KINDS))
    .orderBy(id);
  for (const entry of entries) studentFor(entry.studentId).ledger.push(entry);

  const lines = reconciliationLines;
  const columns = {
    studentId: lines.studentId,
    number: lines.number,
    reference: lines.reference,
    kind: lines.kind,
    month: lines.month,
    date: lines.date,
    amount: lines.amount,
    unbooked: lines.unbooked,
  };
  const inOrder = [lines.month, lines.id];
  for (const line of await reader
    .select(columns)
    .from(lines)
    .where(ofSource(context, book, "student-accounts"))
    .orderBy(...inOrder))
    studentFor(line.studentId).postings.push(line);

  const detail = await reader
    .select({ ...columns, stranger: lines.stranger })
    .from(lines)
    .where(ofSource(context, book, "loan-detail"))
    .orderBy(...inOrder);
  // Someone who was unknown when the statement was loaded may have been entered since.
  const whose = await Whose.gather(
    reader,
    context,
    detail.flatMap(({ stranger }) => stranger ?? []),
  );
  for (const line of detail) {
    const { stranger, month: its, unbooked } = line;
    hasBooked.set(its, !unbooked || !!hasBooked.get(its));
    const who = stranger && `${listName(stranger)} ${maskSsn(stranger.ssnLast4)}`.trim();
    studentFor(line.studentId ?? (stranger && whose.likely(stranger)) ?? null, who).detail.push(line);
  }
  return { students: [...all.values()], hasBooked };
}

/** The disbursements that the Department's responses have not accepted as they stand. */
export async function gatherUnaccepted(
  reader: Reader,
  { school }: Context,
  { awardYear }: Book,
): Promise<UnacceptedLookUp> {
  const { awardId, clocks, tracking, state } = awardTracking;
  const rows = await reader
    .select({ awardId, clocks, tracking, state })
    .from(awardTracking)
    .innerJoin(awards, eq(awards.id, awardId))
    .where(and(eq(awardTracking.schoolId, school.id), eq(awards.awardYear, awardYear), ne(clocks, [])));
  const byAward = new Map(rows.map((row) => [row.awardId, row]));
  return (id, number): Unaccepted | undefined => {
    const row = byAward.get(id);
    const clock = row?.clocks.find((each) => each.number === number);
    if (!row || !clock) return undefined;
    const held = numbered(row.tracking?.held ?? null, number);
    return {
      rejected: !!row.tracking?.rejection && !clock.sent,
      sent: clock.sent,
      held: held?.released ? { amount: (held.gross ?? 0) - (held.fee ?? 0), date: held.date } : null,
    };
  };
}
