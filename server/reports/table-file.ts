import { PassThrough, Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { stringify } from "csv-stringify/sync";
import { decimalText } from "@/rules/values/money";
import { PERCENT_PLACES } from "@/rules/values/percent";
import { spreadsheetText } from "@/rules/values/spreadsheet";

export const TABLE_FORMATS = ["csv", "json", "xlsx"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

export interface TableColumn<Key extends string = string> {
  key: Key;
  /** Money is held in cents and percentages scaled; both are written as plain decimals. */
  kind: "text" | "number" | "money" | "percent";
}

export type TableRow = Readonly<Record<string, string | number | null>>;
type Batches = AsyncIterable<readonly TableRow[]> | Iterable<readonly TableRow[]>;

function cellOf({ key, kind }: TableColumn, row: TableRow): string | number | null {
  const value = row[key] ?? null;
  if (typeof value !== "number" || kind === "number") return value;
  return Number(decimalText(value, kind === "money" ? 2 : PERCENT_PLACES));
}

async function* csv(columns: readonly TableColumn[], batches: Batches): AsyncGenerator<string> {
  yield stringify([columns.map(({ key }) => key)]);
  for await (const rows of batches) {
    yield stringify(
      rows.map((row) => columns.map((column) => cellOf(column, row))),
      { cast: { string: spreadsheetText } },
    );
  }
}

async function* json(columns: readonly TableColumn[], batches: Batches): AsyncGenerator<string> {
  let before = "[\n";
  for await (const rows of batches) {
    if (rows.length === 0) continue;
    yield (
      before +
      rows
        .map((row) =>
          JSON.stringify(Object.fromEntries(columns.map((column) => [column.key, cellOf(column, row)]))),
        )
        .join(",\n")
    );
    before = ",\n";
  }
  yield before === "[\n" ? "[]\n" : "\n]\n";
}

async function* xlsx(columns: readonly TableColumn[], batches: Batches): AsyncGenerator<Buffer> {
  const { default: excel } = await import("exceljs");
  const stream = new PassThrough();
  const workbook = new excel.stream.xlsx.WorkbookWriter({ stream, useStyles: true });
  workbook.creator = "AidLedger";
  const sheet = workbook.addWorksheet("Report", { views: [{ state: "frozen", ySplit: 1 }] });
  const formats = { text: "@", number: "0", money: "#,##0.00", percent: "0.000" };
  sheet.columns = columns.map(({ key, kind }) => ({
    header: key,
    width: Math.max(14, key.length + 2),
    style: { numFmt: formats[kind] },
  }));
  const fill = async (): Promise<void> => {
    for await (const rows of batches) {
      if (stream.destroyed) return;
      for (const row of rows) sheet.addRow(columns.map((column) => cellOf(column, row))).commit();
      await nextTurn();
    }
    await workbook.commit();
  };
  fill().catch((error: unknown) => stream.destroy(error as Error));
  yield* stream as AsyncIterable<Buffer>;
}

export const CONTENT_TYPES: Readonly<Record<TableFormat, string>> = {
  csv: "text/csv; charset=utf-8",
  json: "application/json",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

export function tableFile(
  format: TableFormat,
  columns: readonly TableColumn[],
  batches: Batches,
): AsyncIterable<Buffer> {
  return Readable.from({ csv, json, xlsx }[format](columns, batches), { objectMode: false });
}
