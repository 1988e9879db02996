import type { ReactNode } from "react";
import { Frame } from "@/components/frame/frame";
import type { RailItem } from "@/components/frame/rail";
import { settingsFor } from "@/components/frame/settings-header";
import { StudentFrame } from "@/components/frame/student-frame";
import { awardYearOf } from "@/rules/values/award-year";
import { countReviews } from "@/server/awards";
import { countConflicts } from "@/server/conflicts";
import { openRostersAt } from "@/server/enrollment";
import { countWaitingFiles } from "@/server/files";
import { countDueSteps } from "@/server/overpayments";
import { type Context, may } from "@/server/platform";
import { countScreenings } from "@/server/screening";
import { countNotices } from "@/server/students";
import { countAlerts } from "@/server/transfers";
import { pageSession } from "@/server/web";

async function railFor(context: Context): Promise<RailItem[]> {
  const items: RailItem[] = [
    { place: "today", waiting: may(context, "read-history") ? await countNotices(context) : 0 },
  ];
  if (may(context, "read-students")) items.push({ place: "students" });
  if (may(context, "read-history"))
    items.push({ place: "screening", waiting: await countScreenings(context) });
  if (may(context, "read-transfers")) items.push({ place: "transfers", waiting: await countAlerts(context) });
  if (may(context, "read-overpayments"))
    items.push({ place: "overpayments", waiting: await countDueSteps(context) });
  if (may(context, "read-enrollment"))
    items.push({
      place: "enrollment",
      waiting: may(context, "certify-enrollment") ? (await openRostersAt(context)).length : 0,
    });
  if (may(context, "read-disbursements"))
    items.push({ place: "awards", waiting: may(context, "read-awards") ? await countReviews(context) : 0 });
  if (may(context, "read-cash")) items.push({ place: "cash" });
  if (may(context, "read-conflicts"))
    items.push({ place: "conflicts", waiting: await countConflicts(context) });
  if (may(context, "read-files")) items.push({ place: "files", waiting: await countWaitingFiles(context) });
  if (may(context, "run-reports")) items.push({ place: "reports" });
  if (settingsFor(context.actor.roles).length > 0) items.push({ place: "settings" });
  return items;
}

export default async function PortalLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { context, user, schools } = await pageSession();
  const { school, awardYear, clock, settings } = context;
  if (!may(context, "use-portal"))
    return <StudentFrame idleMinutes={settings.idleMinutes}>{children}</StudentFrame>;

  const current = awardYearOf(clock.today());
  const awardYears = may(context, "read-history")
    ? [...new Set([current + 1, current, current - 1, current - 2, awardYear])]
    : [];
  const workplace = {
    schools: schools.map(({ id, name }) => ({ id, name })),
    schoolId: school.id,
    awardYear,
    awardYears,
  };
  return (
    <Frame
      userName={user.name}
      rail={await railFor(context)}
      workplace={workplace}
      maySearch={may(context, "read-students")}
      idleMinutes={settings.idleMinutes}
    >
      {children}
    </Frame>
  );
}
