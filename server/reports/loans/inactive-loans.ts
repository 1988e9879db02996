import { eq } from "drizzle-orm";
import { awards } from "@/db";
import { paidOf } from "@/rules/awards/award";
import type { Day } from "@/rules/values/day";
import { type Cents, formatCount, formatMoney, sum } from "@/rules/values/money";
import { defineReport } from "../define";
import { awardYearParameter, dayParameter, isWithin, type YearAndPeriod } from "../parameters";
import { type EnteredLoan, fromVersions, LOAN_COLUMNS, type LoanVersion, readLoans } from "./entered-loans";

interface Line extends EnteredLoan {
  date: Day;
  amountBefore: Cents;
  paidBefore: Cents;
  reason: string | null;
}

function cutToZero(loan: EnteredLoan, versions: readonly LoanVersion[]): Line[] {
  const last = versions.findLastIndex(({ facts }) => facts.amount > 0);
  const [before, cut] = [versions[last]?.facts, versions[last + 1]];
  if (!before || !cut) return [];
  const { effectiveOn: date, reason } = cut;
  return [{ ...loan, date, reason, amountBefore: before.amount, paidBefore: paidOf(before) }];
}

export const INACTIVE_LOANS = defineReport<YearAndPeriod, Line, Line>({
  title: "Inactive loans",
  description: "Loans that were cut to zero in a period, with what they were and why",
  empty: { title: "No loans were cut to zero", text: "A loan is listed once the whole of it is cancelled." },
  parameters: {
    award_year: awardYearParameter("The loan's award year", "every-year"),
    from: dayParameter("From", "Cut to zero on or after this day"),
    to: dayParameter("To", "Cut to zero on or before this day"),
  },
  async find(context, { award_year: year, ...period }): Promise<Line[]> {
    const lines = await fromVersions(
      context,
      await readLoans(context, year, eq(awards.amount, 0)),
      cutToZero,
    );
    return lines.filter(({ date }) => isWithin(date, period)).sort((a, b) => a.date.localeCompare(b.date));
  },
  fill: (_, found) => found,
  totals: (found) => [
    { label: "Loans", value: formatCount(found.length) },
    { label: "Amount before", value: formatMoney(sum(found, (line) => line.amountBefore)) },
    { label: "Released before", value: formatMoney(sum(found, (line) => line.paidBefore)) },
  ],
  columns: [
    ...LOAN_COLUMNS,
    { key: "inactive_date", label: "Cut to zero", kind: "day", value: (line) => line.date },
    { key: "reason", label: "Reason", value: (line) => line.reason },
    { key: "amount_before", label: "Amount before", kind: "money", value: (line) => line.amountBefore },
    { key: "released_before", label: "Released before", kind: "money", value: (line) => line.paidBefore },
  ],
});
