import { getTableName } from "drizzle-orm";
import { drizzle } from "drizzle-orm/node-postgres";
import pg from "pg";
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

async function lockKeys(client: pg.PoolClient, keys: readonly string[]): Promise<void> {
  // Taking locks in one order keeps two transactions from each holding what the other wants.
  await client.query(
    `select pg_advisory_xact_lock(id)
     from (select distinct hashtextextended(key, 0) as id from unnest($1::text[]) as key order by 1) as sorted`,
    [keys],
  );
}

/** Rows as one array for each column, so that a statement has few parameters however many rows it takes. */
function unnested(
  { columns, values }: BulkPlan,
  rows: readonly object[],
): [source: string, arrays: unknown[][]] {
  const byRow = rows.map(values);
  const casts = columns.map((column, at) => `$${at + 1}::${column.getSQLType().split(" ")[0] ?? ""}[]`);
  return [`unnest(${casts.join(", ")})`, columns.map((_, at) => byRow.map((row) => row[at]))];
}

function transactionOn(client: pg.PoolClient): Transaction {
  const extras: BulkWork = {
    async insertMany(table, rows) {
      if (!rows[0]) return;
      const plan = bulkPlan(table, rows[0]);
      const [source, arrays] = unnested(plan, rows);
      await client.query(`${plan.head} select * from ${source}`, arrays);
    },
    updateMany: (table, rows) => extras.updateManyBy(table, ["id"], rows),
    async updateManyBy(table, keys, rows) {
      if (!rows[0]) return;
      const plan = bulkPlan(table, rows[0]);
      const [source, arrays] = unnested(plan, rows);
      const [changed, found] = updatePlans(table, keys, rows[0]);
      const set = changed.names.map((name) => `${name} = given.${name}`);
      const where = found.names.map((name) => `${plan.table}.${name} = given.${name}`);
      await client.query(
        `update ${plan.table} set ${set.join(", ")} from ${source} as given(${plan.names.join(", ")}) where ${where.join(" and ")}`,
        arrays,
      );
    },
    async reserveIds(table, count) {
      if (count === 0) return [];
      const { rows } = await client.query<{ id: string }>(
        "select nextval(pg_get_serial_sequence($1, 'id')) as id from generate_series(1, $2)",
        [getTableName(table), count],
      );
      return rows.map((row) => Number(row.id));
    },
    async lockRows(table, ids) {
      const name = getTableName(table);
      await client.query(`select id from "${name}" where id = any($1) order by id for no key update`, [ids]);
    },
    lockKeys: (keys) => lockKeys(client, keys),
  };
  return Object.assign(tuned(drizzle(client, { casing: "snake_case" })), extras);
}

export function openPostgres(url: string): Database {
  // Reads have their own pool, so that writers waiting on a lock can never starve them.
  const [readers, writers] = [new pg.Pool({ connectionString: url }), new pg.Pool({ connectionString: url })];
  // A connection that dies is dropped and its query fails. Unheard, its error would also end the process.
  for (const pool of [readers, writers]) {
    pool.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined));
  }

  // A builder learns its columns' names as it goes, so each connection keeps one.
  const builders = new WeakMap<pg.PoolClient, Transaction>();
  function builderFor(client: pg.PoolClient): Transaction {
    const builder = builders.get(client) ?? transactionOn(client);
    builders.set(client, builder);
    return builder;
  }

  async function inTransaction<T>(work: (client: pg.PoolClient) => Promise<T>): Promise<T> {
    const client = await writers.connect();
    let broken = false;
    try {
      await client.query("begin");
      const result = await work(client);
      // After a swallowed error, COMMIT reports no failure but answers ROLLBACK.
      const { command } = await client.query("commit");
      if (command !== "COMMIT")
        throw new Error("The transaction failed earlier, and nothing in it was saved.");
      return result;
    } catch (error) {
      await client.query("rollback").catch(() => (broken = true));
      throw error;
    } finally {
      client.release(broken);
    }
  }

  return {
    read: tuned(drizzle(readers, { casing: "snake_case" })),
    write: refuseNesting((work) => inTransaction((client) => work(builderFor(client)))),
    migrate: (pending) =>
      inTransaction(async (client) => {
        await lockKeys(client, ["migrations"]);
        await client.query(MIGRATIONS_TABLE);
        const { rows } = await client.query<{ hash: string }>(
          "select hash from migrations order by position",
        );
        for (const [at, { statements, hash }] of pending(rows.map((row) => row.hash)).entries()) {
          for (const statement of statements) await client.query(statement);
          await client.query("insert into migrations values ($1, $2)", [rows.length + at, hash]);
        }
      }),
    async close() {
      await Promise.all([readers.end(), writers.end()]);
    },
  };
}
