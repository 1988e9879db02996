import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { BookHeader, MonthBadge, monthPath } from "@/components/cash/header";
import { buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { type Column, Table } from "@/components/ui/table";
import { isReconciled } from "@/rules/cash/book";
import type { CashSummary } from "@/rules/cash/summary";
import { type Cents, formatMoney } from "@/rules/values/money";
import { formatMonth } from "@/rules/values/month";
import { type Position, readBook } from "@/server/cash";
import { forPage, pageContext, type PageProps } from "@/server/web";
import { bookIn } from "../../place";

export const metadata = { title: "Months" };

type Row = Position["months"][number];

const money = (header: string, amountOf: (summary: CashSummary) => Cents): Column<Row> => ({
  header,
  right: true,
  cell: ({ summary }) => formatMoney(amountOf(summary)),
});

export default async function MonthsPage({ params }: PageProps<{ book: string }>): Promise<ReactNode> {
  const [context, book] = [await pageContext("read-cash"), await bookIn(params)];
  if (!isReconciled(book)) notFound();
  const { months, openMonth, settled } = await forPage(readBook(context, book));
  const columns: Column<Row>[] = [
    {
      header: "Month",
      nowrap: true,
      cell: ({ month }) => (
        <Link href={monthPath(book, month)} className="font-medium text-action hover:underline">
          {formatMonth(month)}
        </Link>
      ),
    },
    { header: "State", nowrap: true, cell: ({ state }) => <MonthBadge state={state} /> },
    money("Beginning", ({ beginningBalance }) => beginningBalance),
    money("Receipts", ({ receipts }) => receipts),
    money("Returned", ({ returned }) => returned),
    money("Booked, net", ({ booked, bookedAdjustments }) => booked + bookedAdjustments),
    money("Ending", ({ endingBalance }) => endingBalance),
    money("Unbooked", ({ unbooked }) => unbooked),
    money("Adjusted ending", ({ adjustedEndingBalance }) => adjustedEndingBalance),
  ];
  return (
    <>
      <BookHeader book={book} section="/months">
        {!settled && (
          <Link href={monthPath(book, openMonth)} className={buttonClass("primary")}>
            Open {formatMonth(openMonth)}
          </Link>
        )}
      </BookHeader>
      <Card flush>
        <Table label="Months" columns={columns} rows={months} />
        <p className="border-t px-4 py-2.5 text-muted">
          {book.program === "direct-loan"
            ? "Direct Loans must be reconciled every month."
            : "For grants, monthly reconciliation is advised."}{" "}
          Months close in order.
        </p>
      </Card>
    </>
  );
}
