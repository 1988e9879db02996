import { finding } from "../../edits/catalogue";
import type { Finding } from "../../edits/finding";
import { pellFigures } from "../../parameters/award-figures";
import { formatMoney } from "../../values/money";
import { type Award, isGraduate } from "../award";
import type { Situation } from "../situation";
import { isHere } from "./history-loans";
import { isNeedBased, needBound } from "./need-and-cost";
import { otherAidOf, pellHere } from "./other-aid";

function isPellAwaited(award: Award, situation: Situation): boolean {
  if (situation.isir?.pellEligible !== true || isGraduate(award.gradeLevel)) return false;
  const entered = situation.others.some(
    (other) => other.program === "pell" && other.awardYear === award.awardYear && isHere(other, situation),
  );
  return !entered && !pellHere(award, situation);
}

/** Only a warning: the ISIR's flag does not settle how much Pell there will be, if any. */
export function pellFirstFindings(award: Award, situation: Situation): Finding[] {
  if (!isNeedBased(award) || award.amount <= 0 || award.cost === 0 || !isPellAwaited(award, situation))
    return [];
  const { room } = needBound(award, otherAidOf(award, situation));
  const pell = pellFigures(award.awardYear, situation.added).maximum.value;
  if (award.amount > room || award.amount <= room - pell) return [];
  const left = formatMoney(Math.max(0, room - pell));
  const message = `The ISIR shows the student as eligible for Pell, and none is entered. A maximum Pell of ${formatMoney(pell)} would leave ${left} of need. Enter the Pell Grant first.`;
  return [finding("local-pell-first", "amount", message)];
}
