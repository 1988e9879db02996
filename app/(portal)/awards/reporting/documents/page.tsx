import type { ReactNode } from "react";
import { batchColumns } from "@/components/common-record/batches";
import { REPORTING_PATH, ReportingHeader, ReportingTabs } from "@/components/common-record/header";
import { SetupNotices } from "@/components/common-record/setup-notices";
import { Upload } from "@/components/files/upload";
import { Card, Empty } from "@/components/ui/layout";
import { PagedTable } from "@/components/ui/table";
import { listSchemas } from "@/server/cod";
import { countReporting, listBatches } from "@/server/common-record";
import { may } from "@/server/platform";
import { forPage, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Documents and responses" };

export default async function DocumentsPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const page = await forPage(listBatches(context, { page: pageIn(query) }));
  const [counts, schemas] = [await countReporting(context, undefined), await listSchemas(context, undefined)];
  return (
    <>
      <ReportingHeader roles={context.actor.roles} toSend={counts["to-send"]} />
      <div className="space-y-4">
        <SetupNotices
          routingId={context.school.routingId}
          awardYear={context.awardYear}
          loaded={schemas.map(({ version }) => version)}
        />
        <Card flush>
          <ReportingTabs counts={counts} current="documents" />
          <div className="space-y-3 border-b p-4">
            {may(context, "load-files") && (
              <Upload
                limitBytes={context.settings.uploadBytes}
                takes="A receipt or a response from the Department"
              />
            )}
            <p className="text-muted">
              Send each document with the Department’s own client, oldest first. Full SSNs are inside, so each
              download is audited.
            </p>
          </div>
          <PagedTable
            label="Common Records written"
            columns={batchColumns(may(context, "enter-awards"))}
            page={page}
            address={{ path: `${REPORTING_PATH}/documents`, query }}
            empty={
              <Empty title="No documents yet">
                Each one is kept here, to download again just as it was written.
              </Empty>
            }
          />
        </Card>
      </div>
    </>
  );
}
