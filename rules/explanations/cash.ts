import { type HeldCash, toleranceOf } from "../cash/excess";
import { PAY_OUT_BUSINESS_DAYS, TOLERANCE_DAYS, TOLERANCE_PERCENT } from "../parameters/cash";
import { RELEASE_AHEAD_DAYS } from "../parameters/disbursing";
import { cite } from "../parameters/parameter";
import { formatDay } from "../values/day";
import { type Cents, formatCount, formatMoney } from "../values/money";
import type { Working } from "./working";

export function explainHeld(held: readonly HeldCash[], priorYearDrawn: Cents): Working {
  return {
    title: "Excess cash",
    lines: [
      { label: "Drawn for this program in the year before", value: formatMoney(priorYearDrawn) },
      {
        label: `${TOLERANCE_PERCENT.value}% of that may stay longer`,
        value: formatMoney(toleranceOf(priorYearDrawn)),
        strong: true,
      },
      ...held.map(({ receivedOn, amount, payBy }) => ({
        label: `Left of what came on ${formatDay(receivedOn)}`,
        note: `Excess after ${formatDay(payBy)}`,
        value: formatMoney(amount),
      })),
    ],
    rules: [
      `Cash that is not paid out by the end of ${PAY_OUT_BUSINESS_DAYS.value} business days after it came is excess.`,
      `Excess of up to ${TOLERANCE_PERCENT.value}% of the prior award year's drawdowns may stay ${TOLERANCE_DAYS.value} days more. The rest goes back at once.`,
      "The oldest cash is spent first, each program has its own tolerance, and federal holidays are not business days (our own readings).",
    ],
    sources: [cite(PAY_OUT_BUSINESS_DAYS)],
  };
}

export function explainToDraw({
  ready,
  cashLeft,
  needed,
  amount,
}: {
  ready: { count: number; net: Cents };
  cashLeft: Cents;
  needed: Cents;
  amount: Cents;
}): Working {
  return {
    title: "What to draw",
    lines: [
      {
        label: "Disbursements that are ready",
        note: `${formatCount(ready.count)}, after fees`,
        value: formatMoney(ready.net),
      },
      {
        label:
          cashLeft < 0
            ? "Plus what is released and not yet drawn"
            : "Less cash left after all that is released",
        value: formatMoney(Math.abs(cashLeft)),
      },
      ...(amount < needed
        ? [{ label: "Less what the funding level does not cover", value: formatMoney(needed - amount) }]
        : []),
      { label: "To draw", value: formatMoney(amount), strong: true },
    ],
    rules: [
      `A disbursement is ready when it is due within ${RELEASE_AHEAD_DAYS.value} days and nothing holds it.`,
      `Draw only what you will pay out within ${PAY_OUT_BUSINESS_DAYS.value} business days.`,
    ],
    sources: [cite(PAY_OUT_BUSINESS_DAYS)],
  };
}
