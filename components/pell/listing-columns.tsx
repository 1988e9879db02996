import type { ReactNode } from "react";
import { signed } from "@/rules/explanations/working";
import { formatDay } from "@/rules/values/day";
import { formatMoney } from "@/rules/values/money";
import { formatPercent } from "@/rules/values/percent";
import type { ListedRecipient } from "@/server/pell";
import { studentColumn } from "../students/student-column";
import { Badge } from "../ui/status";
import type { Column } from "../ui/table";
import { Term } from "../ui/term";

const Under = ({ children }: { children: ReactNode }): ReactNode => (
  <span className="mt-0.5 block text-xs text-muted">{children}</span>
);

function Payments({ origination, lastDisbursedOn }: ListedRecipient): ReactNode {
  if (!origination)
    return (
      <span className="text-muted">
        {lastDisbursedOn ? `Last on ${formatDay(lastDisbursedOn)}` : "Not itemized"}
      </span>
    );
  if (origination.payments.length === 0) return <span className="text-muted">None yet</span>;
  return origination.payments.map(({ date, gross }, at) => (
    <span key={at} className="block">
      {formatMoney(gross)} <span className="text-xs text-muted">{formatDay(date)}</span>
    </span>
  ));
}

function Reported({ reported, origination }: ListedRecipient): ReactNode {
  if (!reported) return <span className="text-muted">Not in a file</span>;
  const { disbursed, by, difference } = reported;
  return (
    <span className="block min-w-36 print:min-w-0">
      {formatMoney(disbursed)}{" "}
      {difference ? <Badge tone="warn">{signed(difference, formatMoney)} here</Badge> : null}
      {!origination && <Badge tone="plain">No award here</Badge>}
      <Under>{by}</Under>
    </span>
  );
}

export const LISTING_COLUMNS: Column<ListedRecipient>[] = [
  studentColumn("awards"),
  {
    header: <Term of="SAI" />,
    right: true,
    cell: ({ sai, transactionNumber }) => (
      <>
        {String(sai ?? "None").replace("-", "−")}
        {transactionNumber !== null && <Under>ISIR {String(transactionNumber).padStart(2, "0")}</Under>}
      </>
    ),
  },
  { header: "Scheduled", right: true, cell: ({ scheduled }) => scheduled !== null && formatMoney(scheduled) },
  { header: "Awarded", right: true, cell: ({ awarded }) => formatMoney(awarded) },
  {
    header: "Disbursed",
    right: true,
    cell: ({ disbursed, percentUsed }) => (
      <>
        {formatMoney(disbursed)} <Under>{formatPercent(percentUsed)} used</Under>
      </>
    ),
  },
  { header: "Remaining", right: true, cell: ({ remaining }) => formatMoney(remaining) },
  { header: "Payments", nowrap: true, cell: Payments },
  { header: "Disbursed, as files report", cell: Reported },
];
