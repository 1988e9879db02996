import type { ReactNode } from "react";
import { ChangePasswordForm } from "@/components/access/account-forms";
import { Card, PageHeader } from "@/components/ui/layout";
import { ROLE_WORDS } from "@/rules/values/roles";
import { pageSession } from "@/server/web";

export const metadata = { title: "Your account" };

export default async function AccountPage(): Promise<ReactNode> {
  const { user, context } = await pageSession();
  const roles = context.actor.roles.map((role) => ROLE_WORDS[role].name).join(", ");
  return (
    <div className="max-w-lg">
      <PageHeader title={user.name} lead={`${user.email} · ${roles} at ${context.school.name}`} />
      <Card title="Change your password">
        <ChangePasswordForm email={user.email} />
      </Card>
    </div>
  );
}
