import { and, gte, isNotNull, lte, sql } from "drizzle-orm";
import { among, awards, schoolStudents, students, type Transaction, transfers } from "@/db";
import type { Day } from "@/rules/values/day";
import { enqueueUnlessWaiting } from "../jobs";
import type { Runtime } from "../platform";
import { type Dossier, withMerged } from "./dossier";

/** Marks these students on every transfer list, so that the monitor looks only at those whose record was touched. */
export async function alertWatchers(
  tx: Transaction,
  dossiers: readonly Dossier[],
  today: Day,
): Promise<void> {
  const ssnHashes = [
    ...new Set(dossiers.flatMap(({ identities }) => identities.map(({ ssnHash }) => ssnHash))),
  ];
  if (ssnHashes.length === 0) return;
  const watching = and(among(transfers.ssnHash, ssnHashes), gte(transfers.endsOn, today));
  const ids = (await tx.select({ id: transfers.id }).from(transfers).where(watching)).map(({ id }) => id);
  if (ids.length === 0) return;
  await tx.lockRows(transfers, ids);
  await tx.update(transfers).set({ dueOn: transfers.monitorBegins }).where(among(transfers.id, ids));
}

/** Marks these people's awards, at every school, to be looked at again. */
export async function recheckAwards(tx: Transaction, studentIds: readonly number[]): Promise<void> {
  await markAwards(tx, await withMerged(tx, studentIds));
}

/** `everyone` holds every record of each person. */
export async function markAwards(tx: Transaction, everyone: readonly number[]): Promise<void> {
  if (everyone.length === 0) return;
  const theirs = among(awards.studentId, everyone);
  const holders = (await tx.selectDistinct({ id: awards.studentId }).from(awards).where(theirs)).map(
    ({ id }) => id,
  );
  if (holders.length === 0) return;
  await tx.lockRows(students, holders);
  // A new note or ISIR may book a loan that has been paid.
  const unposted = sql`${awards.unposted} or ${awards.paid} > 0`;
  await tx.update(awards).set({ recheck: true, unposted }).where(among(awards.studentId, holders));
}

/** Has the worker run whichever of the monitor, postscreening and the award review has something to look at. */
export async function queueRechecks(tx: Transaction, runtime: Runtime): Promise<void> {
  const due = await tx
    .select({ id: transfers.id })
    .from(transfers)
    .where(lte(transfers.dueOn, runtime.clock.today()))
    .limit(1);
  if (due.length > 0) await enqueueUnlessWaiting(tx, runtime, "monitor");
  const moved = await tx
    .select({ id: schoolStudents.studentId })
    .from(schoolStudents)
    .where(isNotNull(schoolStudents.screened))
    .limit(1);
  if (moved.length > 0) await enqueueUnlessWaiting(tx, runtime, "postscreen");
  const marked = await tx
    .select({ id: awards.id })
    .from(awards)
    .where(sql`${awards.recheck}`)
    .limit(1);
  if (marked.length > 0) await enqueueUnlessWaiting(tx, runtime, "award-review");
}
