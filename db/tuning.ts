import { Column, type DriverValueDecoder, is, SQL, sql } from "drizzle-orm";

type Selection = readonly { path: string[]; field: unknown }[];
type RowMapper = (rows: unknown[][]) => unknown[];

/** What the two drivers' sessions have in common. */
interface Session {
  prepareQuery: (
    query: unknown,
    selection: Selection | undefined,
    nameOrMethod: unknown,
    inArrays: boolean,
    mapper: RowMapper | undefined,
    ...rest: unknown[]
  ) => unknown;
}

interface Dialect {
  buildSelection: (selection: Selection, options?: { isSingleTable?: boolean }) => SQL;
  sqlToQuery: (query: SQL) => { sql: string };
}

function decoderOf(field: unknown): DriverValueDecoder<unknown, unknown> | undefined {
  if (is(field, Column)) return field;
  const expression: unknown = is(field, SQL.Aliased) ? field.sql : field;
  return (expression as { decoder?: DriverValueDecoder<unknown, unknown> }).decoder;
}

/** Undefined for a nested selection, where Drizzle must work out which joins found nothing. */
function flatMapper(selection: Selection): RowMapper | undefined {
  const columns = selection.flatMap(({ path: [key, inner], field }, at) => {
    const decoder = decoderOf(field);
    return key !== undefined && inner === undefined && decoder ? { key, decoder, at } : [];
  });
  if (columns.length < selection.length) return undefined;
  const blank: Record<string, unknown> = Object.fromEntries(columns.map(({ key }) => [key, null]));
  return (rows) =>
    rows.map((values) => {
      const row = { ...blank };
      for (const { key, decoder, at } of columns) {
        const value = values[at];
        if (value !== null) row[key] = decoder.mapFromDriverValue(value);
      }
      return row;
    });
}

/** Drizzle asks what kind of field it has for every cell of a result. This asks once for each query. */
function mapRowsQuickly(session: Session): void {
  const prepare = session.prepareQuery.bind(session);
  session.prepareQuery = (query, selection, nameOrMethod, inArrays, mapper, ...rest) =>
    prepare(
      query,
      selection,
      nameOrMethod,
      inArrays,
      mapper ?? (selection && flatMapper(selection)),
      ...rest,
    );
}

/** Writing out a wide table's columns takes Drizzle longer than the database takes to answer, so each list is kept. */
function keepColumnLists(dialect: Dialect): void {
  const build = dialect.buildSelection.bind(dialect);
  const lists = new Map<string, string>();
  dialect.buildSelection = (selection, options) => {
    // With one table and no named columns, the keys alone decide the text.
    const names = selection.map(({ field }) => field instanceof Column && field.keyAsName && field.name);
    if (!options?.isSingleTable || names.includes(false)) return build(selection, options);
    const key = names.join();
    const list = lists.get(key) ?? dialect.sqlToQuery(build(selection, options)).sql;
    lists.set(key, list);
    return sql.raw(list);
  };
}

/** The same queries and results, sooner. This reaches inside Drizzle, so an upgrade must pass the database tests. */
export function tuned<Builder extends object>(builder: Builder): Builder {
  const { session, dialect } = builder as { session: Session; dialect: Dialect };
  mapRowsQuickly(session);
  keepColumnLists(dialect);
  return builder;
}
