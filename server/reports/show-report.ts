import { z } from "zod";
import { entryFor } from "@/rules/values/code-table";
import { action, auditLook, demand, type Page, pageOf, paging, Refusal, typed } from "../platform";
import { type About, askedIn, type OpenReport, type ShownRow } from "./define";
import { LOAN_REPORTS } from "./loans";

export type ShownReport = About & Omit<OpenReport, "count" | "rows"> & { page: Page<ShownRow> };

/** One page of a report that describes itself. */
export const showReport = action({
  may: "use-portal",
  input: z.object({ name: typed, parameters: z.record(z.string(), z.string()).default({}), ...paging }),
  async run(context, { name, parameters, ...input }): Promise<ShownReport> {
    const report = entryFor(LOAN_REPORTS, name);
    demand(context, report?.may ?? "run-reports");
    if (!report) throw new Refusal("not-found", "There is no report of that name.");
    const { count, rows, ...opened } = await report.open(context, parameters);
    const page = await pageOf(context.settings, input, count, rows);
    const shown = [...new Set(page.rows.map(({ studentId }) => studentId))];
    await auditLook(context, "report-run", { report: name, ...askedIn(opened.fields), shown });
    const { title, description, empty } = report;
    return { title, description, empty, ...opened, page };
  },
});
