import { setImmediate as nextTurn } from "node:timers/promises";
import { z } from "zod";
import { entryFor } from "@/rules/values/code-table";
import { noteWrittenFile } from "../outgoing";
import { action, auditLook, demand, type Download, query, Refusal, router, typed } from "../platform";
import { AGGREGATES_REPORT, showAggregates } from "./aggregates";
import { AWARD_REPORTING_REPORT, AWARDS_REPORT, DISBURSEMENTS_REPORT } from "./awards";
import { CASH_REPORTS } from "./cash";
import { CERTIFICATION_REPORT, ENROLLMENT_EVENTS_REPORT, ENROLLMENT_TIMELINESS_REPORT } from "./enrollment";
import { LOAN_REPORTS } from "./loans";
import { OVERPAYMENTS_REPORT } from "./overpayments";
import { PELL_YEAR_TO_DATE_REPORT } from "./pell";
import type { ReadyReport, Report } from "./report";
import { SCREENING_REPORT } from "./screening";
import { CONTENT_TYPES, TABLE_FORMATS, tableFile, type TableRow } from "./table-file";
import { showTransfersReport, TRANSFERS_REPORT } from "./transfers";
import { WORK_STUDY_REPORT } from "./work-study";

export const REPORTS: Readonly<Record<string, Report>> = {
  aggregates: AGGREGATES_REPORT,
  awards: AWARDS_REPORT,
  "award-reporting": AWARD_REPORTING_REPORT,
  disbursements: DISBURSEMENTS_REPORT,
  ...CASH_REPORTS,
  certification: CERTIFICATION_REPORT,
  "enrollment-events": ENROLLMENT_EVENTS_REPORT,
  "enrollment-timeliness": ENROLLMENT_TIMELINESS_REPORT,
  overpayments: OVERPAYMENTS_REPORT,
  "pell-year-to-date": PELL_YEAR_TO_DATE_REPORT,
  screening: SCREENING_REPORT,
  transfers: TRANSFERS_REPORT,
  "work-study": WORK_STUDY_REPORT,
  ...LOAN_REPORTS,
};

const ROWS_AT_A_TIME = 200;

async function* batchesOf({ ids, rows }: ReadyReport): AsyncGenerator<TableRow[]> {
  for (let from = 0; from < ids.length; from += ROWS_AT_A_TIME) {
    yield await rows(ids.slice(from, from + ROWS_AT_A_TIME));
    // SQLite answers without ever yielding, and other requests must get a turn.
    await nextTurn();
  }
}

export const exportReport = action({
  may: "use-portal",
  input: z.object({
    name: typed,
    parameters: z.record(z.string(), typed).default({}),
    format: z.enum(TABLE_FORMATS),
  }),
  async run(context, { name: report, parameters, format }): Promise<Download> {
    const known = entryFor(REPORTS, report);
    demand(context, known?.may ?? "run-reports");
    if (!known)
      throw new Refusal(
        "not-found",
        `There is no report of that name. The reports are: ${Object.keys(REPORTS).join(", ")}.`,
      );
    if (Object.keys(parameters).some((given) => !known.parameters.includes(given))) {
      if (known.parameters.length === 0)
        throw new Refusal("invalid", `The ${report} report takes no parameters.`);
      const takes = known.parameters.length === 1 ? "one parameter" : "these parameters";
      throw new Refusal("invalid", `The ${report} report takes ${takes}: ${known.parameters.join(", ")}.`);
    }
    const ready = await known.prepare(context, parameters);
    const { ids, columns, asked, dated } = ready;
    await auditLook(context, "report-run", { report, ...asked, format, students: ids.length });

    const name = `${report}-${context.school.opeid}-${dated}.${format}`;
    async function* chunks(): AsyncGenerator<Buffer> {
      let bytes = 0;
      for await (const chunk of tableFile(format, columns, batchesOf(ready))) {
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

export const reportsRouter = router({
  aggregates: query(showAggregates),
  transfers: query(showTransfersReport),
});
