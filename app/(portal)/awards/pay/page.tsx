import type { ReactNode } from "react";
import { AwardLink, Holds, STUDENT_COLUMN } from "@/components/awards/columns";
import { AwardsHeader } from "@/components/awards/header";
import { payId } from "@/components/awards/pay-id";
import { ReleaseBar } from "@/components/awards/release-forms";
import { buttonClass } from "@/components/ui/button";
import { Card, Empty } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { ReportDownloads } from "@/components/ui/report-downloads";
import { Pick, Selection } from "@/components/ui/selection";
import { Badge } from "@/components/ui/status";
import { type Column, PagedTable, TwoLines } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { AWARD_PROGRAMS } from "@/rules/awards/award";
import { sequenceText } from "@/rules/awards/changes";
import { RELEASE_AHEAD_DAYS } from "@/rules/parameters/disbursing";
import { formatAwardYear } from "@/rules/values/award-year";
import { formatDay } from "@/rules/values/day";
import { formatMoney } from "@/rules/values/money";
import { listName } from "@/rules/values/names";
import { countDisbursements, listDisbursements, PAY_VIEWS, type PayRow } from "@/server/awards";
import { may } from "@/server/platform";
import { forPage, oneOf, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Ready to pay" };

const path = "/awards/pay";
const LABELS = { due: "Due", later: "Later", released: "Released" };
const NONE = {
  due: "Nothing is due",
  later: "Nothing is scheduled for later",
  released: "Nothing has been released",
};

export default async function PayPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const view = oneOf(query.show, PAY_VIEWS) ?? "due";
  const page = await forPage(listDisbursements(context, { view, page: pageIn(query) }));
  const counts = await countDisbursements(context, undefined);
  const releases = view === "due" && may(context, "release-disbursements");
  const ready = page.rows
    .filter(({ holds }) => releases && holds.length === 0)
    .map(({ awardId, number, gross, net }) => ({ awardId, number, gross, net }));
  const pick: Column<PayRow> = {
    header:
      ready.length > 0 ? (
        <Pick ids={ready.map(payId)} label="Select all that are ready on this page" />
      ) : (
        <span className="sr-only">Select</span>
      ),
    narrow: true,
    cell: (row) =>
      row.holds.length === 0 && (
        <Pick ids={[payId(row)]} label={`Select ${listName(row)}, ${AWARD_PROGRAMS[row.program]}`} />
      ),
  };
  const columns: Column<PayRow>[] = [
    ...(releases ? [pick] : []),
    STUDENT_COLUMN,
    {
      header: "Award",
      nowrap: true,
      cell: ({ awardId, program, awardYear, number, sequence }) => (
        <TwoLines under={`${formatAwardYear(awardYear)}, disbursement ${number}-${sequenceText(sequence)}`}>
          {may(context, "read-awards") ? (
            <AwardLink id={awardId}>{AWARD_PROGRAMS[program]}</AwardLink>
          ) : (
            AWARD_PROGRAMS[program]
          )}
        </TwoLines>
      ),
    },
    { header: "Date", nowrap: true, cell: ({ date }) => formatDay(date) },
    { header: "Gross", right: true, cell: ({ gross }) => formatMoney(gross) },
    { header: "Net", right: true, cell: ({ net }) => formatMoney(net) },
    {
      header: "State",
      cell: ({ state, holds }) =>
        state === "released" ? <Badge tone="good">Released</Badge> : <Holds holds={holds} />,
    },
  ];
  const tabs = PAY_VIEWS.map((show) => ({
    label: LABELS[show],
    href: show === "due" ? path : `${path}?show=${show}`,
    current: show === view,
    count: counts[show].count,
  }));
  return (
    <>
      <AwardsHeader roles={context.actor.roles} path={path}>
        <Link href="/reports/loans/pending-disbursements" className={buttonClass()}>
          Pending loans
        </Link>
        <Link href="/reports/loans/funded-disbursements" className={buttonClass()}>
          Funded loans
        </Link>
        <ReportDownloads name="disbursements" parameters={{}} />
      </AwardsHeader>
      <Card flush>
        <div className="flex flex-wrap items-center justify-between gap-x-4 border-b px-4">
          <Tabs label="Disbursements" tabs={tabs} />
          {page.total > 0 && <p className="py-1 text-muted">{formatMoney(counts[view].net)} after fees</p>}
        </div>
        <Selection among={ready.map(payId)}>
          {releases && <ReleaseBar ready={ready} any={page.total > 0} />}
          <PagedTable
            label="Disbursements"
            columns={columns}
            page={page}
            address={{ path, query }}
            empty={
              <Empty title={NONE[view]}>
                A disbursement is due from {RELEASE_AHEAD_DAYS.value} days before its date, and is listed with
                whatever holds it.
              </Empty>
            }
          />
        </Selection>
      </Card>
    </>
  );
}
