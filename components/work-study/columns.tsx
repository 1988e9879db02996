import type { ReactNode } from "react";
import { formatAwardYear } from "@/rules/values/award-year";
import { formatMoney } from "@/rules/values/money";
import { rejectionWords } from "@/rules/work-study/rejections";
import { REPORTING_WORDS, type ReportingState } from "@/rules/work-study/reporting";
import type { ShownEarnings } from "@/server/work-study";
import { Link } from "../ui/link";
import { Badge, type Tone } from "../ui/status";
import { type Column, TwoLines } from "../ui/table";
import { Term } from "../ui/term";

const TONES: Readonly<Record<ReportingState, Tone>> = {
  "not-sent": "warn",
  sent: "plain",
  accepted: "good",
  rejected: "bad",
  nothing: "plain",
};

export function ReportingBadge({
  state,
  large = false,
}: {
  state: ReportingState;
  large?: boolean;
}): ReactNode {
  return (
    <Badge tone={TONES[state]} large={large}>
      {REPORTING_WORDS[state]}
    </Badge>
  );
}

export const EARNINGS_COLUMNS: Column<ShownEarnings>[] = [
  {
    header: "Calendar year",
    sort: "year",
    cell: (row) => (
      <Link href={`/awards/work-study/${row.id}`} className="font-medium text-action hover:underline">
        {row.calendarYear} earnings
      </Link>
    ),
    nowrap: true,
  },
  {
    header: "Award year",
    nowrap: true,
    cell: ({ awardYear }) =>
      awardYear === null ? <span className="text-muted">Whole year</span> : formatAwardYear(awardYear),
  },
  {
    header: (
      <>
        <Term of="ISIR" /> transaction
      </>
    ),
    cell: ({ transactionNumber }) => transactionNumber,
  },
  { header: "Earnings", sort: "earnings", right: true, cell: ({ earnings }) => formatMoney(earnings) },
  {
    header: "With the Department",
    cell: ({ state, rejections }) => (
      <TwoLines under={rejections.map(({ code }) => `${code}: ${rejectionWords(code).means}`).join(" ")}>
        <ReportingBadge state={state} />
      </TwoLines>
    ),
  },
];
