import type { ReactNode } from "react";
import { type Clock, RECORD_STATES, type RecordState, reportBy } from "@/rules/common-record/standing";
import { type Day, daysBetween, formatDay } from "@/rules/values/day";
import { Badge, StatusIcon, type Tone } from "../ui/status";

const TONES: Readonly<Record<RecordState, Tone>> = {
  "not-sent": "plain",
  sent: "plain",
  accepted: "good",
  corrected: "warn",
  rejected: "bad",
};
const SOON_DAYS = 5;

export function RecordBadge({ state }: { state: RecordState | null }): ReactNode {
  return (
    <Badge tone={state ? TONES[state] : "plain"}>{state ? RECORD_STATES[state] : "Nothing to send"}</Badge>
  );
}

const days = (count: number): string => `${count} ${count === 1 ? "day" : "days"}`;

export function Note({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <li className="flex items-baseline gap-1.5">
      <StatusIcon tone={tone} className="mt-0.5 self-start" />
      <span className="min-w-0">{children}</span>
    </li>
  );
}

/** The time left to report a disbursement. One that has been sent has stopped its clock, unless it is rejected. */
export function Countdown({ clock, today }: { clock: Clock; today: Day }): ReactNode {
  const by = reportBy(clock.since);
  const left = daysBetween(today, by);
  if (clock.sent)
    return <Note tone="plain">Disbursement {clock.number} is sent, and waits for an answer.</Note>;
  return (
    <Note tone={left < 0 ? "bad" : left <= SOON_DAYS ? "warn" : "plain"}>
      <span className="font-medium">
        {left < 0 ? `${days(-left)} late.` : left === 0 ? "Due today." : `${days(left)} left.`}
      </span>{" "}
      {left < 0
        ? `Disbursement ${clock.number} was to be reported by ${formatDay(by)}.`
        : `Report disbursement ${clock.number} by ${formatDay(by)}.`}
    </Note>
  );
}
