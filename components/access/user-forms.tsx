"use client";

import { type ReactNode, useState } from "react";
import { type Role, ROLE_WORDS } from "@/rules/values/roles";
import { api } from "../api";
import { Choices } from "../ui/field";
import { Form } from "../ui/form";
import { useSaved } from "../ui/use-saved";

interface UserAccess {
  userId: number;
  roles: Role[];
  disabled: boolean;
  version: number;
}

/** `offered` are the roles that this admin may give. Any other that the user holds is kept. */
export function ChangeUserForm({ user, offered }: { user: UserAccess; offered: readonly Role[] }): ReactNode {
  const saved = useSaved();
  const [opened] = useState(user);
  const submit = async (values: Record<string, string>, version = opened.version): Promise<void> => {
    const roles = [
      ...offered.filter((role) => role in values),
      ...opened.roles.filter((role) => !offered.includes(role)),
    ];
    await api.access.changeUser.mutate({
      userId: opened.userId,
      roles,
      disabled: "disabled" in values,
      version,
    });
    saved();
  };
  const choices = offered.map((role) => ({
    name: role,
    value: "on",
    label: ROLE_WORDS[role].name,
    hint: ROLE_WORDS[role].may,
    checked: opened.roles.includes(role),
  }));
  const disabling = {
    name: "disabled",
    value: "on",
    label: "Disabled at this school",
    hint: "Takes effect on their next request.",
    checked: opened.disabled,
  };
  return (
    <Form action="Save" submit={submit}>
      <Choices legend="Roles" type="checkbox" choices={choices} />
      <Choices legend="Access" type="checkbox" choices={[disabling]} />
    </Form>
  );
}
