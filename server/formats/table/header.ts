import { finding } from "@/rules/edits/catalogue";
import type { LineFinding } from "@/rules/edits/finding";
import { keysOf } from "@/rules/values/facts";
import { hideSsns } from "@/rules/values/ssn";
import { type TableKind, TABLES } from "@/rules/values/tables";
import { refuseFile } from "../lines";
import type { Row } from "./rows";

export interface Header {
  kind: TableKind;
  row: Row;
  /** Each cell's column, or null where it is not one of the table's. */
  columns: (string | null)[];
}

const squeezed = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^a-z\d]/g, "");

/** The table that a row is the header of: the one with most of its required columns there, if over half. */
export function headerIn(row: Row): Header | null {
  const given = row.cells.map(squeezed);
  const candidates = keysOf(TABLES).map((kind) => {
    const needed = TABLES[kind].filter(({ required }) => required);
    const found = needed.filter(({ name }) => given.includes(squeezed(name))).length;
    return { kind, found, share: found / needed.length };
  });
  const [best] = candidates
    .filter(({ share }) => share > 0.5)
    .sort((a, b) => b.found - a.found || b.share - a.share);
  if (!best) return null;
  const columns = given.map(
    (cell) => TABLES[best.kind].find(({ name }) => squeezed(name) === cell)?.name ?? null,
  );
  return { kind: best.kind, row, columns };
}

/** Refuses a header that lacks a column or has one twice, and gives a warning for each that is unknown. */
export function checkHeader({ kind, row, columns }: Header): LineFinding[] {
  const line = row.firstLine;
  const missing = TABLES[kind]
    .filter(({ name, required }) => required && !columns.includes(name))
    .map(({ name }) => name);
  if (missing[0]) {
    const message = `This looks like the ${kind} table, but it has no column named ${missing.join(", ")}. Add it, or start from the template.`;
    throw refuseFile("local-missing-column", message, line, missing[0]);
  }
  const twice = columns.find((name, at) => name !== null && columns.indexOf(name) !== at);
  if (twice)
    throw refuseFile("local-bad-header", `Two columns are named ${twice}. Keep one of them.`, line, twice);
  return row.cells.flatMap((cell, at) => {
    if (cell === "" || columns[at] !== null) return [];
    const name = hideSsns(cell.replace(/[\p{Cc}\p{Cs}]/gu, "")).replace(/^(.{40}).+/su, "$1…");
    return {
      line,
      ...finding(
        "local-unknown-column",
        "header",
        `The column “${name}” is not one of the ${kind} table's, so it is not read.`,
      ),
    };
  });
}

/** Reads one column's cell from any row. A column that the table lacks is blank. */
export function columnReader({ columns }: Header, name: string): (row: Row) => string {
  const at = columns.indexOf(name);
  return at < 0 ? () => "" : ({ cells }) => cells[at] ?? "";
}
