import { and, count, desc, eq, inArray, sql } from "drizzle-orm";
import { z } from "zod";
import { alias, files, ledgerEntries, only, users } from "@/db";
import { CASH_KINDS, type EntryKind, PAYMENT_KINDS } from "@/rules/cash/ledger";
import { action, type Page, pageOf, paging } from "../platform";
import { bookInput, inBook } from "./books";
import type { LedgerRow } from "./cash-desk";
import { type AboutStudent, withNames } from "./names";
import { postAwards } from "./post-awards";

export const LEDGER_VIEWS = ["all", "cash", "payments"] as const;

const KINDS: Record<"cash" | "payments", readonly EntryKind[]> = {
  cash: ["funding", ...CASH_KINDS],
  payments: PAYMENT_KINDS,
};

export type ListedEntry = Omit<LedgerRow, "schoolId" | "awardVersion" | "userId"> &
  AboutStudent & { by: string | null; fileName: string | null; reversed: boolean };

const reversal = alias(ledgerEntries, "reversal");

/** A book's entries, the latest first. */
export const listEntries = action({
  may: "read-cash",
  input: z.object({ ...bookInput, view: z.enum(LEDGER_VIEWS).default("all"), ...paging }),
  async run(context, input): Promise<Page<ListedEntry>> {
    await postAwards(context);
    const [{ read }, { id, kind, date, bookedOn }] = [context.db, ledgerEntries];
    const where = and(
      inBook(ledgerEntries, context, input),
      input.view === "all" ? undefined : inArray(kind, KINDS[input.view]),
    );
    const { total } = only(await read.select({ total: count() }).from(ledgerEntries).where(where));
    return pageOf(context.settings, input, total, async (limit, offset) => {
      const rows = await read
        .select({ entry: ledgerEntries, by: users.name, fileName: files.name, reversalId: reversal.id })
        .from(ledgerEntries)
        .leftJoin(users, eq(users.id, ledgerEntries.userId))
        .leftJoin(files, eq(files.id, ledgerEntries.fileId))
        .leftJoin(reversal, eq(reversal.reversesId, id))
        .where(where)
        .orderBy(desc(sql`coalesce(${bookedOn}, ${date})`), desc(id))
        .limit(limit)
        .offset(offset);
      return withNames(
        context,
        rows.map(({ entry: { schoolId, awardVersion, userId, ...entry }, reversalId, ...rest }) => ({
          ...entry,
          ...rest,
          reversed: reversalId !== null,
        })),
      );
    });
  },
});
