import type { ReactNode } from "react";
import { entryFor } from "@/rules/values/code-table";
import { formatCount } from "@/rules/values/money";
import { isTableKind } from "@/rules/values/tables";
import type { FileView } from "@/server/files";
import { CallButton } from "../calls";
import { buttonClass } from "../ui/button";
import { Link } from "../ui/link";
import { Notice } from "../ui/status";

interface StepProps {
  file: FileView;
  mayLoad: boolean;
}

const TRANSFER_LIST = { href: "/transfers", label: "See the transfer list" };
const ROSTER = { href: "/enrollment", label: "See the roster" };
const WORK_STUDY = { href: "/awards/work-study", label: "See the work-study earnings" };
const ONWARD = {
  awards: { href: "/awards", label: "See the awards" },
  "common-record": { href: "/awards", label: "See the awards" },
  "common-record-response": {
    href: "/awards/reporting?show=attention",
    label: "See what is rejected or corrected",
  },
  "common-record-receipt": { href: "/awards/reporting/documents", label: "See the documents" },
  schema: { href: "/settings/common-record", label: "Back to the schemas" },
  enrollment: ROSTER,
  clearinghouse: ROSTER,
  cip: { href: "/settings/programs", label: "Back to the programs" },
  overpayments: { href: "/overpayments", label: "See the overpayments" },
  "work-study": WORK_STUDY,
  "campus-based": WORK_STUDY,
  "campus-based-response": WORK_STUDY,
  "campus-based-receipt": WORK_STUDY,
  inform: TRANSFER_LIST,
  acknowledgment: TRANSFER_LIST,
  "alert-extract": { href: "/transfers?state=alert", label: "Review the alerts" },
};

/** For files whose worth is not in their count of records. */
const LOADED = {
  acknowledgment: "The acknowledgment is loaded",
  schema: "The XSD is loaded, and documents are now validated against it",
  "common-record-receipt": "The receipt is loaded",
  "campus-based-receipt": "The receipt is loaded",
};

/** An enrollment upload only puts answers on the roster. */
function AnswersStep({ file: { id, state, rejected, hasRejects, missing }, mayLoad }: StepProps): ReactNode {
  const absent = missing > 0 && (
    <p>
      Students on the roster who are not in the file: {formatCount(missing)}. They stay unanswered, and none
      is assumed enrolled.
    </p>
  );
  if (state === "previewed") {
    return (
      <Notice
        tone={missing + rejected > 0 ? "warn" : "plain"}
        role="status"
        title="This is a preview. The roster has not changed."
      >
        {absent}
        <p>Its rows become answers that you can still change. Nothing is certified until you review them.</p>
        {mayLoad && <LoadOrDiscard id={id} label="Put these answers on the roster" />}
      </Notice>
    );
  }
  return (
    <Notice
      tone={missing + rejected > 0 ? "warn" : "good"}
      role="status"
      title="The answers are on the roster, and are not certified yet"
    >
      {absent}
      {hasRejects && mayLoad && (
        <p>
          Mend the errors on the roster. Anyone whom the school does not have yet is only in{" "}
          <a href={`/api/files/${id}/rejects`} className="link">
            the rejected rows
          </a>
          , to mend and upload again. They hold full SSNs.
        </p>
      )}
      <p className="flex flex-wrap gap-2 pt-1">
        <Link href="/enrollment/review" className={buttonClass("primary")}>
          Review and certify
        </Link>
        <Link
          href={`/enrollment/roster?show=${rejected > 0 ? "errors" : missing > 0 ? "unanswered" : "changed"}`}
          className={buttonClass()}
        >
          {rejected > 0 ? "Mend the errors" : "Open the roster"}
        </Link>
      </p>
    </Notice>
  );
}

function LoadOrDiscard({ id, label }: { id: number; label: string }): ReactNode {
  return (
    <p className="flex flex-wrap gap-2 pt-1">
      <CallButton call="loadFile" on={id} look="primary">
        {label}
      </CallButton>
      <CallButton call="discardFile" on={id}>
        Discard
      </CallButton>
    </p>
  );
}

export function NextStep({ file, mayLoad }: StepProps): ReactNode {
  const { id, state, accepted, rejected, hasRejects } = file;
  if (file.desk === "enrollment" && !file.direct) return <AnswersStep file={file} mayLoad={mayLoad} />;
  if (state === "previewed") {
    return (
      <Notice tone="plain" role="status" title="This is a preview. Nothing is loaded yet.">
        {rejected > 0 && <p>Rejected records are left out, and the rest load.</p>}
        {file.kind === "acknowledgment" && (
          <p>
            It lists only errors and warnings. Everyone else in the inform file that it answers is marked
            accepted.
          </p>
        )}
        {mayLoad && <LoadOrDiscard id={id} label="Load this file" />}
      </Notice>
    );
  }
  const onward =
    (file.desk === "cash"
      ? { href: "/cash", label: "See the cash and its months" }
      : entryFor(ONWARD, file.kind)) ??
    (accepted > 0 && { href: `/students?file=${id}`, label: "See its students and their verdicts" });
  const studentsLink = onward && (
    <Link href={onward.href} className="inline-block py-0.5 link">
      {onward.label}
    </Link>
  );
  // Its records load even where the Department turned them down, so "Every record is loaded" would mislead.
  if (file.kind?.endsWith("-response") && rejected === 0 && file.warnings > 0) {
    return (
      <Notice tone="warn" role="status" title="The response is loaded, with findings to look at below">
        {studentsLink}
      </Notice>
    );
  }
  if (rejected === 0) {
    return (
      <Notice
        tone="good"
        role="status"
        title={
          entryFor(LOADED, file.kind) ??
          (accepted > 0 ? "Every record is loaded" : "Everything in this file was already on file")
        }
      >
        {studentsLink}
      </Notice>
    );
  }
  return (
    <Notice
      tone="warn"
      role="status"
      title={`${formatCount(rejected)} ${rejected === 1 ? "record was" : "records were"} rejected. The rest are loaded.`}
    >
      {file.kind === "isir" && (
        <p>
          An ISIR holds tax information, so rejected ones are not kept. Get them again and send the file once
          more; nothing loads twice.
        </p>
      )}
      {hasRejects && mayLoad && (
        <p>
          <a href={`/api/files/${id}/rejects`} className="link">
            {isTableKind(file.kind) ? "Download the rejected rows" : "Download those students' records"}
          </a>
          , mend them and send that file. It holds full SSNs, so keep it safe.
        </p>
      )}
      {studentsLink}
    </Notice>
  );
}
