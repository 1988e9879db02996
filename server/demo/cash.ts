import { eq } from "drizzle-orm";
import { ledgerEntries } from "@/db";
import { type Book, isReconciled } from "@/rules/cash/book";
import type { Cause } from "@/rules/cash/exceptions";
import { type CashSummary, endingOf, SUMMARY_KEYS } from "@/rules/cash/summary";
import { formatAwardYear } from "@/rules/values/award-year";
import { addDays, type Day } from "@/rules/values/day";
import { type Cents, decimalText, dollars, sum } from "@/rules/values/money";
import { firstDayIn, type Month, monthAfter, monthOf, monthsFrom } from "@/rules/values/month";
import {
  approveMonth,
  enterCash,
  enterFigures,
  listBooks,
  noteExceptions,
  type Position,
  prepareMonth,
  readMonth,
  setFunding,
} from "../cash";
import { listReporting } from "../common-record";
import type { Context } from "../platform";
import { asPosted, type DemoPayment, detailTable, paymentsIn, postingsTable } from "./cash-records";
import { LARKFIELD } from "./life";
import type { Stage } from "./stage";

const NOTES: Partial<Record<Cause, string>> = {
  rejected: "The aid office is mending the award, and will send it again.",
  date: "The account was credited two days after the release. The date is to be corrected.",
};

const typedBook = ({ program, awardYear }: Book): { program: string; awardYear: string } => ({
  program,
  awardYear: formatAwardYear(awardYear),
});
const roundedUp = (amount: Cents, to: Cents): Cents => Math.ceil(amount / to) * to;

/** The bursar draws a round sum ahead of each pay day and returns what is left, but for the latest Pell drawdown. */
async function drawCash({ bursar }: Stage, book: Position, today: Day): Promise<void> {
  const [recent, context] = [addDays(today, -14), await bursar(today, LARKFIELD)];
  let serial = 0;
  const enter = (kind: string, amount: Cents, date: Day): Promise<unknown> => {
    const reference =
      kind === "return"
        ? `CHK-${4100 + ++serial}`
        : `${date.replaceAll("-", "")}${book.program.length}${String(++serial).padStart(3, "0")}`;
    return enterCash(context, { ...typedBook(book), kind, amount: decimalText(amount, 2), date, reference });
  };
  const level = roundedUp(2 * sum(book.days, ({ paid }) => paid) + dollars(20_000), dollars(50_000));
  await setFunding(await bursar(`${book.awardYear - 1}-07-01`, LARKFIELD), {
    ...typedBook(book),
    amount: decimalText(level, 2),
  });
  for (const { day, paid } of book.days.filter((each) => each.day < recent && each.paid > 0)) {
    const drawn = roundedUp(paid + 1, dollars(5000));
    await enter("drawdown", drawn, addDays(day, -3));
    await enter("return", drawn - paid, addDays(day, 1));
  }
  const lately = sum(book.days, ({ day, paid }) => (day >= recent && day <= today ? paid : 0));
  if (book.program === "pell" && lately > 0)
    await enter("drawdown", lately + dollars(1850), addDays(today, -9));
}

async function closeMonths(stage: Stage, book: Position, today: Day): Promise<void> {
  const { program, awardYear } = book;
  const [now, isLoan, last] = [
    await stage.staff(today, LARKFIELD),
    program === "direct-loan",
    monthAfter(monthOf(today), -1),
  ];
  const [paid, open] = [await paymentsIn(now, book), (await listReporting(now, { view: "attention" })).rows];
  const posted = isLoan ? asPosted(paid, last) : paid;
  const accepted = paid.filter(
    ({ awardId }) => !open.some(({ id, state }) => id === awardId && state === "rejected"),
  );
  let beginningBalance = 0;
  for (const month of monthsFrom(
    (await readMonth(now, { program, awardYear, month: last })).openMonth,
    last,
  )) {
    const [asked, usual] = [{ program, awardYear, month }, addDays(firstDayIn(monthAfter(month)), 7)];
    const [day, own] = [
      usual < today ? usual : today,
      (all: DemoPayment[]): DemoPayment[] => all.filter((each) => each.month === month),
    ];
    const [bursar, aid] = [await stage.bursar(day, LARKFIELD), await stage.staff(day, LARKFIELD)];
    await stage.load(bursar, `student-accounts-${program}-${month}.csv`, postingsTable(book, own(posted)));
    await stage.load(bursar, `statement-detail-${program}-${month}.csv`, detailTable(book, own(accepted)));
    const lines = {
      ...(await readMonth(bursar, asked)).ours,
      beginningBalance,
      booked: sum(own(accepted), ({ amount }) => amount),
      bookedAdjustments: 0,
      unbooked: 0,
    };
    beginningBalance = endingOf(lines);
    await typeSummary(bursar, book, month, {
      ...lines,
      endingBalance: beginningBalance,
      adjustedEndingBalance: beginningBalance,
    });
    // The last month of loans is left for the visitor to work, and that of Pell to approve.
    if (month === last && isLoan) return;
    const stampOf = async (): Promise<string> => (await readMonth(bursar, asked)).reconciliation?.stamp ?? "";
    for (const { cause, count, noted } of (await readMonth(bursar, asked)).reconciliation?.counts ?? []) {
      const ownerId = (cause === "date" ? bursar : aid).actor.userId ?? 0;
      if (noted < count)
        await noteExceptions(bursar, {
          ...asked,
          exceptions: { cause },
          note: NOTES[cause] ?? "Being looked into.",
          ownerId,
        });
    }
    await prepareMonth(bursar, { ...asked, stamp: await stampOf() });
    if (month !== last) await approveMonth(aid, { ...asked, stamp: await stampOf() });
  }
}

function typeSummary(
  context: Context,
  book: Book,
  statementMonth: Month,
  figures: CashSummary,
): Promise<unknown> {
  const amounts = Object.fromEntries(SUMMARY_KEYS.map((key) => [key, decimalText(figures[key], 2)]));
  return enterFigures(context, {
    table: "cash-summary",
    values: { ...typedBook(book), statementMonth, ...amounts },
  });
}

/** Larkfield draws its cash, and reconciles every month but the last. */
export async function playCash(stage: Stage, today: Day): Promise<void> {
  const now = await stage.staff(today, LARKFIELD);
  // A start that was cut off may have played part of this, which cannot be played twice.
  if (
    (await now.db.read.select().from(ledgerEntries).where(eq(ledgerEntries.kind, "funding")).limit(1))
      .length > 0
  )
    return;
  for (const book of (await listBooks(now, undefined)).filter(({ days }) => days.length > 0)) {
    await drawCash(stage, book, today);
    if (isReconciled(book)) await closeMonths(stage, book, today);
  }
}
