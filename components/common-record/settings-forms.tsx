"use client";

import type { ReactNode } from "react";
import { checkSchoolCodes } from "@/rules/edits/school";
import { api } from "../api";
import { ActionButton } from "../ui/action-button";
import { Field } from "../ui/field";
import { Form } from "../ui/form";
import { useSaved } from "../ui/use-saved";

type Codes = Parameters<typeof checkSchoolCodes>[0];

export function CodesForm({ codes }: { codes: Record<keyof Codes, string | null> }): ReactNode {
  const saved = useSaved();
  return (
    <Form<Codes>
      action="Save"
      check={(values) => checkSchoolCodes(values).findings}
      submit={(values) => api.commonRecord.saveCodes.mutate(values).then(saved)}
    >
      <Field
        name="routingId"
        label="Routing ID"
        hint="Eight digits, from COD"
        defaultValue={codes.routingId ?? ""}
        autoFocus
      />
      <Field
        name="loanCode"
        label="Direct Loan code"
        hint="Such as G01002. Loans already entered keep their IDs."
        defaultValue={codes.loanCode ?? ""}
      />
      <Field
        name="eligibilityCode"
        label="Usual student eligibility code"
        hint="COD's two digits for how most of your students qualified to study. An award's page sets another."
        defaultValue={codes.eligibilityCode ?? ""}
      />
    </Form>
  );
}

export function RemoveSchemaButton({ version }: { version: string }): ReactNode {
  return (
    <ActionButton
      look="quiet"
      className="-my-1.5"
      aria-label={`Remove the ${version} XSD`}
      call={() => api.commonRecord.removeSchema.mutate({ version })}
    >
      Remove
    </ActionButton>
  );
}
