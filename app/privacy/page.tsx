import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AcknowledgeButton } from "@/components/access/sign-in";
import { PlainPage } from "@/components/frame/plain-page";
import { SignOutButton } from "@/components/frame/sign-out";
import { may } from "@/server/platform";
import { currentSession } from "@/server/web";

export const metadata = { title: "Privacy Act notice" };

export default async function PrivacyPage(): Promise<ReactNode> {
  const session = await currentSession();
  if (!session) redirect("/sign-in");
  const staff = may(session.context, "use-portal");
  if (session.acknowledged) redirect(staff ? "/" : "/my");
  return (
    <PlainPage
      title="Privacy Act notice"
      lead={`${session.context.school.name} runs this system. It is not a federal one.`}
    >
      {staff ? (
        <>
          <p>
            It holds personal information from federal records, which the Privacy Act of 1974 protects. By
            going on, you agree that:
          </p>
          <ul className="list-disc space-y-1.5 pl-5">
            <li>You will open a record only when your work on student aid calls for it.</li>
            <li>You will share what you see only with those who have a right to it.</li>
            <li>Each record you open, and each change you make, is logged under your name.</li>
          </ul>
        </>
      ) : (
        <p>
          You are about to see your own federal aid record. The Privacy Act of 1974 protects it. Go on only if
          this is your account. Each visit is logged.
        </p>
      )}
      <div className="flex flex-wrap gap-2">
        <AcknowledgeButton />
        <SignOutButton large />
      </div>
    </PlainPage>
  );
}
