import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { formatDay } from "@/rules/values/day";
import { formatCount } from "@/rules/values/money";
import type { Page } from "@/server/platform";
import type { SentDocument } from "@/server/work-study";
import { buttonClass } from "../ui/button";
import { Card, Empty } from "../ui/layout";
import type { Address } from "../ui/link";
import { Badge } from "../ui/status";
import { actionsColumn, type Column, PagedTable, TwoLines } from "../ui/table";

const COLUMNS: Column<SentDocument>[] = [
  {
    header: "Document",
    nowrap: true,
    cell: ({ name, documentId }) => (
      <TwoLines under={documentId}>
        <span className="font-medium">{name}</span>
      </TwoLines>
    ),
  },
  { header: "Written", nowrap: true, cell: ({ createdAt }) => formatDay(createdAt.slice(0, 10)) },
  { header: "Records", right: true, cell: ({ records }) => formatCount(records) },
  {
    header: "Checked against",
    nowrap: true,
    cell: ({ validated }) => (validated ? "The XSD" : "Layout table, unverified"),
  },
  {
    header: "Response",
    nowrap: true,
    cell: ({ answeredOn, status }) =>
      answeredOn === null ? (
        <Badge tone="plain">None yet</Badge>
      ) : (
        <Badge tone={status === "R" ? "bad" : "good"}>
          {status === "R" ? "Rejected" : "Answered"} {formatDay(answeredOn)}
        </Badge>
      ),
  },
  actionsColumn(({ fileId, name }) => (
    <a
      href={`/api/files/${fileId}/content`}
      aria-label={`Download ${name}`}
      className={`${buttonClass()} -my-1`}
    >
      <Download aria-hidden /> Download
    </a>
  )),
];

export function SentDocuments({ page, address }: { page: Page<SentDocument>; address: Address }): ReactNode {
  return (
    <Card
      title="Documents written"
      aside={<span className="text-muted">Full SSNs are inside. Each download is audited.</span>}
      flush
    >
      <PagedTable
        label="Campus-Based documents"
        columns={COLUMNS}
        page={page}
        address={address}
        empty={
          <Empty title="None yet">Each one is kept here, to download again just as it was written.</Empty>
        }
      />
    </Card>
  );
}
