import { and, eq } from "drizzle-orm";
import { toCamelCase } from "drizzle-orm/casing";
import { z } from "zod";
import { departmentSummaries, LINE_SOURCES, reconciliationLines } from "@/db";
import { closedFindings } from "@/rules/edits/cash";
import { checkSummary } from "@/rules/edits/cash-lines";
import type { Finding } from "@/rules/edits/finding";
import { checkReason } from "@/rules/edits/identity";
import { action, audit, invalid, passed, Refusal, typed } from "../platform";
import { closedThrough, departmentSummary, liveLines, lockCash, monthInput, recordedBy } from "./books";
import { LineTaker } from "./take-lines";
import { summaryChanges, takeSummary } from "./take-summaries";

/** Types in a posting, or one row of the Department's statement. `values` are its table's columns in camel case. */
export const enterFigures = action({
  may: "manage-cash",
  input: z.object({
    table: z.enum([...LINE_SOURCES, "cash-summary"]),
    values: z.record(z.string(), typed),
    /** For a summary: the one that was seen, or 0 for none. */
    version: z.number().int().optional(),
  }),
  run: (context, { table, values, version }) =>
    context.db.write(async (tx): Promise<{ changed: boolean; warnings: Finding[] }> => {
      const cell = (column: string): string => values[toCamelCase(column)] ?? "";
      if (table === "cash-summary" && version !== undefined) {
        const given = passed(checkSummary(cell, context.clock.today()));
        await lockCash(tx, context);
        const { id, figures } = await departmentSummary(tx, context, given);
        const changes = figures && id !== version ? summaryChanges(given.figures, figures) : [];
        if (changes.length > 0)
          throw new Refusal("stale", "Someone else has entered this summary since you opened it.", {
            findings: [],
            changes,
            version: id,
          });
      }
      const taker = table !== "cash-summary" && new LineTaker(context, table);
      const [outcome] = taker
        ? await taker.take([taker.read(cell)], tx, null)
        : [await takeSummary(context, cell, { tx })];
      if (!outcome || outcome.rejected) throw invalid(...(outcome?.findings ?? []));
      if (outcome.changed > 0) await audit(tx, context, "figures-entered", { table });
      return { changed: outcome.changed > 0, warnings: outcome.findings };
    }),
});

/** For a file that was loaded in error: sets aside an open month's postings, or one part of its statement. */
export const withdrawFigures = action({
  may: "manage-cash",
  input: z.object({ ...monthInput, table: z.enum([...LINE_SOURCES, "cash-summary"]), reason: typed }),
  run: (context, { table, reason: given, ...book }) =>
    context.db.write(async (tx) => {
      const reason = passed(checkReason(given));
      await lockCash(tx, context);
      const closed = closedFindings(
        book,
        "month",
        book.month,
        await closedThrough(tx, context, book),
        "Its figures cannot change.",
      );
      if (closed.length > 0) throw invalid(...closed);
      const { source, month } = reconciliationLines;
      if (table === "cash-summary")
        await tx.insertMany(departmentSummaries, [{ ...book, figures: null, ...recordedBy(context) }]);
      else
        await tx
          .update(reconciliationLines)
          .set({ withdrawnAt: context.clock.now() })
          .where(and(liveLines(context, book), eq(source, table), eq(month, book.month)));
      await audit(tx, context, "figures-withdrawn", { ...book, table, reason });
    }),
});
