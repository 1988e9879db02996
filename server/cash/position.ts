import { eq } from "drizzle-orm";
import { z } from "zod";
import { departmentSummaries, ledgerEntries, reconciliationLines } from "@/db";
import { PROGRAM_CODES } from "@/rules/awards/award";
import { type Book, bookKey, CASH_PROGRAM_CODES, cashProgramOf, isReconciled } from "@/rules/cash/book";
import { type CashDay, type HeldCash, heldCash, toleranceOf } from "@/rules/cash/excess";
import { type Balances, balancesOf, effectOn, netDrawn } from "@/rules/cash/ledger";
import { type MonthState, monthStates, openMonth } from "@/rules/cash/months";
import { type CashSummary, summaryOf } from "@/rules/cash/summary";
import { awardYearOf } from "@/rules/values/award-year";
import { type Cents, sum } from "@/rules/values/money";
import type { Month } from "@/rules/values/month";
import { totalReady } from "../awards";
import { action, type Context, noInput } from "../platform";
import { bookInput, type DayTotal, monthsOf, totalsOf } from "./books";
import { postAwards } from "./post-awards";

export interface Position extends Book {
  /** With disbursements that are released for a day to come. */
  balances: Balances;
  hasFunding: boolean;
  /** Today's. It is negative while the school has paid more than it has drawn. */
  onHand: Cents;
  days: CashDay[];
  /** Empty for Campus-Based cash, since work-study wages are not in the ledger. */
  held: HeldCash[];
  priorYearDrawn: Cents;
  months: { month: Month; state: MonthState; summary: CashSummary }[];
  openMonth: Month;
  /** The year is closed out. */
  settled: boolean;
}

function daysOf(totals: readonly DayTotal[]): CashDay[] {
  const days = new Map<string, CashDay>();
  for (const total of totals.filter((each) => effectOn("cash", each) !== 0)) {
    const own = days.get(total.date) ?? { day: total.date, drawn: 0, paid: 0 };
    own.drawn -= effectOn("available", total);
    own.paid += effectOn("booked", total) + effectOn("unbooked", total);
    days.set(own.day, own);
  }
  return [...days.values()].filter(({ drawn, paid }) => drawn !== 0 || paid !== 0);
}

/** The awards must have been posted. */
export async function positionOf(context: Context, { program, awardYear }: Book): Promise<Position> {
  const [{ read }, today, book] = [context.db, context.clock.today(), { program, awardYear }];
  const totals = await totalsOf(read, context, book);
  const [months, days] = [await monthsOf(read, context, book, totals), daysOf(totals)];
  const onHand = sum(days, ({ day, drawn, paid }) => (day <= today ? drawn - paid : 0));
  const priorYearDrawn =
    onHand > 0
      ? netDrawn(balancesOf(await totalsOf(read, context, { program, awardYear: awardYear - 1 })))
      : 0;
  return {
    ...{ ...book, onHand, days, priorYearDrawn, settled: months.settled },
    balances: balancesOf(totals),
    hasFunding: totals.some(({ kind }) => kind === "funding"),
    held: isReconciled(book) ? heldCash(days, toleranceOf(priorYearDrawn), today) : [],
    months: isReconciled(book)
      ? monthStates(months, today).map((each) => ({ ...each, summary: summaryOf(totals, each.month) }))
      : [],
    openMonth: openMonth(months, today),
  };
}

export const readBook = action({
  may: "read-cash",
  input: z.object(bookInput),
  run: (context, book): Promise<Position> => postAwards(context).then(() => positionOf(context, book)),
});

/** Every book with anything in it, and this year's for Direct Loans and Pell. The newest year comes first. */
export const listBooks = action({
  may: "read-cash",
  input: noInput,
  async run(context): Promise<Position[]> {
    await postAwards(context);
    const awardYear = awardYearOf(context.clock.today());
    const books: Book[] = [
      { program: "direct-loan", awardYear },
      { program: "pell", awardYear },
    ];
    for (const table of [ledgerEntries, reconciliationLines, departmentSummaries])
      books.push(
        ...(await context.db.read
          .selectDistinct({ program: table.program, awardYear: table.awardYear })
          .from(table)
          .where(eq(table.schoolId, context.school.id))),
      );
    const positions: Position[] = [];
    for (const book of new Map(books.map((each) => [bookKey(each), each])).values())
      positions.push(await positionOf(context, book));
    const place = ({ program }: Book): number => CASH_PROGRAM_CODES.indexOf(program);
    return positions.sort((a, b) => b.awardYear - a.awardYear || place(a) - place(b));
  },
});

export interface ToDraw {
  /** The disbursements that are due and that nothing holds. */
  ready: { count: number; net: Cents };
  /** Once those already released are paid. */
  cashLeft: Cents;
  needed: Cents;
  /** What is needed, as far as the funding level allows. */
  amount: Cents;
}

export const readToDraw = action({
  may: "read-cash",
  input: z.object(bookInput),
  async run(context, book): Promise<ToDraw> {
    await postAwards(context);
    const totals = await totalsOf(context.db.read, context, book);
    const { cash, available } = balancesOf(totals);
    const ready = await totalReady(
      context,
      PROGRAM_CODES.filter((each) => cashProgramOf(each) === book.program),
      book.awardYear,
    );
    const needed = Math.max(0, ready.net - cash);
    return {
      ready,
      cashLeft: cash,
      needed,
      amount: totals.some(({ kind }) => kind === "funding")
        ? Math.max(0, Math.min(needed, available))
        : needed,
    };
  },
});
