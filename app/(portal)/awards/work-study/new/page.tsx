import type { ReactNode } from "react";
import { Card, PageHeader } from "@/components/ui/layout";
import { EnterEarningsForm } from "@/components/work-study/forms";
import { pageContext } from "@/server/web";

export const metadata = { title: "Enter work-study earnings" };

export default async function NewEarningsPage(): Promise<ReactNode> {
  const { clock } = await pageContext("enter-awards");
  return (
    <div className="max-w-2xl">
      <PageHeader
        title="Enter work-study earnings"
        lead="For one of your own students, it is quicker from the Awards tab of their page."
        back={{ href: "/awards/work-study", label: "Work-study" }}
      />
      <Card>
        <EnterEarningsForm today={clock.today()} />
      </Card>
    </div>
  );
}
