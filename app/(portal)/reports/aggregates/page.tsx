import type { ReactNode } from "react";
import { StudentLink } from "@/components/students/students-table";
import { buttonClass } from "@/components/ui/button";
import { KnownOn } from "@/components/ui/known-on";
import { Card, Empty, PageHeader } from "@/components/ui/layout";
import { hrefTo } from "@/components/ui/link";
import { Notice } from "@/components/ui/status";
import { type Column, PagedTable } from "@/components/ui/table";
import { formatDay } from "@/rules/values/day";
import { formatMoney } from "@/rules/values/money";
import { formatPercent } from "@/rules/values/percent";
import { maskSsn } from "@/rules/values/ssn";
import { type AggregateRow, showAggregates } from "@/server/reports";
import { forPage, knownOnIn, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Aggregates" };

const COLUMNS: Column<AggregateRow>[] = [
  {
    header: "Name",
    nowrap: true,
    cell: (row) => (
      <StudentLink id={row.id} firstName={row.first_name ?? ""} lastName={row.last_name ?? ""} />
    ),
  },
  { header: "SSN", nowrap: true, cell: (row) => maskSsn(row.ssn_last4 ?? "") },
  { header: "Subsidized", right: true, cell: (row) => formatMoney(row.subsidized_total) },
  { header: "Unsubsidized", right: true, cell: (row) => formatMoney(row.unsubsidized_total) },
  { header: "Combined", right: true, cell: (row) => formatMoney(row.combined_total) },
  { header: "Undergraduate", right: true, cell: (row) => formatMoney(row.undergraduate_combined_total) },
  { header: "Room left", right: true, cell: (row) => formatMoney(row.combined_room) },
  { header: "Pell used", right: true, cell: (row) => formatPercent(row.pell_lifetime_percent) },
  { header: "Verdict", cell: (row) => <span className="block min-w-40">{row.verdict}</span> },
];

export default async function AggregatesPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const [address, today] = [{ path: "/reports/aggregates", query }, context.clock.today()];
  const { knownOn: asKnownOn, problem } = knownOnIn(query, today);
  const page = await forPage(showAggregates(context, { asKnownOn, page: pageIn(query) }));
  const download = (format: string, label: string): ReactNode => (
    <a
      href={hrefTo({ path: "/api/reports/aggregates", query: { format } }, { as_known_on: page.knownOn })}
      className={buttonClass()}
    >
      {label}
    </a>
  );
  const empty = (
    <Empty title="No students to report on">
      {page.knownOn ? "None were on file by that day." : "Load a federal file first."}
    </Empty>
  );
  return (
    <>
      <PageHeader
        title="Aggregates"
        lead={`The figures that eligibility uses, as known on ${formatDay(page.knownOn ?? today)}.`}
        back={{ href: "/reports", label: "Reports" }}
      >
        <KnownOn address={address} day={page.knownOn} today={today} />
        {download("xlsx", "Download Excel")}
        {download("csv", "Download CSV")}
      </PageHeader>
      <div className="space-y-4">
        {problem && <Notice tone="bad" role="alert" title={`${problem} Today's figures are shown.`} />}
        <Card flush>
          <PagedTable label="Aggregates" columns={COLUMNS} page={page} address={address} empty={empty} />
        </Card>
      </div>
    </>
  );
}
