import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ParameterForm } from "@/components/reports/parameter-form";
import { reportColumns } from "@/components/reports/report-columns";
import { buttonClass } from "@/components/ui/button";
import { Card, Empty, Figures, PageHeader } from "@/components/ui/layout";
import { hrefTo, Link } from "@/components/ui/link";
import { ReportDownloads } from "@/components/ui/report-downloads";
import { Notice } from "@/components/ui/status";
import { PagedTable } from "@/components/ui/table";
import { entryFor } from "@/rules/values/code-table";
import { may } from "@/server/platform";
import { askedIn, LOAN_REPORTS, showReport } from "@/server/reports";
import { forPage, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

type Props = PageProps<{ name: string }>;

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: entryFor(LOAN_REPORTS, (await params).name)?.title ?? "Reports" };
}

export default async function LoanReportPage({ params, searchParams }: Props): Promise<ReactNode> {
  const [context, { name }, query] = [await pageContext(), await params, await queryOf(searchParams)];
  const { title, description, empty, fields, problem, columns, totals, page } = await forPage(
    showReport(context, { name, parameters: query, page: pageIn(query) }),
  );
  const [path, asked] = [`/reports/loans/${name}`, askedIn(fields)];
  // The business office has no list of reports, and comes from its pay list.
  const back = may(context, "run-reports")
    ? { href: "/reports", label: "Reports" }
    : { href: "/awards/pay", label: "Ready to pay" };
  const widen = !problem && fields.some((field) => query[field.name]) && (
    <Link href={path} className={buttonClass()}>
      Clear the filters
    </Link>
  );
  return (
    <>
      <PageHeader title={title} lead={`${description}.`} back={back}>
        {page.total > 0 && (
          <>
            <ReportDownloads name={name} parameters={asked} />
            <a
              href={hrefTo({ path: `/api/reports/${name}`, query: { ...asked, format: "json" } })}
              className={buttonClass()}
            >
              Download JSON
            </a>
          </>
        )}
      </PageHeader>
      <div className="space-y-4">
        {problem && <Notice tone="bad" role="alert" title={`${problem} The usual report is shown.`} />}
        {page.total > 0 && <Figures figures={totals} />}
        <Card flush>
          <ParameterForm path={path} fields={fields} />
          <PagedTable
            label={title}
            columns={reportColumns(columns)}
            page={page}
            address={{ path, query: asked }}
            empty={
              <Empty title={empty.title} action={widen}>
                {empty.text}
              </Empty>
            }
          />
        </Card>
      </div>
    </>
  );
}
