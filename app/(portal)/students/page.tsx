import type { ReactNode } from "react";
import { StudentsTable } from "@/components/students/students-table";
import { buttonClass } from "@/components/ui/button";
import { Card, Empty, PageHeader } from "@/components/ui/layout";
import { hrefTo, Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/status";
import { Tabs } from "@/components/ui/tabs";
import { REASONS } from "@/rules/eligibility/reasons";
import { VERDICT_WORDS, VERDICTS } from "@/rules/eligibility/verdict";
import { awardYearOf, formatAwardYear } from "@/rules/values/award-year";
import { keysOf } from "@/rules/values/facts";
import { readFile } from "@/server/files";
import { may } from "@/server/platform";
import { listStudents, STUDENT_SORTS } from "@/server/students";
import { forPage, oneOf, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Students" };

export default async function StudentsPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const address = { path: "/students", query };
  const [verdict, reason] = [oneOf(query.verdict, VERDICTS), oneOf(query.reason, keysOf(REASONS))];
  const order = { sort: oneOf(query.sort, STUDENT_SORTS) ?? "name", descending: query.order === "down" };
  const file = query.file ? await forPage(readFile(context, { fileId: Number(query.file) })) : undefined;
  const page = await forPage(
    listStudents(context, { verdict, reason, fileId: file?.id, ...order, page: pageIn(query) }),
  );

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
  const empty =
    (verdict ?? file) ? (
      <Empty title="No student fits this filter" />
    ) : (
      <Empty title="No students yet" action={load}>
        Students arrive with ISIR files and NSLDS history extracts, or are added by hand.
      </Empty>
    );
  const narrowed = [
    file && `Only students updated by ${file.name}.`,
    reason && `Only one main reason: ${REASONS[reason].title}.`,
  ]
    .filter(Boolean)
    .join(" ");
  const lead = `Verdicts are for ${formatAwardYear(awardYearOf(context.clock.today()))}.`;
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
      {narrowed && (
        <div className="mb-4">
          <Notice tone="plain" title={narrowed}>
            <Link href="/students" className="link">
              Show all students
            </Link>
          </Notice>
        </div>
      )}
      <Card flush>
        {seesAid && <Tabs label="Verdict" tabs={tabs} className="border-b px-4" />}
        <StudentsTable page={page} sorting={{ address, ...order }} empty={empty} />
      </Card>
    </>
  );
}
