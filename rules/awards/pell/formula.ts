import { ACADEMIC_YEAR } from "../../parameters/grant-limits";
import { addDays, daysBetween } from "../../values/day";
import { decimalText, share, sum } from "../../values/money";
import {
  type Award,
  type Calendar,
  type Disbursement,
  type Measure,
  standing,
  STUDY_PLACES,
  STUDY_SCALE,
} from "../award";
import { hasNoCalendar, widestPart } from "./as-reported";
import { portion, portionUp } from "./portion";

export const FULL_TIME = 100;
export const HALF_TIME = 50;

const STANDARD_TERMS: Calendar[] = ["semester", "trimester", "quarter"];

export const FORMULA_CALENDARS: Readonly<Record<Measure["formula"], readonly Calendar[]>> = {
  1: STANDARD_TERMS,
  2: STANDARD_TERMS,
  3: [...STANDARD_TERMS, "nonstandard"],
  4: ["clock-hour", "non-term"],
  "5A": ["non-term"],
  "5B": [...STANDARD_TERMS, "nonstandard"],
};

/** Formula 2 is for terms that come to less than this. */
export const FULL_YEAR_WEEKS = ACADEMIC_YEAR.value.credit.weeks.least * STUDY_SCALE;

export const studyText = (scaled: number): string => decimalText(scaled, STUDY_PLACES);
export const fitsCalendar = ({ formula, calendar }: Measure): boolean =>
  FORMULA_CALENDARS[formula].includes(calendar);
export const countsHours = ({ formula }: Measure): boolean => formula === "4" || formula === "5A";
const termsInYear = ({ calendar }: Measure): number => (calendar === "quarter" ? 3 : 2);

/** The whole percent of full time that a period is paid at. */
export function paidIntensity(
  measure: Measure,
  { credits, weeks, intensity }: Pick<Disbursement, "credits" | "weeks" | "intensity">,
): number {
  if (measure.formula === "4") return FULL_TIME;
  if (measure.formula === "5A") return HALF_TIME;
  // Full time in a nonstandard term follows from its length, rounded up to a whole credit.
  const fullTime =
    measure.calendar === "nonstandard"
      ? portionUp(measure.hoursInYear ?? 0, weeks ?? 0, measure.weeksInYear * STUDY_SCALE) * STUDY_SCALE
      : 0;
  const found = fullTime > 0 && credits !== null ? share(FULL_TIME, credits, fullTime) : intensity;
  return Math.max(0, Math.min(found, measure.formula === "5B" ? HALF_TIME : FULL_TIME));
}

function isSummer({ period }: Disbursement): boolean {
  const middle = addDays(period.begin, portion(daysBetween(period.begin, period.end), 1, 2));
  return ["06", "07", "08"].includes(middle.slice(5, 7));
}

/** The terms from which formula 2 learns the length of fall to spring. A cancelled one still tells it. */
export function measuredTerms(award: Award): Disbursement[] {
  const replaced = ({ period }: Disbursement): boolean =>
    standing(award).some((other) => other.period.begin === period.begin);
  const terms = award.disbursements.filter(
    (each) => each.state !== "cancelled" || (Boolean(each.weeks) && !replaced(each)),
  );
  const regular = terms.filter((each) => !isSummer(each));
  return regular.length > 0 ? regular : terms;
}

/** Weeks from fall to spring. A term that the award lacks is taken to be as long as its shortest. */
export function fallToSpring(award: Award): { weeks: number; assumed: boolean } {
  const measured = measuredTerms(award);
  const lengths = measured.map(({ weeks }) => weeks ?? 0).sort((a, b) => b - a);
  const shortest = lengths.at(-1) ?? 0;
  if (shortest <= 0) return { weeks: 0, assumed: false };
  const terms = termsInYear(award);
  if (lengths.length >= terms && !measured.some(isSummer))
    return { weeks: sum(lengths.slice(0, terms), (weeks) => weeks), assumed: false };
  const known = lengths.slice(0, terms);
  const estimate = sum(known, (weeks) => weeks) + shortest * (terms - known.length);
  return { weeks: Math.min(estimate, FULL_YEAR_WEEKS - STUDY_SCALE), assumed: true };
}

/** The part of an annual award that a payment period earns. */
export interface YearPart {
  part: number;
  whole: number;
  /** Follows an amount: "× 14 ÷ 30 weeks". */
  text: string;
}

function ratio(part: number | null, whole: number | null, unit: string): YearPart | null {
  if (part === null || whole === null || part <= 0 || whole <= 0) return null;
  return { part, whole, text: `× ${studyText(part)} ÷ ${studyText(whole)} ${unit}` };
}

/** Null where the formula lacks something that it needs. */
export function yearPart(award: Award, disbursement: Disbursement): YearPart | null {
  const { credits, weeks } = disbursement;
  if (hasNoCalendar(award, disbursement)) return widestPart(disbursement);
  if (!fitsCalendar(award)) return null;
  const terms = termsInYear(award);
  if (award.formula === "1") return { part: 1, whole: terms, text: `÷ ${terms} terms` };
  if (award.formula === "2") {
    const year = ratio(fallToSpring(award).weeks, award.weeksInYear, "weeks");
    return year && { part: year.part, whole: year.whole * terms, text: `${year.text} ÷ ${terms} terms` };
  }
  const byWeeks = ratio(weeks, award.weeksInYear, "weeks");
  if (!countsHours(award)) return byWeeks;
  const byHours = ratio(credits, award.hoursInYear, "hours");
  if (!byWeeks || !byHours) return null;
  return byWeeks.part * byHours.whole < byHours.part * byWeeks.whole ? byWeeks : byHours;
}

export const FORMULA_RULES: Readonly<Record<Measure["formula"], string>> = {
  1: "Formula 1 divides the annual award by two semesters or trimesters, or three quarters.",
  2: "Formula 2 cuts the annual award to the weeks from fall to spring, and divides it by those terms.",
  3: "Formula 3 pays each term its share of the academic year's weeks.",
  4: "Formula 4 pays each period its share of the year's hours or weeks, whichever is less, at full time.",
  "5A": "Formula 5A pays each period its share of the year's hours or weeks, whichever is less, at half time.",
  "5B": "Formula 5B pays each term its share of the academic year's weeks, at no more than half time.",
};
