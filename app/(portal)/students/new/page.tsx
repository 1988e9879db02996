import type { ReactNode } from "react";
import { AddStudentForm } from "@/components/students/student-forms";
import { Card, PageHeader } from "@/components/ui/layout";
import { pageContext } from "@/server/web";

export const metadata = { title: "Add a student" };

export default async function NewStudentPage(): Promise<ReactNode> {
  const { clock } = await pageContext("change-students");
  return (
    <div className="max-w-2xl">
      <PageHeader
        title="Add a student"
        lead="Their history fills in when a federal file for them is loaded. One name, first or last, is enough."
        back={{ href: "/students", label: "Students" }}
      />
      <Card>
        <AddStudentForm today={clock.today()} />
      </Card>
    </div>
  );
}
