import { formatDay } from "@/rules/values/day";
import { formatCount, formatMoney } from "@/rules/values/money";
import type { Who } from "../awards";
import type { Cells } from "./report";

type Tone = "good" | "warn" | "bad" | "plain";

/** One column of a report, for its files and its page alike. */
export interface ReportColumn<Line> {
  key: string;
  label: string;
  /** Text unless given. */
  kind?: "day" | "number" | "money";
  value: (line: Line) => string | number | null;
  /** What the page says in place of the value: a code's meaning, say. */
  words?: (line: Line) => string | null;
  /** A lesser line under it on the page. */
  under?: (line: Line) => string | null;
  /** Makes it a status badge. */
  tone?: (line: Line) => Tone;
  /** The award that it leads to, for those who may open one. */
  award?: (line: Line) => number | null;
  /** The page has no room for it, or says it under another column. */
  fileOnly?: boolean;
}

export interface ShownColumn extends Pick<ReportColumn<never>, "label"> {
  kind: NonNullable<ReportColumn<never>["kind"]> | "text";
}

export interface ShownCell {
  text: string | null;
  under: string | null;
  tone: Tone | null;
  awardId: number | null;
}

const WHO: Cells<Who> = [
  ["first_name", (who) => who.firstName],
  ["last_name", (who) => who.lastName],
  ["birth_date", (who) => who.birthDate],
  ["ssn_last4", (who) => who.ssnLast4],
  ["student_id", (who) => who.studentNumber],
];

/** A file's columns, which start with who the student is. */
export const fileCells = <Line>(columns: readonly ReportColumn<Line>[]): Cells<Line & Who> => [
  ...WHO,
  ...columns.map(({ key, value, kind }): Cells<Line>[number] => [
    key,
    value,
    kind === "money" || kind === "number" ? kind : "text",
  ]),
];

function textOf<Line>({ kind, value, words }: ReportColumn<Line>, line: Line): string | null {
  if (words) return words(line);
  const given = value(line);
  if (typeof given === "number") return kind === "money" ? formatMoney(given) : formatCount(given);
  return given !== null && kind === "day" ? formatDay(given) : given;
}

export const shownCell = <Line>(column: ReportColumn<Line>, line: Line, linksAwards: boolean): ShownCell => ({
  text: textOf(column, line),
  under: column.under?.(line) ?? null,
  tone: column.tone?.(line) ?? null,
  awardId: (linksAwards ? column.award?.(line) : null) ?? null,
});
