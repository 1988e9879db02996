"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { checkEmail } from "@/rules/edits/accounts";
import { ROLE_WORDS, type StaffRole } from "@/rules/values/roles";
import type { InvitationLink } from "@/server/access";
import { api } from "../api";
import { Button } from "../ui/button";
import { Choices, Field } from "../ui/field";
import { Form } from "../ui/form";
import { Notice } from "../ui/status";

function LinkToSend({ link, days }: InvitationLink): ReactNode {
  const [copied, setCopied] = useState(false);
  const copy = (): void => {
    // Outside HTTPS there is no clipboard API, and the link is selected for copying by hand.
    document.querySelector<HTMLInputElement>("input[name=link]")?.select();
    if ("clipboard" in navigator) void navigator.clipboard.writeText(link).then(() => setCopied(true));
  };
  return (
    <div className="space-y-4 text-base">
      <Notice tone="good" role="status" title="Send them this link">
        It works once, within {days} days, for whoever opens it. It will not be shown again.
      </Notice>
      <Field
        name="link"
        label="Invitation link"
        value={link}
        readOnly
        autoFocus
        onFocus={({ target }) => target.select()}
      />
      <Button look="primary" large onClick={copy}>
        {copied ? "Copied" : "Copy link"}
      </Button>
    </div>
  );
}

function InviteForm<Values extends { email: string }>({
  invite,
  children,
}: {
  invite: (values: Values) => Promise<InvitationLink>;
  children?: ReactNode;
}): ReactNode {
  const router = useRouter();
  const [made, setMade] = useState<InvitationLink>();
  if (made) return <LinkToSend {...made} />;
  const submit = async (values: Values): Promise<void> => {
    setMade(await invite(values));
    router.refresh();
  };
  return (
    <Form action="Make the link" check={({ email }) => checkEmail(email).findings} submit={submit}>
      <Field name="email" label="Email" type="email" autoFocus hint="They will sign in with this address." />
      {children}
    </Form>
  );
}

export function InviteUserForm({ roles }: { roles: readonly StaffRole[] }): ReactNode {
  const choices = roles.map((role) => ({
    name: "role",
    value: role,
    label: ROLE_WORDS[role].name,
    hint: ROLE_WORDS[role].may,
    checked: role === "aid",
  }));
  return (
    <InviteForm<{ email: string; role: StaffRole }> invite={(values) => api.access.inviteUser.mutate(values)}>
      <Choices legend="Role" type="radio" choices={choices} />
    </InviteForm>
  );
}

export function InviteStudentForm({ studentId }: { studentId: number }): ReactNode {
  return <InviteForm invite={({ email }) => api.access.inviteStudent.mutate({ email, studentId })} />;
}

export function InviteAdminForm({ opeid }: { opeid: string }): ReactNode {
  return <InviteForm invite={({ email }) => api.access.inviteSchoolAdmin.mutate({ email, opeid })} />;
}
