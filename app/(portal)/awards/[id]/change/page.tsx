import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AwardForm } from "@/components/awards/award-form";
import { PageHeader } from "@/components/ui/layout";
import { awardName } from "@/rules/awards/award";
import { formatAwardYear } from "@/rules/values/award-year";
import { fullName } from "@/rules/values/names";
import { readAward, startAward } from "@/server/awards";
import { randomToken } from "@/server/platform";
import { forPage, pageContext, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Change an award" };

export default async function ChangeAwardPage({
  params,
  searchParams,
}: PageProps<{ id: string }>): Promise<ReactNode> {
  const context = await pageContext("enter-awards");
  const { id, version, award, student } = await forPage(
    readAward(context, { awardId: Number((await params).id) }),
  );
  if (award.amount === 0) redirect(`/awards/${id}`);
  const target = { studentId: student.id, awardYear: award.awardYear };
  return (
    <>
      <PageHeader
        title={`Change the ${awardName(award)}`}
        lead={`${fullName(student)} · ${formatAwardYear(award.awardYear)}`}
        back={{ href: `/awards/${id}`, label: "The award" }}
      />
      <AwardForm
        {...target}
        start={await forPage(startAward(context, target))}
        saved={{ id, version, award }}
        formKey={randomToken()}
        startAt={(await queryOf(searchParams)).field}
      />
    </>
  );
}
