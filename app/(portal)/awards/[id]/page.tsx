import type { ReactNode } from "react";
import { AwardView } from "@/components/awards/award-view";
import { CancelAwardForm } from "@/components/awards/change-forms";
import { AwardBadge } from "@/components/awards/columns";
import { AwardReportingCard } from "@/components/common-record/award-reporting";
import { buttonClass } from "@/components/ui/button";
import { DialogButton } from "@/components/ui/dialog";
import { PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/status";
import { awardName, paidOf } from "@/rules/awards/award";
import { formatAwardYear } from "@/rules/values/award-year";
import { formatMoney } from "@/rules/values/money";
import { fullName } from "@/rules/values/names";
import { maskSsn } from "@/rules/values/ssn";
import { readAward } from "@/server/awards";
import { readReporting } from "@/server/common-record";
import { may } from "@/server/platform";
import { forPage, oneOf, pageContext, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Award" };

export default async function AwardPage({
  params,
  searchParams,
}: PageProps<{ id: string }>): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const file = await forPage(readAward(context, { awardId: Number((await params).id) }));
  const [{ id, version, award, student, history }, enters] = [file, may(context, "enter-awards")];
  const [done, mayChange] = [oneOf(query.done, ["entered", "changed"] as const), enters && award.amount > 0];
  const [reporting, today] = [await readReporting(context, { awardId: id }), context.clock.today()];
  return (
    <>
      <PageHeader
        title={`${awardName(award)}, ${formatMoney(award.amount)}`}
        badge={<AwardBadge award={award} large />}
        lead={[
          fullName(student),
          student.studentNumber ?? maskSsn(student.ssnLast4),
          formatAwardYear(award.awardYear),
        ].join(" · ")}
        back={{ href: `/students/${student.id}?tab=awards`, label: "The student's awards" }}
      >
        {mayChange && (
          <>
            <DialogButton label="Cancel the award" title="Cancel the award">
              <CancelAwardForm awardId={id} version={version} paid={paidOf(award)} />
            </DialogButton>
            <Link href={`/awards/${id}/change`} className={buttonClass()}>
              Change
            </Link>
          </>
        )}
        {enters && (
          <Link
            href={`/students/${student.id}/award?year=${award.awardYear}`}
            className={buttonClass("primary")}
          >
            Enter another
          </Link>
        )}
      </PageHeader>
      {done && history[0]?.act === done && (
        <div className="mb-4">
          <Notice
            tone="good"
            role="status"
            title={`The award is ${done}, and counts in the student's totals now`}
          />
        </div>
      )}
      <AwardView
        file={file}
        today={today}
        mayChange={mayChange}
        reporting={
          reporting && (
            <AwardReportingCard
              subject={{ id, studentId: student.id, award }}
              reporting={reporting}
              today={today}
              mayChange={enters}
            />
          )
        }
      />
    </>
  );
}
