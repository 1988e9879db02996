import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { cashSteps } from "@/components/cash/waiting";
import { enrollmentSteps } from "@/components/enrollment/waiting";
import { NoticesCard, ReasonsCard, type Step, StepsCard, VerdictFigures } from "@/components/today/today";
import { PageHeader } from "@/components/ui/layout";
import { formatDay } from "@/rules/values/day";
import { formatCount } from "@/rules/values/money";
import type { Permission } from "@/rules/values/roles";
import { countDue, countReviews } from "@/server/awards";
import { listBooks } from "@/server/cash";
import { countReporting, type ReportingCounts } from "@/server/common-record";
import { countConflicts } from "@/server/conflicts";
import { countCounselingDue, countRoster, countUnsent, openRostersAt } from "@/server/enrollment";
import { countWaitingFiles } from "@/server/files";
import { countDueSteps } from "@/server/overpayments";
import { type Context, may } from "@/server/platform";
import { countScreenings } from "@/server/screening";
import { countVerdicts, listNotices } from "@/server/students";
import { countTransfers, type TransferCounts } from "@/server/transfers";
import { pageContext, pageIn, type PageProps, queryOf } from "@/server/web";
import { countEarningsToDo } from "@/server/work-study";

export const metadata = { title: "Today" };

const STARTS: (Step & { needs: Permission })[] = [
  {
    needs: "load-files",
    href: "/files",
    title: "Load a federal file",
    note: "ISIRs, or NSLDS histories, alerts and acknowledgments",
  },
  {
    needs: "manage-cash",
    href: "/cash/load",
    title: "Load cash or a statement",
    note: "Drawdowns, student-account postings or the Department's monthly figures",
  },
  {
    needs: "certify-enrollment",
    href: "/enrollment/upload",
    title: "Upload enrollment",
    note: "From the student system, as a table or a Clearinghouse file",
  },
  {
    needs: "read-students",
    href: "/students",
    title: "Find a student",
    note: "Or press / on any page and start typing",
  },
  {
    needs: "read-students",
    href: "/students/look-up",
    title: "Look up another school's student",
    note: "By SSN, birth date and first name",
  },
  {
    needs: "manage-users",
    href: "/settings/users",
    title: "Invite staff and give roles",
    note: "Loading files and reading aid take the aid administrator role",
  },
  {
    needs: "read-audit",
    href: "/settings/audit",
    title: "Read the audit trail",
    note: "Who looked at what, and who changed it",
  },
  { needs: "operate", href: "/settings/schools", title: "Add a school", note: "And invite its first admin" },
  { needs: "read-own-aid", href: "/my", title: "See your own aid" },
];

const HAVE_WORK: Permission[] = ["read-conflicts", "certify-enrollment", "read-disbursements"];

function transferSteps({ alert, error, unconfirmed, unsent }: TransferCounts): Step[] {
  return [
    { title: "Transfer alerts to review", href: "/transfers?state=alert", count: alert, tone: "bad" },
    { title: "Informs that NSLDS turned down", href: "/transfers?state=error", count: error, tone: "bad" },
    {
      title: "Informs not acknowledged",
      href: "/transfers?state=unconfirmed",
      count: unconfirmed,
      tone: "warn",
    },
    { title: "Transfer students to send to NSLDS", href: "/transfers", count: unsent, tone: "warn" },
  ];
}

function reportingSteps({ late, clock, attention, ...counts }: ReportingCounts): Step[] {
  const href = "/awards/reporting";
  return [
    {
      title: "Awards that COD rejected or corrected",
      href: `${href}?show=attention`,
      count: attention,
      tone: "bad",
    },
    {
      title: "Awards with a disbursement to report",
      note: late > 0 ? `${formatCount(late)} past the 15 days` : "None is late",
      href: `${href}?show=clock`,
      count: clock,
      tone: late > 0 ? "bad" : "warn",
    },
    { title: "Awards to send to COD", href, count: counts["to-send"], tone: "warn" },
  ];
}

async function waitingFor(context: Context): Promise<Step[]> {
  const conflicts = may(context, "read-conflicts") ? await countConflicts(context) : 0;
  const files = may(context, "read-files") ? await countWaitingFiles(context) : 0;
  const changed = may(context, "read-history") ? await countScreenings(context) : 0;
  const due = may(context, "read-overpayments") ? await countDueSteps(context) : 0;
  const counseling = may(context, "record-counseling") ? await countCounselingDue(context) : 0;
  const reviews = may(context, "read-awards") ? await countReviews(context) : 0;
  const payments = may(context, "read-disbursements") ? await countDue(context) : 0;
  const earnings = may(context, "read-awards")
    ? await countEarningsToDo(context)
    : { rejected: 0, unsent: 0 };
  const roster = may(context, "certify-enrollment") && {
    open: await openRostersAt(context),
    counts: await countRoster(context, undefined),
    unsent: await countUnsent(context),
  };
  const steps: Step[] = [
    ...(roster ? enrollmentSteps(roster) : []),
    { title: "Students whose eligibility changed", href: "/screening", count: changed, tone: "bad" },
    {
      title: "Overpayments to notify, report or refer",
      href: "/overpayments?show=to-do",
      count: due,
      tone: "bad",
    },
    ...(may(context, "read-transfers") ? transferSteps(await countTransfers(context, undefined)) : []),
    { title: "Awards to review", href: "/awards/review", count: reviews, tone: "bad" },
    { title: "Disbursements due", href: "/awards/pay", count: payments, tone: "warn" },
    ...(may(context, "read-awards") ? reportingSteps(await countReporting(context, undefined)) : []),
    ...(may(context, "read-cash") ? (await listBooks(context, undefined)).flatMap(cashSteps) : []),
    {
      title: "Work-study earnings rejected",
      href: "/awards/work-study?show=rejected",
      count: earnings.rejected,
      tone: "bad",
    },
    {
      title: "Work-study earnings to send",
      href: "/awards/work-study/send",
      count: earnings.unsent,
      tone: "warn",
    },
    { title: "Exit counseling due", href: "/enrollment/counseling", count: counseling, tone: "warn" },
    { title: "Identity conflicts to settle", href: "/conflicts", count: conflicts, tone: "warn" },
    { title: "Files previewed and not yet loaded", href: "/files?show=waiting", count: files, tone: "warn" },
  ];
  return steps.filter(({ count }) => count !== 0);
}

export default async function TodayPage({ searchParams }: PageProps): Promise<ReactNode> {
  const context = await pageContext();
  if (!may(context, "use-portal")) redirect("/my");
  const query = await queryOf(searchParams);
  const aid = may(context, "read-history") && {
    counts: await countVerdicts(context, undefined),
    notices: await listNotices(context, {
      page: pageIn(query),
      rows: Math.min(8, context.settings.pageRows),
    }),
  };
  const anyStudents = aid && aid.counts.length > 0;
  return (
    <>
      <PageHeader title="Today" lead={`${formatDay(context.clock.today())} at ${context.school.name}`} />
      <div className="space-y-4">
        {anyStudents && <VerdictFigures counts={aid.counts} />}
        <div className="grid items-start gap-4 lg:grid-cols-2">
          <div className="space-y-4">
            {HAVE_WORK.some((permission) => may(context, permission)) && (
              <StepsCard title="Waiting" steps={await waitingFor(context)} empty="Nothing is waiting." />
            )}
            <StepsCard title="Start" steps={STARTS.filter(({ needs }) => may(context, needs))} />
          </div>
          {anyStudents && <ReasonsCard counts={aid.counts} />}
        </div>
        {aid && aid.notices.total > 0 && (
          <NoticesCard
            notices={aid.notices}
            address={{ path: "/", query }}
            mayClear={may(context, "change-students")}
          />
        )}
      </div>
    </>
  );
}
