import type { ReactNode } from "react";
import { LookUpForm } from "@/components/students/student-forms";
import { Card, PageHeader } from "@/components/ui/layout";
import { pageContext } from "@/server/web";

export const metadata = { title: "Look up a student" };

export default async function LookUpPage(): Promise<ReactNode> {
  const { clock } = await pageContext("read-students");
  return (
    <div className="max-w-lg">
      <PageHeader
        title="Look up another school's student"
        lead="This searches the schools that share this AidLedger, not NSLDS. All three must match, and each try is audited."
        back={{ href: "/students", label: "Students" }}
      />
      <Card>
        <LookUpForm today={clock.today()} />
      </Card>
    </div>
  );
}
