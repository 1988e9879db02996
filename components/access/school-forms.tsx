"use client";

import type { ReactNode } from "react";
import { checkSchool, type SchoolDetails } from "@/rules/edits/school";
import { api } from "../api";
import { Field } from "../ui/field";
import { Form } from "../ui/form";
import { useSaved } from "../ui/use-saved";

export function SchoolFields(): ReactNode {
  return (
    <>
      <Field name="schoolName" label="School name" />
      <Field
        name="opeid"
        label="OPEID"
        inputMode="numeric"
        hint="The Department's eight-digit code for the school."
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <Field name="routingId" label="Routing ID (optional)" inputMode="numeric" />
        <Field name="loanCode" label="Direct Loan code (optional)" />
      </div>
      <Field name="transferContact" label="Transfer contact's email (optional)" type="email" />
    </>
  );
}

export function AddSchoolForm(): ReactNode {
  const saved = useSaved();
  return (
    <Form<SchoolDetails>
      action="Add school"
      check={(values) => checkSchool(values).findings}
      submit={(values) => api.access.addSchool.mutate(values).then(saved)}
    >
      <SchoolFields />
    </Form>
  );
}
