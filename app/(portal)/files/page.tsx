import type { ReactNode } from "react";
import { FilesTable } from "@/components/files/files-table";
import { Upload } from "@/components/files/upload";
import { Card, PageHeader } from "@/components/ui/layout";
import { hrefTo } from "@/components/ui/link";
import { Tabs } from "@/components/ui/tabs";
import { keysOf } from "@/rules/values/facts";
import { listFiles } from "@/server/files";
import { may } from "@/server/platform";
import { forPage, oneOf, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Files" };

const VIEWS = {
  all: { label: "All", filter: {} },
  waiting: { label: "Waiting", filter: { states: ["checking", "previewed", "loading"] } },
  in: { label: "In", filter: { direction: "in" } },
  out: { label: "Out", filter: { direction: "out" } },
} satisfies Record<string, { label: string; filter: Parameters<typeof listFiles>[1] }>;

export default async function FilesPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext("read-files"), await queryOf(searchParams)];
  const address = { path: "/files", query };
  const view = oneOf(query.show, keysOf(VIEWS)) ?? "all";
  const order = {
    sort: oneOf(query.sort, ["when", "name", "accepted"] as const) ?? "when",
    descending: query.order !== "up",
  };
  const page = await forPage(listFiles(context, { ...VIEWS[view].filter, ...order, page: pageIn(query) }));
  const tabs = keysOf(VIEWS).map((show) => ({
    label: VIEWS[show].label,
    href: hrefTo(address, { show }),
    current: show === view,
  }));
  return (
    <>
      <PageHeader title="Files" />
      <div className="space-y-4">
        {may(context, "load-files") && (
          <Upload
            limitBytes={context.settings.uploadBytes}
            takes="ISIRs, NSLDS files, a Pell disbursement file or a spreadsheet of awards or overpayments"
          />
        )}
        <Card flush>
          <Tabs label="Files" tabs={tabs} className="border-b px-4" />
          <FilesTable page={page} sorting={{ address, ...order }} />
        </Card>
      </div>
    </>
  );
}
