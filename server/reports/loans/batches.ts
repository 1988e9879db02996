import { setImmediate as nextTurn } from "node:timers/promises";

const AT_A_TIME = 500;

export async function inBatches<Item, Result>(
  items: readonly Item[],
  work: (some: Item[]) => Promise<Result[]>,
): Promise<Result[]> {
  const results: Result[][] = [];
  for (let from = 0; from < items.length; from += AT_A_TIME) {
    results.push(await work(items.slice(from, from + AT_A_TIME)));
    // SQLite answers without ever yielding, and other requests must get a turn.
    await nextTurn();
  }
  return results.flat();
}

/** The rows under each key, in the order given. */
export function grouped<Row, Key>(rows: readonly Row[], keyOf: (row: Row) => Key): Map<Key, Row[]> {
  const groups = new Map<Key, Row[]>();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}
