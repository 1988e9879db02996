import { and, count, eq, inArray, ne, sql } from "drizzle-orm";
import { z } from "zod";
import { awards, awardTracking, disbursements, only } from "@/db";
import { PROGRAM_CODES } from "@/rules/awards/award";
import { cashProgramOf, isReconciled } from "@/rules/cash/book";
import { type Cents, sum } from "@/rules/values/money";
import type { Month } from "@/rules/values/month";
import { action } from "../platform";
import { bookInput, departmentSummary } from "./books";
import { positionOf } from "./position";
import { postAwards } from "./post-awards";
import { viewMonth } from "./read-month";

/** What stands between a book and a zero balance. */
export interface Closeout {
  cash: Cents;
  unbooked: Cents;
  /** Disbursements that are neither released nor cancelled. */
  scheduled: { count: number; net: Cents };
  /** Awards that the Department does not hold as they stand. */
  unaccepted: number;
  /** Past months that are not closed. */
  monthsOpen: Month[];
  /** Those of the open month. */
  exceptions: number;
  openMonth: Month;
  /** The Department's ending balance on its latest statement. Null if none is on file. */
  department: { month: Month; balance: Cents } | null;
  settled: boolean;
}

export const readCloseout = action({
  may: "read-cash",
  input: z.object(bookInput),
  async run(context, book): Promise<Closeout> {
    await postAwards(context);
    const [{ read }, { balances, months, openMonth, settled }] = [
      context.db,
      await positionOf(context, book),
    ];
    const own = and(
      eq(awards.schoolId, context.school.id),
      eq(awards.awardYear, book.awardYear),
      inArray(
        awards.program,
        PROGRAM_CODES.filter((each) => cashProgramOf(each) === book.program),
      ),
    );
    const scheduled = await read
      .select({ count: count(), net: sql`coalesce(sum(${disbursements.net}), 0)`.mapWith(Number) })
      .from(awards)
      .innerJoin(disbursements, eq(disbursements.awardId, awards.id))
      .where(and(own, eq(disbursements.state, "scheduled")));
    const unaccepted = await read
      .select({ count: count() })
      .from(awards)
      .innerJoin(awardTracking, eq(awardTracking.awardId, awards.id))
      .where(and(own, ne(awardTracking.state, "accepted")));
    const open =
      isReconciled(book) && !settled
        ? (await viewMonth(context, { ...book, month: openMonth })).reconciliation
        : null;
    let department: Closeout["department"] = null;
    for (const { month } of months.toReversed()) {
      const { figures } = await departmentSummary(read, context, { ...book, month });
      if ((department = figures && { month, balance: figures.endingBalance })) break;
    }
    return {
      ...{
        cash: balances.cash,
        unbooked: balances.unbooked,
        scheduled: only(scheduled),
        unaccepted: only(unaccepted).count,
        openMonth,
        department,
        settled,
      },
      monthsOpen: months.flatMap(({ month, state }) =>
        state === "missing" || state === "prepared" ? month : [],
      ),
      exceptions: sum(open?.counts ?? [], (each) => (each.state === "open" ? each.count : 0)),
    };
  },
});
