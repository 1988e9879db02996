export * from "./conditions";
export type { Database, Reader, Transaction } from "./database";
export { ENGINE } from "./kit";
export { NewerDatabase, openDatabase, SQLITE_FILE, upgradeDatabase } from "./open";
export * from "./schema";

/** The row of a statement that always gives one, such as an insert or a count. */
export function only<T>(rows: readonly T[]): T {
  if (rows[0] === undefined) throw new Error("A query that always gives a row gave none.");
  return rows[0];
}
