import type { ReactNode } from "react";
import { SetupForm } from "@/components/access/account-forms";
import { DeadLink } from "@/components/access/dead-link";
import { PlainPage } from "@/components/frame/plain-page";
import { isSetupLink } from "@/server/access";
import { type PageProps, webRuntime } from "@/server/web";

export const metadata = { title: "Set up" };

export default async function SetupPage({ params }: PageProps<{ token: string }>): Promise<ReactNode> {
  const { token } = await params;
  if (!(await isSetupLink(await webRuntime(), token)))
    return <DeadLink remedy="Until someone has an account, each start of the server prints a new one." />;
  return (
    <PlainPage
      title="Set up your school"
      lead="You will be its admin, and the operator of this installation."
    >
      <SetupForm token={token} />
    </PlainPage>
  );
}
