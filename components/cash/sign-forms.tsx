"use client";

import { type ReactNode, useState } from "react";
import { checkNote } from "@/rules/edits/cash";
import type { BookMonth } from "@/server/cash";
import { api } from "../api";
import { Field } from "../ui/field";
import { Form } from "../ui/form";
import { ReasonForm } from "../ui/reason-form";
import { useSaved } from "../ui/use-saved";

export function SignForm({
  step,
  book,
  stamp,
  children,
}: {
  step: "prepare" | "approve";
  book: BookMonth;
  stamp: string;
  children: ReactNode;
}): ReactNode {
  const [saved, [seen]] = [useSaved(), useState(stamp)];
  return (
    <Form<{ note: string }>
      action={step === "prepare" ? "Sign as prepared" : "Approve and close"}
      check={({ note }) => checkNote(note, false).findings}
      submit={({ note }) => api.cash[step].mutate({ ...book, stamp: seen, note }).then(saved)}
    >
      <p>{children}</p>
      <Field name="note" label="Note (optional)" autoFocus />
    </Form>
  );
}

export function SendBackForm({ book }: { book: BookMonth }): ReactNode {
  return (
    <ReasonForm action="Send it back" save={(reason) => api.cash.sendBack.mutate({ ...book, reason })}>
      It must then be prepared again. The reason is shown on this page.
    </ReasonForm>
  );
}
