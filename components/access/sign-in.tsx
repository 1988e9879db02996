"use client";

import type { ReactNode } from "react";
import { ROLE_WORDS, ROLES } from "@/rules/values/roles";
import { api } from "../api";
import { ActionButton } from "../ui/action-button";
import { Field } from "../ui/field";
import { Form } from "../ui/form";
import { enter } from "./enter";

export function SignInForm(): ReactNode {
  return (
    <Form<Record<"email" | "password", string>>
      action="Sign in"
      submit={(values) => enter("password", values)}
    >
      <Field name="email" label="Email" type="email" autoComplete="username" />
      <Field name="password" label="Password" type="password" autoComplete="current-password" />
    </Form>
  );
}

export function DemoSignIn(): ReactNode {
  return (
    <ul className="grid gap-2 sm:grid-cols-2">
      {ROLES.map((role) => (
        <li key={role} className="sm:first:col-span-2">
          <ActionButton
            large
            look={role === "aid" ? "primary" : "plain"}
            call={() => enter("demo", { role })}
            className="h-full w-full flex-col items-start! justify-start! gap-0! py-2 text-left"
          >
            {ROLE_WORDS[role].name}{" "}
            <span className="text-xs font-normal opacity-85">{ROLE_WORDS[role].may}</span>
          </ActionButton>
        </li>
      ))}
    </ul>
  );
}

export function AcknowledgeButton(): ReactNode {
  // Once it is acknowledged, the page itself sends the user on.
  return (
    <ActionButton large look="primary" call={() => api.access.acknowledgePrivacy.mutate()}>
      I understand and agree
    </ActionButton>
  );
}
