import type { ReactNode } from "react";
import { CASH_DETAIL_COLUMNS } from "@/components/cash/columns";
import { exceptionColumns } from "@/components/cash/exception-columns";
import { MonthHeader, monthPath } from "@/components/cash/header";
import { NotOpen } from "@/components/cash/not-open";
import { Signed } from "@/components/cash/sign-off";
import { Sources } from "@/components/cash/sources";
import { StatementDownloads } from "@/components/cash/statement-downloads";
import { SummaryTable } from "@/components/cash/summary-table";
import { Card, Empty } from "@/components/ui/layout";
import { PrintButton } from "@/components/ui/print-button";
import { Notice } from "@/components/ui/status";
import { PagedTable, Table } from "@/components/ui/table";
import { listCashDetail, listExceptions, readMonth } from "@/server/cash";
import { may } from "@/server/platform";
import { forPage, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";
import { monthIn } from "../../../place";

export const metadata = { title: "Reconciliation evidence" };

export default async function EvidencePage({
  params,
  searchParams,
}: PageProps<{ book: string; month: string }>): Promise<ReactNode> {
  const [context, book, query] = [
    await pageContext("read-cash"),
    await monthIn(params),
    await queryOf(searchParams),
  ];
  const view = await forPage(readMonth(context, book));
  const [{ reconciliation }, { school, settings }] = [view, context];
  if (!reconciliation)
    return (
      <>
        <MonthHeader view={view} section="/evidence" />
        <NotOpen view={view} />
      </>
    );
  const [cash, page] = [
    await listCashDetail(context, book),
    await forPage(listExceptions(context, { ...book, page: pageIn(query), rows: settings.pageRows })),
  ];
  return (
    <>
      <MonthHeader view={view} section="/evidence">
        <PrintButton look="primary" />
      </MonthHeader>
      <div className="space-y-4">
        {!reconciliation.approved && (
          <Notice tone="warn" title="Draft. This month is not approved, and may still change." />
        )}
        <Card title={`Monthly reconciliation of ${school.name}, OPEID ${school.opeid}`}>
          <div className="space-y-1">
            {!reconciliation.prepared && <p>Not yet prepared.</p>}
            <Signed as="Prepared" by={reconciliation.prepared} />
            <Signed as="Approved" by={reconciliation.approved} />
          </div>
        </Card>
        <div className="grid gap-4 lg:grid-cols-[3fr_2fr] print:grid-cols-[3fr_2fr]">
          <Card title="Cash summary" flush>
            <SummaryTable ours={reconciliation.ours} department={reconciliation.department} />
          </Card>
          <Card title="Matched against" flush>
            <Sources view={view} evidence={reconciliation} />
          </Card>
        </div>
        {cash.length > 0 && (
          <Card title="Drawdowns and returns" flush>
            <Table label="Drawdowns and returns" columns={CASH_DETAIL_COLUMNS} rows={cash} />
          </Card>
        )}
        <Card
          title="Exceptions"
          aside={page.total > 0 && <StatementDownloads name="cash-exceptions" book={book} />}
          flush
        >
          <PagedTable
            label="Exceptions"
            columns={exceptionColumns(book.month, may(context, "read-awards"))}
            page={page}
            address={{ path: `${monthPath(book, book.month)}/evidence`, query }}
            empty={<Empty title="None. The three sides agree." />}
          />
        </Card>
      </div>
    </>
  );
}
