import { TEACH_SCHEDULED } from "../../parameters/grant-limits";
import type { Award } from "../award";
import { reportedPayments } from "../pell/as-reported";
import { formulaEdits } from "../pell/formula-edits";
import { paymentsWithin } from "../pell/payments";
import type { GrantLimits, Situation } from "../situation";
import { aggregateBound } from "./aggregate";
import { periodsOf } from "./periods";
import { yearBound } from "./year";

/** The most that a TEACH Grant can be, after its reduction and before need and cost. */
export function teachLimits(award: Award, situation: Situation): GrantLimits {
  const periods = periodsOf(award, situation);
  const limits = [yearBound(award, situation, periods), aggregateBound(award, situation)];
  return {
    bounds: award.asReported ? limits : [periods.bound, ...limits],
    findings: formulaEdits(award),
    payments: award.asReported
      ? reportedPayments(periods.ceilings)
      : paymentsWithin(award, periods.ceilings, Math.min(...limits.map(({ room }) => room))),
    scheduled: TEACH_SCHEDULED.value,
  };
}
