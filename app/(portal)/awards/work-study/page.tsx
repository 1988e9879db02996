import type { ReactNode } from "react";
import { AwardsHeader } from "@/components/awards/header";
import { studentColumn } from "@/components/students/student-column";
import { buttonClass } from "@/components/ui/button";
import { Card, Empty } from "@/components/ui/layout";
import { hrefTo, Link } from "@/components/ui/link";
import { ReportDownloads } from "@/components/ui/report-downloads";
import { PagedTable } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { EARNINGS_COLUMNS } from "@/components/work-study/columns";
import { formatMoney, sum } from "@/rules/values/money";
import { REPORTING_STATES, REPORTING_WORDS } from "@/rules/work-study/reporting";
import { may } from "@/server/platform";
import { forPage, oneOf, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";
import { EARNINGS_SORTS, type EarningsRow, listEarnings, totalEarnings } from "@/server/work-study";

export const metadata = { title: "Work-study" };

const path = "/awards/work-study";

export default async function WorkStudyPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const totals = await forPage(totalEarnings(context, undefined));
  const years = [...new Set(totals.map((total) => total.calendarYear))];
  const [address, state] = [{ path, query }, oneOf(query.show, REPORTING_STATES)];
  const calendarYear = years.find((year) => String(year) === query.year);
  const order = { sort: oneOf(query.sort, EARNINGS_SORTS) ?? "name", descending: query.order === "down" };
  const page = await forPage(listEarnings(context, { calendarYear, state, ...order, page: pageIn(query) }));

  const inYear = totals.filter((total) => total.calendarYear === (calendarYear ?? total.calendarYear));
  const inState = (show: typeof state): typeof totals =>
    inYear.filter((total) => total.state === (show ?? total.state));
  const stateTabs = [undefined, ...REPORTING_STATES]
    .map((show) => ({
      label: show ? REPORTING_WORDS[show] : "All",
      href: hrefTo(address, { show: show ?? null }),
      current: show === state,
      count: sum(inState(show), (total) => total.records),
    }))
    .filter(({ count, current }) => count > 0 || current);
  const yearTabs = [undefined, ...years].map((year) => ({
    label: year ? String(year) : "All years",
    href: hrefTo(address, { year: year ? String(year) : null }),
    current: year === calendarYear,
  }));
  const starts = may(context, "enter-awards") && (
    <>
      <Link href={`${path}/load`} className={buttonClass()}>
        Load earnings
      </Link>
      <Link href={`${path}/new`} className={buttonClass("primary")}>
        Enter earnings
      </Link>
    </>
  );
  const empty =
    totals.length > 0 ? (
      <Empty title="None of this kind" />
    ) : (
      <Empty title="This school has entered no work-study earnings" action={starts}>
        Each student&apos;s wages for a calendar year go to the Department, which leaves them out of their
        income on a later FAFSA.
      </Empty>
    );
  return (
    <>
      <AwardsHeader roles={context.actor.roles} path={path}>
        {totals.length > 0 && (
          <>
            <ReportDownloads
              name="work-study"
              parameters={calendarYear ? { calendar_year: String(calendarYear) } : {}}
            />
            <Link href={`${path}/send`} className={buttonClass()}>
              Report to the Department
            </Link>
            {starts}
          </>
        )}
      </AwardsHeader>
      <Card flush>
        {totals.length > 0 && (
          <div className="flex flex-wrap justify-between gap-x-8 border-b px-4">
            <Tabs label="States" tabs={stateTabs} />
            {years.length > 1 && <Tabs label="Calendar years" tabs={yearTabs} />}
          </div>
        )}
        <PagedTable<EarningsRow>
          label="Work-study earnings"
          columns={[{ ...studentColumn("awards"), sort: "name" }, ...EARNINGS_COLUMNS]}
          page={page}
          address={address}
          sorting={{ address, ...order }}
          empty={empty}
        />
        {page.total > 0 && (
          <p className="border-t px-4 py-2 font-medium">
            {formatMoney(sum(inState(state), (total) => total.earnings))} earned in all
          </p>
        )}
      </Card>
    </>
  );
}
