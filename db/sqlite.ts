import { setTimeout as sleep } from "node:timers/promises";
import Sqlite from "better-sqlite3";
import { getTableName } from "drizzle-orm";
import { drizzle } from "drizzle-orm/sqlite-proxy";
import {
  type BulkPlan,
  bulkPlan,
  type BulkWork,
  type Database,
  MIGRATIONS_TABLE,
  refuseNesting,
  type Transaction,
  updatePlans,
} from "./database";
import { tuned } from "./tuning";

const CACHED_STATEMENTS = 500;
const LONGEST_WAIT_MS = 60_000;

type Prepare = (sql: string) => Sqlite.Statement;

function statementCache(connection: Sqlite.Database): Prepare {
  const cache = new Map<string, Sqlite.Statement>();
  return (sql) => {
    let statement = cache.get(sql);
    if (!statement) {
      if (cache.size >= CACHED_STATEMENTS) cache.clear();
      statement = connection.prepare(sql);
      if (statement.reader) statement.raw();
      cache.set(sql, statement);
    }
    return statement;
  };
}

/** Drizzle's own better-sqlite3 driver cannot roll back an async transaction; its proxy driver can. */
function queryBuilder(prepare: Prepare): Transaction {
  const builder = drizzle(
    (sql, params: unknown[]) => {
      const statement = prepare(sql);
      if (statement.reader) return Promise.resolve({ rows: statement.all(params) });
      statement.run(params);
      return Promise.resolve({ rows: [] });
    },
    // Drizzle reads `casing` only from the third argument.
    undefined,
    { casing: "snake_case" },
  );
  return tuned(builder) as unknown as Transaction;
}

function writingBuilder(prepare: Prepare): Transaction {
  const extras: BulkWork = {
    insertMany(table, rows) {
      if (rows[0]) {
        const plan = bulkPlan(table, rows[0]);
        const insert = prepare(`${plan.head} values (${plan.columns.map(() => "?").join(", ")})`);
        for (const row of rows) insert.run(...plan.values(row));
      }
      return Promise.resolve();
    },
    updateMany: (table, rows) => extras.updateManyBy(table, ["id"], rows),
    updateManyBy(table, keys, rows) {
      if (rows[0]) {
        const [changed, found] = updatePlans(table, keys, rows[0]);
        const each = ({ names }: BulkPlan): string[] => names.map((name) => `${name} = ?`);
        const update = prepare(
          `update ${found.table} set ${each(changed).join(", ")} where ${each(found).join(" and ")}`,
        );
        for (const row of rows) update.run(...changed.values(row), ...found.values(row));
      }
      return Promise.resolve();
    },
    reserveIds(table, count) {
      const row = prepare("select seq from sqlite_sequence where name = ?").get(getTableName(table));
      const last = (row as [number] | undefined)?.[0] ?? 0;
      return Promise.resolve(Array.from({ length: count }, (_, at) => last + 1 + at));
    },
    lockRows: () => Promise.resolve(),
    lockKeys: () => Promise.resolve(),
  };
  return Object.assign(queryBuilder(prepare), extras);
}

/** Waits for another process's write by polling, since SQLite's own wait would stall the event loop. */
async function begin(connection: Sqlite.Database): Promise<void> {
  for (let waited = 0; ; waited++) {
    try {
      connection.exec("begin immediate");
      return;
    } catch (error) {
      const busy = error instanceof Sqlite.SqliteError && error.code.startsWith("SQLITE_BUSY");
      if (!busy || waited >= LONGEST_WAIT_MS) throw error;
      await sleep(1);
    }
  }
}

export function openSqlite(path: string): Database {
  const writer = new Sqlite(path);
  for (const setting of [
    "journal_mode = WAL",
    "synchronous = FULL",
    "foreign_keys = ON",
    "busy_timeout = 0",
  ]) {
    writer.pragma(setting);
  }
  // A load rewrites the same index pages again and again, so they are kept in memory and checkpointed less often.
  writer.pragma("cache_size = -32000");
  writer.pragma("wal_autocheckpoint = 16000");
  const reader = new Sqlite(path, { readonly: true });
  const tx = writingBuilder(statementCache(writer));

  let queue: Promise<unknown> = Promise.resolve();
  const write: Database["write"] = (work) => {
    const turn = queue.then(async () => {
      await begin(writer);
      try {
        const result = await work(tx);
        writer.exec("commit");
        return result;
      } finally {
        if (writer.inTransaction) writer.exec("rollback");
      }
    });
    queue = turn.catch(() => undefined);
    return turn;
  };

  return {
    read: queryBuilder(statementCache(reader)),
    write: refuseNesting(write),
    async migrate(pending) {
      // With foreign keys on, rebuilding a table would cascade deletes. The pragma is ignored in a transaction.
      writer.pragma("foreign_keys = OFF");
      try {
        await write(() => {
          writer.exec(MIGRATIONS_TABLE);
          const applied = writer
            .prepare("select hash from migrations order by position")
            .pluck()
            .all() as string[];
          const due = pending(applied);
          due.forEach(({ statements, hash }, at) => {
            for (const statement of statements) writer.exec(statement);
            writer.prepare("insert into migrations values (?, ?)").run(applied.length + at, hash);
          });
          if (due.length > 0 && (writer.pragma("foreign_key_check") as unknown[]).length > 0) {
            throw new Error("The upgrade would break a link between tables, so it was undone.");
          }
          return Promise.resolve();
        });
      } finally {
        writer.pragma("foreign_keys = ON");
      }
    },
    async close() {
      await queue;
      reader.close();
      writer.close();
    },
  };
}
