import { gt } from "drizzle-orm";
import { among, awards } from "@/db";
import { isPlus, periodOfYear } from "@/rules/awards/award";
import { CREDIT_DECISIONS, isFirstTimeBorrower, recordedFor } from "@/rules/awards/prerequisites";
import { COUNSELING_WAYS } from "@/rules/edits/enrollment-forms";
import type { AwardYear } from "@/rules/values/award-year";
import type { Day } from "@/rules/values/day";
import { latestExitCounseling } from "../../enrollment";
import type { Context } from "../../platform";
import { assessPerson } from "../../students";
import { grouped } from "./batches";
import { type EnteredLoan, readLoans } from "./entered-loans";
import { parentName, readPapers, withBorrowers } from "./papers";
import { peopleIn } from "./people";

export const COUNSELING = { entrance: "Entrance", plus: "PLUS credit", exit: "Exit" } as const;

/** One kind of counseling for one borrower. */
export interface Counseling {
  studentId: number;
  kind: keyof typeof COUNSELING;
  /** The loans that it is for. Exit counseling is for all that the student has had. */
  loans: EnteredLoan[];
  parent: string | null;
  doneOn: Day | null;
  dueOn: Day | null;
  /** Why PLUS counseling is required, or how exit counseling was given. */
  detail: string | null;
}

const USUAL = { loans: [], parent: null, dueOn: null, detail: null };

/** For each student who borrows for themselves, whether or not they need it. */
export async function entranceCounseling(context: Context, year: AwardYear | null): Promise<Counseling[]> {
  const live = await readLoans(context, year, gt(awards.amount, 0));
  const own = live.filter(({ program }) => program !== "parent-plus");
  const papers = await readPapers(context, ["entrance-counseling"]);
  return [...grouped(own, ({ studentId }) => studentId)].map(([studentId, loans]) => {
    const doneOn =
      papers
        .get(studentId)
        ?.map(({ date }) => date)
        .sort()
        .at(-1) ?? null;
    return { ...USUAL, studentId, kind: "entrance", loans, doneOn };
  });
}

/** Only for a borrower whose credit was approved with an endorser or on appeal. */
export async function plusCounseling(context: Context, year: AwardYear | null): Promise<Counseling[]> {
  const papers = await readPapers(context, ["credit", "plus-counseling"]);
  const live = await readLoans(context, year, gt(awards.amount, 0));
  const loans = await withBorrowers(
    context,
    live.filter(({ program }) => isPlus(program)),
  );
  const decided = grouped(
    loans,
    ({ studentId, awardYear, borrower }) => `${studentId} ${awardYear} ${borrower?.key}`,
  );
  return [...decided.values()].flatMap((own): Counseling[] => {
    const [loan] = own;
    if (!loan) return [];
    const recorded = { prerequisites: papers.get(loan.studentId) ?? [] };
    const outcome = recordedFor(loan, recorded, "credit")?.outcome;
    if (outcome !== "endorsed" && outcome !== "appeal") return [];
    return [
      {
        ...USUAL,
        studentId: loan.studentId,
        kind: "plus",
        loans: own,
        parent: loan.borrower && parentName(loan.borrower),
        doneOn: recordedFor(loan, recorded, "plus-counseling")?.date ?? null,
        detail: CREDIT_DECISIONS[outcome],
      },
    ];
  });
}

/** All that is still owed, whatever its year, and what was done in the year. */
export async function exitCounseling(context: Context, year: AwardYear | null): Promise<Counseling[]> {
  const within = year === null ? null : periodOfYear(year);
  return (await latestExitCounseling(context))
    .filter(({ counseledOn: on }) => !on || !within || (on >= within.begin && on <= within.end))
    .map(({ studentId, counseledOn, counselingDueOn, counselingWay }) => ({
      ...USUAL,
      studentId,
      kind: "exit",
      doneOn: counseledOn,
      dueOn: counselingDueOn,
      detail: counselingWay && COUNSELING_WAYS[counselingWay],
    }));
}

/** Says of each entrance row whether any of its loans is a first of its kind. It reads whole histories. */
export async function withFirstTime(
  context: Context,
  rows: readonly Counseling[],
): Promise<(Counseling & { firstTime: boolean | null })[]> {
  const entrance = rows.filter(({ kind }) => kind === "entrance");
  const [people, ids] = [
    await peopleIn(context, entrance),
    entrance.flatMap(({ loans }) => loans.map(({ awardId }) => awardId)),
  ];
  const { id, facts, recordId } = awards;
  const found = await context.db.read.select({ id, facts, recordId }).from(awards).where(among(id, ids));
  const byId = new Map(found.map((row) => [row.id, row]));
  return rows.map((row) => {
    const person = row.kind === "entrance" && people.get(row.studentId);
    if (!person) return { ...row, firstTime: null };
    const { position } = assessPerson(context, person, null);
    const loans = row.loans.flatMap(({ awardId }) => byId.get(awardId) ?? []);
    return {
      ...row,
      firstTime: loans.some((loan) => isFirstTimeBorrower(loan.facts, { ...loan, position })),
    };
  });
}
