"use client";

import { type ReactNode, useState } from "react";
import { formatCount } from "@/rules/values/money";
import type { WrittenDocuments } from "@/server/work-study";
import { api } from "../api";
import { ActionButton } from "../ui/action-button";
import { Link } from "../ui/link";
import { Notice } from "../ui/status";

const MOST_SHOWN = 20;
const records = (count: number): string => `${formatCount(count)} ${count === 1 ? "record" : "records"}`;

function Written({ written: { fileIds, held, records: sent } }: { written: WrittenDocuments }): ReactNode {
  const title =
    fileIds.length > 0
      ? `${records(sent)} written. Download the document below.`
      : "No document was written.";
  return (
    <Notice tone={held.length > 0 ? "warn" : "good"} role="status" title={title}>
      {held.length > 0 && <p>{records(held.length)} held back:</p>}
      {held.slice(0, MOST_SHOWN).map(({ earningsId, who, period, message }) => (
        <p key={earningsId}>
          <Link href={`/awards/work-study/${earningsId}`} className="link">
            {who}, {period}
          </Link>
          . {message}
        </p>
      ))}
    </Notice>
  );
}

export function SendButtons({ unsent, rejected }: { unsent: number; rejected: number }): ReactNode {
  const [written, setWritten] = useState<WrittenDocuments | null>(null);
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        {unsent > 0 && (
          <ActionButton look="primary" call={() => api.workStudy.write.mutate({}).then(setWritten)}>
            Write a document of {records(unsent)}
          </ActionButton>
        )}
        {rejected > 0 && (
          <ActionButton call={() => api.workStudy.resendRejected.mutate()}>
            Mark {formatCount(rejected)} rejected to send again
          </ActionButton>
        )}
        <Link href="/awards/work-study/load" className="py-1 link">
          Load a response
        </Link>
      </div>
      {written && <Written written={written} />}
    </>
  );
}
