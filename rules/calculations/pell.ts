import { PELL_CLOSE, PELL_LIFETIME } from "../parameters/grant-limits";
import { share, sum } from "../values/money";
import { type Percent, percent } from "../values/percent";
import type { AidHistory, Grant } from "./aid-history";
import { stricterOf, type Total } from "./totals";

export interface PellUse {
  total: Total;
  left: Percent;
  state: "within" | "close" | "reached";
}

export function pellGrants(history: AidHistory): Grant[] {
  return history.grants.filter((grant) => grant.grantType === "PE");
}

/** The share of one scheduled award that a grant used. A zero beside a payment is a field left unfilled. */
export function percentUsedBy(grant: Grant): Percent {
  if (grant.percentUsed) return grant.percentUsed;
  // Lifetime use is kept to three decimals.
  return share(percent(100) / 10, grant.disbursed ?? 0, grant.scheduled ?? 0) * 10;
}

export function pellUse(history: AidHistory): PellUse {
  const total = stricterOf(sum(pellGrants(history), percentUsedBy), history.summaries, (s) => s.pellUsed);
  const left = Math.max(0, PELL_LIFETIME.value - total.used);
  return { total, left, state: left === 0 ? "reached" : total.used > PELL_CLOSE.value ? "close" : "within" };
}
