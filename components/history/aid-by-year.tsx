import type { ReactNode } from "react";
import type { AidHistory } from "@/rules/calculations/aid-history";
import { aidByYear, type YearOfAid } from "@/rules/calculations/by-year";
import { explainYear, paidInAll } from "@/rules/explanations/years";
import { formatAwardYear } from "@/rules/values/award-year";
import { formatMoney } from "@/rules/values/money";
import { Card } from "../ui/layout";
import { type Column, Table } from "../ui/table";
import { Why } from "../ui/why";

const SERIES = [
  { key: "pell", label: "Pell", fill: "bg-series-3" },
  { key: "subsidized", label: "Subsidized", fill: "bg-series-1" },
  { key: "unsubsidized", label: "Unsubsidized", fill: "bg-series-2" },
  { key: "other", label: "Other", fill: "bg-series-4" },
] as const;

export function AidByYearCard({ history }: { history: AidHistory }): ReactNode {
  const years = aidByYear(history);
  if (years.length === 0) return null;
  const series = SERIES.filter(({ key }) => years.some((year) => year[key] > 0));

  const most = Math.max(...years.map(paidInAll));
  const columns: Column<YearOfAid>[] = [
    { header: "Year", nowrap: true, cell: ({ year }) => formatAwardYear(year) },
    {
      header: <span className="sr-only">Chart</span>,
      cell: (year) => (
        <span aria-hidden className="flex h-3 w-24 gap-px sm:w-44 2xl:w-72">
          {series.map(
            ({ key, fill }) =>
              year[key] > 0 && (
                <span
                  key={key}
                  className={`rounded-xs ${fill}`}
                  style={{ width: `${Math.round((year[key] * 100) / most)}%` }}
                />
              ),
          )}
        </span>
      ),
    },
    ...series.map(({ key, label, fill }) => ({
      header: (
        <span className="whitespace-nowrap">
          <span aria-hidden className={`mr-1.5 inline-block size-2 rounded-xs ${fill}`} />
          {label}
        </span>
      ),
      right: true,
      cell: (year: YearOfAid) => formatMoney(year[key]),
    })),
    {
      header: "All",
      right: true,
      cell: (year) => (
        <b className="font-semibold">
          {formatMoney(paidInAll(year))}
          <Why working={explainYear(history, year.year)} />
        </b>
      ),
    },
  ];
  return (
    <Card title="Aid paid, by award year" className="break-inside-avoid" flush>
      <Table label="Aid paid by award year" columns={columns} rows={years} />
    </Card>
  );
}
