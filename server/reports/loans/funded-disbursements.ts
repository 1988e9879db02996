import { and, eq, gt, gte, lte } from "drizzle-orm";
import { awards, disbursements } from "@/db";
import type { Disbursement } from "@/rules/awards/award";
import { sequenceText } from "@/rules/awards/changes";
import { type Day, formatDay } from "@/rules/values/day";
import { formatCount } from "@/rules/values/money";
import { defineReport } from "../define";
import { awardYearParameter, dayParameter, isWithin, type YearAndPeriod } from "../parameters";
import { AMOUNT_COLUMNS, type Amounts, amountTotals } from "./amounts";
import {
  type EnteredLoan,
  fromVersions,
  isSchoolLoan,
  LOAN,
  LOAN_COLUMNS,
  type LoanVersion,
} from "./entered-loans";

const KINDS = { disbursement: "Disbursement", adjustment: "Adjustment", "date-change": "Change of date" };

/** An adjustment's amounts are the change, so that the lines add up to what is out. */
interface Line extends EnteredLoan, Amounts, Pick<Disbursement, "number" | "sequence" | "date"> {
  kind: keyof typeof KINDS;
  disbursedOn: Day;
}

/** One disbursement's release, and each change to it since. */
function movements(loan: EnteredLoan & { number: number }, versions: readonly LoanVersion[]): Line[] {
  const lines: Line[] = [];
  let was: Disbursement | undefined;
  for (const { facts, effectiveOn } of versions) {
    const now = facts.disbursements.find(({ number }) => number === loan.number);
    if (!now || (!was && now.state !== "released")) continue;
    const [gross, net] = [now.gross - (was?.gross ?? 0), now.net - (was?.net ?? 0)];
    const line = { ...loan, sequence: now.sequence, disbursedOn: now.date, gross, net };
    // Money can be released ahead of its date, and a change must not be listed before it.
    const changedOn = [effectiveOn, lines.at(-1)?.date ?? ""].sort()[1] ?? effectiveOn;
    if (!was) lines.push({ ...line, kind: "disbursement", date: now.date });
    else if (gross !== 0 || net !== 0) lines.push({ ...line, kind: "adjustment", date: changedOn });
    else if (now.date !== was.date) lines.push({ ...line, kind: "date-change", date: changedOn });
    was = now;
  }
  return lines;
}

const inOrder = (a: Line, b: Line): number =>
  a.date === b.date ? a.awardId - b.awardId || a.number - b.number : a.date < b.date ? -1 : 1;

export const FUNDED_DISBURSEMENTS = defineReport<YearAndPeriod, Line, Line>({
  title: "Funded disbursements",
  description: "Loan disbursements that were released in a period, and the adjustments made in it",
  empty: {
    title: "Nothing was disbursed or adjusted",
    text: "A loan disbursement is listed once it is released, and again each time it changes.",
  },
  may: "read-disbursements",
  parameters: {
    award_year: awardYearParameter("The loan's award year", "every-year"),
    from: dayParameter("From", "Disbursed or adjusted on or after this day"),
    to: dayParameter("To", "Disbursed or adjusted on or before this day"),
  },
  async find(context, { award_year: year, from, to }): Promise<Line[]> {
    const { awardId, number, sequence, schoolId, state, date, gross, net } = disbursements;
    const ours = and(eq(schoolId, context.school.id), isSchoolLoan(context, year));
    // The sequence rises with any change after release, so only those past 1 need their versions read.
    const unchanged = await context.db.read
      .select({ ...LOAN, number, sequence, date, gross, net })
      .from(disbursements)
      .innerJoin(awards, eq(awards.id, awardId))
      .where(
        and(
          ours,
          eq(state, "released"),
          eq(sequence, 1),
          from === null ? undefined : gte(date, from),
          to === null ? undefined : lte(date, to),
        ),
      );
    const changed = await context.db.read
      .select({ ...LOAN, number })
      .from(disbursements)
      .innerJoin(awards, eq(awards.id, awardId))
      .where(and(ours, gt(sequence, 1)));
    return [
      ...unchanged.map((row): Line =>
        Object.assign(row, { kind: "disbursement" as const, disbursedOn: row.date }),
      ),
      ...(await fromVersions(context, changed, movements)).filter((line) =>
        isWithin(line.date, { from, to }),
      ),
    ].sort(inOrder);
  },
  fill: (_, found) => found,
  totals(found) {
    const made = found.filter(({ kind }) => kind === "disbursement").length;
    return [
      { label: "Disbursements", value: formatCount(made) },
      { label: "Changes", value: formatCount(found.length - made) },
      ...amountTotals(found),
    ];
  },
  columns: [
    ...LOAN_COLUMNS,
    { key: "date", label: "Date", kind: "day", value: (line) => line.date },
    {
      key: "type",
      label: "Type",
      value: (line) => line.kind,
      words: (line) => KINDS[line.kind],
      under: ({ kind, number, sequence, disbursedOn }) =>
        `Number ${number}, sequence ${sequenceText(sequence)}${kind === "disbursement" ? "" : `, paid ${formatDay(disbursedOn)}`}`,
    },
    { key: "number", label: "Disbursement", kind: "number", value: (line) => line.number, fileOnly: true },
    { key: "sequence", label: "Sequence", kind: "number", value: (line) => line.sequence, fileOnly: true },
    {
      key: "disbursement_date",
      label: "Paid",
      kind: "day",
      value: (line) => line.disbursedOn,
      fileOnly: true,
    },
    ...AMOUNT_COLUMNS,
  ],
});
