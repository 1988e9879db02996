import type { ReactNode } from "react";
import { ConflictsTable } from "@/components/conflicts/conflict-views";
import { Card, PageHeader } from "@/components/ui/layout";
import { Tabs } from "@/components/ui/tabs";
import { listConflicts } from "@/server/conflicts";
import { forPage, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Identity conflicts" };

export default async function ConflictsPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const settled = query.show === "settled";
  const page = await forPage(listConflicts(context, { settled, page: pageIn(query) }));
  const tabs = [
    { label: "Open", href: "/conflicts", current: !settled },
    { label: "Settled", href: "/conflicts?show=settled", current: settled },
  ];
  return (
    <>
      <PageHeader
        title="Identity conflicts"
        lead="Records that partly match are kept apart until a person decides whether they are one student or two."
      />
      <Card flush>
        <Tabs label="State" tabs={tabs} className="border-b px-4" />
        <ConflictsTable page={page} address={{ path: "/conflicts", query }} />
      </Card>
    </>
  );
}
