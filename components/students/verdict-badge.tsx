import type { ReactNode } from "react";
import { headline, type Verdict, type VerdictState } from "@/rules/eligibility/verdict";
import { Badge, type Tone } from "../ui/status";

export const VERDICT_TONES: Readonly<Record<VerdictState, Tone>> = {
  eligible: "good",
  limited: "warn",
  review: "warn",
  ineligible: "bad",
};

export function VerdictBadge({
  state,
  lead,
  large = false,
}: Pick<Verdict, "state" | "lead"> & { large?: boolean }): ReactNode {
  return (
    <Badge tone={VERDICT_TONES[state]} large={large}>
      {headline({ state, lead })}
    </Badge>
  );
}
