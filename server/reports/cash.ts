import { subjectText } from "@/rules/cash/exceptions";
import { type CashSummary, SUMMARY_KEYS } from "@/rules/cash/summary";
import { readBook } from "@/rules/edits/cash";
import { columnOf } from "@/rules/edits/cash-lines";
import { FieldEdits } from "@/rules/edits/fields";
import { checked } from "@/rules/edits/finding";
import { formatAwardYear } from "@/rules/values/award-year";
import { readTypedMonth } from "@/rules/values/month";
import {
  type AboutStudent,
  type BookMonth,
  type CashDetailLine,
  cashDetailOf,
  cashSummaryOf,
  everyException,
  type ListedException,
  type LoanDetailLine,
  loanDetailOf,
  named,
} from "../cash";
import { type Context, passed } from "../platform";
import { type Cells, columnsOf, type Report, rowOf } from "./report";

/** These three lead each part of a statement, so that the Department's loads in the same columns. */
const STATEMENT: Cells<BookMonth> = [
  ["statement_month", ({ month }) => month],
  ["program", ({ program }) => program],
  ["award_year", ({ awardYear }) => formatAwardYear(awardYear)],
];

const STUDENT: Cells<AboutStudent> = [
  ["first_name", ({ student }) => student?.firstName ?? null],
  ["last_name", ({ student }) => student?.lastName ?? null],
  ["birth_date", ({ student }) => student?.birthDate ?? null],
  ["ssn_last4", ({ student }) => student?.ssnLast4 ?? null],
];

function statementReport<Line, Row = Line>(
  cells: Cells<Row>,
  linesOf: (context: Context, book: BookMonth) => Promise<Line[]>,
  filled: (context: Context, lines: Line[]) => Promise<Row[]>,
): Report {
  return {
    may: "read-cash",
    parameters: ["program", "award_year", "month"],
    async prepare(context, { program = "", award_year: awardYear = "", month: typed = "" }) {
      const edits = new FieldEdits();
      const [book, month] = [
        readBook(edits, { program, awardYear }, context.clock.today()),
        readTypedMonth(typed),
      ];
      if (!month)
        edits.add(
          typed === "" ? "local-required" : "local-bad-date",
          "month",
          "Give the month, such as 2026-09.",
        );
      const asked = passed(checked(book && month ? { ...book, month } : null, edits.findings));
      const [lines, lead] = [await linesOf(context, asked), rowOf(STATEMENT, asked)];
      return {
        dated: `${asked.program}-${formatAwardYear(asked.awardYear)}-${asked.month}`,
        columns: [...columnsOf(STATEMENT), ...columnsOf(cells)],
        asked,
        ids: lines.map((_, at) => at),
        rows: async (places) =>
          (
            await filled(
              context,
              places.flatMap((at) => lines[at] ?? []),
            )
          ).map((row) => ({ ...lead, ...rowOf(cells, row) })),
      };
    },
  };
}

const asTheyAre = <Line>(_: Context, lines: Line[]): Promise<Line[]> => Promise.resolve(lines);

export const CASH_REPORTS: Readonly<Record<string, Report>> = {
  "cash-summary": statementReport<CashSummary>(
    SUMMARY_KEYS.map((key) => [columnOf(key), (summary) => summary[key], "money"]),
    async (context, book) => [await cashSummaryOf(context, book)],
    asTheyAre,
  ),
  "cash-detail": statementReport<CashDetailLine>(
    [
      ["date", ({ date }) => date],
      ["kind", ({ kind }) => kind],
      ["amount", ({ amount }) => amount, "money"],
      ["reference", ({ reference }) => reference],
    ],
    cashDetailOf,
    asTheyAre,
  ),
  "loan-detail": statementReport<LoanDetailLine, LoanDetailLine & AboutStudent>(
    [
      ...STUDENT,
      ["award_id", ({ reference }) => reference],
      ["disbursement_number", ({ number }) => number, "number"],
      ["type", ({ kind }) => (kind === "disbursement" ? kind : "adjustment")],
      ["date", ({ date }) => date],
      ["gross_amount", ({ gross }) => gross, "money"],
      ["fee", ({ gross, net }) => gross - net, "money"],
      ["net_amount", ({ net }) => net, "money"],
      ["status", ({ booked }) => (booked ? "booked" : "unbooked")],
      ["booked_date", ({ bookedOn }) => bookedOn],
    ],
    loanDetailOf,
    named,
  ),
  "cash-exceptions": statementReport<Omit<ListedException, "student">, ListedException>(
    [
      ...STUDENT,
      ["about", ({ facts }) => [facts.who, subjectText(facts)].filter(Boolean).join(", ")],
      ["cause", ({ cause }) => cause],
      ...(["ours", "accounts", "department"] as const).flatMap((side): Cells<ListedException> => [
        [`${side}_amount`, ({ facts }) => facts[side]?.amount ?? null, "money"],
        [`${side}_date`, ({ facts }) => facts[side]?.date ?? null],
      ]),
      ["since", ({ since }) => since],
      ["state", ({ state }) => state],
      ["owner", ({ owner }) => owner],
      ["note", ({ note }) => note],
    ],
    everyException,
    named,
  ),
};
