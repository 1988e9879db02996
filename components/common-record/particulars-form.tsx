"use client";

import { type ReactNode, useState } from "react";
import { type Address, addressText } from "@/rules/common-record/particulars";
import { checkParticulars, type TypedParticulars } from "@/rules/edits/particulars";
import { programKey } from "@/rules/enrollment/program";
import type { AwardReporting } from "@/server/common-record";
import { api } from "../api";
import { Button } from "../ui/button";
import { Field, SelectField } from "../ui/field";
import { Form } from "../ui/form";
import { useSaved } from "../ui/use-saved";

type Known = Pick<AwardReporting, "student" | "parent" | "usual" | "programs">;

function AddressFields({ address }: { address: Address | null | undefined }): ReactNode {
  return (
    <div className="grid gap-x-4 gap-y-3 sm:grid-cols-6">
      <Field
        name="street"
        label="Street"
        defaultValue={address?.street}
        className="sm:col-span-6"
        autoFocus
      />
      <Field name="city" label="City" defaultValue={address?.city} className="sm:col-span-3" />
      <Field name="state" label="State" defaultValue={address?.state} />
      <Field name="zip" label="ZIP code" defaultValue={address?.zip} className="sm:col-span-2" />
      <Field
        name="country"
        label="Country, if abroad"
        hint="Two letters"
        defaultValue={address?.country}
        className="sm:col-span-2"
      />
    </div>
  );
}

export function ParticularsForm({
  awardId,
  whose,
  known: { usual, programs, ...given },
}: {
  awardId: number;
  whose: "student" | "parent";
  known: Known;
}): ReactNode {
  const [saved, own, students] = [useSaved(), given[whose], given.student.address ?? usual.address];
  const [copies, setCopies] = useState(0);
  const whole = (values: TypedParticulars): TypedParticulars =>
    whose === "parent" ? { ...values, eligibilityCode: "", programKey: "" } : values;
  return (
    <Form<TypedParticulars>
      action="Save"
      check={(values) => checkParticulars(whole(values)).findings}
      submit={(values) =>
        api.commonRecord.saveParticulars.mutate({ ...whole(values), awardId, whose }).then(saved)
      }
    >
      {whose === "student" && (
        <p className="text-sm text-muted">
          {usual.address
            ? `Leave the address blank to send the ISIR's: ${addressText(usual.address)}.`
            : "The ISIR has no whole address. Loans and TEACH need one."}
        </p>
      )}
      {whose === "parent" && students && (
        <Button onClick={() => setCopies(copies + 1)}>Use the student’s address</Button>
      )}
      <AddressFields key={copies} address={copies > 0 ? students : own?.address} />
      {whose === "student" && (
        <>
          <Field
            name="eligibilityCode"
            label="Student eligibility code"
            inputMode="numeric"
            defaultValue={own?.eligibilityCode ?? ""}
            hint={`COD's two digits for how the student qualified to study.${usual.eligibilityCode ? ` Blank sends the school's usual ${usual.eligibilityCode}.` : ""}`}
          />
          <SelectField
            name="programKey"
            label="Program of study"
            defaultValue={own?.program ? programKey(own.program) : ""}
            hint="Sent only while the registrar has certified none."
            options={[
              { value: "", label: "None" },
              ...programs.map(({ key, name }) => ({ value: key, label: name })),
            ]}
          />
        </>
      )}
    </Form>
  );
}
