import type { ReactNode } from "react";
import { AcceptInvitationForm } from "@/components/access/account-forms";
import { DeadLink } from "@/components/access/dead-link";
import { PlainPage } from "@/components/frame/plain-page";
import { ROLE_WORDS } from "@/rules/values/roles";
import { readInvitation } from "@/server/access";
import { type PageProps, webRuntime } from "@/server/web";

export const metadata = { title: "Invitation" };

export default async function InvitationPage({ params }: PageProps<{ token: string }>): Promise<ReactNode> {
  const { token } = await params;
  const invitation = await readInvitation(await webRuntime(), token);
  if (!invitation) return <DeadLink remedy="Ask whoever sent it for a new one." />;
  const { schoolName, role, email, hasAccount } = invitation;
  return (
    <PlainPage
      title={role === "student" ? "See your federal aid" : `Join ${schoolName}`}
      lead={role === "student" ? `${schoolName} has invited you.` : `Your role: ${ROLE_WORDS[role].name}.`}
    >
      <AcceptInvitationForm token={token} invitation={{ email, hasAccount }} />
    </PlainPage>
  );
}
