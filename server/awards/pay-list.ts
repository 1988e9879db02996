import { setImmediate as nextTurn } from "node:timers/promises";
import { and, asc, count, desc, eq, gt, inArray, lte, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { awards, disbursements, only } from "@/db";
import type { AwardProgram } from "@/rules/awards/award";
import type { Hold } from "@/rules/awards/holds";
import { RELEASE_AHEAD_DAYS } from "@/rules/parameters/disbursing";
import type { AwardYear } from "@/rules/values/award-year";
import { addDays } from "@/rules/values/day";
import { type Cents, sum } from "@/rules/values/money";
import { action, type Context, noInput, type Page, pageOf, paging } from "../platform";
import { readPeople } from "../students";
import { holdsFor, shownHolds } from "./holds";
import { shownWithStudents, type Who, withStudents } from "./names";
import { Packages } from "./packages";

export const PAY_VIEWS = ["due", "later", "released"] as const;
export type PayView = (typeof PAY_VIEWS)[number];

const { awardId, number, sequence, state, date, gross, net } = disbursements;

export function inPayView({ school, clock }: Context, view: PayView): SQL | undefined {
  const through = addDays(clock.today(), RELEASE_AHEAD_DAYS.value);
  const when = { due: lte(date, through), later: gt(date, through), released: undefined }[view];
  return and(
    eq(disbursements.schoolId, school.id),
    eq(state, view === "released" ? "released" : "scheduled"),
    when,
  );
}

export interface PayRow extends Who, Omit<typeof disbursements.$inferSelect, "schoolId"> {
  program: AwardProgram;
  awardYear: AwardYear;
  /** Empty for one that is ready, or released. */
  holds: Hold[];
}

async function withHolds(context: Context, rows: readonly Omit<PayRow, "holds">[]): Promise<PayRow[]> {
  const { read } = context.db;
  const scheduled = rows.filter((row) => row.state === "scheduled");
  const people = await readPeople(read, [...new Set(scheduled.map(({ studentId }) => studentId))]);
  const packages = await Packages.gather(read, context, people);
  const shown: PayRow[] = [];
  for (const each of rows) {
    const person = people.find(([kept]) => kept.student.id === each.studentId);
    const row = person && packages.rowOf(person, each.awardId);
    const own = row?.facts.disbursements.find(
      (one) => one.number === each.number && one.state === "scheduled",
    );
    const holds =
      person && row && own
        ? await holdsFor(read, context, {
            person,
            award: row.facts,
            disbursement: own,
            setting: packages.settingFor(person, row.awardYear, row),
          })
        : [];
    shown.push({ ...each, holds: shownHolds(context, holds) });
  }
  return shown;
}

async function tally({ db }: Context, where: SQL | undefined): Promise<{ count: number; net: Cents }> {
  return only(
    await db.read
      .select({ count: count(), net: sql`coalesce(sum(${net}), 0)`.mapWith(Number) })
      .from(disbursements)
      .where(where),
  );
}

/** Disbursements by date, each with what holds it. */
export const listDisbursements = action({
  may: "read-disbursements",
  input: z.object({ view: z.enum(PAY_VIEWS).default("due"), ...paging }),
  async run(context, input): Promise<Page<PayRow>> {
    const where = inPayView(context, input.view);
    return pageOf(context.settings, input, (await tally(context, where)).count, async (limit, offset) => {
      const { studentId, program, awardYear } = awards;
      const rows = await context.db.read
        .select({ awardId, number, sequence, state, date, gross, net, studentId, program, awardYear })
        .from(disbursements)
        .innerJoin(awards, eq(awards.id, awardId))
        .where(where)
        .orderBy(input.view === "released" ? desc(date) : asc(date), studentId, awardId, number)
        .limit(limit)
        .offset(offset);
      return withHolds(context, await shownWithStudents(context, rows));
    });
  },
});

export const countDisbursements = action({
  may: "read-disbursements",
  input: noInput,
  run: async (context): Promise<Record<PayView, { count: number; net: Cents }>> => ({
    due: await tally(context, inPayView(context, "due")),
    later: await tally(context, inPayView(context, "later")),
    released: await tally(context, inPayView(context, "released")),
  }),
});

const AT_A_TIME = 200;

/** What is due for some programs' year, and held by nothing. */
export async function totalReady(
  context: Context,
  programs: AwardProgram[],
  year: AwardYear,
): Promise<{ count: number; net: Cents }> {
  const [{ db, school }, { studentId, program, awardYear }] = [context, awards];
  const due = await db.read
    .select({ awardId, number, sequence, state, date, gross, net, studentId, program, awardYear })
    .from(disbursements)
    .innerJoin(awards, eq(awards.id, awardId))
    .where(and(inPayView(context, "due"), inArray(program, programs), eq(awardYear, year)))
    .orderBy(studentId);
  const ready: PayRow[] = [];
  for (let from = 0; from < due.length; from += AT_A_TIME) {
    const rows = await withHolds(
      context,
      await withStudents(db.read, school.id, due.slice(from, from + AT_A_TIME)),
    );
    ready.push(...rows.filter(({ holds }) => holds.length === 0));
    await nextTurn();
  }
  return { count: ready.length, net: sum(ready, (row) => row.net) };
}

export const countDue = async (context: Context): Promise<number> =>
  (await tally(context, inPayView(context, "due"))).count;
