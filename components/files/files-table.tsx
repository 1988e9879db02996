import type { ReactNode } from "react";
import { entryFor } from "@/rules/values/code-table";
import { formatMoment } from "@/rules/values/moment";
import { formatCount } from "@/rules/values/money";
import type { FileSummary } from "@/server/files";
import type { Page } from "@/server/platform";
import { Empty } from "../ui/layout";
import { Link } from "../ui/link";
import { Badge, type Tone } from "../ui/status";
import { type Column, PagedTable, type Sorting } from "../ui/table";
import { FileWatch } from "./progress";

const KINDS = {
  isir: "ISIRs",
  "history-extract": "NSLDS history extract",
  "alert-extract": "NSLDS alert extract",
  "history-report": "NSLDS history, printed",
  "alert-report": "NSLDS alert, printed",
  inform: "Inform file",
  acknowledgment: "Inform acknowledgment",
  "pell-disbursement": "Pell disbursement file",
  overpayments: "Overpayments table",
  awards: "Awards table",
  "common-record": "Common Record",
  "common-record-response": "Common Record response",
  "common-record-receipt": "Common Record receipt",
  schema: "Common Record XSD",
  "work-study": "Work-study table",
  "campus-based": "Campus-Based record",
  "campus-based-response": "Campus-Based response",
  "campus-based-receipt": "Campus-Based receipt",
  enrollment: "Enrollment table",
  clearinghouse: "Clearinghouse file",
  "graduated-withdrawn": "Graduated and withdrawn extract",
  cash: "Cash table",
  "student-accounts": "Student accounts table",
  "cash-summary": "Department's cash summary",
  "cash-detail": "Department's cash detail",
  "loan-detail": "Department's loan detail",
  cip: "CIP codes",
  report: "Report",
};

export const kindName = (kind: string | null): string => entryFor(KINDS, kind) ?? "Not recognized";
export const isAtWork = ({ state }: FileSummary): boolean => state === "checking" || state === "loading";

const STATES: Readonly<Record<FileSummary["state"], [Tone, string]>> = {
  checking: ["plain", "Checking"],
  previewed: ["warn", "Ready to load"],
  loading: ["plain", "Loading"],
  loaded: ["good", "Loaded"],
  refused: ["bad", "Refused"],
  discarded: ["plain", "Discarded"],
  writing: ["plain", "Being written"],
  written: ["plain", "Written"],
};

export function FileState({ file, large = false }: { file: FileSummary; large?: boolean }): ReactNode {
  const [tone, word] =
    file.state === "loaded" && file.rejected > 0
      ? (["warn", `Loaded, ${formatCount(file.rejected)} rejected`] as const)
      : STATES[file.state];
  return (
    <Badge tone={tone} large={large}>
      {word}
    </Badge>
  );
}

type Row = FileSummary & { by: string | null; kept: boolean };

const loaded = (file: Row, count: number): string | false => file.state === "loaded" && formatCount(count);

const COLUMNS: Column<Row>[] = [
  {
    header: "File",
    sort: "name",
    cell: ({ id, name, direction, kept }) =>
      direction === "out" && !kept ? (
        name
      ) : (
        <Link
          href={`/files/${id}`}
          className="block min-w-48 font-medium wrap-anywhere text-action hover:underline"
        >
          {name}
        </Link>
      ),
  },
  {
    header: "Kind",
    nowrap: true,
    cell: (file) =>
      file.kind === null && isAtWork(file)
        ? ""
        : `${kindName(file.kind)}${file.direction === "out" ? ", out" : ""}`,
  },
  {
    header: "State",
    nowrap: true,
    cell: (file) => (
      <>
        <FileState file={file} />
        {isAtWork(file) && <FileWatch fileId={file.id} state={file.state} />}
      </>
    ),
  },
  { header: "Records", right: true, cell: ({ records }) => records !== null && formatCount(records) },
  { header: "Accepted", sort: "accepted", right: true, cell: (file) => loaded(file, file.accepted) },
  { header: "When", sort: "when", nowrap: true, cell: ({ createdAt }) => formatMoment(createdAt) },
  { header: "By", nowrap: true, cell: ({ by }) => by ?? "Command line" },
];

export function FilesTable({ page, sorting }: { page: Page<Row>; sorting: Sorting }): ReactNode {
  const empty = (
    <Empty title="No files here yet">
      Every file that is loaded or written, and every report that is downloaded, is listed here.
    </Empty>
  );
  return (
    <PagedTable
      label="Files"
      columns={COLUMNS}
      page={page}
      address={sorting.address}
      sorting={sorting}
      empty={empty}
    />
  );
}
