import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { VERSIONS } from "@/rules/common-record/versions";
import { formatAwardYear } from "@/rules/values/award-year";
import { entryFor } from "@/rules/values/code-table";
import { formatDay } from "@/rules/values/day";
import { formatCount } from "@/rules/values/money";
import type { SentBatch } from "@/server/common-record";
import { buttonClass } from "../ui/button";
import { DialogButton } from "../ui/dialog";
import { Badge } from "../ui/status";
import { actionsColumn, type Column, TwoLines } from "../ui/table";
import { WithdrawForm } from "./send-forms";
import { ResultText } from "./work-items";

function Reply({
  batch: { withdrawnOn, answeredOn, receivedOn, status, results },
}: {
  batch: SentBatch;
}): ReactNode {
  if (answeredOn)
    return (
      <>
        <Badge tone={status === "R" ? "bad" : "good"}>
          {status === "R" ? "Rejected" : "Answered"} {formatDay(answeredOn)}
        </Badge>
        {results?.map((result, at) => (
          <p key={at} className="mt-1 min-w-56">
            <ResultText result={{ ...result, number: null }} />
          </p>
        ))}
      </>
    );
  const [word, day] = receivedOn ? ["Received", receivedOn] : ["Taken back", withdrawnOn];
  return <Badge tone="plain">{day ? `${word} ${formatDay(day)}` : "None yet"}</Badge>;
}

export const batchColumns = (mayWithdraw: boolean): Column<SentBatch>[] => [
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
  {
    header: "Year and version",
    nowrap: true,
    cell: ({ awardYear, version, validated }) => (
      <TwoLines under={validated ? "Passed the XSD" : !entryFor(VERSIONS, version)?.verified && "Unverified"}>
        {awardYear && formatAwardYear(awardYear)}, {version}
      </TwoLines>
    ),
  },
  { header: "Awards", right: true, cell: ({ records }) => formatCount(records) },
  { header: "Response", cell: (batch) => <Reply batch={batch} /> },
  actionsColumn(({ fileId, name, receivedOn, answeredOn, withdrawnOn }) => (
    <span key={fileId} className="-my-1 inline-flex gap-1">
      {mayWithdraw && !receivedOn && !answeredOn && !withdrawnOn && (
        <DialogButton
          look="quiet"
          label="Take back"
          aria-label={`Take back ${name}`}
          title={`Take back ${name}`}
        >
          <WithdrawForm fileId={fileId} />
        </DialogButton>
      )}
      <a href={`/api/files/${fileId}/content`} aria-label={`Download ${name}`} className={buttonClass()}>
        <Download aria-hidden /> Download
      </a>
    </span>
  )),
];
