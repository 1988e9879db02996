import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { DemoSignIn, SignInForm } from "@/components/access/sign-in";
import { PlainPage } from "@/components/frame/plain-page";
import { Notice } from "@/components/ui/status";
import { allowsDemoSignIn, hasUsers } from "@/server/access";
import { currentSession, type PageProps, queryOf, webRuntime } from "@/server/web";

export const metadata = { title: "Sign in" };

export default async function SignInPage({ searchParams }: PageProps): Promise<ReactNode> {
  if (await currentSession()) redirect("/");
  const runtime = await webRuntime();
  const demo = await allowsDemoSignIn(runtime);
  return (
    <PlainPage
      title={demo ? "Try the demo" : "Sign in"}
      lead={
        demo
          ? "The colleges and students are invented. Choose a role to sign in as."
          : "Your college's record of federal student aid."
      }
    >
      {(await queryOf(searchParams)).idle && (
        <Notice tone="plain" title="You were signed out after a time with no activity." />
      )}
      {!(await hasUsers(runtime.db.read)) && (
        <Notice tone="plain" title="AidLedger is not set up yet">
          Open the one-time link that the server printed when it started.
        </Notice>
      )}
      {demo && (
        <>
          <DemoSignIn />
          <h2 className="border-t pt-5 font-semibold">Or use an account that you were invited to</h2>
        </>
      )}
      <SignInForm />
    </PlainPage>
  );
}
