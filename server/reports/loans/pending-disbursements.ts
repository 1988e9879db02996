import { and, eq, gt, gte, lte } from "drizzle-orm";
import { awards, disbursements } from "@/db";
import { RELEASE_AHEAD_DAYS } from "@/rules/parameters/disbursing";
import { type Day, daysBetween } from "@/rules/values/day";
import { formatCount } from "@/rules/values/money";
import { defineReport } from "../define";
import { awardYearParameter, dayParameter, type YearAndPeriod } from "../parameters";
import { AMOUNT_COLUMNS, type Amounts, amountTotals } from "./amounts";
import { type EnteredLoan, isSchoolLoan, LOAN, LOAN_COLUMNS } from "./entered-loans";

const TIMINGS = { "past-date": "Past its date", due: "Due", later: "Later" } as const;

type Pending = EnteredLoan & Amounts & { number: number; date: Day };
type Line = Pending & { timing: keyof typeof TIMINGS };

function timingOf(date: Day, today: Day): Line["timing"] {
  if (date < today) return "past-date";
  return daysBetween(today, date) <= RELEASE_AHEAD_DAYS.value ? "due" : "later";
}

export const PENDING_DISBURSEMENTS = defineReport<YearAndPeriod, Pending, Line>({
  title: "Pending disbursements",
  description: "Loan disbursements that are scheduled and not yet released, soonest first",
  empty: {
    title: "No disbursements are pending",
    text: "A loan's disbursements are listed from the day it is entered until each is released or cancelled.",
  },
  may: "read-disbursements",
  parameters: {
    award_year: awardYearParameter("The loan's award year", "every-year"),
    from: dayParameter("From", "Scheduled on or after this day"),
    to: dayParameter("To", "Scheduled on or before this day"),
  },
  find(context, { award_year: year, from, to }): Promise<Pending[]> {
    const { awardId, number, schoolId, state, date, gross, net } = disbursements;
    return context.db.read
      .select({ ...LOAN, number, date, gross, net })
      .from(disbursements)
      .innerJoin(awards, eq(awards.id, awardId))
      .where(
        and(
          eq(schoolId, context.school.id),
          eq(state, "scheduled"),
          gt(gross, 0),
          from === null ? undefined : gte(date, from),
          to === null ? undefined : lte(date, to),
          isSchoolLoan(context, year),
        ),
      )
      .orderBy(date, awardId, number);
  },
  fill: ({ clock }, found) => found.map((each) => ({ ...each, timing: timingOf(each.date, clock.today()) })),
  totals: (found) => [{ label: "Disbursements", value: formatCount(found.length) }, ...amountTotals(found)],
  columns: [
    ...LOAN_COLUMNS,
    { key: "number", label: "Disbursement", kind: "number", value: (line) => line.number },
    { key: "date", label: "Scheduled for", kind: "day", value: (line) => line.date },
    {
      key: "timing",
      label: "Timing",
      value: (line) => line.timing,
      words: (line) => TIMINGS[line.timing],
      tone: (line) => (line.timing === "past-date" ? "warn" : "plain"),
    },
    ...AMOUNT_COLUMNS,
  ],
});
