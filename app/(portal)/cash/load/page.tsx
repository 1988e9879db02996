import type { ReactNode } from "react";
import { FilesTable } from "@/components/files/files-table";
import { TableGuide } from "@/components/files/table-guide";
import { Upload } from "@/components/files/upload";
import { Card, PageHeader } from "@/components/ui/layout";
import { hrefTo } from "@/components/ui/link";
import { Tabs } from "@/components/ui/tabs";
import { CASH_TABLES, type CashTable } from "@/rules/values/tables";
import { listFiles } from "@/server/files";
import { may } from "@/server/platform";
import { forPage, oneOf, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Load cash and statements" };

const NAMES: Readonly<Record<CashTable, string>> = {
  cash: "Cash",
  "student-accounts": "Student accounts",
  "cash-summary": "The Department's summary",
  "cash-detail": "Its cash detail",
  "loan-detail": "Its loan or Pell detail",
};
const RECENT = 6;

export default async function LoadCashPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext("read-cash"), await queryOf(searchParams)];
  const [address, table] = [{ path: "/cash/load", query }, oneOf(query.table, CASH_TABLES) ?? "cash"];
  const order = {
    sort: oneOf(query.sort, ["when", "name", "accepted"] as const) ?? "when",
    descending: query.order !== "up",
  };
  const page = await forPage(
    listFiles(context, {
      desk: "cash",
      ...order,
      page: pageIn(query),
      rows: Math.min(RECENT, context.settings.pageRows),
    }),
  );
  const tabs = CASH_TABLES.map((each) => ({
    label: NAMES[each],
    href: hrefTo(address, { table: each }),
    current: each === table,
  }));
  return (
    <>
      <PageHeader
        title="Load cash and statements"
        lead="Drawdowns and returns, the business office's postings, or the Department's monthly figures. A row that is loaded twice counts once."
        back={{ href: "/cash", label: "Cash" }}
      />
      <div className="space-y-4">
        {may(context, "manage-cash") && (
          <Upload
            desk="cash"
            limitBytes={context.settings.uploadBytes}
            takes="Any of the five tables below, as Excel or CSV"
          />
        )}
        {page.total > 0 && (
          <Card title="Files" flush>
            <FilesTable page={page} sorting={{ address, ...order }} />
          </Card>
        )}
        <Tabs label="Tables" className="border-b" tabs={tabs} />
        <TableGuide kind={table} />
      </div>
    </>
  );
}
