import type { ReactNode } from "react";
import { SettingsHeader } from "@/components/frame/settings-header";
import { Button } from "@/components/ui/button";
import { Card, Empty } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { type Column, PagedTable } from "@/components/ui/table";
import { entryFor } from "@/rules/values/code-table";
import { keysOf } from "@/rules/values/facts";
import { formatMoment } from "@/rules/values/moment";
import { listAuditTrail } from "@/server/access";
import { AUDIT_EVENTS, may } from "@/server/platform";
import { forPage, oneOf, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "Audit trail" };

const path = "/settings/audit";
const EVENTS = keysOf(AUDIT_EVENTS);

const PARTS = { aid: "aid history", isirs: "ISIRs", timeline: "timeline" };

function detailText(detail: Record<string, unknown>): string {
  const parts = Object.entries(detail).map(([name, value]) => {
    if (value === null || value === false || (Array.isArray(value) && value.length === 0)) return "";
    if (name === "with") return (value as string[]).map((part) => entryFor(PARTS, part)).join(", ");
    if (name === "shown" && Array.isArray(value)) return `students shown: ${value.length}`;
    return `${name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}${value === true ? "" : `: ${[value].flat().map(String).join(", ")}`}`;
  });
  return parts.filter(Boolean).join(" · ");
}

export default async function AuditPage({ searchParams }: PageProps): Promise<ReactNode> {
  const [context, query] = [await pageContext(), await queryOf(searchParams)];
  const event = oneOf(query.event, EVENTS);
  const page = await forPage(listAuditTrail(context, { event, page: pageIn(query) }));
  const student = (id: number): ReactNode =>
    may(context, "read-students") ? (
      <Link href={`/students/${id}`} className="link">
        Record {id}
      </Link>
    ) : (
      `Record ${id}`
    );
  const columns: Column<(typeof page.rows)[number]>[] = [
    { header: "When", nowrap: true, cell: ({ at }) => formatMoment(at) },
    { header: "Who", nowrap: true, cell: ({ user }) => user ?? "Command line" },
    {
      header: "What",
      nowrap: true,
      cell: (row) => <span className="font-medium">{AUDIT_EVENTS[row.event]}</span>,
    },
    { header: "Student", nowrap: true, cell: ({ studentId }) => studentId !== null && student(studentId) },
    {
      header: "Detail",
      cell: ({ detail }) => <span className="block min-w-48 text-muted">{detailText(detail)}</span>,
    },
  ];
  return (
    <>
      <SettingsHeader roles={context.actor.roles} path={path} />
      <Card flush>
        <form action={path} className="flex flex-wrap items-center gap-2 border-b px-4 py-2">
          <select name="event" aria-label="Kind of event" defaultValue={event} className="h-8 control">
            <option value="">Everything</option>
            {EVENTS.map((each) => (
              <option key={each} value={each}>
                {AUDIT_EVENTS[each]}
              </option>
            ))}
          </select>
          <Button type="submit">Filter</Button>
        </form>
        <PagedTable
          label="Audit trail"
          columns={columns}
          page={page}
          address={{ path, query }}
          empty={<Empty title="Nothing of this kind has happened" />}
        />
      </Card>
    </>
  );
}
