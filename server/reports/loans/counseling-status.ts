import type { Day } from "@/rules/values/day";
import { keysOf } from "@/rules/values/facts";
import { formatCount } from "@/rules/values/money";
import type { Context } from "../../platform";
import { defineReport } from "../define";
import { awardYearParameter, choiceParameter } from "../parameters";
import { inBatches } from "./batches";
import {
  COUNSELING,
  type Counseling,
  entranceCounseling,
  exitCounseling,
  plusCounseling,
  withFirstTime,
} from "./counseling";
import { byName, studentCount } from "./people";

const FINDERS = { entrance: entranceCounseling, plus: plusCounseling, exit: exitCounseling };

const STATUSES = {
  done: { words: "Done", tone: "good" },
  needed: { words: "Needed", tone: "warn" },
  overdue: { words: "Overdue", tone: "bad" },
  "not-needed": { words: "Not needed", tone: "plain" },
} as const;

type Judged = Counseling & { firstTime: boolean | null };
type Line = Judged & { status: keyof typeof STATUSES };

function statusOf({ doneOn, dueOn, firstTime }: Judged, today: Day): Line["status"] {
  if (doneOn) return "done";
  if (firstTime === false) return "not-needed";
  return dueOn && dueOn < today ? "overdue" : "needed";
}

/** Only those with nothing on record have their histories read. */
function stillNeeded(context: Context, rows: readonly Counseling[]): Promise<Counseling[]> {
  return inBatches(
    rows.filter(({ doneOn }) => !doneOn),
    async (some) => (await withFirstTime(context, some)).filter(({ firstTime }) => firstTime !== false),
  );
}

export const COUNSELING_STATUS = defineReport({
  title: "Counseling status",
  description: "Entrance, PLUS credit and exit counseling: who has done it and who still needs it",
  empty: {
    title: "No counseling to show",
    text: "A borrower is listed once their loan is entered, and again when they leave or drop below half time.",
  },
  parameters: {
    award_year: awardYearParameter(
      "The loans' award year. Exit counseling that is owed shows in any year",
      "working-year",
    ),
    counseling: choiceParameter(
      "Counseling",
      "One kind, or all three",
      { all: "Every kind", ...COUNSELING },
      "all",
    ),
    show: choiceParameter(
      "Status",
      "Everyone, or only those who still need it",
      { all: "Any", needed: "Still needed" },
      "all",
    ),
  },
  async find(context, { award_year: year, counseling, show }): Promise<Counseling[]> {
    let rows: Counseling[] = [];
    for (const kind of counseling === "all" ? keysOf(FINDERS) : [counseling])
      rows = rows.concat(await FINDERS[kind](context, year));
    return byName(context, show === "needed" ? await stillNeeded(context, rows) : rows);
  },
  fill: async (context, found): Promise<Line[]> =>
    (await withFirstTime(context, found)).map((row) => ({
      ...row,
      status: statusOf(row, context.clock.today()),
    })),
  totals: (found) => [
    studentCount(found),
    ...keysOf(COUNSELING).map((kind) => ({
      label: COUNSELING[kind],
      value: formatCount(found.filter((row) => row.kind === kind).length),
    })),
  ],
  columns: [
    {
      key: "counseling",
      label: "Counseling",
      value: (line) => line.kind,
      words: (line) => COUNSELING[line.kind],
      under: ({ parent }) => parent && `For the parent, ${parent}`,
      award: ({ loans }) => loans.at(-1)?.awardId ?? null,
    },
    { key: "parent", label: "Parent", value: (line) => line.parent, fileOnly: true },
    {
      key: "status",
      label: "Status",
      value: (line) => line.status,
      words: (line) => STATUSES[line.status].words,
      tone: (line) => STATUSES[line.status].tone,
    },
    {
      key: "first_time_borrower",
      label: "First-time borrower",
      value: ({ firstTime }) => (firstTime === null ? null : firstTime ? "Y" : "N"),
      words: ({ firstTime }) => (firstTime === null ? null : firstTime ? "Yes" : "No"),
    },
    { key: "due_date", label: "Due", kind: "day", value: (line) => line.dueOn },
    { key: "done_date", label: "Done", kind: "day", value: (line) => line.doneOn },
    { key: "detail", label: "Detail", value: (line) => line.detail },
  ],
});
