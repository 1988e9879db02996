import { setImmediate as nextTurn } from "node:timers/promises";
import { and, eq, sql } from "drizzle-orm";
import { among, awards, awardVersions, ledgerEntries, type Reader, students, type Transaction } from "@/db";
import { noteFor } from "@/rules/awards/prerequisites";
import { bookKey, cashProgramOf } from "@/rules/cash/book";
import { landingMonth } from "@/rules/cash/ledger";
import { ALWAYS, bookedSince, type PaidVersion, type Payment, paymentsFor } from "@/rules/cash/payments";
import type { Day } from "@/rules/values/day";
import type { Month } from "@/rules/values/month";
import { allSchools, keptStudentId } from "../access";
import { keptTracking, Packages } from "../awards";
import { type Context, contextAt, type Runtime } from "../platform";
import { readPeople, withMerged } from "../students";
import { closedThrough, lockCash } from "./books";

const AT_A_TIME = 500;

interface Waiting {
  id: number;
  personId: number;
}

function waitingAt(reader: Reader, { school }: Context, most: number): Promise<Waiting[]> {
  return reader
    .select({ id: awards.id, personId: keptStudentId })
    .from(awards)
    .innerJoin(students, eq(students.id, awards.studentId))
    .where(and(eq(awards.schoolId, school.id), sql`${awards.unposted}`))
    .limit(most);
}

function byAward<Row extends { awardId: number | null }>(rows: readonly Row[]): (id: number) => Row[] {
  const found = new Map<number | null, Row[]>();
  for (const row of rows) found.set(row.awardId, [...(found.get(row.awardId) ?? []), row]);
  return (id) => found.get(id) ?? [];
}

/** The day from which each of these loans has had its note, or has been booked by the Department. */
async function bookingDays(
  tx: Transaction,
  context: Context,
  loans: readonly Waiting[],
  hasEntries: (id: number) => boolean,
): Promise<Map<number, Day>> {
  const [days, ids, today] = [new Map<number, Day>(), loans.map(({ id }) => id), context.clock.today()];
  if (ids.length === 0) return days;
  const people = await readPeople(tx, [...new Set(loans.map(({ personId }) => personId))]);
  const [packages, tracked] = [await Packages.gather(tx, context, people), await keptTracking(tx, ids)];
  for (const person of people)
    for (const row of packages.rowsOf(person).filter(({ id }) => ids.includes(id))) {
      const [note, booking] = [
        noteFor(row.facts, packages.settingFor(person, row.awardYear, row)),
        tracked.get(row.id)?.tracking?.booking,
      ];
      // An ISIR says that there is a note, and not since when.
      const signed = note && (note.note?.date ?? (hasEntries(row.id) ? today : ALWAYS));
      const [first] = [signed, booking && (booking.on ?? today)]
        .filter((day) => typeof day === "string")
        .sort();
      if (first !== undefined) days.set(row.id, first);
    }
  return days;
}

async function postSome(tx: Transaction, context: Context): Promise<number> {
  const waiting = await waitingAt(tx, context, AT_A_TIME);
  const ids = waiting.map(({ id }) => id);
  await tx.lockRows(
    students,
    await withMerged(
      tx,
      waiting.map(({ personId }) => personId),
    ),
  );
  await lockCash(tx, context);
  const { id, studentId, program, awardYear, reference, version } = awards;
  const rows = await tx
    .select({ id, studentId, program, awardYear, reference, version })
    .from(awards)
    .where(among(id, ids))
    .orderBy(id);
  const posted = byAward(
    (
      await tx.select().from(ledgerEntries).where(among(ledgerEntries.awardId, ids)).orderBy(ledgerEntries.id)
    ).map(
      ({
        awardId,
        kind,
        debit,
        credit,
        amount,
        date,
        bookedOn,
        ...rest
      }): Payment & { awardId: number | null } => ({
        ...{ awardId, kind, debit, credit, amount, date, bookedOn },
        ...{ number: rest.number ?? 0, gross: rest.gross ?? 0, awardVersion: rest.awardVersion ?? 0 },
      }),
    ),
  );
  const doneThrough = (awardId: number): number =>
    Math.max(0, ...posted(awardId).map(({ awardVersion }) => awardVersion));
  const { awardId, facts, effectiveOn: on, userId, fileId, recordedAt } = awardVersions;
  const versions = byAward(
    await tx
      .select({ awardId, version: awardVersions.version, facts, on, userId, fileId, recordedAt })
      .from(awardVersions)
      .where(
        among(
          awardId,
          rows.flatMap((row) => (row.version > doneThrough(row.id) ? row.id : [])),
        ),
      )
      .orderBy(awardId, awardVersions.version),
  );
  const loans = new Set(rows.flatMap((row) => (cashProgramOf(row.program) === "direct-loan" ? row.id : [])));
  const unbooked = waiting.filter((each) => loans.has(each.id) && bookedSince(posted(each.id)) === null);
  const booked = await bookingDays(tx, context, unbooked, (its) => posted(its).length > 0);

  const [closed, entries] = [new Map<string, Month | null>(), [] as (typeof ledgerEntries.$inferInsert)[]];
  for (const row of rows) {
    const cashProgram = cashProgramOf(row.program);
    if (!cashProgram) continue;
    const book = { program: cashProgram, awardYear: row.awardYear };
    if (!closed.has(bookKey(book))) closed.set(bookKey(book), await closedThrough(tx, context, book));
    const fresh = versions(row.id).filter((each) => each.version > doneThrough(row.id));
    const paid = fresh.map((each): PaidVersion => ({ ...each, disbursements: each.facts.disbursements }));
    const bookedOn = loans.has(row.id) ? (bookedSince(posted(row.id)) ?? booked.get(row.id) ?? null) : ALWAYS;
    for (const payment of paymentsFor(posted(row.id), paid, bookedOn)) {
      const cause =
        payment.bookedOn === null ? fresh.find((each) => each.version === payment.awardVersion) : undefined;
      entries.push({
        ...{
          ...payment,
          ...book,
          schoolId: context.school.id,
          awardId: row.id,
          studentId: row.studentId,
          reference: row.reference,
        },
        month: landingMonth(payment.bookedOn ?? payment.date, closed.get(bookKey(book)) ?? null),
        ...{
          userId: cause?.userId ?? null,
          fileId: cause?.fileId ?? null,
          recordedAt: cause?.recordedAt ?? context.clock.now(),
        },
      });
    }
  }
  await tx.insertMany(ledgerEntries, entries);
  await tx.update(awards).set({ unposted: false }).where(among(id, ids));
  return entries.length;
}

/** Brings the ledger up to the school's awards. Whatever reads the ledger calls this first, so none waits for the worker. */
export async function postAwards(context: Context): Promise<number> {
  let entries = 0;
  while ((await waitingAt(context.db.read, context, 1)).length > 0) {
    entries += await context.db.write((tx) => postSome(tx, context));
    await nextTurn();
  }
  return entries;
}

export async function postAllAwards(runtime: Runtime): Promise<number> {
  let entries = 0;
  for (const school of await allSchools(runtime.db.read))
    entries += await postAwards(contextAt(runtime, school));
  return entries;
}
