import type { ReactNode } from "react";
import { CallButton } from "@/components/calls";
import { buttonClass } from "@/components/ui/button";
import { DialogButton } from "@/components/ui/dialog";
import { PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { ReportingBadge } from "@/components/work-study/columns";
import { EarningsFacts, EarningsHistory, EarningsNotices } from "@/components/work-study/earnings-view";
import { ChangeEarningsForm } from "@/components/work-study/forms";
import { formatDay } from "@/rules/values/day";
import { fullName } from "@/rules/values/names";
import { maskSsn } from "@/rules/values/ssn";
import { periodName } from "@/rules/work-study/earnings";
import { may } from "@/server/platform";
import { forPage, pageContext, type PageProps } from "@/server/web";
import { readEarningsFile } from "@/server/work-study";

export const metadata = { title: "Work-study earnings" };

export default async function EarningsPage({ params }: PageProps<{ id: string }>): Promise<ReactNode> {
  const context = await pageContext();
  const file = await forPage(readEarningsFile(context, { earningsId: Number((await params).id) }));
  const { student, history, findings, accepted, ...record } = file;
  return (
    <>
      <PageHeader
        title={fullName(student)}
        badge={<ReportingBadge state={file.state} large />}
        lead={
          <>
            Work-study for {periodName(file)} · Born {formatDay(student.birthDate)} ·{" "}
            <span className="whitespace-nowrap">SSN {maskSsn(student.ssnLast4)}</span>
          </>
        }
        back={{ href: "/awards/work-study", label: "Work-study" }}
      >
        <Link href={`/students/${student.id}?tab=awards`} className={buttonClass()}>
          Open the student
        </Link>
        {may(context, "enter-awards") && (
          <>
            {file.state !== "not-sent" && file.state !== "nothing" && (
              <CallButton call="resendEarnings" on={file.id}>
                Send again
              </CallButton>
            )}
            <DialogButton label="Change" look="primary" title={`Change the earnings for ${periodName(file)}`}>
              <ChangeEarningsForm record={record} today={context.clock.today()} />
            </DialogButton>
          </>
        )}
      </PageHeader>
      <div className="space-y-4">
        <EarningsNotices file={file} />
        <EarningsFacts file={file} />
        <EarningsHistory file={file} />
      </div>
    </>
  );
}
