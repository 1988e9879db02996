import type { AwardYear } from "../values/award-year";
import { loanType } from "../values/loan-types";
import type { Cents } from "../values/money";
import type { Percent } from "../values/percent";
import { type AidHistory, loanYear } from "./aid-history";
import { percentUsedBy } from "./pell";

export interface YearOfAid {
  year: AwardYear;
  pell: Cents;
  subsidized: Cents;
  unsubsidized: Cents;
  other: Cents;
  pellUsed: Percent;
}

/** What was paid out in each award year, newest first. A consolidation pays no new aid, so it is left out. */
export function aidByYear({ loans, grants }: AidHistory): YearOfAid[] {
  const years = new Map<AwardYear, YearOfAid>();
  const of = (year: AwardYear): YearOfAid => {
    const row = years.get(year) ?? { year, pell: 0, subsidized: 0, unsubsidized: 0, other: 0, pellUsed: 0 };
    years.set(year, row);
    return row;
  };
  for (const loan of loans) {
    const { kind } = loanType(loan.loanType ?? "");
    // D7 is a consolidation of PLUS loans, and a TEACH loan was already paid as a grant.
    if (kind === "consolidation" || kind === "teach" || loan.loanType === "D7" || !loan.disbursed) continue;
    of(loanYear(loan))[kind === "subsidized" || kind === "unsubsidized" ? kind : "other"] += loan.disbursed;
  }
  for (const grant of grants) {
    if (grant.awardYear === null || !grant.disbursed) continue;
    const row = of(grant.awardYear);
    row[grant.grantType === "PE" ? "pell" : "other"] += grant.disbursed;
    if (grant.grantType === "PE") row.pellUsed += percentUsedBy(grant);
  }
  return [...years.values()].sort((a, b) => b.year - a.year);
}
