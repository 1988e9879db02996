import { among, workStudy } from "@/db";
import { checkCalendarYear } from "@/rules/edits/work-study-form";
import { formatAwardYear } from "@/rules/values/award-year";
import { dollars } from "@/rules/values/money";
import { reportedDollars } from "@/rules/work-study/earnings";
import { passed } from "../platform";
import { type EarningsRow, earningsWhere, readEarningsRows } from "../work-study";
import { type Cells, columnsOf, type Report, rowOf } from "./report";

const COLUMNS: Cells<EarningsRow> = [
  ["first_name", (row) => row.firstName],
  ["last_name", (row) => row.lastName],
  ["birth_date", (row) => row.birthDate],
  ["ssn_last4", (row) => row.ssnLast4],
  ["student_id", (row) => row.studentNumber],
  ["calendar_year", (row) => String(row.calendarYear)],
  ["award_year", (row) => (row.awardYear === null ? null : formatAwardYear(row.awardYear))],
  ["transaction_number", (row) => String(row.transactionNumber)],
  ["earnings", (row) => row.earnings, "money"],
  ["reported_earnings", (row) => dollars(reportedDollars(row)), "money"],
  ["status", (row) => row.state],
  ["rejected_with", (row) => row.rejections.map(({ code }) => code).join(" ") || null],
];

/** The school's work-study earnings, in the order entered. */
export const WORK_STUDY_REPORT: Report = {
  parameters: ["calendar_year"],
  async prepare(context, parameters) {
    const { calendarYear } = passed(checkCalendarYear(parameters.calendar_year ?? ""));
    const found = await context.db.read
      .select({ id: workStudy.id })
      .from(workStudy)
      .where(earningsWhere(context, { calendarYear }))
      .orderBy(workStudy.id);
    return {
      dated: context.clock.today(),
      columns: columnsOf(COLUMNS),
      asked: { calendarYear },
      ids: found.map(({ id }) => id),
      async rows(ids) {
        const all = { sort: "name", descending: false, limit: ids.length, offset: 0 } as const;
        const rows = await readEarningsRows(context, among(workStudy.id, ids), all);
        return rows.sort((a, b) => a.id - b.id).map((row) => rowOf(COLUMNS, row));
      },
    };
  },
};
