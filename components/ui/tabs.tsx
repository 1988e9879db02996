import clsx from "clsx";
import type { ReactNode } from "react";
import { formatCount } from "@/rules/values/money";
import { Link } from "./link";

export interface Tab {
  label: string;
  href: string;
  current: boolean;
  count?: number | undefined;
}

/** Tabs and filters are links, so Back and bookmarks work. */
export function Tabs({
  label,
  tabs,
  className,
}: {
  label: string;
  tabs: readonly Tab[];
  className?: string;
}): ReactNode {
  return (
    <nav aria-label={label} className={clsx("flex gap-x-5 overflow-x-auto print:hidden", className)}>
      {tabs.map(({ label: text, href, current, count }) => (
        <Link
          key={text}
          href={href}
          aria-current={current ? "page" : undefined}
          className={clsx(
            "border-b-2 py-2.5 font-medium whitespace-nowrap -outline-offset-2",
            current ? "border-action text-action" : "border-transparent text-muted hover:text-ink",
          )}
        >
          {text}
          {count !== undefined && count > 0 && (
            <span className="ml-1.5 font-normal text-muted"> {formatCount(count)}</span>
          )}
        </Link>
      ))}
    </nav>
  );
}
