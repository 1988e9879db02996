import type { ReactNode } from "react";
import { Card, Figures, PageHeader } from "@/components/ui/layout";
import { Notice } from "@/components/ui/status";
import { SentDocuments } from "@/components/work-study/documents";
import { SendButtons } from "@/components/work-study/send-buttons";
import { formatCount, sum } from "@/rules/values/money";
import { REPORTING_WORDS, type ReportingState } from "@/rules/work-study/reporting";
import { may } from "@/server/platform";
import { forPage, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";
import { listCampusBased, totalEarnings } from "@/server/work-study";

export const metadata = { title: "Report work-study" };

export default async function SendEarningsPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const documents = await forPage(listCampusBased(context, { page: pageIn(query) }));
  const totals = await totalEarnings(context, undefined);
  const count = (state: ReportingState): number =>
    sum(totals, (total) => (total.state === state ? total.records : 0));
  const figures = (["not-sent", "sent", "accepted", "rejected"] as const).map((state) => ({
    label: REPORTING_WORDS[state],
    value: formatCount(count(state)),
    href: `/awards/work-study?show=${state}`,
  }));
  return (
    <>
      <PageHeader
        title="Report work-study to the Department"
        lead="New and changed earnings go in a Campus-Based Common Record. Send it with the Department's own client as CRCBMYIN, then load the response."
        back={{ href: "/awards/work-study", label: "Work-study" }}
      />
      <div className="space-y-4">
        {!documents.hasSchema && (
          <Notice tone="warn" title="Version 1.0b is unverified">
            <p>
              AidLedger does not have its XSD, so documents are checked against the published layout table.
              Once an admin loads the XSD under Settings, Common Record, each is validated before it is
              written.
            </p>
          </Notice>
        )}
        <Figures figures={figures} />
        {may(context, "enter-awards") && (
          <Card title="The next document">
            <div className="space-y-3">
              {count("not-sent") === 0 && <p className="text-muted">Nothing is waiting to be sent.</p>}
              <SendButtons unsent={count("not-sent")} rejected={count("rejected")} />
            </div>
          </Card>
        )}
        <SentDocuments page={documents} address={{ path: "/awards/work-study/send", query }} />
      </div>
    </>
  );
}
