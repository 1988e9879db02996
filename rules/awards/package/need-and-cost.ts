import { HANDBOOK_PACKAGING } from "../../parameters/annual-limits";
import { dollars } from "../../values/money";
import { type Award, isLoan } from "../award";
import type { Bound, Situation } from "../situation";
import { amountTaken, barred, boundOf, moneyLine } from "./bounds";
import { type Aid, otherAidOf } from "./other-aid";

export const isNeedBased = ({ program }: Award): boolean => program === "subsidized" || program === "fseog";

export function needBound(award: Award, aid: readonly Aid[]): Bound {
  const given = award.isir?.sai ?? null;
  if (given === null) {
    const rule = "Need cannot be worked out without an SAI. Load an ISIR that has one.";
    return barred("need, with no SAI", rule, HANDBOOK_PACKAGING, "local-over-need");
  }
  const sai = dollars(Math.max(0, given));
  const replaced = Math.min(sai, amountTaken(aid.filter(({ replacesSai }) => replacesSai)));
  return boundOf({
    label: "remaining need",
    code: "local-over-need",
    limit: award.cost,
    lines: [
      moneyLine("Cost of attendance", award.cost),
      ...(given < 0 ? [moneyLine("SAI", 0, "A negative SAI counts as zero")] : []),
    ],
    taken: [{ label: "SAI", amount: sai }, ...aid, { label: "Aid that replaces the SAI", amount: -replaced }],
    rules: [
      "Need is the cost of attendance less the SAI and other aid. The whole SAI counts, however short the period.",
      "Unsubsidized, PLUS and private loans and TEACH Grants replace the SAI first. Only the rest of them uses up need.",
    ],
    citations: [HANDBOOK_PACKAGING],
    keepCents: !isLoan(award.program),
  });
}

function costBound(award: Award, aid: readonly Aid[]): Bound {
  return boundOf({
    label: "the cost less other aid",
    code: "local-over-cost",
    limit: award.cost,
    lines: [moneyLine("Cost of attendance", award.cost)],
    taken: aid,
    rules: ["All aid for the period together may not pass its cost of attendance. Loans count before fees."],
    citations: [HANDBOOK_PACKAGING],
    keepCents: !isLoan(award.program),
  });
}

export function needAndCost(award: Award, situation: Situation): Bound[] {
  if (award.asReported && award.cost === 0) return [];
  const aid = otherAidOf(award, situation);
  return [...(isNeedBased(award) ? [needBound(award, aid)] : []), costBound(award, aid)];
}
