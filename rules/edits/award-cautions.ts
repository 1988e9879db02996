import { type Award, isLoan, periodOfYear } from "../awards/award";
import { spanOf } from "../awards/defaults";
import { loanLimits } from "../awards/loans";
import { isHere } from "../awards/package/history-loans";
import { hasBachelors } from "../awards/pell/entitlement";
import type { Situation } from "../awards/situation";
import { PELL_2026_RULES } from "../parameters/grant-limits";
import { formatAwardYear } from "../values/award-year";
import { daysBetween } from "../values/day";
import { formatMoney } from "../values/money";
import { finding } from "./catalogue";
import type { Finding } from "./finding";

/** No academic year is under 26 weeks, of which the last may be a single day. */
const SHORTEST_YEAR_DAYS = 26 * 7 - 7;

/** Loans entered term by term, each as its own academic year, would each get a whole annual limit. */
function shortYear(award: Award, situation: Situation): Finding | null {
  const { program, academicYear, awardYear, amount } = award;
  if (!isLoan(program) || daysBetween(academicYear.begin, academicYear.end) >= SHORTEST_YEAR_DAYS)
    return null;
  const year = periodOfYear(awardYear);
  const { bounds } = loanLimits({ ...award, academicYear: spanOf([academicYear, year]) ?? year }, situation);
  const room = Math.min(...bounds.map((bound) => bound.room));
  if (amount <= room) return null;
  return finding(
    "local-short-year",
    "amount",
    `This loan's academic year is under 26 weeks, which none can be. With the other loans of ${formatAwardYear(awardYear)}, the most is ${formatMoney(room)}. Give the whole academic year's dates.`,
  );
}

function teachElsewhere({ program, awardYear }: Award, situation: Situation): Finding | null {
  const other = situation.others.find(
    (each) => each.program === "teach" && each.awardYear === awardYear && !isHere(each, situation),
  );
  if (program !== "teach" || !other) return null;
  return finding(
    "local-teach-elsewhere",
    "amount",
    `School ${other.schoolCode} also has a TEACH Grant for the student this year. What it pays comes off this one.`,
  );
}

function pellCovered({ program, awardYear, cost, otherAid }: Award): Finding | null {
  if (program !== "pell" || awardYear < PELL_2026_RULES.value || cost === 0 || otherAid < cost) return null;
  return finding(
    "local-maybe-covered",
    "amount",
    "Other aid meets the whole cost. If it is all non-federal grants and scholarships, there is no Pell. That rule is second-hand.",
  );
}

function fseogAfterDegree({ program }: Award, { isir }: Situation): Finding | null {
  if (program !== "fseog" || !hasBachelors(isir)) return null;
  return finding(
    "local-fseog-degree",
    "program",
    "The ISIR shows a bachelor's degree, and FSEOG is for students who have not earned one. That rule is second-hand.",
  );
}

/** Warnings about an award within its limits, where what we know suggests that the limits are too kind. */
export const cautionsAbout = (award: Award, situation: Situation): Finding[] =>
  [shortYear, teachElsewhere, pellCovered, fseogAfterDegree].flatMap(
    (check) => check(award, situation) ?? [],
  );
