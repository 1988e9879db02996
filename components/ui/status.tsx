import clsx from "clsx";
import { CircleCheck, CircleX, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const TONES = {
  good: { icon: CircleCheck, text: "text-good", wash: "bg-good-wash" },
  warn: { icon: TriangleAlert, text: "text-warn", wash: "bg-warn-wash" },
  bad: { icon: CircleX, text: "text-bad", wash: "bg-bad-wash" },
  plain: { icon: Info, text: "text-muted", wash: "bg-wash" },
};

export type Tone = keyof typeof TONES;

export function StatusIcon({ tone, className }: { tone: Tone; className?: string }): ReactNode {
  const { icon: Icon, text } = TONES[tone];
  return <Icon aria-hidden className={clsx("size-4 shrink-0", text, className)} />;
}

/** Colour never carries a status alone: there is always a word. */
export function Badge({
  tone,
  large,
  children,
}: {
  tone: Tone;
  large?: boolean;
  children: ReactNode;
}): ReactNode {
  const size = large ? "gap-1.5 px-2.5 py-1 text-sm font-semibold" : "px-1.5 py-0.5 text-xs font-medium";
  return (
    <span className={clsx("inline-flex items-center rounded-md", size, TONES[tone].text, TONES[tone].wash)}>
      {large && <StatusIcon tone={tone} />}
      {children}
    </span>
  );
}

export function Notice({
  tone,
  title,
  role,
  children,
}: {
  tone: Tone;
  title?: string;
  role?: "alert" | "status";
  children?: ReactNode;
}): ReactNode {
  return (
    <div role={role} className={clsx("flex gap-2.5 rounded-lg px-3.5 py-3 text-sm", TONES[tone].wash)}>
      <StatusIcon tone={tone} className="mt-0.5" />
      <div className="min-w-0 flex-1 space-y-1">
        {title && <p className="font-semibold">{title}</p>}
        {children}
      </div>
    </div>
  );
}
