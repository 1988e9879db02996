import type { ReactNode } from "react";
import { InviteUserForm } from "@/components/access/invite-forms";
import { InvitationsTable, UsersTable } from "@/components/access/user-tables";
import { SettingsHeader } from "@/components/frame/settings-header";
import { DialogButton } from "@/components/ui/dialog";
import { Card } from "@/components/ui/layout";
import { Tabs } from "@/components/ui/tabs";
import { STAFF_ROLES } from "@/rules/values/roles";
import { listInvitations, listUsers } from "@/server/access";
import { may } from "@/server/platform";
import { forPage, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Users" };

const path = "/settings/users";

export default async function UsersPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const who = query.who === "students" ? "students" : "staff";
  const users = await forPage(listUsers(context, { who, page: pageIn(query) }));
  const invitations = await forPage(listInvitations(context, undefined));
  const mayManage = may(context, "manage-users");
  const offered = mayManage
    ? STAFF_ROLES.filter((role) => role !== "operator" || may(context, "operate"))
    : [];
  const tabs = [
    { label: "Staff", href: path, current: who === "staff" },
    { label: "Students", href: `${path}?who=students`, current: who === "students" },
  ];
  return (
    <>
      <SettingsHeader roles={context.actor.roles} path={path}>
        {mayManage && (
          <DialogButton look="primary" label="Invite a user" title="Invite a user">
            <InviteUserForm roles={offered} />
          </DialogButton>
        )}
      </SettingsHeader>
      <div className="space-y-4">
        <Card flush>
          <Tabs label="Kind of user" tabs={tabs} className="border-b px-4" />
          <UsersTable users={users} address={{ path, query }} offered={offered} />
        </Card>
        {invitations.length > 0 && (
          <Card title="Open invitations" flush>
            <InvitationsTable invitations={invitations} mayManage={mayManage} />
          </Card>
        )}
      </div>
    </>
  );
}
