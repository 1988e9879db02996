import type { ReactNode } from "react";
import { permits, type Role } from "@/rules/values/roles";
import type { ReportingCounts, ReportingView } from "@/server/common-record";
import { AwardsHeader } from "../awards/header";
import { DialogButton } from "../ui/dialog";
import { ReportDownloads } from "../ui/report-downloads";
import { Tabs } from "../ui/tabs";
import { WriteForm } from "./send-forms";

export const REPORTING_PATH = "/awards/reporting";

const VIEWS: Readonly<Record<ReportingView, string>> = {
  "to-send": "To send",
  attention: "Rejected or corrected",
  clock: "On the 15-day clock",
  sent: "Awaiting an answer",
  all: "All this year",
};

export function ReportingHeader({ roles, toSend }: { roles: readonly Role[]; toSend: number }): ReactNode {
  return (
    <AwardsHeader roles={roles} path={REPORTING_PATH}>
      <ReportDownloads name="award-reporting" parameters={{}} />
      {permits(roles, "enter-awards") && (
        <DialogButton look="primary" label="Write a Common Record" title="Write a Common Record">
          <WriteForm count={toSend} />
        </DialogButton>
      )}
    </AwardsHeader>
  );
}

export function ReportingTabs({
  counts,
  current,
}: {
  counts: ReportingCounts;
  current: ReportingView | "documents";
}): ReactNode {
  const tabs = Object.entries(VIEWS).map(([view, label]) => ({
    label,
    href: view === "to-send" ? REPORTING_PATH : `${REPORTING_PATH}?show=${view}`,
    current: view === current,
    count: counts[view as ReportingView],
  }));
  const documents = {
    label: "Documents and responses",
    href: `${REPORTING_PATH}/documents`,
    current: current === "documents",
  };
  return <Tabs label="Reporting" className="border-b px-4" tabs={[...tabs, documents]} />;
}
