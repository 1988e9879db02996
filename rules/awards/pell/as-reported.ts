import { ACADEMIC_YEAR } from "../../parameters/grant-limits";
import { daysBetween } from "../../values/day";
import { type Cents, dollars, formatMoney } from "../../values/money";
import type { Award, Disbursement } from "../award";
import type { Bound } from "../situation";
import type { YearPart } from "./formula";
import type { Ceiling } from "./payments";

/* A Common Record carries no calendar, and a grant in one need not list all of its disbursements. These limits are our own. */

/** Whether nothing tells which of the school's terms a disbursement is for. */
export const hasNoCalendar = ({ asReported }: Award, { weeks }: Disbursement): boolean =>
  !!asReported && weeks === null;

/** The most of a year that any formula could give a period: half, or its share of the shortest year. */
export function widestPart({ period }: Disbursement): YearPart {
  const whole = ACADEMIC_YEAR.value.clock.weeks.least;
  const part = Math.min(
    whole,
    Math.max(whole / 2, Math.ceil((daysBetween(period.begin, period.end) + 1) / 7)),
  );
  return { part, whole, text: `× ${part} ÷ ${whole} weeks, the most under any calendar` };
}

/** The sender may pay in whole dollars, and round either way. */
export const reportedPayments = (ceilings: readonly Ceiling[]): Cents[] =>
  ceilings.map(({ amount }) => Math.ceil(amount / dollars(1)) * dollars(1));

/** In place of the formula's bound. A year-round award has the year's alone. */
export function reportedBounds({ asReported }: Award, byFormula: Bound, scheduled: Cents): Bound[] {
  if (asReported?.yearRound) return [];
  const { lines, ...working } = byFormula.working;
  return [
    {
      ...byFormula,
      label: "the scheduled award",
      room: scheduled,
      working: {
        ...working,
        lines: [...lines, { label: "For the year", value: formatMoney(scheduled), strong: true }],
        rules: [
          ...working.rules,
          "An award from a Common Record may be the whole scheduled award, and more only if it is marked year-round (our own rule).",
        ],
      },
    },
  ];
}
