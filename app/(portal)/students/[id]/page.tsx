import type { ReactNode } from "react";
import { StudentAwards } from "@/components/awards/student-awards";
import { IsirComparison, IsirDetail, IsirsTable } from "@/components/history/isirs";
import { Overview } from "@/components/history/overview";
import { GrantsTable, LoansTable } from "@/components/history/records";
import { Timeline } from "@/components/history/timeline";
import { EnterOverpaymentForm } from "@/components/overpayments/enter-form";
import { StudentOverpayments } from "@/components/overpayments/student-overpayments";
import { IdentityHistory } from "@/components/students/identity-history";
import { StudentActions, StudentNotices, StudentTitle } from "@/components/students/student-header";
import { StudentTransferNotice } from "@/components/transfers/transfer-view";
import { DialogButton } from "@/components/ui/dialog";
import { KnownOn } from "@/components/ui/known-on";
import { type Address, hrefTo } from "@/components/ui/link";
import { Notice } from "@/components/ui/status";
import { Tabs } from "@/components/ui/tabs";
import { StudentEarnings } from "@/components/work-study/student-earnings";
import { keysOf } from "@/rules/values/facts";
import { readStudentAwards } from "@/server/awards";
import { type Isir, isirChanges } from "@/server/history";
import { type Context, may } from "@/server/platform";
import { openStudent, type StudentFile } from "@/server/students";
import { readTransferWait } from "@/server/transfers";
import { forPage, knownOnIn, oneOf, pageContext, type PageProps, queryOf } from "@/server/web";
import { readStudentEarnings } from "@/server/work-study";
import { EnrollmentTab } from "./enrollment-tab";

export const metadata = { title: "Student" };

const TABS = {
  overview: "Overview",
  loans: "Loans",
  grants: "Grants",
  awards: "Awards",
  overpayments: "Overpayments",
  enrollment: "Enrollment",
  isirs: "ISIRs",
  timeline: "Timeline",
};
type Tab = keyof typeof TABS;

/** The newest ISIR against the one before it, unless the address names others. */
function IsirsTab({ isirs, address }: { isirs: Isir[]; address: Address }): ReactNode {
  const named = (id: string | undefined): Isir | undefined => isirs.find((isir) => String(isir.id) === id);
  const shown = named(address.query.isir) ?? isirs[0];
  const against = shown && (named(address.query.against) ?? isirs[isirs.indexOf(shown) + 1]);
  return (
    <>
      <IsirsTable isirs={isirs} shown={shown} address={address} />
      {shown && against && (
        <IsirComparison
          isirs={isirs}
          shown={shown}
          against={against}
          changes={isirChanges(against, shown)}
          address={address}
        />
      )}
      {shown && <IsirDetail isir={shown} />}
    </>
  );
}

async function AwardsTab({
  context,
  file: { profile, own, knownOn, awardYear },
}: {
  context: Context;
  file: StudentFile;
}): Promise<ReactNode> {
  const asked = { studentId: profile.id, knownOn: knownOn ?? "" };
  const found = await forPage(readStudentAwards(context, asked));
  const earnings = await forPage(readStudentEarnings(context, asked));
  const today = own && knownOn === null && may(context, "enter-awards") ? context.clock.today() : null;
  return (
    <>
      <StudentAwards {...found} studentId={profile.id} awardYear={awardYear} today={today} />
      <StudentEarnings rows={earnings} studentId={profile.id} today={today} />
    </>
  );
}

function TabBody({
  tab,
  file,
  address,
  context,
}: {
  tab: Tab;
  file: StudentFile;
  address: Address;
  context: Context;
}): ReactNode {
  const { aid, profile, schools, own, knownOn, awardYear } = file;
  const [{ opeid }, today] = [context.school, context.clock.today()];
  const identity = (
    <div className="max-w-xl">
      <IdentityHistory profile={profile} />
    </div>
  );
  if (!file.onFile) return null;
  if (!aid) {
    return (
      <>
        {may(context, "read-enrollment") && <EnrollmentTab context={context} file={file} />}
        {identity}
      </>
    );
  }
  if (tab === "awards") return <AwardsTab context={context} file={file} />;
  if (tab === "enrollment") return <EnrollmentTab context={context} file={file} />;
  if (tab === "overview") {
    const resolves = own && knownOn === null && may(context, "work-screening");
    return (
      <Overview
        aid={aid}
        profile={profile}
        resolver={resolves ? { studentId: profile.id, opeid, today } : undefined}
      />
    );
  }
  if (tab === "overpayments") {
    const enter = knownOn === null && may(context, "manage-overpayments") && (
      <DialogButton label="Enter an overpayment" title="Enter an overpayment">
        <EnterOverpaymentForm studentId={profile.id} today={today} awardYear={awardYear} />
      </DialogButton>
    );
    return <StudentOverpayments position={aid.position} schools={schools} opeid={opeid} action={enter} />;
  }
  if (tab === "isirs") return <IsirsTab isirs={file.isirs} address={address} />;
  if (tab === "timeline") return <Timeline entries={file.timeline} schools={schools} />;
  const Records = { loans: LoansTable, grants: GrantsTable }[tab];
  return <Records position={aid.position} schools={schools} />;
}

export default async function StudentPage({
  params,
  searchParams,
}: PageProps<{ id: string }>): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const [today, { roles }, seesAid] = [context.clock.today(), context.actor, may(context, "read-history")];
  const tab = oneOf(query.tab, keysOf(TABS)) ?? "overview";
  const { knownOn, problem } = knownOnIn(query, today);
  const parts = tab === "isirs" || tab === "timeline" ? (["aid", tab] as const) : (["aid"] as const);
  const file = await forPage(
    openStudent(context, { studentId: Number((await params).id), knownOn, with: seesAid ? [...parts] : [] }),
  );

  const address = { path: `/students/${file.profile.id}`, query };
  const wait =
    file.own &&
    file.knownOn === null &&
    may(context, "read-transfers") &&
    (await forPage(readTransferWait(context, { studentId: file.profile.id })));
  const position = file.aid?.position;
  const counts: Partial<Record<Tab, number | undefined>> = {
    loans: position?.counts.length,
    grants: position?.history.grants.length,
    overpayments: position?.flags.overpayments.length,
  };
  const tabs = keysOf(TABS).map((each) => ({
    label: TABS[each],
    href: hrefTo({ ...address, query: {} }, { tab: each === "overview" ? null : each, on: file.knownOn }),
    current: each === tab,
    count: counts[each],
  }));
  return (
    <>
      <div className="top-13 z-20 -mx-4 -mt-4 mb-4 border-b bg-ground px-4 pt-4 md:-mx-6 md:-mt-6 md:px-6 lg:sticky print:static print:m-0 print:p-0">
        <div className="flex flex-wrap items-start justify-between gap-3 pb-2">
          <StudentTitle file={file} roles={roles} />
          {!seesAid && may(context, "read-enrollment") ? (
            <KnownOn address={address} day={file.knownOn} today={today} />
          ) : (
            <StudentActions file={file} roles={roles} today={today} />
          )}
        </div>
        {seesAid && (
          <div className="flex flex-wrap-reverse items-center justify-between gap-x-6">
            <Tabs label="Student" tabs={tabs} />
            <KnownOn address={address} day={file.knownOn} today={today} />
          </div>
        )}
      </div>
      <div className="space-y-4">
        {problem && <Notice tone="bad" role="alert" title={`${problem} Today's record is shown.`} />}
        <StudentNotices file={file} roles={roles} address={address} />
        {wait && (
          <StudentTransferNotice
            wait={wait}
            studentId={file.profile.id}
            today={may(context, "manage-transfers") ? today : null}
          />
        )}
        <TabBody tab={tab} file={file} address={address} context={context} />
      </div>
    </>
  );
}
