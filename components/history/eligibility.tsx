import type { ReactNode } from "react";
import type { Flag, Flags } from "@/rules/calculations/flags";
import { type Effect, REASONS } from "@/rules/eligibility/reasons";
import { formatAwardYear } from "@/rules/values/award-year";
import { NOT_REPORTED, sourceText } from "@/rules/values/fact-text";
import type { Assessment } from "@/server/history";
import { Card } from "../ui/layout";
import { Badge, StatusIcon, type Tone } from "../ui/status";

export const EFFECT_TONES: Readonly<Record<Effect, Tone>> = {
  block: "bad",
  review: "warn",
  limit: "warn",
  note: "plain",
};

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function Line({ tone, title, children }: { tone: Tone; title: string; children: ReactNode }): ReactNode {
  return (
    <li className="flex break-inside-avoid gap-2.5 px-4 py-3">
      <StatusIcon tone={tone} className="mt-0.5" />
      <div className="min-w-0">
        <p className="font-semibold">{title}</p>
        {children}
      </div>
    </li>
  );
}

export function EligibilityCard({ aid: { verdict, position } }: { aid: Assessment }): ReactNode {
  const newest = position.history.summaries.at(-1);
  return (
    <Card
      title={`Eligibility for ${formatAwardYear(position.awardYear)}`}
      aside={newest && <span className="text-xs text-muted">Latest source: {sourceText(newest)}</span>}
      flush
    >
      <ul className="divide-y">
        {verdict.state === "eligible" && (
          <Line tone="good" title="Nothing on file stands in the way of federal aid">
            <p className="text-muted">
              No flag that a source has reported blocks it, and the totals are within their limits.
            </p>
          </Line>
        )}
        {verdict.reasons.map(({ code, detail }, at) => (
          <Line key={at} tone={EFFECT_TONES[REASONS[code].effect]} title={capitalized(REASONS[code].title)}>
            <p>{detail}</p>
            <p className="text-muted">{REASONS[code].resolution}</p>
          </Line>
        ))}
      </ul>
    </Card>
  );
}

interface FlagLine {
  label: string;
  flag: Flag;
  tone: Tone;
  text?: string | undefined;
}

function flagLines(flags: Flags): FlagLine[] {
  const arranged = flags.overpayments.every(({ value }) => value.status === "S" || value.status === "D");
  return [
    flags.arrangedDefault
      ? { label: "Default", flag: { ...flags.default, raised: true }, tone: "warn", text: "Arranged" }
      : { label: "Default", flag: flags.default, tone: "bad" },
    {
      label: "Overpayment",
      flag: flags.overpayment,
      tone: arranged ? "warn" : "bad",
      text: arranged ? "Arranged" : "Owed",
    },
    { label: "Bankruptcy", flag: flags.bankruptcy, tone: "warn" },
    {
      label: "Discharge",
      flag: flags.death.raised ? flags.death : flags.disability,
      tone: "warn",
      text: flags.death.raised ? "Death" : "Disability",
    },
    { label: "Fraud", flag: flags.fraud, tone: "bad" },
    {
      label: "Unusual enrollment",
      flag: flags.unusualEnrollment,
      tone: "warn",
      text: `Flag ${flags.unusualEnrollment.code ?? ""}`,
    },
  ];
}

export function FlagsCard({ flags }: { flags: Flags }): ReactNode {
  return (
    <Card title="Flags" flush>
      <dl className="px-4 py-2">
        {flagLines(flags).map(({ label, flag, tone, text = "Yes" }) => (
          <div key={label} className="flex h-7 items-center justify-between">
            <dt>{label}</dt>
            <dd className="text-muted">
              {flag.raised ? (
                <Badge tone={tone}>{text}</Badge>
              ) : flag.raised === null ? (
                <i>{NOT_REPORTED}</i>
              ) : (
                "No"
              )}
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
