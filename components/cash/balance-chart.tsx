import type { ReactNode } from "react";
import type { CashDay } from "@/rules/cash/excess";
import { addDays, type Day, daysBetween, formatDay } from "@/rules/values/day";
import { type Cents, formatMoney } from "@/rules/values/money";
import { firstDayIn, formatMonth, monthOf, monthsFrom } from "@/rules/values/month";
import { type Column, Table } from "../ui/table";

type Point = CashDay & { balance: Cents };

const COLUMNS: Column<Point>[] = [
  { header: "Day", nowrap: true, cell: ({ day }) => formatDay(day) },
  { header: "Drawn, less returned", right: true, cell: ({ drawn }) => drawn !== 0 && formatMoney(drawn) },
  { header: "Paid out", right: true, cell: ({ paid }) => paid !== 0 && formatMoney(paid) },
  { header: "On hand", right: true, cell: ({ balance }) => formatMoney(balance) },
];

const MOST_LABELS = 6;

/** Cash on hand at the end of each day, with the same figures as a table under it. */
export function BalanceChart({
  days,
  today,
}: {
  days: readonly [CashDay, ...CashDay[]];
  today: Day;
}): ReactNode {
  const points: Point[] = [];
  for (const each of days)
    points.push({ ...each, balance: (points.at(-1)?.balance ?? 0) + each.drawn - each.paid });
  const [first, lastMove] = [firstDayIn(monthOf(days[0].day)), points.at(-1)?.day ?? today];
  const last = addDays(lastMove > today ? lastMove : today, 1);
  const balances = points.map(({ balance }) => balance);
  const [high, low] = [Math.max(0, ...balances), Math.min(0, ...balances)];
  const x = (day: Day): number => (100 * daysBetween(first, day)) / daysBetween(first, last);
  const y = (amount: Cents): number => (high === low ? 100 : (100 * (high - amount)) / (high - low));
  const line = `M0 ${y(0)}${points.map(({ day, balance }) => `H${x(day)}V${y(balance)}`).join("")}H100`;
  const months = monthsFrom(monthOf(first), monthOf(addDays(last, -1)));
  // A label too near the zero line would cover its own.
  const levels = [...new Set([0, ...[high, low].filter((amount) => Math.abs(y(amount) - y(0)) > 10)])];
  return (
    <>
      <div className="flex gap-2 px-4 pt-6 pb-9 text-xs text-muted">
        <div aria-hidden className="relative">
          <span className="invisible">{formatMoney(-Math.max(high, -low) - 1)}</span>
          {levels.map((amount) => (
            <span key={amount} className="absolute right-0 -translate-y-1/2" style={{ top: `${y(amount)}%` }}>
              {formatMoney(amount)}
            </span>
          ))}
        </div>
        <div className="relative h-44 min-w-0 flex-1">
          <svg
            role="img"
            aria-label={`Cash on hand since ${formatDay(days[0].day)}, between ${formatMoney(low)} and ${formatMoney(high)}`}
            viewBox="0 0 100 100"
            preserveAspectRatio="none"
            className="size-full overflow-visible fill-none *:[vector-effect:non-scaling-stroke]"
          >
            <path
              d={months.map((month) => `M${x(firstDayIn(month))} 0V100`).join("")}
              className="stroke-rule"
            />
            <path d={`${line}V${y(0)}Z`} className="fill-series-2/25" />
            <path d={`M0 ${y(0)}H100`} className="stroke-edge" />
            <path d={line} className="stroke-series-1 stroke-2" />
          </svg>
          {months
            .filter(
              (month, at) => at % Math.ceil(months.length / MOST_LABELS) === 0 && x(firstDayIn(month)) < 92,
            )
            .map((month) => (
              <span
                key={month}
                aria-hidden
                className="absolute top-full mt-1.5"
                style={{ left: `${x(firstDayIn(month))}%` }}
              >
                {formatMonth(month).slice(0, 3)}
              </span>
            ))}
        </div>
      </div>
      <details className="border-t">
        <summary className="px-4 py-2.5 font-medium text-action">Day by day</summary>
        <Table label="Cash by day" columns={COLUMNS} rows={points.toReversed()} />
      </details>
    </>
  );
}
