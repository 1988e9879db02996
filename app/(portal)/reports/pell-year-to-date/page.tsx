import type { ReactNode } from "react";
import { KeptFiles } from "@/components/files/kept-files";
import { LISTING_COLUMNS } from "@/components/pell/listing-columns";
import { PellFileForm } from "@/components/pell/write-form";
import { buttonClass } from "@/components/ui/button";
import { DialogButton } from "@/components/ui/dialog";
import { Card, Empty, Figures, PageHeader } from "@/components/ui/layout";
import { hrefTo, Link } from "@/components/ui/link";
import { PrintButton } from "@/components/ui/print-button";
import { ReportDownloads } from "@/components/ui/report-downloads";
import { PagedTable } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { formatAwardYear } from "@/rules/values/award-year";
import { formatDay } from "@/rules/values/day";
import { formatCount, formatMoney } from "@/rules/values/money";
import { recentPellFiles, showPellListing } from "@/server/pell";
import { may } from "@/server/platform";
import { forPage, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Pell year to date" };

const path = "/reports/pell-year-to-date";

export default async function PellYearToDatePage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const [address, differing] = [{ path, query }, query.show === "differing"];
  // The longest page allowed, so that most schools print the listing in one go.
  const rows = context.settings.pageRows;
  const { totals, awardYear, ...page } = await forPage(
    showPellListing(context, { differing, rows, page: pageIn(query) }),
  );
  const { school, clock } = context;
  const [year, writes, any] = [
    formatAwardYear(awardYear),
    may(context, "enter-awards"),
    totals.recipients > 0,
  ];
  const tabs = [
    { label: "All", href: hrefTo(address, { show: null }), current: !differing, count: totals.recipients },
    {
      label: "Differ from a file",
      href: hrefTo(address, { show: "differing" }),
      current: differing,
      count: totals.differing,
    },
  ];
  const starts = writes && (
    <>
      <Link href="/students" className={buttonClass("primary")}>
        Find a student
      </Link>
      <Link href="/files" className={buttonClass()}>
        Load a file
      </Link>
    </>
  );
  const empty = any ? (
    <Empty title="No file gives a different amount disbursed" />
  ) : (
    <Empty title={`No Pell recipients for ${year}`} action={starts}>
      A student is listed once their Pell award is entered, or a federal file reports Pell for them at this
      school.
    </Empty>
  );
  return (
    <>
      <PageHeader
        title={`Pell year to date, ${year}`}
        lead={`${school.name} (${school.opeid}), as of ${formatDay(clock.today())}.${differing ? " Only those who differ from a file are listed; the totals are everyone's." : ""}`}
        back={{ href: "/reports", label: "Reports" }}
      >
        {any && <PrintButton />}
        {any && <ReportDownloads name="pell-year-to-date" parameters={{ award_year: year }} />}
        {writes && (
          <DialogButton
            label="Write the Pell file"
            title="Write the Pell disbursement file"
            look={any ? "primary" : undefined}
          >
            <PellFileForm awardYear={year} />
          </DialogButton>
        )}
      </PageHeader>
      <div className="space-y-4">
        {any && (
          <Figures
            figures={[
              { label: "Recipients", value: formatCount(totals.recipients) },
              { label: "Payments released", value: formatCount(totals.disbursements) },
              { label: "Awarded", value: formatMoney(totals.awarded) },
              { label: "Disbursed", value: formatMoney(totals.disbursed) },
              { label: "Remaining", value: formatMoney(totals.remaining) },
            ]}
          />
        )}
        <div className="empty:hidden print:hidden">
          <KeptFiles title="Recently written" files={await recentPellFiles(context, undefined)} />
        </div>
        <Card flush className="print:[&_td]:px-1.5! print:[&_th]:px-1.5!">
          {any && <Tabs label="Recipients" tabs={tabs} className="border-b px-4" />}
          <PagedTable
            label="Pell year to date"
            columns={LISTING_COLUMNS}
            page={page}
            address={address}
            empty={empty}
          />
        </Card>
      </div>
    </>
  );
}
