import { and, eq, inArray, lte, or } from "drizzle-orm";
import { z } from "zod";
import { ledgerEntries } from "@/db";
import { CASH_KINDS, effectOn } from "@/rules/cash/ledger";
import { withoutReversed } from "@/rules/cash/match-cash";
import { type CashSummary, summaryOf } from "@/rules/cash/summary";
import type { Cents } from "@/rules/values/money";
import { action, type Context, type Page, pageOf, paging } from "../platform";
import { type BookMonth, inBook, inMonth, monthInput, totalsOf } from "./books";
import type { LedgerRow } from "./cash-desk";
import { type AboutStudent, withNames } from "./names";
import { postAwards } from "./post-awards";

export async function cashSummaryOf(context: Context, book: BookMonth): Promise<CashSummary> {
  await postAwards(context);
  return summaryOf(await totalsOf(context.db.read, context, book), book.month);
}

export type CashDetailLine = Pick<
  LedgerRow,
  "id" | "month" | "date" | "kind" | "amount" | "reference" | "reversesId"
>;

export async function cashDetailOf(context: Context, book: BookMonth): Promise<CashDetailLine[]> {
  const { id, month, date, kind, amount, reference, reversesId } = ledgerEntries;
  const where = and(inMonth(ledgerEntries, context, book), inArray(kind, CASH_KINDS));
  return withoutReversed(
    await context.db.read
      .select({ id, month, date, kind, amount, reference, reversesId })
      .from(ledgerEntries)
      .where(where)
      .orderBy(date, id),
  );
}

export interface LoanDetailLine extends Pick<
  LedgerRow,
  "studentId" | "awardId" | "reference" | "number" | "kind" | "date" | "bookedOn"
> {
  booked: boolean;
  gross: Cents;
  net: Cents;
}

/** What was booked in the month, and then all that was unbooked at its end. */
export async function loanDetailOf(context: Context, book: BookMonth): Promise<LoanDetailLine[]> {
  await postAwards(context);
  const {
    id,
    studentId,
    awardId,
    reference,
    number,
    kind,
    date,
    bookedOn,
    debit,
    credit,
    amount,
    gross,
    month,
  } = ledgerEntries;
  const entries = await context.db.read
    .select({
      studentId,
      awardId,
      reference,
      number,
      kind,
      date,
      bookedOn,
      debit,
      credit,
      amount,
      gross,
      month,
    })
    .from(ledgerEntries)
    .where(
      and(
        inBook(ledgerEntries, context, book),
        lte(month, book.month),
        or(and(eq(month, book.month), eq(debit, "booked")), eq(debit, "unbooked"), eq(credit, "unbooked")),
      ),
    )
    .orderBy(studentId, awardId, number, id);
  const [booked, unbooked] = [[] as LoanDetailLine[], new Map<string, LoanDetailLine>()];
  for (const { debit: to, credit: from, amount: net, gross: whole, month: its, ...line } of entries) {
    if (to === "booked" && its === book.month)
      booked.push({ ...line, booked: true, net, gross: whole ?? 0, bookedOn: line.bookedOn ?? line.date });
    const [key, sign] = [
      `${line.awardId} ${line.number} ${line.kind}`,
      effectOn("unbooked", { debit: to, credit: from, amount: 1 }),
    ];
    const before = unbooked.get(key);
    if (sign !== 0)
      unbooked.set(key, {
        ...line,
        booked: false,
        bookedOn: null,
        net: (before?.net ?? 0) + sign * net,
        gross: (before?.gross ?? 0) + sign * (whole ?? 0),
      });
  }
  return [...booked, ...[...unbooked.values()].filter(({ net }) => net !== 0)];
}

export const listCashDetail = action({ may: "read-cash", input: z.object(monthInput), run: cashDetailOf });

export const listLoanDetail = action({
  may: "read-cash",
  input: z.object({ ...monthInput, status: z.enum(["booked", "unbooked"]).default("booked"), ...paging }),
  async run(context, input): Promise<Page<LoanDetailLine & AboutStudent>> {
    const lines = (await loanDetailOf(context, input)).filter(
      ({ booked }) => booked === (input.status === "booked"),
    );
    return pageOf(context.settings, input, lines.length, (limit, offset) =>
      withNames(context, lines.slice(offset, offset + limit)),
    );
  },
});
