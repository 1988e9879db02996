"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { Finding } from "@/rules/edits/finding";
import { checkPerson, type TypedPerson } from "@/rules/edits/identity";
import { readEarnings, type TypedEarnings, typedPeriod } from "@/rules/edits/work-study-form";
import { type Day, yearOf } from "@/rules/values/day";
import { typedMoney } from "@/rules/values/money";
import type { EarningsFacts } from "@/rules/work-study/earnings";
import type { ShownEarnings } from "@/server/work-study";
import { api } from "../api";
import { Field, SelectField } from "../ui/field";
import { Form } from "../ui/form";
import { useSaved } from "../ui/use-saved";

const CITIZENSHIPS = [
  { value: "", label: "As the FAFSA's matches found" },
  { value: "1", label: "1, U.S. citizen or national" },
  { value: "2", label: "2, eligible noncitizen" },
];

function FactFields({ facts }: { facts?: EarningsFacts }): ReactNode {
  return (
    <>
      <Field
        name="earnings"
        label="Earnings"
        inputMode="decimal"
        defaultValue={facts && typedMoney(facts.earnings)}
        autoFocus={facts !== undefined}
        hint={facts ? "The new total, or 0 to withdraw." : "The total paid, federal share and yours."}
      />
      <Field
        name="transactionNumber"
        label={facts ? "ISIR transaction" : "ISIR transaction (optional)"}
        inputMode="numeric"
        defaultValue={facts?.transactionNumber}
        hint={`The one that the student was paid on.${facts ? "" : " If blank, the latest."}`}
      />
      <SelectField
        name="citizenship"
        label="Citizenship"
        options={CITIZENSHIPS}
        defaultValue={facts?.citizenship ?? ""}
        hint="Choose one only if the school holds the proof."
        className="sm:col-span-2"
      />
    </>
  );
}

/** Without `studentId`, it asks who the student is. */
export function EnterEarningsForm({ studentId, today }: { studentId?: number; today: Day }): ReactNode {
  const router = useRouter();
  const check = (values: TypedEarnings & TypedPerson): Finding[] => [
    ...(studentId ? [] : checkPerson(values, today).findings),
    ...readEarnings(values, today).findings,
  ];
  const submit = async (values: TypedEarnings & TypedPerson): Promise<void> => {
    const { earningsId } = await api.workStudy.enter.mutate({ ...values, studentId });
    router.push(`/awards/work-study/${earningsId}`);
    router.refresh();
  };
  return (
    <Form action="Enter the earnings" check={check} submit={submit}>
      {!studentId && (
        <div className="grid gap-4 border-b pb-4 sm:grid-cols-2">
          <Field name="firstName" label="First name" autoFocus />
          <Field name="lastName" label="Last name" />
          <Field name="birthDate" label="Birth date" hint="MM/DD/YYYY" />
          <Field name="ssn" label="SSN" inputMode="numeric" />
        </div>
      )}
      <div className="grid gap-4 sm:grid-cols-2">
        <Field
          name="calendarYear"
          label="Calendar year"
          inputMode="numeric"
          defaultValue={yearOf(today)}
          autoFocus={studentId !== undefined}
          hint="When the wages were paid, as on the W-2."
        />
        <Field
          name="awardYear"
          label="Award year (optional)"
          hint="Such as 2026-27. Leave it blank to report the calendar year whole."
        />
        <FactFields />
      </div>
    </Form>
  );
}

type Changed = Omit<TypedEarnings, "calendarYear" | "awardYear"> & { reason: string };

export function ChangeEarningsForm({ record, today }: { record: ShownEarnings; today: Day }): ReactNode {
  const saved = useSaved();
  // The version that the user is looking at, even if the page behind is refreshed.
  const [opened] = useState(record);
  const check = (values: Changed): Finding[] =>
    readEarnings({ ...values, ...typedPeriod(opened) }, today).findings;
  const submit = (values: Changed, version = opened.version): Promise<void> =>
    api.workStudy.change.mutate({ ...values, earningsId: opened.id, version }).then(saved);
  return (
    <Form action="Save" check={check} submit={submit}>
      <div className="grid gap-4 sm:grid-cols-2">
        <FactFields facts={opened} />
      </div>
      <Field name="reason" label="Reason (optional)" />
    </Form>
  );
}
