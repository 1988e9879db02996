import { AsyncLocalStorage } from "node:async_hooks";
import { type Column, getTableColumns, getTableName } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { NodePgDatabase } from "drizzle-orm/node-postgres";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";

export type Reader = Pick<NodePgDatabase, "select" | "selectDistinct">;

export type TableWithId = PgTable & { id: PgColumn };

export interface Transaction extends Reader, Pick<NodePgDatabase, "insert" | "update" | "delete"> {
  /** The one bulk insert. Every row must give the same columns as the first. */
  insertMany: <T extends PgTable>(table: T, rows: readonly T["$inferInsert"][]) => Promise<void>;
  /** Sets the given columns of many rows, each found by its ID. Every row must give the same columns as the first. */
  updateMany: <T extends TableWithId>(
    table: T,
    rows: readonly (Partial<T["$inferSelect"]> & { id: number })[],
  ) => Promise<void>;
  /** The same for a table whose key is other columns. */
  updateManyBy: <T extends PgTable>(
    table: T,
    keys: readonly (keyof T["_"]["columns"])[],
    rows: readonly Partial<T["$inferSelect"]>[],
  ) => Promise<void>;
  /** IDs for rows that will be inserted in this transaction. Ask once for each table. */
  reserveIds: (table: TableWithId, count: number) => Promise<number[]>;
  /** Holds rows until the transaction ends. SQLite has one writer, so there it does nothing. */
  lockRows: (table: TableWithId, ids: readonly number[]) => Promise<void>;
  /** Likewise for something that has no row yet, such as an SSN. */
  lockKeys: (keys: readonly string[]) => Promise<void>;
}

export type BulkWork = Pick<
  Transaction,
  "insertMany" | "updateMany" | "updateManyBy" | "reserveIds" | "lockRows" | "lockKeys"
>;

export interface Migration {
  statements: string[];
  hash: string;
}

export interface Database {
  read: Reader;
  /** Runs `work` in one transaction, which is undone if it throws. */
  write: <T>(work: (tx: Transaction) => Promise<T>) => Promise<T>;
  /** Applies, in one transaction, those that `pending` picks given the hashes already applied. */
  migrate: (pending: (applied: string[]) => Migration[]) => Promise<void>;
  close: () => Promise<void>;
}

export const MIGRATIONS_TABLE =
  "create table if not exists migrations (position integer primary key, hash text not null)";

/** A write inside a write would wait on itself for ever, so it is refused. */
export function refuseNesting(write: Database["write"]): Database["write"] {
  const inside = new AsyncLocalStorage<{ open: boolean }>();
  return async (work) => {
    if (inside.getStore()?.open)
      throw new Error("A write was started inside another. Pass the transaction down.");
    const scope = { open: true };
    try {
      return await write((tx) => inside.run(scope, work, tx));
    } finally {
      scope.open = false;
    }
  };
}

export interface BulkPlan {
  /** `insert into "table" ("a", "b")` */
  head: string;
  table: string;
  columns: Column[];
  /** The columns' names, quoted. */
  names: string[];
  /** One row's values as the driver takes them. */
  values: (row: object) => unknown[];
}

export function bulkPlan(table: PgTable, firstRow: object): BulkPlan {
  const given = Object.entries(getTableColumns(table)).filter(([key]) => key in firstRow);
  const names = given.map(([key]) => `"${toSnakeCase(key)}"`);
  const keys = given.map(([key]) => key);
  // Most columns hand their value over untouched, and skipping the call is worth it at this volume.
  const converting = given.map(([, column]) => (/Custom|Boolean/.test(column.columnType) ? column : null));
  return {
    head: `insert into "${getTableName(table)}" (${names.join(", ")})`,
    table: `"${getTableName(table)}"`,
    names,
    columns: given.map(([, column]) => column),
    values: (row) =>
      keys.map((key, at) => {
        const value = (row as Record<string, unknown>)[key] ?? null;
        const column = converting[at];
        return column && value !== null ? column.mapToDriverValue(value) : value;
      }),
  };
}

/** The columns that a bulk update sets, and those that it finds each row by. */
export function updatePlans(
  table: PgTable,
  keys: readonly PropertyKey[],
  firstRow: object,
): [changed: BulkPlan, found: BulkPlan] {
  const planFor = (names: readonly PropertyKey[]): BulkPlan =>
    bulkPlan(table, Object.fromEntries(names.map((name) => [name, null])));
  return [planFor(Object.keys(firstRow).filter((name) => !keys.includes(name))), planFor(keys)];
}
