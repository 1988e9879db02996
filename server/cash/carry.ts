import { eq } from "drizzle-orm";
import { among, cashExceptions, type Reader, type Transaction } from "@/db";
import { differenceIn, type Exception } from "@/rules/cash/exceptions";
import type { Month } from "@/rules/values/month";

export type ExceptionRow = typeof cashExceptions.$inferSelect;

const keyOf = ({ subject, cause }: Pick<Exception, "subject" | "cause">): string => `${cause} ${subject}`;
const sameFacts = (a: Pick<Exception, "facts">, b: typeof a): boolean =>
  JSON.stringify(a.facts) === JSON.stringify(b.facts);

export const exceptionsOf = (reader: Reader, reconciliationId: number): Promise<ExceptionRow[]> =>
  reader
    .select()
    .from(cashExceptions)
    .where(eq(cashExceptions.reconciliationId, reconciliationId))
    .orderBy(cashExceptions.id);

/** Keeps what a month's matching found, with the notes and owners that it had here or in the month before. */
export async function keepExceptions(
  tx: Transaction,
  { id: reconciliationId, month }: { id: number; month: Month },
  previousId: number | undefined,
  found: readonly Exception[],
): Promise<void> {
  const kept = await exceptionsOf(tx, reconciliationId);
  const carried = (previousId ? await exceptionsOf(tx, previousId) : []).filter(
    ({ state }) => state !== "cleared",
  );
  const [own, before, now] = [
    new Map(kept.map((row) => [keyOf(row), row])),
    new Map(carried.map((row) => [keyOf(row), row])),
    new Set(found.map(keyOf)),
  ];
  const bySubject = new Map([...kept, ...carried].map((row) => [row.subject, row]));
  const [added, changed]: [Omit<ExceptionRow, "id">[], ExceptionRow[]] = [[], []];

  for (const exception of found) {
    const [row, earlier] = [own.get(keyOf(exception)), before.get(keyOf(exception))];
    const known = row ?? earlier;
    // A note, and an explanation, hold only for the difference that they were written about.
    const holds =
      !!known && known.state !== "cleared" && differenceIn(known.facts) === differenceIn(exception.facts);
    const noted = {
      state: holds ? known.state : "open",
      note: known?.note ?? null,
      notedBy: holds ? known.notedBy : null,
    } as const;
    if (row && (!holds || !sameFacts(row, exception)))
      changed.push({ ...row, ...exception, ...noted, version: row.version + 1 });
    if (row) continue;
    // A new cause keeps its owner, and needs a note of its own.
    const { since = month, ownerId = null } = earlier ?? bySubject.get(exception.subject) ?? {};
    added.push({ ...exception, ...noted, reconciliationId, since, ownerId, version: 1 });
  }
  for (const { id, ...row } of carried)
    if (row.state === "open" && !now.has(keyOf(row)) && !own.has(keyOf(row)))
      added.push({ ...row, reconciliationId, state: "cleared", version: 1 });
  const gone = kept.filter((row) => row.state !== "cleared" && !now.has(keyOf(row)));
  for (const row of gone)
    if (row.note !== null) changed.push({ ...row, state: "cleared", version: row.version + 1 });

  await tx.delete(cashExceptions).where(
    among(
      cashExceptions.id,
      gone.flatMap(({ id, note }) => (note === null ? id : [])),
    ),
  );
  await tx.updateMany(cashExceptions, changed);
  await tx.insertMany(cashExceptions, added);
}
