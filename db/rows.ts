import { Column, type DriverValueDecoder, is, SQL } from "drizzle-orm";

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
export function withQuickRows<Builder extends object>(builder: Builder): Builder {
  const { session } = builder as { session: Session };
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
  return builder;
}
