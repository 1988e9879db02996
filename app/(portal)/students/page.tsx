import type { ReactNode } from "react";
import { StudentsTable } from "@/components/students/students-table";
import { buttonClass } from "@/components/ui/button";
import { Card, Empty, PageHeader } from "@/components/ui/layout";
import { hrefTo, Link } from "@/components/ui/link";
import { Tabs } from "@/components/ui/tabs";
import { REASONS } from "@/rules/eligibility/reasons";
import { VERDICT_WORDS, VERDICTS } from "@/rules/eligibility/verdict";
import { awardYearOf, formatAwardYear } from "@/rules/values/award-year";
import { keysOf } from "@/rules/values/facts";
import { may } from "@/server/platform";
import { listStudents, STUDENT_SORTS } from "@/server/students";
import { forPage, oneOf, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Students" };

export default async function StudentsPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const address = { path: "/students", query };
  const [verdict, reason] = [oneOf(query.verdict, VERDICTS), oneOf(query.reason, keysOf(REASONS))];
  const order = { sort: oneOf(query.sort, STUDENT_SORTS) ?? "name", descending: query.order === "down" };
  const page = await forPage(listStudents(context, { verdict, reason, ...order, page: pageIn(query) }));

  const seesAid = may(context, "read-history");
  const tabs = [undefined, ...VERDICTS].map((state) => ({
    label: state ? VERDICT_WORDS[state] : "All",
    href: hrefTo(address, { verdict: state ?? null, reason: null }),
    current: state === verdict,
  }));
  const load = may(context, "load-files") && (
    <Link href="/files" className={buttonClass("primary")}>
      Load a file
    </Link>
  );
  const empty = verdict ? (
    <Empty title="No student has this verdict" />
  ) : (
    <Empty title="No students yet" action={load}>
      Students arrive with ISIR files and NSLDS history extracts, or are added by hand.
    </Empty>
  );
  const lead = `Verdicts are for ${formatAwardYear(awardYearOf(context.clock.today()))}.${reason ? ` Showing one reason: ${REASONS[reason].title}.` : ""}`;
  return (
    <>
      <PageHeader title="Students" lead={seesAid && lead}>
        <Link href="/students/look-up" className={buttonClass()}>
          Look up another school&apos;s student
        </Link>
        {may(context, "change-students") && (
          <Link href="/students/new" className={buttonClass("primary")}>
            Add a student
          </Link>
        )}
      </PageHeader>
      <Card flush>
        {seesAid && <Tabs label="Verdict" tabs={tabs} className="border-b px-4" />}
        <StudentsTable page={page} sorting={{ address, ...order }} empty={empty} />
      </Card>
    </>
  );
}
