"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { checkLookUp, checkStudent, type LookUp, type TypedStudent } from "@/rules/edits/identity";
import { type Day, typedDay } from "@/rules/values/day";
import type { Profile } from "@/server/students";
import { api } from "../api";
import { Field } from "../ui/field";
import { Form } from "../ui/form";
import { useSaved } from "../ui/use-saved";

const DATE_HINT = "MM/DD/YYYY";

type OnFile = Omit<Profile, "identities">;

function StudentFields({ student }: { student?: OnFile }): ReactNode {
  return (
    <div className="grid gap-4 sm:grid-cols-2">
      <Field name="firstName" label="First name" defaultValue={student?.firstName} autoFocus />
      <Field name="middleName" label="Middle name (optional)" defaultValue={student?.middleName} />
      <Field name="lastName" label="Last name" defaultValue={student?.lastName} />
      <Field name="suffix" label="Suffix (optional)" defaultValue={student?.suffix} />
      <Field
        name="birthDate"
        label="Birth date"
        hint={DATE_HINT}
        defaultValue={student && typedDay(student.birthDate)}
      />
      <Field
        name="ssn"
        label="SSN"
        inputMode="numeric"
        hint={
          student
            ? `Leave blank to keep the one ending ${student.ssnLast4}.`
            : "Nine digits, with or without dashes."
        }
      />
      <Field name="studentNumber" label="Student ID (optional)" defaultValue={student?.studentNumber ?? ""} />
    </div>
  );
}

export function AddStudentForm({ today }: { today: Day }): ReactNode {
  const router = useRouter();
  const submit = async (values: TypedStudent): Promise<void> => {
    const { studentId, alreadyOnFile } = await api.students.add.mutate(values);
    router.push(`/students/${studentId}${alreadyOnFile ? "?known=1" : ""}`);
  };
  return (
    <Form action="Add student" check={(values) => checkStudent(values, today, true).findings} submit={submit}>
      <StudentFields />
    </Form>
  );
}

export function CorrectStudentForm({ student, today }: { student: OnFile; today: Day }): ReactNode {
  const saved = useSaved();
  // The version that the user is looking at, even if the page behind is refreshed.
  const [opened] = useState(student);
  const submit = (values: TypedStudent & { reason: string }, version = opened.version): Promise<void> =>
    api.students.correct.mutate({ ...values, studentId: opened.id, version }).then(saved);
  return (
    <Form action="Save" check={(values) => checkStudent(values, today, false).findings} submit={submit}>
      <StudentFields student={opened} />
      <Field
        name="reason"
        label="Reason"
        hint="Needed for a new name, birth date or SSN. The old ones are kept, and stay searchable."
      />
    </Form>
  );
}

export function LookUpForm({ today }: { today: Day }): ReactNode {
  const router = useRouter();
  const submit = async (values: LookUp): Promise<void> => {
    router.push(`/students/${(await api.students.lookUp.mutate(values)).studentId}`);
  };
  return (
    <Form action="Open student" check={(values) => checkLookUp(values, today).findings} submit={submit}>
      <Field name="ssn" label="SSN" inputMode="numeric" autoFocus />
      <Field name="birthDate" label="Birth date" hint={DATE_HINT} />
      <Field name="firstName" label="First name" hint="If the student has only a last name, enter that." />
    </Form>
  );
}
