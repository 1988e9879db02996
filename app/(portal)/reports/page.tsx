import type { ReactNode } from "react";
import { StepsCard } from "@/components/today/today";
import { PageHeader } from "@/components/ui/layout";
import { LOAN_REPORTS } from "@/server/reports";
import { pageContext } from "@/server/web";

export const metadata = { title: "Reports" };

const REPORTS = [
  {
    title: "Aggregates",
    note: "Each student's loan totals, room left and Pell lifetime use, today or on any past day",
    href: "/reports/aggregates",
  },
  {
    title: "Transfer list by period",
    note: "Who was being monitored between two dates, who listed them and when the wait ended",
    href: "/reports/transfers",
  },
  {
    title: "Overpayments",
    note: "Those that this school entered, with their balances and what is due next",
    href: "/overpayments",
  },
  { title: "Awards", note: "The year's awards by program, with what is released", href: "/awards" },
  {
    title: "Award reporting",
    note: "Where each award stands with the Department, with its rejections and its days left to report",
    href: "/awards/reporting?show=all",
  },
  {
    title: "Pell year to date",
    note: "Each recipient's award and payments, beside what federal files report, and the Pell disbursement file",
    href: "/reports/pell-year-to-date",
  },
  {
    title: "Work-study",
    note: "Earnings by calendar and award year, and where each stands with the Department",
    href: "/awards/work-study",
  },
  {
    title: "Cash",
    note: "Each month's statement and reconciliation, by program and award year",
    href: "/cash",
  },
  {
    title: "Screening",
    note: "Students whose eligibility changed, with the aid to hold",
    href: "/screening",
  },
];

const DIRECT_LOAN_REPORTS = Object.entries(LOAN_REPORTS).map(([name, { title, description }]) => ({
  title,
  note: description,
  href: `/reports/loans/${name}`,
}));

const ENROLLMENT_REPORTS = [
  {
    title: "Timeliness",
    note: "Days from each change of status to its certification",
    href: "/enrollment/timeliness",
  },
  {
    title: "Chronology",
    note: "Every roster, notice, certification and file",
    href: "/enrollment/chronology",
  },
];

export default async function ReportsPage(): Promise<ReactNode> {
  await pageContext("run-reports");
  return (
    <div className="max-w-3xl">
      <PageHeader title="Reports" />
      <div className="space-y-4">
        <StepsCard title="Students and their aid" steps={REPORTS} />
        <StepsCard title="Direct Loans" steps={DIRECT_LOAN_REPORTS} />
        <StepsCard title="Enrollment reporting" steps={ENROLLMENT_REPORTS} />
      </div>
    </div>
  );
}
