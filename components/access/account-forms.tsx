"use client";

import { type ReactNode, useState } from "react";
import { checkAccount, checkPassword, type NewAccount, SHORTEST_PASSWORD } from "@/rules/edits/accounts";
import { checkSchool, type SchoolDetails } from "@/rules/edits/school";
import type { Invitation } from "@/server/access";
import { api } from "../api";
import { Field } from "../ui/field";
import { Form } from "../ui/form";
import { Notice } from "../ui/status";
import { enter } from "./enter";
import { SchoolFields } from "./school-forms";

function NewPassword({ label }: { label: string }): ReactNode {
  const hint = `At least ${SHORTEST_PASSWORD} characters. A few unrelated words work well.`;
  return <Field name="password" label={label} type="password" autoComplete="new-password" hint={hint} />;
}

export function SetupForm({ token }: { token: string }): ReactNode {
  const submit = async (values: SchoolDetails & NewAccount): Promise<void> => {
    const { email } = await api.access.setUp.mutate({ ...values, token });
    await enter("password", { email, password: values.password });
  };
  return (
    <Form
      action="Set up AidLedger"
      submit={submit}
      check={(values) => [...checkSchool(values).findings, ...checkAccount(values).findings]}
    >
      <SchoolFields />
      <h2 className="border-t pt-4 font-semibold">Your account</h2>
      <Field name="name" label="Your name" autoComplete="name" />
      <Field name="email" label="Your email" type="email" autoComplete="username" />
      <NewPassword label="Choose a password" />
    </Form>
  );
}

export function AcceptInvitationForm({
  token,
  invitation,
}: {
  token: string;
  invitation: Pick<Invitation, "email" | "hasAccount">;
}): ReactNode {
  const { email, hasAccount } = invitation;
  const submit = async (values: NewAccount): Promise<void> => {
    await api.access.acceptInvitation.mutate({ ...values, token });
    await enter("password", { email, password: values.password });
  };
  return (
    <Form
      action="Accept and sign in"
      submit={submit}
      check={(values) => (hasAccount ? [] : checkAccount(values).findings)}
    >
      <Field name="email" label="Email" value={email} readOnly autoComplete="username" />
      {hasAccount ? (
        <Field
          name="password"
          label="Your password"
          type="password"
          autoComplete="current-password"
          hint="You already have an account here."
        />
      ) : (
        <>
          <Field name="name" label="Your name" autoComplete="name" />
          <NewPassword label="Choose a password" />
        </>
      )}
    </Form>
  );
}

export function ChangePasswordForm({ email }: { email: string }): ReactNode {
  const [changed, setChanged] = useState(false);
  if (changed) {
    return (
      <Notice tone="good" role="status" title="Your password is changed">
        You were signed out everywhere else.
      </Notice>
    );
  }
  return (
    <Form<Record<"currentPassword" | "password", string>>
      action="Change password"
      check={({ password }) => checkPassword(password, email).findings}
      submit={(values) => api.access.changePassword.mutate(values).then(() => setChanged(true))}
    >
      <Field
        name="currentPassword"
        label="Current password"
        type="password"
        autoComplete="current-password"
      />
      <NewPassword label="New password" />
    </Form>
  );
}
