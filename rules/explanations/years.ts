import type { AidHistory, Grant } from "../calculations/aid-history";
import { aidByYear, type YearOfAid } from "../calculations/by-year";
import { percentUsedBy } from "../calculations/pell";
import { PELL_LIFETIME } from "../parameters/grant-limits";
import { cite } from "../parameters/parameter";
import { type AwardYear, formatAwardYear } from "../values/award-year";
import { factText, sourceText } from "../values/fact-text";
import { GRANT_FIELDS } from "../values/grant-facts";
import { formatMoney, sum } from "../values/money";
import { formatPercent } from "../values/percent";
import { grantLabel } from "./grants";
import { loanLabel } from "./loans";
import type { Working } from "./working";

export function paidInAll({ pell, subsidized, unsubsidized, other }: YearOfAid): number {
  return pell + subsidized + unsubsidized + other;
}

export function explainYear(history: AidHistory, year: AwardYear): Working {
  // Each record goes through the table's own calculation, so the lines always add up to its figure.
  const paidBy = (only: Partial<AidHistory>): number =>
    sum(aidByYear({ ...history, loans: [], grants: [], ...only }), (row) =>
      row.year === year ? paidInAll(row) : 0,
    );
  const payments = [
    ...history.grants.map((from) => ({ from, label: grantLabel(from), paid: paidBy({ grants: [from] }) })),
    ...history.loans.map((from) => ({
      from,
      label: loanLabel({ loan: from }),
      paid: paidBy({ loans: [from] }),
    })),
  ].filter(({ paid }) => paid !== 0);
  return {
    title: `Aid paid in ${formatAwardYear(year)}`,
    lines: [
      ...payments.map(({ label, paid }) => ({ label, value: formatMoney(paid) })),
      { label: "In all", value: formatMoney(sum(payments, ({ paid }) => paid)), strong: true },
    ],
    rules: [
      "This is what was disbursed, at every school, whatever has been repaid since.",
      "A loan is placed in the award year in which its period begins. A consolidation pays no new aid.",
    ],
    sources: [...new Set(payments.map(({ from }) => sourceText(from)))],
  };
}

export function explainPellGrant(grant: Grant): Working {
  return {
    title: grantLabel(grant),
    lines: [
      ...(["scheduled", "disbursed", "percentUsed"] as const).map((key) => ({
        label: key === "percentUsed" ? "Reported by NSLDS" : GRANT_FIELDS[key].label,
        value: factText(GRANT_FIELDS[key], grant[key]),
      })),
      { label: "Pell used", value: formatPercent(percentUsedBy(grant)), strong: true },
    ],
    rules: ["NSLDS's percentage is used. Without one, it is the amount disbursed over the scheduled award."],
    sources: [cite(PELL_LIFETIME), sourceText(grant)],
  };
}
