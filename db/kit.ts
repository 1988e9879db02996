import * as pg from "drizzle-orm/pg-core";
import * as sqlite from "drizzle-orm/sqlite-core";
import { type FactFields, type FactTypes, type Figure, NOT_APPLICABLE } from "@/rules/values/facts";

/*
 * One schema serves both engines. The builders are chosen here at start-up and typed as
 * PostgreSQL's, so every cast between the two stays in this folder.
 */
export const ENGINE = process.env.DATABASE_URL ? "postgres" : "sqlite";

function choose<T>(forPostgres: T, forSqlite: unknown): T {
  return ENGINE === "postgres" ? forPostgres : (forSqlite as T);
}

export const table = choose(pg.pgTable, sqlite.sqliteTable);
export const index = choose(pg.index, sqlite.index);
export const uniqueIndex = choose(pg.uniqueIndex, sqlite.uniqueIndex);
export const primaryKey = choose(pg.primaryKey, sqlite.primaryKey);
export const text = choose(pg.text, sqlite.text);
const customType = choose(pg.customType, sqlite.customType);

/** Any whole number: an ID, cents, a scaled percentage, or a moment in milliseconds. */
export const whole = choose(
  () => pg.bigint({ mode: "number" }),
  () => sqlite.integer(),
);

export const id = choose(
  () => pg.bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
  () => sqlite.integer().primaryKey({ autoIncrement: true }),
);

export const flag = choose(
  () => pg.boolean(),
  () => sqlite.integer({ mode: "boolean" }),
);

/** Text that sorts and compares byte by byte on both engines. */
export const sortable = customType<{ data: string }>({ dataType: () => choose('text COLLATE "C"', "text") });

export const json = customType<{ data: unknown; driverData: string }>({
  dataType: () => "text",
  toDriver: (value) => JSON.stringify(value),
  fromDriver: (stored) => JSON.parse(stored) as unknown,
});

/** Stands for N/A in a column of cents. No federal field is wide enough to hold it. */
const STORED_NOT_APPLICABLE = -(10 ** 15);

const figure = customType<{ data: Figure; driverData: number | string }>({
  dataType: () => choose("bigint", "integer"),
  toDriver: (value) => (value === NOT_APPLICABLE ? STORED_NOT_APPLICABLE : value),
  fromDriver: (stored) => (Number(stored) === STORED_NOT_APPLICABLE ? NOT_APPLICABLE : Number(stored)),
});

const FACT_COLUMNS = {
  text: () => text(),
  day: () => text(),
  money: whole,
  figure: () => figure(),
  percent: whole,
  number: whole,
  year: whole,
  flag,
} satisfies Record<keyof FactTypes, () => unknown>;

type FactColumns<Fields extends FactFields> = {
  -readonly [Key in keyof Fields]: ReturnType<(typeof FACT_COLUMNS)[Fields[Key]["kind"]]>;
};

/** A nullable column for each fact, so that the edit library's list of them is the only one. */
export function factColumns<Fields extends FactFields>(fields: Fields): FactColumns<Fields> {
  const columns = Object.entries(fields).map(([key, { kind }]) => [key, FACT_COLUMNS[kind]()]);
  return Object.fromEntries(columns) as FactColumns<Fields>;
}
