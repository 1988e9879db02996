import { type CashEntry, checkCash } from "@/rules/edits/cash";
import { finding } from "@/rules/edits/catalogue";
import type { Checked } from "@/rules/edits/finding";
import type { TableEntry } from "../formats";
import type { Context, Intake, Outcome } from "../platform";
import { lockCash } from "./books";
import { CashDesk, type NewEntry } from "./cash-desk";

const REPEATED = finding(
  "local-same-cash",
  "reference",
  "An earlier row of this file is just the same, so this one is not counted. If both are real, give each its own reference.",
);

function readRow({ clock }: Context, { cells, rejected }: TableEntry): Checked<CashEntry | null> {
  const {
    date = "",
    program = "",
    award_year: awardYear = "",
    kind = "",
    amount = "",
    reference = "",
  } = cells;
  return rejected > 0
    ? { value: null, findings: [] }
    : checkCash({ date, program, awardYear, kind, amount, reference }, clock.today());
}

/** Takes in the `cash` table, row by row, so that each drawdown is checked against what the ones above it left. */
export function cashIntake(context: Context): Intake<TableEntry> {
  const [previewed, seen] = [[] as NewEntry[], new Set<string>()];
  const take = (desk: CashDesk, { value, findings: read }: Checked<CashEntry | null>): Outcome => {
    const { result, findings } = value ? desk.take(value) : { result: "rejected", findings: read };
    const key = JSON.stringify(value).toUpperCase();
    const repeats = result === "unchanged" && seen.has(key);
    seen.add(key);
    return {
      changed: Number(result === "entered"),
      rejected: result === "rejected",
      isNew: false,
      findings: repeats ? [REPEATED] : findings,
    };
  };
  return {
    prepare(entries) {
      const rows = entries.map((entry) => readRow(context, entry));
      const books = rows.flatMap(({ value }) => value ?? []);
      return {
        async load(tx, fileId) {
          await lockCash(tx, context);
          const desk = await CashDesk.gather(tx, context, books);
          const outcomes = rows.map((row) => take(desk, row));
          await desk.save(tx, fileId);
          return outcomes;
        },
        async preview() {
          const desk = await CashDesk.gather(context.db.read, context, books, previewed);
          const outcomes = rows.map((row) => take(desk, row));
          previewed.push(...desk.added);
          return outcomes;
        },
      };
    },
  };
}
