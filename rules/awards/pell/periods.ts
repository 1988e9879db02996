import { finding } from "../../edits/catalogue";
import type { Finding } from "../../edits/finding";
import { PELL_FULL_TIME_CREDITS, pellChapter } from "../../parameters/grant-limits";
import { cite } from "../../parameters/parameter";
import { addDays, formatDay } from "../../values/day";
import { extended } from "../../values/extended";
import { type Cents, dollars, formatMoney } from "../../values/money";
import { type Award, type Disbursement, standing, STUDY_SCALE } from "../award";
import type { Bound, Situation } from "../situation";
import { type Entitlement, isCertifyingTeacher } from "./entitlement";
import { FORMULA_RULES, FULL_TIME, HALF_TIME, paidIntensity, studyText, yearPart } from "./formula";
import { type Ceiling, ceilingLines, totalOf } from "./payments";
import { portion } from "./portion";
import { rounded, unrounded } from "./rounding";

/** What Pell's formula gives an award, before the yearly and lifetime limits. */
export interface Periods {
  scheduled: Cents;
  ceilings: Ceiling[];
  bound: Bound;
  findings: Finding[];
}

const ROUNDING_RULE = "In whole dollars, 50 cents rounds up, and equal payments alternate up and down.";

function fullTimeEdit({ formula, fullTimeCredits }: Award): Finding[] {
  const least = PELL_FULL_TIME_CREDITS.value;
  if ((formula !== "1" && formula !== "2") || fullTimeCredits >= least * STUDY_SCALE) return [];
  const message = `Formula ${formula} needs full time to be at least ${least} credits, not ${studyText(fullTimeCredits)}. Correct the full-time credits, or use formula 3 if the terms are nonstandard.`;
  return [finding("local-pell-full-time", "formula", message)];
}

function halfAwardEdit(award: Award, { disbursement, amount }: Ceiling, annual: Cents): Finding[] {
  const { number, state, gross, date, period } = disbursement;
  const year = yearPart(award, disbursement);
  const half = portion(annual, 1, 2);
  // Calendar weeks are the soonest that the weeks of instruction can have passed.
  const halfway = addDays(period.begin, portion(award.weeksInYear, 7, 2 * STUDY_SCALE));
  const paid = state === "released" || award.asReported ? gross : amount;
  if (!year || year.part * 2 <= year.whole || paid <= half + dollars(1) || date >= halfway) return [];
  const message = `Payment ${number} comes to over half the annual award. Pay no more than ${formatMoney(half)} of it until half of the year's weeks are complete, on ${formatDay(halfway)} at the soonest.`;
  return [finding("local-half-award", "payments", message)];
}

function underHalfTime({ number }: Disbursement): Finding {
  const message = `Payment ${number} is for less than half time, and a student with a bachelor's degree gets Pell for teacher certification only from half time. Correct the credits, or take the payment out.`;
  return finding("local-pell-half-time", "payments", message);
}

export function periodsOf(award: Award, { isir }: Situation, entitlement: Entitlement): Periods {
  const capped = (cost: Cents): Cents =>
    award.asReported && cost === 0 ? entitlement.amount : Math.max(0, Math.min(entitlement.amount, cost));
  // COD takes one scheduled award for the year: the one from the highest cost.
  const costs = standing(award).map(({ cost }) => cost ?? award.cost);
  const cost = costs.length > 0 ? Math.max(...costs) : award.cost;
  const scheduled = capped(cost);

  const periods = award.disbursements.map((disbursement) => {
    const intensity = paidIntensity(award, disbursement);
    const base = capped(disbursement.cost ?? award.cost);
    const year = yearPart(award, disbursement);
    const stands = disbursement.state !== "cancelled";
    const tooFew = stands && intensity > 0 && intensity < HALF_TIME && isCertifyingTeacher(isir);
    const how = year ? `${formatMoney(base)} × ${intensity}% ${year.text}` : "The formula lacks a figure";
    return {
      disbursement,
      tooFew,
      annual: portion(base, intensity, FULL_TIME),
      exact: stands && !tooFew ? unrounded(base, intensity, year) : 0,
      how: tooFew ? "Teacher certification under half time" : how,
    };
  });
  const amounts = rounded(
    periods.map(({ exact }) => exact),
    scheduled,
    award,
  );
  const ceilings = periods.map((each, at) => extended(each, { amount: amounts[at] ?? 0 }));

  const bound: Bound = {
    label: "what the Pell formula gives for these payment periods",
    room: totalOf(ceilings),
    code: "pell-1200",
    working: {
      title: "Pell for each payment period",
      lines: [
        ...entitlement.lines,
        { label: "Cost for a full year", value: formatMoney(cost) },
        { label: "Scheduled award", value: formatMoney(scheduled), strong: true },
        ...ceilingLines(ceilings),
      ],
      rules: [
        entitlement.rule,
        "The scheduled award is never more than the cost. The annual award is that times the enrollment intensity.",
        FORMULA_RULES[award.formula],
        ...(award.wholeDollars ? [ROUNDING_RULE] : []),
      ],
      sources: [entitlement.figure, pellChapter(2), pellChapter(4)].map(cite),
    },
    secondHand: entitlement.figure.standing === "second-hand",
  };
  const findings = [
    ...fullTimeEdit(award),
    ...ceilings.flatMap((each) =>
      each.tooFew ? [underHalfTime(each.disbursement)] : halfAwardEdit(award, each, each.annual),
    ),
  ];
  return { scheduled, ceilings, bound, findings };
}
