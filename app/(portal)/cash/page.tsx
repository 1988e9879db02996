import type { ReactNode } from "react";
import { EnterButtons } from "@/components/cash/book-buttons";
import { bookPath, MonthBadge, monthPath } from "@/components/cash/header";
import { cashSteps } from "@/components/cash/waiting";
import { StepsCard } from "@/components/today/today";
import { Card, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/status";
import { type Column, Table } from "@/components/ui/table";
import { bookName } from "@/rules/cash/book";
import { netDrawn } from "@/rules/cash/ledger";
import { formatMoney } from "@/rules/values/money";
import { formatMonth } from "@/rules/values/month";
import { listBooks, type Position } from "@/server/cash";
import { may } from "@/server/platform";
import { forPage, pageContext } from "@/server/web";

export const metadata = { title: "Cash" };

function OpenMonth({ book }: { book: Position }): ReactNode {
  const open = book.months.find(({ month }) => month === book.openMonth);
  if (book.settled) return <Badge tone="good">Closed out</Badge>;
  return (
    open && (
      <>
        <Link href={monthPath(book, open.month)} className="mr-1 link">
          {formatMonth(open.month)}
        </Link>{" "}
        <MonthBadge state={open.state} />
      </>
    )
  );
}

const COLUMNS: Column<Position>[] = [
  {
    header: "Program and year",
    nowrap: true,
    cell: (book) => (
      <Link href={bookPath(book)} className="font-medium text-action hover:underline">
        {bookName(book)}
      </Link>
    ),
  },
  {
    header: "Funding level",
    right: true,
    cell: ({ hasFunding, balances }) =>
      hasFunding ? formatMoney(balances.funding) : <span className="text-muted">Not entered</span>,
  },
  { header: "Drawn, net", right: true, cell: ({ balances }) => formatMoney(netDrawn(balances)) },
  {
    header: "Released",
    right: true,
    cell: ({ balances }) => formatMoney(balances.booked + balances.unbooked),
  },
  { header: "On hand today", right: true, cell: ({ onHand }) => formatMoney(onHand) },
  { header: "Open month", nowrap: true, cell: (book) => <OpenMonth book={book} /> },
];

export default async function CashPage(): Promise<ReactNode> {
  const context = await pageContext();
  const books = await forPage(listBooks(context, undefined));
  return (
    <>
      <PageHeader
        title="Cash"
        lead="Federal cash by program and award year. Disbursements enter the ledger as they are released."
      >
        {may(context, "manage-cash") && <EnterButtons today={context.clock.today()} />}
      </PageHeader>
      <div className="space-y-4">
        <Card flush>
          <Table label="Books" columns={COLUMNS} rows={books} />
        </Card>
        <StepsCard
          title="Waiting"
          steps={books.flatMap(cashSteps).sort((a, b) => Number(b.tone === "bad") - Number(a.tone === "bad"))}
          empty="No cash is in excess, and no month is waiting."
        />
      </div>
    </>
  );
}
