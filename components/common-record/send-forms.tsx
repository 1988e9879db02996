"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { VERSIONS } from "@/rules/common-record/versions";
import { formatCount } from "@/rules/values/money";
import type { WrittenBatches } from "@/server/common-record";
import { api } from "../api";
import { ActionButton } from "../ui/action-button";
import { buttonClass } from "../ui/button";
import { DialogButton } from "../ui/dialog";
import { Choices } from "../ui/field";
import { Form } from "../ui/form";
import { Link } from "../ui/link";
import { ReasonForm } from "../ui/reason-form";
import { SelectionBar, useSelection } from "../ui/selection";
import { Notice } from "../ui/status";

const awards = (count: number): string => `${formatCount(count)} ${count === 1 ? "award" : "awards"}`;
const takeFocus = (element: HTMLElement | null): void => element?.focus();

function Written({ written: { documents, held, warned } }: { written: WrittenBatches }): ReactNode {
  return (
    <div ref={takeFocus} tabIndex={-1} role="status" className="space-y-3 outline-none">
      {documents.length === 0 && <Notice tone="plain" title="No document was written" />}
      {documents.map(({ fileId, version, awards: count, validated }) => (
        <Notice key={fileId} tone="good" title={`${awards(count)} written, in version ${version}`}>
          {validated && <p>It passed the XSD that your admin loaded.</p>}
          {!validated && !VERSIONS[version].verified && (
            <p>This version is unverified: it is written from its published differences, without its XSD.</p>
          )}
          <a href={`/api/files/${fileId}/content`} className={buttonClass("primary")}>
            Download the document
          </a>
        </Notice>
      ))}
      {held.length > 0 && (
        <Notice tone="warn" title={`${awards(held.length)} held back`}>
          <Link href="/awards/reporting" className="link">
            Each stays under To send, with the cause.
          </Link>
        </Notice>
      )}
      {warned > 0 && (
        <Notice tone="warn">
          {awards(warned)} went with a warning, such as no program of study. The Department may ask for more.
        </Notice>
      )}
    </div>
  );
}

export function WriteForm({ count }: { count: number }): ReactNode {
  const [router, [written, setWritten]] = [useRouter(), useState<WrittenBatches | null>(null)];
  if (written) return <Written written={written} />;
  if (count === 0) return <p>Nothing is waiting to be sent.</p>;
  const submit = async (values: { response: "full" | "standard" }): Promise<void> => {
    setWritten(await api.commonRecord.write.mutate(values));
    router.refresh();
  };
  return (
    <Form action="Write the document" submit={submit}>
      <p>
        {awards(count)} {count === 1 ? "is" : "are"} new or changed. Each is checked again, and one with an
        error is held back. Each award year gets its own document.
      </p>
      <Choices
        legend="Response to ask for"
        type="radio"
        choices={[
          {
            name: "response",
            value: "full",
            label: "Full",
            hint: "Repeats every value, so a difference is caught",
            checked: true,
          },
          { name: "response", value: "standard", label: "Standard", hint: "Results and corrections only" },
        ]}
      />
    </Form>
  );
}

export function SendAgainButton({ awardIds }: { awardIds: number[] }): ReactNode {
  return <ActionButton call={() => api.commonRecord.sendAgain.mutate({ awardIds })}>Send again</ActionButton>;
}

export function MarkReportedButton({ awardIds }: { awardIds: number[] }): ReactNode {
  return (
    <DialogButton label="Mark as reported" title="Mark as reported">
      <ReasonForm
        action={`Mark ${awards(awardIds.length)}`}
        save={(reason) => api.commonRecord.markReported.mutate({ awardIds, reason })}
      >
        Only for what the Department already has just as it stands here, through its website or other
        software. It counts as accepted, and later changes are sent as usual.
      </ReasonForm>
    </DialogButton>
  );
}

export function MarkYearButton({ year }: { year: string }): ReactNode {
  return (
    <DialogButton look="quiet" label={`Mark ${year} as reported`} title={`Mark ${year} as reported`}>
      <ReasonForm action="Mark them" save={(reason) => api.commonRecord.markYearReported.mutate({ reason })}>
        For a school that moves here in mid-year. Every {year} award that has never been in a document or a
        response counts as accepted, just as it stands. Enter new awards after this, or they would never go.
      </ReasonForm>
    </DialogButton>
  );
}

export function WithdrawForm({ fileId }: { fileId: number }): ReactNode {
  return (
    <ReasonForm action="Take it back" save={(reason) => api.commonRecord.withdraw.mutate({ fileId, reason })}>
      Only for a document that never went to the Department. Its awards go in the next one.
    </ReasonForm>
  );
}

export function ReportingBar({ again, children }: { again: boolean; children?: ReactNode }): ReactNode {
  const { ids } = useSelection();
  return (
    <div className="flex flex-wrap items-center justify-between border-b pr-4 *:first:border-b-0">
      <SelectionBar
        count={ids.length}
        hint={`Select awards to ${again ? "send again or " : ""}mark as reported`}
      >
        {again && <SendAgainButton awardIds={ids} />}
        <MarkReportedButton awardIds={ids} />
      </SelectionBar>
      {children}
    </div>
  );
}

export function SendRejectedButton(): ReactNode {
  return (
    <ActionButton look="quiet" call={() => api.commonRecord.sendRejectedAgain.mutate()}>
      Send every rejected award again
    </ActionButton>
  );
}
