import type { ReactNode } from "react";
import { CAUSES, ConflictDetail } from "@/components/conflicts/conflict-views";
import { PageHeader } from "@/components/ui/layout";
import { formatMoment } from "@/rules/values/moment";
import { readConflict } from "@/server/conflicts";
import { forPage, pageContext, type PageProps } from "@/server/web";

export const metadata = { title: "Identity conflict" };

export default async function ConflictPage({ params }: PageProps<{ id: string }>): Promise<ReactNode> {
  const conflict = await forPage(
    readConflict(await pageContext(), { conflictId: Number((await params).id) }),
  );
  return (
    <>
      <PageHeader
        title="One student, or two?"
        lead={`${CAUSES[conflict.cause]}. Raised ${formatMoment(conflict.raisedAt)}.`}
        back={{ href: "/conflicts", label: "Identity conflicts" }}
      />
      <ConflictDetail conflict={conflict} />
    </>
  );
}
