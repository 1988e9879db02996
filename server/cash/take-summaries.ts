import { departmentSummaries, type Reader, type Transaction } from "@/db";
import { bookKey, bookName } from "@/rules/cash/book";
import { type CashSummary, SUMMARY_KEYS, SUMMARY_LINES } from "@/rules/cash/summary";
import { closedFindings } from "@/rules/edits/cash";
import { type Cell, checkSummary } from "@/rules/edits/cash-lines";
import type { Change } from "@/rules/values/fact-text";
import { formatMoney } from "@/rules/values/money";
import { formatMonth } from "@/rules/values/month";
import type { TableEntry } from "../formats";
import type { Context, Intake, Outcome } from "../platform";
import { closedThrough, departmentSummary, lockCash, recordedBy } from "./books";

export const summaryChanges = (before: CashSummary, after: CashSummary): Change[] =>
  SUMMARY_KEYS.filter((key) => before[key] !== after[key]).map((key) => ({
    label: SUMMARY_LINES[key],
    before: formatMoney(before[key]),
    after: formatMoney(after[key]),
  }));

/** A month's new summary replaces its old one. With no `tx` it is only tried, and noted in `tried`. */
export async function takeSummary(
  context: Context,
  cell: Cell,
  {
    tx,
    fileId = null,
    tried,
  }: { tx: Transaction | null; fileId?: number | null; tried?: Map<string, CashSummary> },
): Promise<Outcome> {
  const [{ value, findings }, reader]: [ReturnType<typeof checkSummary>, Reader] = [
    checkSummary(cell, context.clock.today()),
    tx ?? context.db.read,
  ];
  if (!value) return { changed: 0, rejected: true, isNew: false, findings };
  if (tx) await lockCash(tx, context);
  const key = bookKey(value) + value.month;
  const before = tried?.get(key) ?? (await departmentSummary(reader, context, value)).figures;
  const changes = before ? summaryChanges(before, value.figures) : [];
  if (before && changes.length === 0) return { changed: 0, isNew: false, findings };
  const closed = closedFindings(
    value,
    "statement_month",
    value.month,
    await closedThrough(reader, context, value),
    "Its figures cannot change.",
  );
  if (closed.length > 0) return { changed: 0, rejected: true, isNew: false, findings: closed };
  tried?.set(key, value.figures);
  await tx?.insertMany(departmentSummaries, [{ ...value, ...recordedBy(context, fileId) }]);
  return {
    changed: 1,
    isNew: false,
    findings,
    ...(before && { difference: { who: `${bookName(value)}, ${formatMonth(value.month)}`, changes } }),
  };
}

export function summaryIntake(context: Context): Intake<TableEntry> {
  const tried = new Map<string, CashSummary>();
  return {
    prepare(entries) {
      const take = async (how: Parameters<typeof takeSummary>[2]): Promise<(Outcome | null)[]> => {
        const outcomes: (Outcome | null)[] = [];
        for (const { cells, rejected } of entries)
          outcomes.push(
            rejected > 0
              ? { changed: 0, rejected: true, isNew: false, findings: [] }
              : await takeSummary(context, (column) => cells[column] ?? "", how),
          );
        return outcomes;
      };
      return { load: (tx, fileId) => take({ tx, fileId }), preview: () => take({ tx: null, tried }) };
    },
  };
}
