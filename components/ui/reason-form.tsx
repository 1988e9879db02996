"use client";

import type { ReactNode } from "react";
import { checkReason } from "@/rules/edits/identity";
import { Field } from "./field";
import { Form } from "./form";
import { useSaved } from "./use-saved";

/** A step that needs nothing but a reason. Its children say what it does. */
export function ReasonForm({
  action,
  save,
  children,
}: {
  action: string;
  save: (reason: string) => Promise<unknown>;
  children: ReactNode;
}): ReactNode {
  const saved = useSaved();
  return (
    <Form<{ reason: string }>
      action={action}
      check={({ reason }) => checkReason(reason).findings}
      submit={({ reason }) => save(reason).then(saved)}
    >
      <p>{children}</p>
      <Field name="reason" label="Reason" autoFocus />
    </Form>
  );
}
