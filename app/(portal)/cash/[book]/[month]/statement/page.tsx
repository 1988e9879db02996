import type { ReactNode } from "react";
import { CASH_DETAIL_COLUMNS, loanDetailColumns } from "@/components/cash/columns";
import { MonthHeader, monthPath } from "@/components/cash/header";
import { StatementDownloads } from "@/components/cash/statement-downloads";
import { SummaryTable } from "@/components/cash/summary-table";
import { Card, Empty } from "@/components/ui/layout";
import { hrefTo } from "@/components/ui/link";
import { PagedTable, Table } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { formatMoney } from "@/rules/values/money";
import { listCashDetail, listLoanDetail, readMonth } from "@/server/cash";
import { may } from "@/server/platform";
import { forPage, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";
import { monthIn } from "../../../place";

export const metadata = { title: "Monthly statement" };

export default async function StatementPage({
  params,
  searchParams,
}: PageProps<{ book: string; month: string }>): Promise<ReactNode> {
  const [context, book, query] = [
    await pageContext("read-cash"),
    await monthIn(params),
    await queryOf(searchParams),
  ];
  const [view, cash] = [await forPage(readMonth(context, book)), await listCashDetail(context, book)];
  const [status, isLoan] = [
    query.show === "unbooked" ? "unbooked" : "booked",
    book.program === "direct-loan",
  ] as const;
  const [page, address] = [
    await forPage(listLoanDetail(context, { ...book, status, page: pageIn(query) })),
    { path: `${monthPath(book, book.month)}/statement`, query },
  ];
  const tabs = [
    {
      label: `Booked this month, ${formatMoney(view.ours.booked + view.ours.bookedAdjustments)}`,
      href: hrefTo(address, { show: null }),
      current: status === "booked",
    },
    {
      label: `Unbooked at its end, ${formatMoney(view.ours.unbooked)}`,
      href: hrefTo(address, { show: "unbooked" }),
      current: status === "unbooked",
    },
  ];
  return (
    <>
      <MonthHeader view={view} section="/statement" />
      <div className="space-y-4">
        <div className="grid items-start gap-4 lg:grid-cols-[2fr_3fr]">
          <Card title="Cash summary" aside={<StatementDownloads name="cash-summary" book={book} />} flush>
            <SummaryTable ours={view.ours} department={null} />
          </Card>
          <Card title="Cash detail" aside={<StatementDownloads name="cash-detail" book={book} />} flush>
            {cash.length > 0 ? (
              <Table label="Cash detail" columns={CASH_DETAIL_COLUMNS} rows={cash} />
            ) : (
              <Empty title="Nothing was drawn or returned" />
            )}
          </Card>
        </div>
        <Card
          title={isLoan ? "Loan detail" : "Disbursement detail"}
          aside={<StatementDownloads name="loan-detail" book={book} />}
          flush
        >
          {isLoan && <Tabs label="Loan detail" className="border-b px-4" tabs={tabs} />}
          <PagedTable
            label="Disbursement detail"
            columns={loanDetailColumns(may(context, "read-awards"))}
            page={page}
            address={address}
            empty={
              <Empty title={status === "booked" ? "Nothing was booked" : "Nothing is unbooked"}>
                {isLoan && "A payment is booked once its loan has a promissory note."}
              </Empty>
            }
          />
        </Card>
      </div>
    </>
  );
}
