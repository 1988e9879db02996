import type { Finding } from "../../edits/finding";
import { sum } from "../../values/money";
import type { Award } from "../award";
import type { GrantLimits, Situation } from "../situation";
import { concurrentEnrollment, potentialOveraward } from "./across-schools";
import { reportedBounds, reportedPayments } from "./as-reported";
import { entitlementOf } from "./entitlement";
import { formulaEdits } from "./formula-edits";
import { lifetimeBound, nearLifetime } from "./lifetime";
import { paymentsWithin } from "./payments";
import { periodsOf } from "./periods";
import { yearBound } from "./year";

export { paidIntensity } from "./formula";

/** The most Pell that an award can be, in all and in each payment period. */
export function pellLimits(award: Award, situation: Situation): GrantLimits {
  const entitlement = entitlementOf(award, situation);
  if ("room" in entitlement) {
    const payments = award.disbursements.map(() => 0);
    return { bounds: [entitlement], findings: formulaEdits(award), payments, scheduled: 0 };
  }
  const { scheduled, ceilings, bound, findings } = periodsOf(award, situation, entitlement);
  const limits = [yearBound(award, situation, scheduled), lifetimeBound(award, situation, scheduled)];
  const payments = award.asReported
    ? reportedPayments(ceilings)
    : paymentsWithin(award, ceilings, Math.min(...limits.map(({ room }) => room)));
  const amount = award.amount || sum(payments, (payment) => payment);
  return {
    bounds: [...(award.asReported ? reportedBounds(award, bound, scheduled) : [bound]), ...limits],
    findings: [...formulaEdits(award), ...findings, ...nearLifetime(award, situation, scheduled, amount)],
    payments,
    scheduled,
  };
}

/** The warnings that concern another school too. The award's amount must be filled in. */
export function pellAcrossSchools(award: Award, situation: Situation): Finding[] {
  const scheduled = award.scheduled ?? pellLimits(award, situation).scheduled;
  return [...potentialOveraward(award, situation, scheduled), ...concurrentEnrollment(award, situation)];
}
