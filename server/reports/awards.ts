import { and, eq } from "drizzle-orm";
import { among, awards } from "@/db";
import { type Award, type Disbursement, paidOf } from "@/rules/awards/award";
import { differenceLabel } from "@/rules/common-record/differences";
import { type RecordStanding, reportBy } from "@/rules/common-record/standing";
import { FieldEdits } from "@/rules/edits/fields";
import { checked } from "@/rules/edits/finding";
import { awardYearOf, formatAwardYear } from "@/rules/values/award-year";
import { sum } from "@/rules/values/money";
import { keptTracking, standingFrom, type Who, withStudents } from "../awards";
import { type Context, passed } from "../platform";
import { type Cells, columnsOf, type Report, rowOf } from "./report";

type Row = Who & { id: number; reference: string | null; award: Award };

const WHOSE: Cells<Row> = [
  ["first_name", (row) => row.firstName],
  ["last_name", (row) => row.lastName],
  ["birth_date", (row) => row.birthDate],
  ["ssn_last4", (row) => row.ssnLast4],
  ["student_id", (row) => row.studentNumber],
  ["award", (row) => row.id, "number"],
  ["award_id_ending", (row) => row.reference],
  ["program", ({ award }) => award.program],
  ["award_year", ({ award }) => formatAwardYear(award.awardYear)],
];

const AWARD_CELLS: Cells<Row> = [
  ...WHOSE,
  ["amount", ({ award }) => award.amount, "money"],
  ["fees", ({ award }) => sum(award.disbursements, ({ fee }) => fee), "money"],
  ["released", ({ award }) => paidOf(award), "money"],
  ["grade_level", ({ award }) => (award.other ? null : award.gradeLevel), "number"],
  ["period_begin", ({ award }) => award.period.begin],
  ["period_end", ({ award }) => award.period.end],
  ["cost_of_attendance", ({ award }) => award.cost || null, "money"],
  ["other_aid", ({ award }) => award.otherAid, "money"],
];

const DISBURSEMENT_CELLS: Cells<Row & { own: Disbursement }> = [
  ...WHOSE,
  ["number", ({ own }) => own.number, "number"],
  ["sequence", ({ own }) => own.sequence, "number"],
  ["state", ({ own }) => own.state],
  ["date", ({ own }) => own.date],
  ["gross", ({ own }) => own.gross, "money"],
  ["fee", ({ own }) => own.fee, "money"],
  ["net", ({ own }) => own.net, "money"],
];

const REPORTING_CELLS: Cells<Row & RecordStanding> = [
  ...WHOSE,
  ["amount", ({ award }) => award.amount, "money"],
  ["status", ({ state }) => state],
  ["rejected_with", ({ rejection }) => rejection?.results.map(({ code }) => code).join(" ") ?? null],
  ["differs_in", ({ disputes }) => disputes.map(differenceLabel).join("; ") || null],
  [
    "report_by",
    ({ clocks }) => clocks.flatMap(({ since, sent }) => (sent ? [] : reportBy(since))).sort()[0] ?? null,
  ],
];

/** The school's awards in the order entered, of every year unless one is given. */
function report<Line>(
  cells: Cells<Line>,
  linesOf: (rows: Row[], context: Context) => Line[] | Promise<Line[]>,
): Report {
  return {
    may: "read-disbursements",
    parameters: ["award_year"],
    async prepare(context, { award_year: given = "" }) {
      const { db, school, clock } = context;
      const edits = new FieldEdits();
      const year =
        given === ""
          ? 0
          : passed(
              checked(
                edits.awardYear("award_year", given, awardYearOf(clock.today()) + 1) ?? 0,
                edits.findings,
              ),
            );
      const { id, studentId, reference, facts: award } = awards;
      const found = await db.read
        .select({ id })
        .from(awards)
        .where(and(eq(awards.schoolId, school.id), year ? eq(awards.awardYear, year) : undefined))
        .orderBy(id);
      return {
        dated: clock.today(),
        columns: columnsOf(cells),
        asked: { year },
        ids: found.map((row) => row.id),
        async rows(ids) {
          const rows = await db.read
            .select({ id, studentId, reference, award })
            .from(awards)
            .where(among(id, ids))
            .orderBy(id);
          const lines = await linesOf(await withStudents(db.read, school.id, rows), context);
          return lines.map((line) => rowOf(cells, line));
        },
      };
    },
  };
}

export const AWARDS_REPORT: Report = { ...report(AWARD_CELLS, (rows) => rows), may: "read-awards" };
export const DISBURSEMENTS_REPORT = report(DISBURSEMENT_CELLS, (rows) =>
  rows.flatMap((row) => row.award.disbursements.map((own) => ({ ...row, own }))),
);

async function withStandings(rows: Row[], { db, clock }: Context): Promise<(Row & RecordStanding)[]> {
  const kept = await keptTracking(
    db.read,
    rows.map(({ id }) => id),
  );
  return rows
    .filter(({ id }) => kept.has(id))
    .map((row) => ({ ...row, ...standingFrom(row.award, kept.get(row.id), clock.today()) }));
}

export const AWARD_REPORTING_REPORT: Report = {
  ...report(REPORTING_CELLS, withStandings),
  may: "read-awards",
};
