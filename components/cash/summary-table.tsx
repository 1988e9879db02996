import type { ReactNode } from "react";
import { type CashSummary, SUMMARY_KEYS, SUMMARY_LINES, type SummaryLine } from "@/rules/cash/summary";
import { type Cents, formatMoney } from "@/rules/values/money";
import { type Column, Table } from "../ui/table";

const isBalance = (line: SummaryLine): boolean =>
  line === "endingBalance" || line === "adjustedEndingBalance";

export function Difference({ amount }: { amount: Cents }): ReactNode {
  return amount === 0 ? (
    <span className="text-muted">None</span>
  ) : (
    <span className="font-medium text-bad">{formatMoney(amount)}</span>
  );
}

/** Our cash summary, beside the Department's where that is on file. */
export function SummaryTable({
  ours,
  department,
}: {
  ours: CashSummary;
  department: CashSummary | null;
}): ReactNode {
  const shown = (line: SummaryLine, text: string): ReactNode => (
    <span className={isBalance(line) ? "font-semibold" : undefined}>{text}</span>
  );
  const side = (header: string, summary: CashSummary): Column<SummaryLine> => ({
    header,
    right: true,
    cell: (line) => shown(line, formatMoney(summary[line])),
  });
  const columns: Column<SummaryLine>[] = [
    { header: "Line", cell: (line) => shown(line, SUMMARY_LINES[line]) },
    side("Ours", ours),
  ];
  if (department)
    columns.push(side("Department", department), {
      header: "Difference",
      right: true,
      cell: (line) => <Difference amount={department[line] - ours[line]} />,
    });
  return <Table label="Cash summary" columns={columns} rows={SUMMARY_KEYS} />;
}
