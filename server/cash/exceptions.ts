import { and, count, eq, isNull, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { among, cashExceptions, EXCEPTION_STATES, memberships, only, type Reader, users } from "@/db";
import { CAUSE_CODES } from "@/rules/cash/exceptions";
import { checkNote } from "@/rules/edits/cash";
import { finding } from "@/rules/edits/catalogue";
import { formatMonth } from "@/rules/values/month";
import { permits } from "@/rules/values/roles";
import {
  action,
  audit,
  type Context,
  invalid,
  noInput,
  type Page,
  pageOf,
  paging,
  passed,
  Refusal,
  rowId,
  typed,
} from "../platform";
import { type BookMonth, lockCash, monthInput } from "./books";
import type { ExceptionRow } from "./carry";
import { type AboutStudent, withNames } from "./names";
import { viewMonth } from "./read-month";
import { reconciliationOf, unprepareIfChanged } from "./reconcile";

export type ListedException = Omit<ExceptionRow, "reconciliationId" | "subject"> &
  AboutStudent & { owner: string | null };

const { id, cause, state, note, notedBy, ownerId, reconciliationId, studentId, facts, since, version } =
  cashExceptions;

const CAUSE_ORDER = sql`case ${cause} ${sql.raw(CAUSE_CODES.map((code, at) => `when '${code}' then ${at}`).join(" "))} end`;

function exceptionRows(
  reader: Reader,
  where: SQL | undefined,
  limit: number,
  offset: number,
): Promise<Omit<ListedException, "student">[]> {
  return reader
    .select({ id, cause, state, note, notedBy, ownerId, studentId, facts, since, version, owner: users.name })
    .from(cashExceptions)
    .leftJoin(users, eq(users.id, ownerId))
    .where(where)
    .orderBy(CAUSE_ORDER, since, id)
    .limit(limit)
    .offset(offset);
}

/** All of a month's, for a report. */
export async function everyException(
  context: Context,
  book: BookMonth,
): Promise<Omit<ListedException, "student">[]> {
  const { read } = context.db;
  const { reconciliation, openMonth } = await viewMonth(context, book);
  const row = reconciliation && (await reconciliationOf(read, context, book));
  if (!row)
    throw new Refusal(
      "invalid",
      `That month has not been matched. Months close in order, and the open one is ${formatMonth(openMonth)}.`,
    );
  return exceptionRows(read, eq(reconciliationId, row.id), Number.MAX_SAFE_INTEGER, 0);
}

/** As they were last matched, which `cash.month` sees to. */
export const listExceptions = action({
  may: "read-cash",
  input: z.object({
    ...monthInput,
    state: z.enum(EXCEPTION_STATES).optional(),
    cause: z.enum(CAUSE_CODES).optional(),
    ownerId: rowId.optional(),
    ...paging,
  }),
  async run(context, input): Promise<Page<ListedException>> {
    const { read } = context.db;
    const where = and(
      eq(reconciliationId, (await reconciliationOf(read, context, input))?.id ?? 0),
      input.state && eq(state, input.state),
      input.cause && eq(cause, input.cause),
      input.ownerId ? eq(ownerId, input.ownerId) : undefined,
    );
    const { total } = only(await read.select({ total: count() }).from(cashExceptions).where(where));
    return pageOf(context.settings, input, total, async (limit, offset) =>
      withNames(context, await exceptionRows(read, where, limit, offset)),
    );
  },
});

export interface Owner {
  id: number;
  name: string;
}

async function ownersAt(reader: Reader, { school }: Context): Promise<Owner[]> {
  const staff = await reader
    .select({ id: users.id, name: users.name, roles: memberships.roles })
    .from(memberships)
    .innerJoin(users, eq(users.id, memberships.userId))
    .where(
      and(
        eq(memberships.schoolId, school.id),
        eq(memberships.disabled, false),
        sql`${memberships.roles} <> '["student"]'`,
      ),
    );
  return staff
    .flatMap(({ roles, ...owner }) => (permits(roles, "manage-cash") ? owner : []))
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}

/** Those who can own an exception. */
export const listOwners = action({
  may: "read-cash",
  input: noInput,
  run: (context) => ownersAt(context.db.read, context),
});

/** Notes the chosen exceptions, or each of a `cause` that lacks a note or an owner. With `explained` they are cleared though the sides differ. */
export const noteExceptions = action({
  may: "manage-cash",
  input: z.object({
    ...monthInput,
    exceptions: z.union([
      z
        .array(z.object({ id: rowId, version: z.number().int() }))
        .min(1)
        .max(500),
      z.object({ cause: z.enum(CAUSE_CODES) }),
    ]),
    note: typed,
    ownerId: rowId,
    explained: z.boolean().default(false),
  }),
  run: (context, { exceptions: chosen, ...input }) =>
    context.db.write(async (tx): Promise<{ noted: number }> => {
      const next = {
        note: passed(checkNote(input.note, true)),
        ownerId: input.ownerId,
        state: input.explained ? "explained" : "open",
      } as const;
      if (!(await ownersAt(tx, context)).some((owner) => owner.id === next.ownerId))
        throw invalid(
          finding("local-bad-code", "owner_id", "Choose an owner who works with cash at this school."),
        );
      await lockCash(tx, context);
      const month = await reconciliationOf(tx, context, input);
      if (!month) throw new Refusal("not-found", "This month has not been matched.");
      if (month.approvedAt)
        throw new Refusal("stale", "This month is closed. Its open exceptions have carried into the next.");
      const which =
        "cause" in chosen
          ? and(eq(cause, chosen.cause), eq(state, "open"), isNull(notedBy))
          : among(
              id,
              chosen.map((each) => each.id),
            );
      const rows = await tx
        .select()
        .from(cashExceptions)
        .where(and(eq(reconciliationId, month.id), which));
      const changing = rows.filter(
        (row) =>
          row.notedBy === null ||
          row.note !== next.note ||
          row.ownerId !== next.ownerId ||
          row.state !== next.state,
      );
      const isStale = (row: ExceptionRow): boolean =>
        row.state === "cleared" ||
        (!("cause" in chosen) && !chosen.some((each) => each.id === row.id && each.version === row.version));
      const stale = changing.find(isStale);
      if (stale || (!("cause" in chosen) && rows.length < chosen.length)) {
        const again = stale &&
          stale.state !== "cleared" &&
          rows.length === 1 && {
            version: stale.version,
            changes: [
              { label: "Note", before: next.note, after: stale.note ?? "None, and the figures have changed" },
            ],
          };
        throw new Refusal(
          "stale",
          `An exception has changed or cleared since you opened the page.${again ? "" : " Reload it and look again."}`,
          { findings: [], ...again },
        );
      }
      await tx.updateMany(
        cashExceptions,
        changing.map((row) => ({
          id: row.id,
          ...next,
          notedBy: context.actor.userId,
          version: row.version + 1,
        })),
      );
      if (changing.length > 0)
        await audit(tx, context, "exceptions-noted", {
          reconciliationId: month.id,
          exceptions: changing.length,
          ...next,
        });
      await unprepareIfChanged(tx, month);
      return { noted: changing.length };
    }),
});
