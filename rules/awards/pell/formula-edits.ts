import { finding } from "../../edits/catalogue";
import type { Finding } from "../../edits/finding";
import { ACADEMIC_YEAR, type Range } from "../../parameters/grant-limits";
import { formatCount } from "../../values/money";
import {
  type Award,
  CALENDARS,
  type Disbursement,
  overlap,
  PELL_FORMULAS,
  standing,
  STUDY_SCALE,
} from "../award";
import { hasNoCalendar } from "./as-reported";
import {
  countsHours,
  fallToSpring,
  fitsCalendar,
  FORMULA_CALENDARS,
  FULL_YEAR_WEEKS,
  measuredTerms,
  paidIntensity,
  studyText,
} from "./formula";

const within = (scaled: number, { least, most }: Range): boolean =>
  scaled >= least * STUDY_SCALE && scaled <= most * STUDY_SCALE;
const rangeText = ({ least, most }: Range): string => `${formatCount(least)} to ${formatCount(most)}`;

function wrongFormula({ formula, calendar }: Award): Finding {
  const fitting = PELL_FORMULAS.filter((each) => FORMULA_CALENDARS[each].includes(calendar));
  const message = `Formula ${formula} is not for a program in ${CALENDARS[calendar].toLowerCase()}. Use formula ${fitting.join(" or ")}, or correct the calendar.`;
  return finding("pell-1000", "formula", message);
}

function* yearEdits(award: Award): Generator<Finding> {
  const { formula, weeksInYear, hoursInYear } = award;
  const unit = award.calendar === "clock-hour" ? "clock" : "credit";
  const { weeks, hours } = ACADEMIC_YEAR.value[unit];
  if (formula !== "1" && !within(weeksInYear, weeks)) {
    const message = `An academic year in ${unit} hours has ${rangeText(weeks)} weeks of instruction, not ${studyText(weeksInYear)}. Give the year as the school defines it, even for a shorter program.`;
    yield finding("pell-1102", "weeks_in_year", message);
  }
  if (!countsHours(award)) return;
  if (!hoursInYear) {
    const message = `Formula ${formula} needs the ${unit} hours in the academic year. Enter them.`;
    yield finding("pell-1106", "hours_in_year", message);
  } else if (!within(hoursInYear, hours)) {
    const message = `An academic year has ${rangeText(hours)} ${unit} hours, not ${studyText(hoursInYear)}. Give the year as the school defines it, even for a shorter program.`;
    yield finding("pell-1110", "hours_in_year", message);
  }
}

function* shortYearEdits(award: Award): Generator<Finding> {
  const { weeks, assumed } = fallToSpring(award);
  if (weeks >= FULL_YEAR_WEEKS) {
    const message = `Fall to spring comes to ${studyText(weeks)} weeks, and formula 2 is for fewer than ${studyText(FULL_YEAR_WEEKS)}. Use formula 1 or 3, or correct the weeks.`;
    yield finding("pell-1100", "formula", message);
  }
  if (assumed) {
    const message = `Formula 2 needs the weeks of every term from fall to spring, and this award lacks one, so they are estimated at ${studyText(weeks)}. If they are fewer, lower the award to match.`;
    yield finding("local-weeks-assumed", "payments", message);
  }
}

function needsWeeks(award: Award, period: Disbursement): boolean {
  return award.formula === "2" ? measuredTerms(award).includes(period) : award.formula !== "1";
}

function* periodEdits(award: Award, each: Disbursement): Generator<Finding> {
  const { formula, weeksInYear, hoursInYear } = award;
  const name = `Payment ${each.number}`;
  const weeks = each.weeks ?? 0;
  const hours = each.credits ?? 0;
  if (needsWeeks(award, each)) {
    if (weeks <= 0) {
      const message = `${name} has no weeks of instruction, which formula ${formula} needs. Enter them.`;
      yield finding("pell-1104", "payments", message);
    } else if (weeksInYear > 0 && weeks > weeksInYear) {
      const message = `${name} has ${studyText(weeks)} weeks, more than the academic year's ${studyText(weeksInYear)}. Correct one of them.`;
      yield finding("pell-1101", "payments", message);
    }
  }
  if (!countsHours(award)) {
    if (paidIntensity(award, each) === 0) {
      const message = `${name} is for a term with no enrollment. Enter the student's credits, or take the payment out.`;
      yield finding("pell-1535", "payments", message);
    }
  } else if (hours <= 0) {
    const message = `${name} has no hours, which formula ${formula} needs. Enter the period's clock or credit hours.`;
    yield finding("pell-1107", "payments", message);
  } else if (hoursInYear && hours > hoursInYear) {
    const message = `${name} has ${studyText(hours)} hours, more than the academic year's ${studyText(hoursInYear)}. Correct one of them.`;
    yield finding("pell-1120", "payments", message);
  }
}

function* overlapEdits(periods: readonly Disbursement[]): Generator<Finding> {
  for (const [at, each] of periods.entries()) {
    const earlier = periods.slice(0, at).find(({ period }) => overlap(period, each.period));
    if (!earlier) continue;
    const message = `Payments ${earlier.number} and ${each.number} have periods that overlap, and each is worked out as a whole period. Correct the dates, or make sure that the same time is not paid twice.`;
    yield finding("local-period-twice", "payments", message);
  }
}

/** Whether the formula suits the program, and has what it needs. */
export function formulaEdits(award: Award): Finding[] {
  // What a formula lacks is beside the point while it is the wrong one.
  if (!fitsCalendar(award)) return [wrongFormula(award)];
  const periods = standing(award).filter((each) => !hasNoCalendar(award, each));
  if (award.asReported && periods.length === 0) return [];
  return [
    ...yearEdits(award),
    ...(award.formula === "2" ? shortYearEdits(award) : []),
    ...periods.flatMap((each) => [...periodEdits(award, each)]),
    ...overlapEdits(periods),
  ];
}
