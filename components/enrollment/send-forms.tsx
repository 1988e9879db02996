"use client";

import type { ReactNode } from "react";
import {
  checkCounseling,
  checkExtractRequest,
  COUNSELING_WAYS,
  type TypedCounseling,
  type TypedExtractRequest,
} from "@/rules/edits/enrollment-forms";
import { latestTerm, type Term } from "@/rules/enrollment/terms";
import { addYears, type Day, typedDay } from "@/rules/values/day";
import { formatCount } from "@/rules/values/money";
import { api } from "../api";
import { useWritten } from "../files/use-written";
import { DialogButton } from "../ui/dialog";
import { Choices, Field, SelectField } from "../ui/field";
import { Form } from "../ui/form";
import { SelectionBar, useSelection } from "../ui/selection";
import { useSaved } from "../ui/use-saved";

export function ClearinghouseForm({ terms, today }: { terms: Term[]; today: Day }): ReactNode {
  const [result, done] = useWritten();
  const submit = async (values: Record<string, string>): Promise<void> => {
    const { fileId, students, notes } = await api.enrollment.writeClearinghouse.mutate(values);
    done({
      fileId,
      notes,
      said:
        fileId === null
          ? "Nobody is certified yet, so no file was written"
          : `The file is written. Students in it: ${formatCount(students)}`,
    });
  };
  const term = latestTerm(terms, today);
  return (
    result ?? (
      <Form action="Write the file" submit={submit}>
        <p className="text-sm text-muted">
          It holds what is certified, and the changes in it leave the queue. You carry it to the Clearinghouse
          yourself.
        </p>
        {term ? (
          <SelectField
            name="term"
            label="Term"
            defaultValue={term.name}
            options={terms.map(({ name }) => ({ value: name, label: name }))}
            autoFocus
          />
        ) : (
          <div className="grid gap-4 sm:grid-cols-3">
            <Field name="term" label="Term" hint="Such as Fall 2026" autoFocus />
            <Field name="termBegin" label="First day of classes" />
            <Field name="termEnd" label="Last day of exams" />
          </div>
        )}
      </Form>
    )
  );
}

export function ExtractForm({ opeid, today }: { opeid: string; today: Day }): ReactNode {
  const [result, done] = useWritten();
  const submit = async (values: TypedExtractRequest): Promise<void> => {
    const { fileId, records } = await api.enrollment.writeGraduatedWithdrawn.mutate(values);
    done({ fileId, notes: [], said: `The extract is written. Programs in it: ${formatCount(records)}` });
  };
  const options = (labels: Record<string, string>): { value: string; label: string }[] =>
    Object.entries(labels).map(([value, label]) => ({ value, label }));
  return (
    result ?? (
      <Form
        action="Write the extract"
        check={(values: TypedExtractRequest) => checkExtractRequest(values, opeid).findings}
        submit={submit}
      >
        <div className="grid gap-4 sm:grid-cols-2">
          <Field name="begin" label="Effective from" defaultValue={typedDay(addYears(today, -1))} autoFocus />
          <Field name="end" label="Effective to" defaultValue={typedDay(today)} />
          <SelectField
            name="status"
            label="Status"
            options={options({ both: "Graduated and withdrawn", G: "Graduated", W: "Withdrawn" })}
          />
          <SelectField
            name="sort"
            label="Order"
            options={options({ ssn: "By SSN", location: "By location, then SSN" })}
          />
          <Field name="lastNameBegin" label="Last names from (optional)" />
          <Field name="lastNameEnd" label="Last names to (optional)" />
          <Field name="ssnBegin" label="SSNs from (optional)" inputMode="numeric" />
          <Field name="ssnEnd" label="SSNs to (optional)" inputMode="numeric" />
          <Field
            name="location"
            label="Location (optional)"
            hint="An OPEID, or blank for all"
            inputMode="numeric"
          />
        </div>
      </Form>
    )
  );
}

function MarkSentForm({ changeIds }: { changeIds: number[] }): ReactNode {
  const saved = useSaved();
  return (
    <Form action="Mark as sent" submit={() => api.enrollment.markSent.mutate({ changeIds }).then(saved)}>
      <p>
        Do this once the changes have reached the Clearinghouse or NSLDS some other way, as by entering them
        on its site. They leave the queue, dated today.
      </p>
    </Form>
  );
}

export function SentBar(): ReactNode {
  const { ids } = useSelection();
  return (
    <SelectionBar
      count={ids.length}
      hint="A file gives only the present status. Enter any marked “by hand” on the Clearinghouse's or NSLDS's site, then tick them here."
    >
      <DialogButton label="Mark as sent" title="Mark as sent">
        <MarkSentForm changeIds={ids} />
      </DialogButton>
    </SelectionBar>
  );
}

export function CounselingForm({ changeIds, today }: { changeIds: number[]; today: Day }): ReactNode {
  const saved = useSaved();
  return (
    <Form<TypedCounseling>
      action="Record it"
      check={(values) => checkCounseling(values, today).findings}
      submit={(values) => api.enrollment.recordCounseling.mutate({ ...values, changeIds }).then(saved)}
    >
      <Choices
        legend="How it was done"
        type="radio"
        choices={Object.entries(COUNSELING_WAYS).map(([value, label], at) => ({
          name: "way",
          value,
          label,
          checked: at === 0,
        }))}
      />
      <Field name="date" label="Date" defaultValue={typedDay(today)} />
    </Form>
  );
}

export function CounselingBar({ today }: { today: Day }): ReactNode {
  const { ids } = useSelection();
  return (
    <SelectionBar
      count={ids.length}
      hint="Tick those who have had exit counseling, or have been sent its materials."
    >
      <DialogButton label="Record exit counseling" title="Record exit counseling" look="primary">
        <CounselingForm changeIds={ids} today={today} />
      </DialogButton>
    </SelectionBar>
  );
}
