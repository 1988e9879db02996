import type { ReactNode } from "react";
import { aidByYear } from "@/rules/calculations/by-year";
import type { Position } from "@/rules/calculations/position";
import { explainPell } from "@/rules/explanations/grants";
import { PELL_LIFETIME } from "@/rules/parameters/grant-limits";
import { formatAwardYear } from "@/rules/values/award-year";
import { formatMoney } from "@/rules/values/money";
import { formatPercent } from "@/rules/values/percent";
import { Card } from "../ui/layout";
import { Meter } from "../ui/meter";
import { Badge } from "../ui/status";
import { Term } from "../ui/term";
import { Why } from "../ui/why";

const STATES = {
  within: ["plain", null],
  close: ["warn", "Close"],
  reached: ["bad", "Limit reached"],
} as const;

export function PellCard({ position }: { position: Position }): ReactNode {
  const { total, left, state } = position.pell;
  const [tone, word] = STATES[state];
  const used = `${formatPercent(total.used)} of ${formatPercent(PELL_LIFETIME.value)}`;
  const years = aidByYear(position.history).filter(({ pell }) => pell > 0);
  return (
    <Card title="Pell Grant" aside={word && <Badge tone={tone}>{word}</Badge>}>
      <div className="space-y-1.5">
        <p className="flex justify-between">
          <span className="font-medium">
            Lifetime use (<Term of="LEU" />)
          </span>
          {used}
        </p>
        <Meter
          label="Pell lifetime eligibility used"
          value={total.used}
          most={PELL_LIFETIME.value}
          text={used}
          tone={tone}
        />
        <p className="text-muted">
          {formatPercent(left)} left{total.reported === null && ", by the grants on file alone"}
          <Why working={explainPell(position)} />
        </p>
      </div>
      {years.length > 0 && (
        <ul aria-label="Pell by year" className="mt-3 space-y-1 border-t pt-3">
          {years.map(({ year, pell, pellUsed }) => (
            <li key={year} className="grid grid-cols-3">
              <span>{formatAwardYear(year)}</span> <span className="text-right">{formatMoney(pell)}</span>{" "}
              <span className="text-right text-muted">{formatPercent(pellUsed)}</span>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
