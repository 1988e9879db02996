import { count, eq } from "drizzle-orm";
import { z } from "zod";
import { among, cashExceptions, type Reader, users } from "@/db";
import { isReconciled } from "@/rules/cash/book";
import type { Evidence } from "@/rules/cash/evidence";
import type { Cause } from "@/rules/cash/exceptions";
import { type MonthState, openMonth, stateOf } from "@/rules/cash/months";
import { type CashSummary, summaryOf } from "@/rules/cash/summary";
import type { Month } from "@/rules/values/month";
import { action, type Context } from "../platform";
import { type BookMonth, departmentSummary, monthInput, monthsOf, totalsOf } from "./books";
import type { ExceptionRow } from "./carry";
import { postAwards } from "./post-awards";
import { reconcile, reconciliationOf, type ReconciliationRow, signingStamp, sourcesStamp } from "./reconcile";

export interface Signature {
  userId: number | null;
  name: string;
  at: number;
  note: string | null;
}

export interface ExceptionCount {
  state: ExceptionRow["state"];
  cause: Cause;
  count: number;
  /** How many have an owner, and a note on the difference as it stands. */
  noted: number;
}

export interface Reconciliation extends Evidence {
  counts: ExceptionCount[];
  /** What to prepare or approve with. */
  stamp: string;
  prepared: Signature | null;
  approved: Signature | null;
  sentBackFor: string | null;
}

export interface MonthView extends BookMonth {
  state: MonthState;
  openMonth: Month;
  ours: CashSummary;
  department: CashSummary | null;
  departmentVersion: number;
  /** Null for a month that is neither closed nor the open one. */
  reconciliation: Reconciliation | null;
}

export function countExceptions(reader: Reader, id: number): Promise<ExceptionCount[]> {
  const { state, cause, notedBy, reconciliationId } = cashExceptions;
  return reader
    .select({ state, cause, count: count(), noted: count(notedBy) })
    .from(cashExceptions)
    .where(eq(reconciliationId, id))
    .groupBy(state, cause);
}

async function shown(reader: Reader, row: ReconciliationRow): Promise<Reconciliation> {
  const signers = await reader
    .select({ id: users.id, name: users.name })
    .from(users)
    .where(among(users.id, [row.preparedBy ?? 0, row.approvedBy ?? 0]));
  const signature = (userId: number | null, at: number | null, note: string | null): Signature | null =>
    at === null ? null : { userId, at, note, name: signers.find(({ id }) => id === userId)?.name ?? "" };
  return {
    ...row.evidence,
    counts: await countExceptions(reader, row.id),
    stamp: await signingStamp(reader, row),
    prepared: signature(row.preparedBy, row.preparedAt, row.preparedNote),
    approved: signature(row.approvedBy, row.approvedAt, row.approvedNote),
    sentBackFor: row.sentBackFor,
  };
}

export async function viewMonth(context: Context, book: BookMonth): Promise<MonthView> {
  const [{ db, clock }, { month }] = [context, book];
  await postAwards(context);
  const totals = await totalsOf(db.read, context, book);
  const months = await monthsOf(db.read, context, book, totals);
  const open = openMonth(months, clock.today());
  let row = await reconciliationOf(db.read, context, book);
  if (month !== open || !isReconciled(book)) row = row?.approvedAt ? row : undefined;
  else if (row?.matchedFrom !== (await sourcesStamp(db.read, context, book)))
    row = await db.write((tx) => reconcile(tx, context, book));
  const department = await departmentSummary(db.read, context, book);
  return {
    ...book,
    state: stateOf(month, { ...months, prepared: row?.preparedAt ? month : null }, clock.today()),
    openMonth: open,
    ours: summaryOf(totals, month),
    department: department.figures,
    departmentVersion: department.id,
    reconciliation: row ? await shown(db.read, row) : null,
  };
}

/** A month's statement beside the Department's. The open month is matched again if anything has changed. */
export const readMonth = action({ may: "read-cash", input: z.object(monthInput), run: viewMonth });
