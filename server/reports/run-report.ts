import { setImmediate as nextTurn } from "node:timers/promises";
import { z } from "zod";
import type { Day } from "@/rules/values/day";
import { noteWrittenFile } from "../files";
import { action, auditLook, type Context, pageOf, paging, query, Refusal, router, typed } from "../platform";
import { knownOnDay } from "../students";
import { AGGREGATE_COLUMNS, type AggregateRow, aggregateRows, studentIdsOn } from "./aggregates";
import { CONTENT_TYPES, TABLE_FORMATS, tableFile } from "./table-file";

const STUDENTS_AT_A_TIME = 200;

export interface Download {
  name: string;
  contentType: string;
  chunks: AsyncIterable<Buffer | string>;
}

export const showAggregates = action({
  may: "run-reports",
  input: z.object({ asKnownOn: typed, ...paging }),
  async run(context, input) {
    const knownOn = knownOnDay(context, input.asKnownOn, "as_known_on");
    const ids = await studentIdsOn(context, knownOn);
    const page = await pageOf(context.settings, input, ids.length, (limit, offset) =>
      aggregateRows(context, ids.slice(offset, offset + limit), knownOn),
    );
    await auditLook(context, "report-run", {
      report: "aggregates",
      knownOn,
      shown: page.rows.map(({ id }) => id),
    });
    return { ...page, knownOn };
  },
});

async function* batchesOf(
  context: Context,
  ids: readonly number[],
  knownOn: Day | null,
): AsyncGenerator<AggregateRow[]> {
  for (let from = 0; from < ids.length; from += STUDENTS_AT_A_TIME) {
    yield await aggregateRows(context, ids.slice(from, from + STUDENTS_AT_A_TIME), knownOn);
    // SQLite answers without ever yielding, and other requests must get a turn.
    await nextTurn();
  }
}

export const exportReport = action({
  may: "run-reports",
  input: z.object({
    name: typed,
    parameters: z.record(z.string(), typed).default({}),
    format: z.enum(TABLE_FORMATS),
  }),
  async run(context, { name: report, parameters, format }): Promise<Download> {
    if (report !== "aggregates")
      throw new Refusal("not-found", "There is no report of that name. The reports are: aggregates.");
    const { as_known_on: asKnownOn = "", ...unknown } = parameters;
    if (Object.keys(unknown).length > 0)
      throw new Refusal("invalid", "The aggregates report takes one parameter: as_known_on.");
    const knownOn = knownOnDay(context, asKnownOn, "as_known_on");
    const ids = await studentIdsOn(context, knownOn);
    await auditLook(context, "report-run", { report, knownOn, format, students: ids.length });

    const name = `${report}-${context.school.opeid}-${knownOn ?? context.clock.today()}.${format}`;
    async function* chunks(): AsyncGenerator<Buffer> {
      let bytes = 0;
      for await (const chunk of tableFile(format, AGGREGATE_COLUMNS, batchesOf(context, ids, knownOn))) {
        bytes += chunk.length;
        yield chunk;
      }
      await context.db.write((tx) =>
        noteWrittenFile(tx, context, { name, kind: "report", bytes, records: ids.length }),
      );
    }
    return { name, contentType: CONTENT_TYPES[format], chunks: chunks() };
  },
});

export const reportsRouter = router({ aggregates: query(showAggregates) });
