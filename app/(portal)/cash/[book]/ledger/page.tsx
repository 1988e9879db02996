import type { ReactNode } from "react";
import { EnterButtons } from "@/components/cash/book-buttons";
import { ledgerColumns } from "@/components/cash/columns";
import { BookHeader, bookPath } from "@/components/cash/header";
import { Card, Empty, Figures } from "@/components/ui/layout";
import { hrefTo } from "@/components/ui/link";
import { PagedTable } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { ACCOUNTS } from "@/rules/cash/ledger";
import { keysOf } from "@/rules/values/facts";
import { formatMoney } from "@/rules/values/money";
import { LEDGER_VIEWS, listEntries, readBook } from "@/server/cash";
import { may } from "@/server/platform";
import { forPage, oneOf, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";
import { bookIn } from "../../place";

export const metadata = { title: "Ledger" };

const LABELS = { all: "All entries", cash: "Funding, drawdowns and returns", payments: "Disbursements" };

export default async function LedgerPage({
  params,
  searchParams,
}: PageProps<{ book: string }>): Promise<ReactNode> {
  const [context, book, query] = [
    await pageContext("read-cash"),
    await bookIn(params),
    await queryOf(searchParams),
  ];
  const [view, address] = [
    oneOf(query.show, LEDGER_VIEWS) ?? "all",
    { path: `${bookPath(book)}/ledger`, query },
  ];
  const page = await forPage(listEntries(context, { ...book, view, page: pageIn(query) }));
  const [{ balances }, manages] = [await readBook(context, book), may(context, "manage-cash")];
  const tabs = LEDGER_VIEWS.map((show) => ({
    label: LABELS[show],
    href: hrefTo(address, { show: show === "all" ? null : show }),
    current: show === view,
  }));
  return (
    <>
      <BookHeader book={book} section="/ledger">
        {manages && <EnterButtons today={context.clock.today()} book={book} />}
      </BookHeader>
      <div className="space-y-4">
        <Figures
          figures={keysOf(ACCOUNTS).map((account) => ({
            label: ACCOUNTS[account],
            value: formatMoney(balances[account]),
          }))}
        />
        <Card flush>
          <Tabs label="Entries" className="border-b px-4" tabs={tabs} />
          <PagedTable
            label="Ledger"
            columns={ledgerColumns(manages, may(context, "read-awards"))}
            page={page}
            address={address}
            empty={
              <Empty title="No entries yet">
                Each moves an amount between two accounts. None is ever changed: a mistake is reversed.
              </Empty>
            }
          />
        </Card>
      </div>
    </>
  );
}
