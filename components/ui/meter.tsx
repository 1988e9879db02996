import clsx from "clsx";
import type { ReactNode } from "react";

const FILLS = { plain: "bg-action", warn: "bg-warn-fill", bad: "bg-bad" };

interface MeterProps {
  label: string;
  value: number;
  most: number;
  /** The figures in words, for those who cannot see the bar. */
  text: string;
  tone?: keyof typeof FILLS;
  role?: "meter" | "progressbar";
}

export function Meter({ label, value, most, text, tone = "plain", role = "meter" }: MeterProps): ReactNode {
  const filled = most > 0 ? Math.min(100, Math.round((value * 100) / most)) : 0;
  return (
    <div
      role={role}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={100}
      aria-valuenow={filled}
      aria-valuetext={text}
      className="h-2 overflow-hidden rounded-full bg-wash ring-1 ring-rule ring-inset"
    >
      <div
        className={clsx("h-full rounded-full transition-[width]", FILLS[tone])}
        style={{ width: `${filled}%` }}
      />
    </div>
  );
}
