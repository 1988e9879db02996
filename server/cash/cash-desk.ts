import { and, inArray } from "drizzle-orm";
import { ledgerEntries, type Reader, type Transaction } from "@/db";
import { type Book, bookKey } from "@/rules/cash/book";
import { ACCOUNTS_FOR, balancesOf, CASH_KINDS, landingMonth } from "@/rules/cash/ledger";
import { type CashEntry, cashFindings } from "@/rules/edits/cash";
import { finding } from "@/rules/edits/catalogue";
import { type Finding, hasErrors } from "@/rules/edits/finding";
import { formatDay } from "@/rules/values/day";
import { formatMoney } from "@/rules/values/money";
import type { Month } from "@/rules/values/month";
import type { Context } from "../platform";
import { closedThrough, inBook, recordedBy } from "./books";
import { ssnMasker } from "./references";

export type LedgerRow = typeof ledgerEntries.$inferSelect;
export type NewEntry = Pick<
  LedgerRow,
  | "program"
  | "awardYear"
  | "month"
  | "kind"
  | "debit"
  | "credit"
  | "amount"
  | "date"
  | "reference"
  | "reason"
  | "reversesId"
> & { id?: number };

interface Kept {
  /** Its funding levels, drawdowns, adjustments and returns. */
  entries: NewEntry[];
  closedThrough: Month | null;
}

export interface Taken {
  result: "entered" | "unchanged" | "rejected";
  findings: Finding[];
}

const REVERSED = finding(
  "local-old-row",
  "record",
  "This row was loaded before, and has been reversed since. The reversal stands. To undo it, enter the cash on the Cash page.",
);

const sameReference = (a: Pick<NewEntry, "reference">, b: typeof a): boolean =>
  a.reference?.toUpperCase() === b.reference?.toUpperCase();

/** The cash that one form or batch of rows enters. It decides in memory, and writes it together. */
export class CashDesk {
  readonly added: NewEntry[] = [];

  private constructor(
    private readonly context: Context,
    private readonly books: ReadonlyMap<string, Kept>,
    private readonly masked: (reference: string | null) => string | null,
  ) {}

  /** `earlier` is what a preview's earlier batches would have entered. */
  static async gather(
    reader: Reader,
    context: Context,
    wanted: readonly (Book & Partial<Pick<CashEntry, "reference">>)[],
    earlier: readonly NewEntry[] = [],
  ): Promise<CashDesk> {
    const books = new Map<string, Kept>();
    for (const [key, book] of new Map(wanted.map((each) => [bookKey(each), each]))) {
      const where = and(
        inBook(ledgerEntries, context, book),
        inArray(ledgerEntries.kind, ["funding", ...CASH_KINDS]),
      );
      books.set(key, {
        entries: [
          ...(await reader.select().from(ledgerEntries).where(where)),
          ...earlier.filter((each) => bookKey(each) === key),
        ],
        closedThrough: await closedThrough(reader, context, book),
      });
    }
    return new CashDesk(
      context,
      books,
      await ssnMasker(
        reader,
        context,
        wanted.map(({ reference = null }) => reference),
      ),
    );
  }

  of(book: Book): Kept {
    const kept = this.books.get(bookKey(book));
    if (!kept) throw new Error("A book was used without being gathered first.");
    return kept;
  }

  add(
    {
      program,
      awardYear,
      kind,
      date,
      amount,
      reference,
    }: Omit<CashEntry, "kind"> & { kind: keyof typeof ACCOUNTS_FOR },
    reason: string | null,
    reversesId: number | null = null,
  ): void {
    const kept = this.of({ program, awardYear });
    const entry = {
      program,
      awardYear,
      kind,
      date,
      amount,
      reference,
      reason,
      reversesId,
      ...ACCOUNTS_FOR[kind],
      month: landingMonth(date, kept.closedThrough),
    };
    kept.entries.push(entry);
    this.added.push(entry);
  }

  /** A `reason` lets in an entry whose month is closed. Only a form can give one, or enter again what was reversed. */
  take(given: CashEntry, form?: { reason: string | null }): Taken {
    const entry = { ...given, reference: this.masked(given.reference) };
    const { entries, closedThrough: closed } = this.of(entry);
    const reversed = new Set(entries.map(({ reversesId }) => reversesId));
    const alike = entries.filter(
      (each) => each.kind === entry.kind && each.reversesId === null && sameReference(each, entry),
    );
    const stands = ({ id }: NewEntry): boolean => id === undefined || !reversed.has(id);
    const same = alike.filter(({ date, amount }) => date === entry.date && amount === entry.amount);
    if (same.some(stands)) return { result: "unchanged", findings: [] };
    if (same.length > 0 && !form) return { result: "unchanged", findings: [REVERSED] };
    const hasFunding = entries.some(({ kind }) => kind === "funding");
    const findings = cashFindings(entry, {
      balances: balancesOf(entries),
      hasFunding,
      closedThrough: closed,
      lateWithReason: !!form?.reason,
    });
    if (hasErrors(findings)) return { result: "rejected", findings };
    const near =
      entry.reference &&
      alike.find((each) => stands(each) && (each.date === entry.date || each.amount === entry.amount));
    if (near)
      findings.push(
        finding(
          "local-same-cash",
          "reference",
          `The ${formatMoney(near.amount)} of ${formatDay(near.date)} has the same reference. If this corrects it, reverse that one.`,
        ),
      );
    this.add(entry, form?.reason ?? null);
    return { result: "entered", findings };
  }

  save(tx: Transaction, fileId: number | null = null): Promise<void> {
    return tx.insertMany(
      ledgerEntries,
      this.added.map((entry) => ({ ...entry, ...recordedBy(this.context, fileId) })),
    );
  }
}
