"use client";

import type { ReactNode } from "react";
import { checkReason } from "@/rules/edits/identity";
import { api } from "../api";
import { Choices, Field } from "../ui/field";
import { Form } from "../ui/form";
import { useSaved } from "../ui/use-saved";

const DECISIONS = [
  { value: "apart", label: "They are two people", hint: "Both records stay as they are.", checked: true },
  {
    value: "keep-earlier",
    label: "One person, and record A is right",
    hint: "Their aid is counted together under A's identifiers.",
  },
  {
    value: "keep-later",
    label: "One person, and record B is right",
    hint: "Their aid is counted together under B's identifiers.",
  },
] as const;

const check = ({ reason }: { reason: string }): ReturnType<typeof checkReason>["findings"] =>
  checkReason(reason).findings;

export function SettleForm({ conflictId }: { conflictId: number }): ReactNode {
  const saved = useSaved();
  return (
    <Form<{ decision: (typeof DECISIONS)[number]["value"]; reason: string }>
      action="Settle"
      check={check}
      submit={(values) => api.conflicts.settle.mutate({ ...values, conflictId }).then(saved)}
    >
      <Choices
        legend="What do the documents show?"
        type="radio"
        choices={DECISIONS.map((decision) => ({ ...decision, name: "decision" }))}
      />
      <Field name="reason" label="Reason" hint="What you checked. The decision can be undone." />
    </Form>
  );
}

export function ReopenForm({ conflictId, merged }: { conflictId: number; merged: boolean }): ReactNode {
  const saved = useSaved();
  return (
    <Form
      action={merged ? "Undo the merge" : "Reopen"}
      check={check}
      submit={({ reason }) => api.conflicts.reopen.mutate({ reason, conflictId }).then(saved)}
    >
      <Field name="reason" label={merged ? "Reason for undoing" : "Reason for reopening"} />
    </Form>
  );
}
