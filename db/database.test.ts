import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setImmediate as nextTurn } from "node:timers/promises";
import { aliasedTable, count, eq, sql } from "drizzle-orm";
import { expect, onTestFinished, test } from "vitest";
import { emptyEnvironment } from "@/test/installation";
import { among, ENGINE, installation, jobs, NewerDatabase, openDatabase, sessions, upgradeDatabase } from ".";
import * as schema from "./schema";

async function newDatabase() {
  const { AIDLEDGER_DATA, DATABASE_URL } = await emptyEnvironment();
  const connect = () => {
    const db = openDatabase(AIDLEDGER_DATA, DATABASE_URL || undefined);
    onTestFinished(() => db.close());
    return db;
  };
  const [db, second] = [connect(), connect()];
  // As when the portal and a command start together.
  await Promise.all([db, second].map((each) => upgradeDatabase(each, process.cwd())));
  const names = async () => (await db.read.select().from(installation)).map(({ name }) => name).sort();
  return { db, second, names };
}

const put = (tx, name: string) => tx.insert(installation).values({ name, value: "0" });

test("async work is unseen until it commits, and is undone whole when it throws", async () => {
  const { db, names } = await newDatabase();
  const failing = db.write(async (tx) => {
    await put(tx, "first");
    await nextTurn();
    expect(await names()).toEqual([]);
    await tx.insertMany(installation, [{ name: "second", value: "" }]);
    throw new Error("Changed my mind.");
  });
  const beside = failing.catch(() => db.write((tx) => put(tx, "next")));
  await expect(failing).rejects.toThrow("Changed my mind.");
  await beside;
  expect(await names()).toEqual(["next"]);
});

test("a write inside a write is refused", async () => {
  const { db, names } = await newDatabase();
  const nested = db.write(async (tx) => {
    await put(tx, "outer");
    await db.write((inner) => put(inner, "inner"));
  });
  await expect(nested).rejects.toThrow("inside another");
  expect(await names()).toEqual([]);
});

test.runIf(ENGINE === "postgres")("a swallowed error is not reported as a commit", async () => {
  const { db, names } = await newDatabase();
  const careless = db.write(async (tx) => {
    await put(tx, "twice");
    await put(tx, "twice").catch(() => undefined);
  });
  await expect(careless).rejects.toThrow("nothing in it was saved");
  expect(await names()).toEqual([]);
});

test("writers on two connections take turns under a lock, and lose no update", async () => {
  const { db, second } = await newDatabase();
  await db.write((tx) => put(tx, "count"));
  const addOne = (connection) =>
    connection.write(async (tx) => {
      await tx.lockKeys(["count"]);
      const [{ value }] = await tx.select().from(installation);
      await nextTurn();
      await tx.update(installation).set({ value: String(Number(value) + 1) });
    });
  await Promise.all(Array.from({ length: 12 }, (_, at) => addOne(at % 2 ? db : second)));
  expect(await db.read.select().from(installation)).toEqual([{ name: "count", value: "12" }]);
});

test("the bulk insert keeps awkward text, nulls and large numbers, under the IDs reserved", async () => {
  const { db } = await newDatabase();
  const errors = ['{a,"b"}\\', "NULL", "", null, "José 🎓\n'"];
  const job = {
    kind: "k",
    state: "done",
    attempts: 0,
    dueAt: Number.MAX_SAFE_INTEGER,
    createdAt: -1,
  } as const;
  const rows = await db.write(async (tx) => {
    const ids = await tx.reserveIds(jobs, errors.length);
    const made = ids.map((id, at) => ({ ...job, id, onceKey: `${at}`, error: errors[at] }));
    await tx.insertMany(jobs, made);
    await tx.insert(jobs).values({ ...job, onceKey: "after" });
    return made;
  });
  const ids = rows.map(({ id }) => id);
  expect(await db.read.select().from(jobs).where(among(jobs.id, ids)).orderBy(jobs.id)).toMatchObject(rows);
  expect(await db.read.select().from(jobs).where(among(jobs.id, []))).toEqual([]);
  expect(await db.read.select().from(jobs).where(eq(jobs.onceKey, "after"))).toHaveLength(1);
});

test("a bulk update by two columns needs both to match", async () => {
  const { db } = await newDatabase();
  const job = { state: "done", attempts: 0, createdAt: 0, error: null } as const;
  await db.write(async (tx) => {
    await tx.insertMany(jobs, [
      { ...job, kind: "a", dueAt: 1, onceKey: "a1" },
      { ...job, kind: "a", dueAt: 2, onceKey: "a2" },
      { ...job, kind: "b", dueAt: 2, onceKey: "b2" },
    ]);
    await tx.updateManyBy(jobs, ["kind", "dueAt"], [{ error: "set", dueAt: 2, kind: "a" }]);
  });
  const rows = await db.read.select().from(jobs).orderBy(jobs.id);
  expect(rows.map(({ error }) => error)).toEqual([null, "set", null]);
});

test("a row's expressions are decoded, and a nested join that finds nothing is null", async () => {
  const { db } = await newDatabase();
  await db.write((tx) => tx.insert(installation).values({ name: "key", value: "7" }));
  const doubled = sql`max(${installation.value})`.mapWith((value) => value * 2);
  expect(
    await db.read
      .select({ rows: count(), doubled, named: doubled.as("named"), none: sql`null`.mapWith(Number) })
      .from(installation),
  ).toEqual([{ rows: 1, doubled: 14, named: 14, none: null }]);
  expect(
    await db.read
      .select({ name: installation.name, job: { id: jobs.id } })
      .from(installation)
      .leftJoin(jobs, eq(jobs.kind, installation.name)),
  ).toEqual([{ name: "key", job: null }]);
});

test("a kept column list serves only the same columns in the same order, and no join", async () => {
  const { db } = await newDatabase();
  await db.write((tx) => put(tx, "key"));
  const { name, value } = installation;
  const twin = aliasedTable(installation, "twin");
  const from = (columns) => db.read.select(columns).from(installation);
  expect(await from({ a: name, b: value })).toEqual([{ a: "key", b: "0" }]);
  expect(await from({ a: value, b: name })).toEqual([{ a: "0", b: "key" }]);
  expect(await from({ c: name, d: value })).toEqual([{ c: "key", d: "0" }]);
  expect(await from({ a: name, b: twin.value }).leftJoin(twin, eq(twin.name, value))).toEqual([
    { a: "key", b: null },
  ]);
});

test("the bulk update sets only the columns and rows given, and is undone with its transaction", async () => {
  const { db } = await newDatabase();
  const job = { kind: "k", state: "done", attempts: 0, dueAt: 0, createdAt: 0, error: "before" } as const;
  const made = [1, 2, 3].map((id) => ({ ...job, id, onceKey: `${id}` }));
  const changes = [
    { error: '{a,"b"}\\ NULL', id: 3, dueAt: Number.MAX_SAFE_INTEGER },
    { error: null, id: 1, dueAt: -1 },
    { error: "no such row", id: 9, dueAt: 9 },
  ];
  await db.write(async (tx) => {
    await tx.insertMany(jobs, made);
    await tx.updateMany(jobs, []);
    await tx.updateMany(jobs, changes);
  });
  const clashing = [1, 2].map((id) => ({ id, onceKey: "same" }));
  await expect(db.write((tx) => tx.updateMany(jobs, clashing))).rejects.toThrow(/unique/i);
  expect(await db.read.select().from(jobs).orderBy(jobs.id)).toMatchObject([
    { ...made[0], ...changes[1] },
    made[1],
    { ...made[2], ...changes[0] },
  ]);
});

test("a row cannot point at nothing", async () => {
  const { db } = await newDatabase();
  const orphan = db.write((tx) =>
    tx.insert(sessions).values({ tokenHash: "t", userId: 9, startedAt: 0, seenAt: 0 }),
  );
  await expect(orphan).rejects.toMatchObject({ cause: { message: expect.stringMatching(/foreign key/i) } });
});

test("a failed upgrade is undone, and a database from a newer version is refused", async () => {
  const { db, names } = await newDatabase();
  const insert = "insert into installation values ('later', '')";
  await expect(db.migrate(() => [{ statements: [insert, "not sql"], hash: "bad" }])).rejects.toThrow(
    "syntax",
  );
  await upgradeDatabase(db, process.cwd());
  expect(await names()).toEqual([]);
  await db.migrate(() => [{ statements: [insert], hash: "later" }]);
  await expect(upgradeDatabase(db, process.cwd())).rejects.toBeInstanceOf(NewerDatabase);
});

test("the migrations are up to date with the schema", async () => {
  const kit = createRequire(import.meta.url)("drizzle-kit/api");
  const folder = `db/migrations/${ENGINE}/meta`;
  const newest = readdirSync(folder)
    .filter((name) => name.endsWith("_snapshot.json"))
    .sort()
    .at(-1);
  const { tables } = await (ENGINE === "postgres"
    ? kit.generateDrizzleJson(schema, undefined, undefined, "snake_case")
    : kit.generateSQLiteDrizzleJson(schema, undefined, "snake_case"));
  expect(tables).toEqual(JSON.parse(readFileSync(`${folder}/${newest}`, "utf8")).tables);
});
