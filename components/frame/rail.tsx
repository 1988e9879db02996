"use client";

import clsx from "clsx";
import {
  ArrowRightLeft,
  Banknote,
  ChartColumn,
  FolderOpen,
  GitCompareArrows,
  GraduationCap,
  HandCoins,
  House,
  Landmark,
  Settings,
  ShieldCheck,
  Users,
} from "lucide-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { formatCount } from "@/rules/values/money";
import { Link } from "../ui/link";

const PLACES = {
  today: { label: "Today", href: "/", icon: House },
  students: { label: "Students", href: "/students", icon: Users },
  screening: { label: "Screening", href: "/screening", icon: ShieldCheck },
  transfers: { label: "Transfers", href: "/transfers", icon: ArrowRightLeft },
  overpayments: { label: "Overpayments", href: "/overpayments", icon: HandCoins },
  enrollment: { label: "Enrollment", href: "/enrollment", icon: GraduationCap },
  awards: { label: "Awards", href: "/awards", icon: Banknote },
  cash: { label: "Cash", href: "/cash", icon: Landmark },
  conflicts: { label: "Conflicts", href: "/conflicts", icon: GitCompareArrows },
  files: { label: "Files", href: "/files", icon: FolderOpen },
  reports: { label: "Reports", href: "/reports", icon: ChartColumn },
  settings: { label: "Settings", href: "/settings", icon: Settings },
};

export interface RailItem {
  place: keyof typeof PLACES;
  /** How many things wait there. */
  waiting?: number;
}

export function Rail({ items }: { items: readonly RailItem[] }): ReactNode {
  const section = `/${usePathname().split("/")[1] ?? ""}`;
  return (
    <nav
      aria-label="Main"
      className="relative flex gap-0.5 overflow-x-auto p-2 max-md:order-last max-md:w-full md:flex-1 md:flex-col"
    >
      {items.map(({ place, waiting = 0 }) => {
        const { label, href, icon: Icon } = PLACES[place];
        const current = href === section;
        return (
          <Link
            key={place}
            href={href}
            aria-current={current ? "page" : undefined}
            className={clsx(
              "flex h-8 shrink-0 items-center gap-2.5 rounded-md px-2.5 font-medium",
              current ? "bg-action-wash text-action" : "text-muted hover:bg-wash hover:text-ink",
            )}
          >
            <Icon aria-hidden className="size-4 max-md:hidden" />
            {label}
            {waiting > 0 && (
              <span className="ml-auto rounded-full bg-action px-1.5 text-xs leading-5 text-on-action">
                {" "}
                {formatCount(waiting)}
                <span className="sr-only"> waiting</span>
              </span>
            )}
          </Link>
        );
      })}
    </nav>
  );
}
