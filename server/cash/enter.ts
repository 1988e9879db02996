import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { ledgerEntries, type Transaction } from "@/db";
import type { Book } from "@/rules/cash/book";
import { balancesOf, CASH_KINDS, netDrawn } from "@/rules/cash/ledger";
import { BOOK_INPUTS, CASH_INPUTS, checkCash, checkFunding } from "@/rules/edits/cash";
import { finding } from "@/rules/edits/catalogue";
import type { Finding } from "@/rules/edits/finding";
import { checkReason } from "@/rules/edits/identity";
import { formatMoney } from "@/rules/values/money";
import type { Month } from "@/rules/values/month";
import {
  action,
  audit,
  type Context,
  invalid,
  passed,
  Refusal,
  rowId,
  typed,
  typedFields,
} from "../platform";
import { lockCash } from "./books";
import { CashDesk } from "./cash-desk";

export interface Entered extends Book {
  /** The month in which it landed. Null if it was already on file. */
  month: Month | null;
  warnings: Finding[];
}

async function openDesk(tx: Transaction, context: Context, book: Book): Promise<CashDesk> {
  await lockCash(tx, context);
  return CashDesk.gather(tx, context, [book]);
}

async function saved(
  tx: Transaction,
  context: Context,
  desk: CashDesk,
  { program, awardYear }: Book,
  warnings: Finding[],
): Promise<Entered> {
  await desk.save(tx);
  for (const { kind, amount, reversesId } of desk.added)
    await audit(tx, context, reversesId ? "cash-reversed" : "cash-entered", {
      program,
      awardYear,
      kind,
      amount,
    });
  return { program, awardYear, month: desk.added[0]?.month ?? null, warnings };
}

export const enterCash = action({
  may: "manage-cash",
  input: z.object({ ...typedFields(CASH_INPUTS), reason: typed }),
  run(context, input): Promise<Entered> {
    const entry = passed(checkCash(input, context.clock.today()));
    const reason = input.reason.trim() === "" ? null : passed(checkReason(input.reason));
    return context.db.write(async (tx) => {
      const desk = await openDesk(tx, context, entry);
      const { result, findings } = desk.take(entry, { reason });
      if (result === "rejected") throw invalid(...findings);
      return saved(tx, context, desk, entry, findings);
    });
  },
});

/** `amount` is the whole of the new level. The entry is its change. */
export const setFunding = action({
  may: "manage-cash",
  input: z.object(typedFields([...BOOK_INPUTS, "amount"])),
  run(context, input): Promise<Entered> {
    const today = context.clock.today();
    const { amount: level, ...book } = passed(checkFunding(input, today));
    return context.db.write(async (tx) => {
      const desk = await openDesk(tx, context, book);
      const { entries } = desk.of(book);
      const balances = balancesOf(entries);
      if (level !== balances.funding || !entries.some(({ kind }) => kind === "funding"))
        desk.add(
          { ...book, kind: "funding", date: today, amount: level - balances.funding, reference: null },
          `Set to ${formatMoney(level)}`,
        );
      const over = netDrawn(balances) - level;
      const message = `The school has drawn ${formatMoney(over)} more than this. Return it, or report the disbursements that it paid for.`;
      return saved(
        tx,
        context,
        desk,
        book,
        over > 0 ? [finding("local-under-drawn", "amount", message)] : [],
      );
    });
  },
});

/** An entry is never changed. Its reversal keeps its date, and lands in its month unless that is closed. */
export const reverseEntry = action({
  may: "manage-cash",
  input: z.object({ entryId: rowId, reason: typed }),
  run: (context, input) =>
    context.db.write(async (tx): Promise<Entered> => {
      const [entry] = await tx
        .select()
        .from(ledgerEntries)
        .where(and(eq(ledgerEntries.id, input.entryId), eq(ledgerEntries.schoolId, context.school.id)));
      if (!entry) throw new Refusal("not-found", "This school has no such entry.");
      const kind = CASH_KINDS.find((each) => each === entry.kind);
      if (!kind)
        throw new Refusal(
          "invalid",
          entry.kind === "funding"
            ? "To change a funding level, enter the new one."
            : "This entry follows its award. Adjust the disbursement there.",
        );
      if (entry.reversesId)
        throw new Refusal("invalid", "This is a reversal. To undo it, enter the cash again.");
      const [reason, desk] = [passed(checkReason(input.reason)), await openDesk(tx, context, entry)];
      if (!desk.of(entry).entries.some(({ reversesId }) => reversesId === entry.id))
        desk.add({ ...entry, kind, amount: -entry.amount }, reason, entry.id);
      return saved(tx, context, desk, entry, []);
    }),
});
