import { and, desc, eq, isNotNull, isNull, max, min, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import {
  cashExceptions,
  departmentSummaries,
  ledgerEntries,
  only,
  type Reader,
  reconciliationLines,
  reconciliations,
  type Transaction,
} from "@/db";
import { type Book, CASH_PROGRAM_CODES } from "@/rules/cash/book";
import { type BookMonths, openMonth } from "@/rules/cash/months";
import type { CashSummary, MonthTotal } from "@/rules/cash/summary";
import type { Day } from "@/rules/values/day";
import { isMonth, type Month, monthOf } from "@/rules/values/month";
import type { Context } from "../platform";

export const bookInput = {
  program: z.enum(CASH_PROGRAM_CODES),
  awardYear: z.number().int().min(1900).max(2099),
};
export const monthInput = { ...bookInput, month: z.string().refine(isMonth, "Give it in the form 2026-09") };
export type BookMonth = Book & { month: Month };

type BookTable =
  typeof ledgerEntries | typeof reconciliationLines | typeof departmentSummaries | typeof reconciliations;

export const inBook = (
  table: BookTable,
  { school }: Context,
  { program, awardYear }: Book,
): SQL | undefined =>
  and(eq(table.schoolId, school.id), eq(table.program, program), eq(table.awardYear, awardYear));

export const inMonth = (table: BookTable, context: Context, book: BookMonth): SQL | undefined =>
  and(inBook(table, context, book), eq(table.month, book.month));

export const liveLines = (context: Context, book: Book): SQL | undefined =>
  and(inBook(reconciliationLines, context, book), isNull(reconciliationLines.withdrawnAt));

/** A school's cash takes one write at a time. Any students must be locked before this. */
export const lockCash = (tx: Transaction, { school }: Context): Promise<void> =>
  tx.lockKeys([`cash:${school.id}`]);

export function recordedBy(
  { school, actor, clock }: Context,
  fileId: number | null = null,
): { schoolId: number; userId: number | null; recordedAt: number; fileId: number | null } {
  return { schoolId: school.id, userId: actor.userId, recordedAt: clock.now(), fileId };
}

export type DayTotal = MonthTotal & { date: Day };

/** The whole book, added up by day. */
export function totalsOf(reader: Reader, context: Context, book: Book): Promise<DayTotal[]> {
  const { month, date, kind, debit, credit } = ledgerEntries;
  return reader
    .select({ month, date, kind, debit, credit, amount: sql`sum(${ledgerEntries.amount})`.mapWith(Number) })
    .from(ledgerEntries)
    .where(inBook(ledgerEntries, context, book))
    .groupBy(date, month, kind, debit, credit)
    .orderBy(date);
}

export async function closedThrough(reader: Reader, context: Context, book: Book): Promise<Month | null> {
  const closed = and(inBook(reconciliations, context, book), isNotNull(reconciliations.approvedAt));
  return only(
    await reader
      .select({ month: max(reconciliations.month) })
      .from(reconciliations)
      .where(closed),
  ).month;
}

export async function departmentSummary(
  reader: Reader,
  context: Context,
  book: BookMonth,
): Promise<{ id: number; figures: CashSummary | null }> {
  const { id, figures } = departmentSummaries;
  const [latest] = await reader
    .select({ id, figures })
    .from(departmentSummaries)
    .where(inMonth(departmentSummaries, context, book))
    .orderBy(desc(id))
    .limit(1);
  return latest ?? { id: 0, figures: null };
}

/** The Department's summaries that stand, by month and in order. */
export async function summariesOf(
  reader: Reader,
  context: Context,
  book: Book,
): Promise<Map<Month, CashSummary>> {
  const standing = new Map<Month, CashSummary>();
  const rows = await reader
    .select()
    .from(departmentSummaries)
    .where(inBook(departmentSummaries, context, book))
    .orderBy(departmentSummaries.month, departmentSummaries.id);
  for (const { month, figures } of rows)
    if (figures) standing.set(month, figures);
    else standing.delete(month);
  return standing;
}

async function monthsWithFigures(reader: Reader, context: Context, book: Book): Promise<Month[]> {
  const { month } = reconciliationLines;
  const lines = only(
    await reader
      .select({ first: min(month), last: max(month) })
      .from(reconciliationLines)
      .where(liveLines(context, book)),
  );
  return [lines.first, lines.last, ...(await summariesOf(reader, context, book)).keys()].filter(
    (each) => each !== null,
  );
}

export async function monthsOf(
  reader: Reader,
  context: Context,
  book: Book,
  totals: readonly DayTotal[],
): Promise<BookMonths> {
  const rows = await reader
    .select()
    .from(reconciliations)
    .where(inBook(reconciliations, context, book))
    .orderBy(reconciliations.month);
  const closed = rows.filter(({ approvedAt }) => approvedAt !== null);
  // An entry that was reversed within its month leaves nothing to reconcile.
  const moved = totals.flatMap(({ kind, amount, month }) =>
    kind === "funding" || amount === 0 ? [] : month,
  );
  const active = [...moved, ...(await monthsWithFigures(reader, context, book))].sort();
  const [last, today] = [closed.at(-1), context.clock.today()];
  const months = { first: closed[0]?.month ?? active[0] ?? null, closedThrough: last?.month ?? null };
  const open = rows.find(({ month }) => month === openMonth(months, today));
  const isZero = (summary: CashSummary | null): boolean =>
    summary?.endingBalance === 0 && summary.unbooked === 0;
  const { id, reconciliationId, state } = cashExceptions;
  const settled =
    !!last &&
    last.month >= monthOf(`${book.awardYear}-06-30`) &&
    last.month >= (active.at(-1) ?? "") &&
    isZero(last.evidence.ours) &&
    isZero(last.evidence.department) &&
    (
      await reader
        .select({ id })
        .from(cashExceptions)
        .where(and(eq(reconciliationId, last.id), eq(state, "open")))
        .limit(1)
    ).length === 0;
  return { ...months, prepared: open?.preparedAt ? open.month : null, settled };
}
