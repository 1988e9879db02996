import { PELL_CLOSE, PELL_LIFETIME } from "../parameters/grant-limits";
import { isFromPellFile } from "../values/facts";
import { sum } from "../values/money";
import type { Percent } from "../values/percent";
import type { AidHistory, Grant } from "./aid-history";
import { grantsEnteredSince } from "./entered-since";
import { percentUsedBy } from "./percent-used";
import { stricterOf, type Total } from "./totals";

export { percentUsedBy };

export interface PellUse {
  total: Total;
  left: Percent;
  state: "within" | "close" | "reached";
}

export function pellGrants(history: AidHistory): Grant[] {
  return history.grants.filter((grant) => grant.grantType === "PE");
}

export function pellUse(history: AidHistory): PellUse {
  const grants = pellGrants(history);
  const since = grantsEnteredSince(grants, percentUsedBy);
  const total = stricterOf(sum(grants, percentUsedBy), history.summaries, (s) => s.pellUsed, since);
  if (grants.some((grant) => (grant.entry ?? grant).versions?.some(isFromPellFile)))
    total.withPellFile = true;
  const left = Math.max(0, PELL_LIFETIME.value - total.used);
  return { total, left, state: left === 0 ? "reached" : total.used > PELL_CLOSE.value ? "close" : "within" };
}
