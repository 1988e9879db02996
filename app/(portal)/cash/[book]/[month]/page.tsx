import type { ReactNode } from "react";
import { ExceptionsCard } from "@/components/cash/exceptions-card";
import { MonthHeader, monthPath } from "@/components/cash/header";
import { NotOpen } from "@/components/cash/not-open";
import { SignOff } from "@/components/cash/sign-off";
import { Sources } from "@/components/cash/sources";
import { SummaryTable } from "@/components/cash/summary-table";
import { buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { CAUSE_CODES } from "@/rules/cash/exceptions";
import { listExceptions, listOwners, readMonth } from "@/server/cash";
import { may } from "@/server/platform";
import { forPage, oneOf, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";
import { monthIn } from "../../place";

export const metadata = { title: "Reconciliation" };

export default async function MonthPage({
  params,
  searchParams,
}: PageProps<{ book: string; month: string }>): Promise<ReactNode> {
  const [context, book, query] = [
    await pageContext("read-cash"),
    await monthIn(params),
    await queryOf(searchParams),
  ];
  const view = await forPage(readMonth(context, book));
  const [{ reconciliation }, { userId }] = [view, context.actor];
  const summary = (
    <Card title="Cash summary" flush>
      <SummaryTable ours={view.ours} department={view.department} />
    </Card>
  );
  if (!reconciliation)
    return (
      <>
        <MonthHeader view={view} section="" />
        <div className="max-w-3xl space-y-4">
          <NotOpen view={view} />
          {summary}
        </div>
      </>
    );

  const works = may(context, "manage-cash") && !reconciliation.approved;
  const shown = {
    state: oneOf(query.show, ["explained", "cleared"] as const) ?? "open",
    cause: oneOf(query.show, CAUSE_CODES),
    mine: query.owner === "me",
  } as const;
  const page = await forPage(
    listExceptions(context, {
      ...book,
      ...shown,
      ownerId: (shown.mine && userId) || undefined,
      page: pageIn(query),
    }),
  );
  return (
    <>
      <MonthHeader view={view} section="">
        {works && (
          <Link href="/cash/load?table=student-accounts" className={buttonClass()}>
            Load postings or a statement
          </Link>
        )}
      </MonthHeader>
      <div className="space-y-4">
        <SignOff view={view} reconciliation={reconciliation} userId={works ? userId : null} />
        <div className="grid gap-4 lg:grid-cols-[3fr_2fr]">
          {summary}
          <Card title="Matched against" flush>
            <Sources
              view={view}
              evidence={reconciliation}
              today={works ? context.clock.today() : undefined}
            />
          </Card>
        </div>
        <ExceptionsCard
          {...{ shown, page, month: book.month, counts: reconciliation.counts }}
          address={{ path: monthPath(book, book.month), query }}
          opensAwards={may(context, "read-awards")}
          noting={works ? { book, userId, owners: await listOwners(context, undefined) } : null}
        />
      </div>
    </>
  );
}
