import { finding } from "../../edits/catalogue";
import type { Finding } from "../../edits/finding";
import { CAMPUS_TOLERANCE } from "../../parameters/annual-limits";
import { extended } from "../../values/extended";
import { type Cents, formatMoney, sum } from "../../values/money";
import { type Award, awardName, isLoan, paidOf } from "../award";
import type { EnteredAward, Situation } from "../situation";
import { leastRoom } from "./bounds";
import { needAndCost } from "./need-and-cost";
import { partIn, pellHere, siblingsOf } from "./other-aid";

/** Pell is never reduced, and outside aid is a fact. */
export const isNeverReduced = ({ program }: Award): boolean => program === "pell" || program === "other";

const isPaidLoan = (award: Award): boolean => isLoan(award.program) && paidOf(award) >= award.amount;

/** FSEOG has the whole tolerance. A loan has it only so far as work-study makes up the excess. */
export function toleranceOf(sibling: Award, situation: Situation): Cents {
  if (sibling.program === "fseog") return CAMPUS_TOLERANCE.value;
  if (!isLoan(sibling.program)) return 0;
  const work = siblingsOf(sibling, situation).filter(({ other }) => other?.kind === "work-study");
  return Math.min(
    CAMPUS_TOLERANCE.value,
    sum(work, (each) => partIn(each, sibling.period)),
  );
}

/** How far the award puts a sibling past its need or cost, or 0 where that calls for no change. */
function excessOf(sibling: EnteredAward, award: Award, situation: Situation): Cents {
  const rest = situation.others.filter((other) => other !== sibling);
  const { opeid, recordId } = situation;
  // A Pell that a federal file reported before it was entered is this same grant.
  const sameGrant = award.program === "pell" ? pellHere(award, situation) : undefined;
  const entered = extended(award, {
    id: 0,
    schoolCode: opeid,
    recordId: recordId ?? sameGrant?.recordId ?? null,
  });
  const seenWith = (amounts: Partial<Award>): Situation => ({
    ...situation,
    recordId: sibling.recordId,
    others: [...rest, { ...entered, ...amounts }],
  });
  const after = seenWith({});
  const room = leastRoom(needAndCost(sibling, after));
  const roomWithout = leastRoom(needAndCost(sibling, seenWith({ amount: 0, disbursements: [] })));
  const excess = sibling.amount - room;
  return room < roomWithout && excess > toleranceOf(sibling, after) ? excess : 0;
}

export function overawardFindings(award: Award, situation: Situation): Finding[] {
  if (award.amount <= 0) return [];
  const over = siblingsOf(award, situation)
    .filter((sibling) => !isNeverReduced(sibling) && !isPaidLoan(sibling))
    .map((sibling) => ({ sibling, excess: excessOf(sibling, award, situation) }))
    .filter(({ excess }) => excess > 0)
    .map(({ sibling, excess }) => `the ${awardName(sibling)} by ${formatMoney(excess)}`);
  if (over.length === 0) return [];
  const remedy =
    over.length === 1 ? "Reduce that award" : "Reduce one and check the rest again, loans first,";
  const message = `With this aid the student is past need or cost, which overawards ${over.join(" and ")}. ${remedy} before more is paid.`;
  return [finding("local-overaward", "amount", message)];
}
