import { and, asc, count, desc, eq, isNotNull, lt, type SQL } from "drizzle-orm";
import { z } from "zod";
import { awards, awardTracking, only, students } from "@/db";
import type { Award } from "@/rules/awards/award";
import type { RecordStanding } from "@/rules/common-record/standing";
import type { Finding } from "@/rules/edits/finding";
import { REPORT_WITHIN_DAYS } from "@/rules/parameters/disbursing";
import { addDays, type Day } from "@/rules/values/day";
import { keptStudentId } from "../access";
import { kept, Packages, shownWithStudents, standingFrom, type Who } from "../awards";
import { action, type Context, noInput, type Page, pageOf, paging } from "../platform";
import { readPeople } from "../students";
import { Outgoing } from "./outgoing";

export const REPORTING_VIEWS = ["to-send", "attention", "clock", "sent", "all"] as const;
export type ReportingView = (typeof REPORTING_VIEWS)[number];

const { schoolId, toSend, open, unreportedSince, state } = awardTracking;

/** Work is listed whatever its year. Only the list of everything keeps to the session's. */
export function inReportingView({ school, awardYear }: Context, view: ReportingView): SQL | undefined {
  const views = {
    "to-send": eq(toSend, true),
    attention: eq(open, true),
    clock: isNotNull(unreportedSince),
    sent: eq(state, "sent"),
    all: and(isNotNull(state), eq(awards.awardYear, awardYear)),
  };
  return and(eq(schoolId, school.id), views[view]);
}

async function countWhere({ db }: Context, where: SQL | undefined, joined = false): Promise<number> {
  const counting = db.read.select({ total: count() }).from(awardTracking);
  return only(
    await (joined ? counting.innerJoin(awards, eq(awards.id, awardTracking.awardId)) : counting).where(where),
  ).total;
}

export type ReportingCounts = Record<ReportingView | "late", number>;

export const countReporting = action({
  may: "read-awards",
  input: noInput,
  async run(context): Promise<ReportingCounts> {
    const overdue = lt(unreportedSince, addDays(context.clock.today(), -REPORT_WITHIN_DAYS.value));
    const counts = {
      late: await countWhere(context, and(inReportingView(context, "clock"), overdue)),
    } as ReportingCounts;
    for (const view of REPORTING_VIEWS)
      counts[view] = await countWhere(context, inReportingView(context, view), view === "all");
    return counts;
  },
});

export interface ReportingRow extends Who, RecordStanding {
  id: number;
  award: Award;
  waitingSince: Day | null;
  /** What the edits would say if it left today. An error holds it back. */
  findings: Finding[];
}

async function findingsFor(
  context: Context,
  rows: readonly { id: number; studentId: number }[],
): Promise<Map<number, Finding[]>> {
  const { read } = context.db;
  const people = await readPeople(read, [...new Set(rows.map(({ studentId }) => studentId))]);
  const packages = await Packages.gather(read, context, people);
  const outgoing = await Outgoing.gather(read, context, packages, people);
  const wanted = new Set(rows.map(({ id }) => id));
  return new Map(
    people.flatMap((person) =>
      packages
        .rowsOf(person)
        .flatMap((row) =>
          wanted.has(row.id) ? [[row.id, outgoing.due(person, row)?.findings ?? []] as const] : [],
        ),
    ),
  );
}

/** Pell, loan and TEACH awards, with how each stands at the Department. */
export const listReporting = action({
  may: "read-awards",
  input: z.object({ view: z.enum(REPORTING_VIEWS).default("to-send"), ...paging }),
  async run(context, input): Promise<Page<ReportingRow>> {
    const [{ db, settings, clock }, where] = [context, inReportingView(context, input.view)];
    const { tracking, clocks } = awardTracking;
    const urgent =
      input.view === "clock" || input.view === "to-send"
        ? [desc(isNotNull(unreportedSince)), asc(unreportedSince)]
        : [];
    return pageOf(
      settings,
      input,
      await countWhere(context, where, input.view === "all"),
      async (limit, offset) => {
        const found = await db.read
          .select({ id: awards.id, studentId: kept.id, award: awards.facts, tracking, clocks, toSend })
          .from(awardTracking)
          .innerJoin(awards, eq(awards.id, awardTracking.awardId))
          .innerJoin(students, eq(students.id, awards.studentId))
          .innerJoin(kept, eq(kept.id, keptStudentId))
          .where(where)
          .orderBy(...urgent, kept.sortName, kept.id, awards.id)
          .limit(limit)
          .offset(offset);
        const findings = await findingsFor(
          context,
          found.filter((each) => each.toSend),
        );
        return shownWithStudents(
          context,
          found.map(({ id, studentId, award, ...rest }) => ({
            ...{ id, studentId, award, ...standingFrom(award, rest, clock.today()) },
            waitingSince: rest.tracking?.waitingSince ?? null,
            findings: findings.get(id) ?? [],
          })),
        );
      },
    );
  },
});
