import { createHash } from "node:crypto";
import { count, eq, max } from "drizzle-orm";
import {
  awardExchanges,
  identityVersions,
  ledgerEntries,
  merges,
  only,
  type Reader,
  reconciliationLines,
  reconciliations,
  schoolStudents,
  type Transaction,
} from "@/db";
import { bookName, isReconciled } from "@/rules/cash/book";
import { openMonth } from "@/rules/cash/months";
import { formatMonth, monthAfter } from "@/rules/values/month";
import { type Context, Refusal } from "../platform";
import {
  type BookMonth,
  departmentSummary,
  inBook,
  inMonth,
  liveLines,
  lockCash,
  monthsOf,
  totalsOf,
} from "./books";
import { exceptionsOf, keepExceptions } from "./carry";
import { matchMonth } from "./match-month";

export type ReconciliationRow = typeof reconciliations.$inferSelect;

export async function reconciliationOf(
  reader: Reader,
  context: Context,
  book: BookMonth,
): Promise<ReconciliationRow | undefined> {
  return (
    await reader
      .select()
      .from(reconciliations)
      .where(inMonth(reconciliations, context, book))
  )[0];
}

/** Changes whenever anything that the matching reads does, since all of it is only added to or withdrawn. */
export async function sourcesStamp(reader: Reader, context: Context, book: BookMonth): Promise<string> {
  return JSON.stringify([
    await reader
      .select({ last: max(ledgerEntries.id) })
      .from(ledgerEntries)
      .where(inBook(ledgerEntries, context, book)),
    await reader
      .select({ last: max(reconciliationLines.id), all: count() })
      .from(reconciliationLines)
      .where(liveLines(context, book)),
    await reader.select({ last: max(awardExchanges.id) }).from(awardExchanges),
    await reader.select({ last: max(identityVersions.id) }).from(identityVersions),
    await reader
      .select({ all: count() })
      .from(schoolStudents)
      .where(eq(schoolStudents.schoolId, context.school.id)),
    await reader.select({ all: count(), undone: count(merges.undoneAt) }).from(merges),
    (await departmentSummary(reader, context, book)).id,
  ]);
}

/** A digest of all that a preparer or an approver is shown. */
export async function signingStamp(reader: Reader, { id, evidence }: ReconciliationRow): Promise<string> {
  const hash = createHash("sha256").update(JSON.stringify(evidence));
  for (const row of await exceptionsOf(reader, id)) hash.update(`${row.id} ${row.version}\n`);
  return hash.digest("base64url");
}

/** A preparer signs for what they saw, so any change sends the month back to them. */
export async function unprepareIfChanged(
  tx: Transaction,
  row: ReconciliationRow,
): Promise<ReconciliationRow> {
  if (row.preparedAt === null || row.preparedStamp === (await signingStamp(tx, row))) return row;
  const undone = {
    preparedAt: null,
    preparedStamp: null,
    sentBackFor: "Its figures or notes changed after it was prepared.",
  };
  await tx.update(reconciliations).set(undone).where(eq(reconciliations.id, row.id));
  return { ...row, ...undone };
}

/** Matches the open month afresh, and refuses any other. The awards must have been posted. */
export async function reconcile(
  tx: Transaction,
  context: Context,
  { program, awardYear, month }: BookMonth,
): Promise<ReconciliationRow> {
  const book = { program, awardYear, month };
  if (!isReconciled(book)) throw new Refusal("invalid", "Campus-Based aid has no monthly reconciliation.");
  await lockCash(tx, context);
  const totals = await totalsOf(tx, context, book);
  const open = openMonth(await monthsOf(tx, context, book, totals), context.clock.today());
  if (month !== open)
    throw new Refusal(
      "stale",
      `${formatMonth(month)} is not the open month for ${bookName(book)}. Months close in order, and ${formatMonth(open)} is next.`,
    );
  const [matchedFrom, [evidence, found]] = [
    await sourcesStamp(tx, context, book),
    await matchMonth(tx, context, book, totals),
  ];
  const known = await reconciliationOf(tx, context, book);
  const row = only(
    known
      ? await tx
          .update(reconciliations)
          .set({ matchedFrom, evidence })
          .where(eq(reconciliations.id, known.id))
          .returning()
      : await tx
          .insert(reconciliations)
          .values({ ...book, schoolId: context.school.id, matchedFrom, evidence })
          .returning(),
  );
  const previous = await reconciliationOf(tx, context, { ...book, month: monthAfter(month, -1) });
  await keepExceptions(tx, row, previous?.approvedAt ? previous.id : undefined, found);
  return unprepareIfChanged(tx, row);
}
