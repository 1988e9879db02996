import type { ReactNode } from "react";
import { AwardLink, STUDENT_COLUMN } from "@/components/awards/columns";
import { REPORTING_PATH, ReportingHeader, ReportingTabs } from "@/components/common-record/header";
import { MarkYearButton, ReportingBar, SendRejectedButton } from "@/components/common-record/send-forms";
import { SetupNotices } from "@/components/common-record/setup-notices";
import { RecordBadge } from "@/components/common-record/state";
import { hasWorkItems, WorkItems } from "@/components/common-record/work-items";
import { Card, Empty } from "@/components/ui/layout";
import { Pick, Selection } from "@/components/ui/selection";
import { type Column, PagedTable, TwoLines } from "@/components/ui/table";
import { awardName } from "@/rules/awards/award";
import { REPORT_WITHIN_DAYS } from "@/rules/parameters/disbursing";
import { formatAwardYear } from "@/rules/values/award-year";
import { formatDay } from "@/rules/values/day";
import { formatMoney } from "@/rules/values/money";
import { listName } from "@/rules/values/names";
import { listSchemas } from "@/server/cod";
import {
  countReporting,
  listReporting,
  REPORTING_VIEWS,
  type ReportingRow,
  type ReportingView,
} from "@/server/common-record";
import { may } from "@/server/platform";
import { forPage, oneOf, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Report awards" };

const NONE: Readonly<Record<ReportingView, [title: string, about: string]>> = {
  "to-send": [
    "Nothing is waiting to be sent",
    "New and changed Pell, Direct Loan and TEACH awards wait here for the next document.",
  ],
  attention: [
    "Nothing is rejected or corrected",
    "What a response turns down or holds differently stays here until the two sides agree.",
  ],
  clock: [
    "Every disbursement has been sent",
    `A payment, or a change to one, must be reported within ${REPORT_WITHIN_DAYS.value} days.`,
  ],
  sent: [
    "Nothing is awaiting an answer",
    "An award is listed here from when it is written until its response is loaded.",
  ],
  all: [
    "No awards to report this year",
    "Pell, Direct Loan and TEACH awards are listed here once they are entered.",
  ],
};

export default async function ReportingPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const view = oneOf(query.show, REPORTING_VIEWS) ?? "to-send";
  const page = await forPage(listReporting(context, { view, page: pageIn(query) }));
  const [counts, schemas] = [await countReporting(context, undefined), await listSchemas(context, undefined)];
  const [mayChange, today, ids] = [
    may(context, "enter-awards"),
    context.clock.today(),
    page.rows.map(({ id }) => id),
  ];
  const pick: Column<ReportingRow> = {
    header: <Pick ids={ids} label="Select all on this page" />,
    narrow: true,
    cell: (row) => <Pick ids={[row.id]} label={`Select ${listName(row)}, ${awardName(row.award)}`} />,
  };
  const columns: Column<ReportingRow>[] = [
    ...(mayChange ? [pick] : []),
    STUDENT_COLUMN,
    {
      header: "Award",
      nowrap: true,
      cell: ({ id, award }) => (
        <TwoLines under={`${formatAwardYear(award.awardYear)}, ${formatMoney(award.amount)}`}>
          <AwardLink id={id}>{awardName(award)}</AwardLink>
        </TwoLines>
      ),
    },
    { header: "State", nowrap: true, cell: ({ state }) => <RecordBadge state={state} /> },
    {
      header: "What it needs",
      cell: (row) =>
        hasWorkItems(row) ? (
          <WorkItems subject={row} standing={row} today={today} mayChange={mayChange} />
        ) : (
          <span className="text-muted">
            {row.toSend
              ? "Ready to send"
              : row.waitingSince
                ? `An answer, since ${formatDay(row.waitingSince)}`
                : "Nothing"}
          </span>
        ),
    },
  ];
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
          <ReportingTabs counts={counts} current={view} />
          <Selection among={ids}>
            {mayChange && page.total > 0 && (
              <ReportingBar again={view !== "to-send"}>
                {view === "to-send" && <MarkYearButton year={formatAwardYear(context.awardYear)} />}
                {view === "attention" && <SendRejectedButton />}
              </ReportingBar>
            )}
            <PagedTable
              label="Awards to report"
              columns={columns}
              page={page}
              address={{ path: REPORTING_PATH, query }}
              empty={<Empty title={NONE[view][0]}>{NONE[view][1]}</Empty>}
            />
          </Selection>
        </Card>
      </div>
    </>
  );
}
