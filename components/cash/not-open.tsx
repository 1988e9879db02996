import type { ReactNode } from "react";
import { formatMonth } from "@/rules/values/month";
import type { MonthView } from "@/server/cash";
import { Link } from "../ui/link";
import { Notice } from "../ui/status";
import { monthPath } from "./header";

export function NotOpen({ view }: { view: MonthView }): ReactNode {
  return (
    <Notice
      tone="plain"
      title={view.month > view.openMonth ? "Months close in order" : "The book had not begun in this month"}
    >
      <p>
        The open month is{" "}
        <Link href={monthPath(view, view.openMonth)} className="link">
          {formatMonth(view.openMonth)}
        </Link>
        .
      </p>
    </Notice>
  );
}
