import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { LineFinding } from "@/rules/edits/finding";
import { DESKS } from "@/rules/values/desks";
import { formatCount } from "@/rules/values/money";
import type { Difference, FileView } from "@/server/files";
import type { Page } from "@/server/platform";
import { buttonClass } from "../ui/button";
import { Card, Empty, Figures } from "../ui/layout";
import { type Address, hrefTo, Link } from "../ui/link";
import { Badge, Notice } from "../ui/status";
import { type Column, PagedTable } from "../ui/table";
import { Tabs } from "../ui/tabs";
import { Differences } from "./differences";
import { isAtWork } from "./files-table";
import { KeptFiles } from "./kept-files";
import { NextStep } from "./next-step";
import { FileProgress } from "./progress";

interface ResultProps {
  file: FileView;
  findings: Page<LineFinding>;
  /** For a kind of file that says what it changes. */
  differences: Page<Difference> | null;
  address: Address;
  mayLoad: boolean;
}

/** These make no students. */
const ABOUT_NOBODY = ["cip", "cash", "cash-summary", "cash-detail", "loan-detail"];

const COLUMNS: Column<LineFinding>[] = [
  { header: "Line", right: true, cell: ({ line }) => line ?? "File" },
  {
    header: "Result",
    cell: ({ severity }) =>
      severity === "error" ? <Badge tone="bad">Rejected</Badge> : <Badge tone="warn">Warning</Badge>,
  },
  { header: "What was found", cell: ({ message }) => <span className="block min-w-64">{message}</span> },
  { header: "Field", nowrap: true, cell: ({ field }) => <span className="text-muted">{field}</span> },
  { header: "Code", nowrap: true, cell: ({ code }) => <span className="text-muted">{code}</span> },
];

function Findings({ file, findings, differences, address }: Omit<ResultProps, "mayLoad">): ReactNode {
  if (file.errors + file.warnings === 0 && !differences) return null;
  const tab = (
    label: string,
    only: string | null,
    count: number,
  ): { label: string; count: number; href: string; current: boolean } => ({
    label,
    count,
    href: hrefTo(address, { only }),
    current: (address.query.only ?? null) === only,
  });
  const onRoster = differences !== null && file.desk === "enrollment";
  const download = (
    <a href={`/api/files/${file.id}/findings`} className={buttonClass("quiet")}>
      <Download aria-hidden /> Download all
    </a>
  );
  return (
    <Card
      title={onRoster ? "Against the roster" : differences ? "Differences and findings" : "Findings"}
      aside={file.errors + file.warnings > 0 && download}
      flush
    >
      <Tabs
        label="Findings"
        className="border-b px-4"
        tabs={[
          differences
            ? tab("Differences", null, differences.total)
            : tab("All", null, file.errors + file.warnings),
          tab("Errors", "error", file.errors),
          tab(onRoster ? "Warnings and missing students" : "Warnings", "warning", file.warnings),
        ]}
      />
      {differences && !address.query.only ? (
        <Differences
          page={differences}
          address={address}
          byLine={file.kind !== "campus-based" && file.kind !== "common-record"}
        />
      ) : (
        <PagedTable
          label="Findings"
          columns={COLUMNS}
          page={findings}
          address={address}
          empty={<Empty title="None of this kind" />}
        />
      )}
    </Card>
  );
}

export function FileResult({ file, findings, differences, address, mayLoad }: ResultProps): ReactNode {
  if (file.stalled) {
    return (
      <Notice tone="bad" title="The work on this file stopped with a fault">
        What was loaded is kept. Your operator can see the cause and retry it under Settings, Jobs.
      </Notice>
    );
  }
  if (isAtWork(file)) {
    return (
      <Card title={file.state === "checking" ? "Checking the file" : "Loading"}>
        <FileProgress key={file.state} start={file} />
      </Card>
    );
  }
  if (file.state === "refused" || file.state === "discarded") {
    return (
      <div className="space-y-4">
        <Notice
          tone={file.state === "refused" ? "bad" : "plain"}
          role="status"
          title={`This file was ${file.state}, and nothing in it was saved`}
        >
          {findings.rows.map(({ line, message }) => (
            <p key={message}>{line === null ? message : `Line ${line}: ${message}`}</p>
          ))}
          <Link href={DESKS[file.desk].page.href} className="link">
            Send another file
          </Link>
        </Notice>
        <KeptFiles title="Answers" files={file.answers} />
      </div>
    );
  }
  const will = file.state === "previewed";
  const figures = Object.entries({
    "Records read": file.accepted + file.unchanged + file.rejected,
    [will ? "New or changed" : "Accepted"]: file.accepted,
    // The NCES list also has groups and withdrawn codes.
    [file.kind === "cip" ? "On file or passed over" : "Already on file"]: file.unchanged,
    [will ? "Would be rejected" : "Rejected"]: file.rejected,
    ...(!ABOUT_NOBODY.includes(file.kind ?? "") && { "New students": file.newStudents }),
  }).map(([label, count]) => ({ label, value: formatCount(count) }));
  return (
    <div className="space-y-4">
      <NextStep file={file} mayLoad={mayLoad} />
      {file.kind !== "schema" && !file.kind?.endsWith("-receipt") && <Figures figures={figures} />}
      <KeptFiles title="Answers" files={file.answers} />
      <Findings file={file} findings={findings} differences={differences} address={address} />
    </div>
  );
}
