"use client";

import { type ReactNode, useState } from "react";
import { type CashSummary, SUMMARY_KEYS, SUMMARY_LINES } from "@/rules/cash/summary";
import {
  type Cell,
  checkCashDetail,
  checkLoanDetail,
  checkPosting,
  checkSummary,
  columnOf,
} from "@/rules/edits/cash-lines";
import { formatAwardYear } from "@/rules/values/award-year";
import type { Day } from "@/rules/values/day";
import { typedMoney } from "@/rules/values/money";
import type { CashTable } from "@/rules/values/tables";
import type { BookMonth } from "@/server/cash";
import { api } from "../api";
import { optionsOf } from "../awards/bind";
import { Field, SelectField } from "../ui/field";
import { Form } from "../ui/form";
import { ReasonForm } from "../ui/reason-form";
import { useSaved } from "../ui/use-saved";

const CHECKS = {
  "student-accounts": checkPosting,
  "cash-summary": checkSummary,
  "cash-detail": checkCashDetail,
  "loan-detail": checkLoanDetail,
};

type Values = Record<string, string>;

interface Whose {
  book: BookMonth;
  today: Day;
}

function FiguresForm({
  table,
  book,
  today,
  version,
  children,
}: Whose & { table: keyof typeof CHECKS; version?: number; children: ReactNode }): ReactNode {
  const saved = useSaved();
  const whole = (values: Values): Values => ({
    ...values,
    program: book.program,
    awardYear: formatAwardYear(book.awardYear),
    statementMonth: book.month,
  });
  const cellOf =
    (values: Values): Cell =>
    (column) =>
      Object.entries(whole(values)).find(([name]) => columnOf(name) === column)?.[1] ?? "";
  return (
    <Form<Values>
      action="Save"
      check={(values) => CHECKS[table](cellOf(values), today).findings}
      submit={(values, seen = version) =>
        api.cash.enterFigures.mutate({ table, values: whole(values), version: seen }).then(saved)
      }
    >
      <div className="grid gap-x-4 gap-y-3 sm:grid-cols-2">{children}</div>
    </Form>
  );
}

export function SummaryForm({
  figures,
  version,
  ...whose
}: Whose & { figures: CashSummary | null; version: number }): ReactNode {
  const [opened] = useState(version);
  return (
    <FiguresForm table="cash-summary" version={opened} {...whose}>
      {SUMMARY_KEYS.map((key, at) => (
        <Field
          key={key}
          name={key}
          label={SUMMARY_LINES[key]}
          defaultValue={figures ? typedMoney(figures[key]) : ""}
          autoFocus={at === 0}
        />
      ))}
    </FiguresForm>
  );
}

export function PostingForm(whose: Whose): ReactNode {
  return (
    <FiguresForm table="student-accounts" {...whose}>
      <Field name="ssn" label="SSN" autoFocus />
      <Field name="birthDate" label="Birth date" />
      <Field name="firstName" label="First name" />
      <Field name="lastName" label="Last name" />
      <Field name="date" label="Date posted" hint="One in a closed month lands in this one" />
      <Field name="netAmount" label="Net amount" hint="Negative for money taken back" />
    </FiguresForm>
  );
}

const WHOLE =
  "Once a month has any such line, whatever of ours is not among them is an exception. Enter them all.";

export function CashLineForm(whose: Whose): ReactNode {
  return (
    <FiguresForm table="cash-detail" {...whose}>
      <p className="text-sm text-muted sm:col-span-2">{WHOLE}</p>
      <SelectField
        name="kind"
        label="Kind"
        options={optionsOf({ drawdown: "Drawdown", return: "Return", adjustment: "Adjustment" })}
        autoFocus
      />
      <Field name="amount" label="Amount" />
      <Field name="date" label="Date" />
      <Field name="reference" label="Reference (optional)" />
    </FiguresForm>
  );
}

export function LoanLineForm(whose: Whose): ReactNode {
  return (
    <FiguresForm table="loan-detail" {...whose}>
      <p className="text-sm text-muted sm:col-span-2">{WHOLE}</p>
      {whose.book.program === "pell" ? (
        <Field name="ssn" label="SSN" autoFocus />
      ) : (
        <Field name="awardId" label="Award ID" hint="All 21 characters" autoFocus />
      )}
      <Field name="disbursementNumber" label="Disbursement number" inputMode="numeric" />
      <SelectField
        name="type"
        label="Type"
        options={optionsOf({ disbursement: "Disbursement", adjustment: "Adjustment" })}
      />
      <SelectField
        name="status"
        label="Status"
        options={optionsOf({ booked: "Booked", unbooked: "Unbooked" })}
      />
      <Field name="date" label="Date" />
      <Field name="netAmount" label="Net amount" />
    </FiguresForm>
  );
}

export function WithdrawFiguresForm({
  book,
  table,
}: {
  book: BookMonth;
  table: Exclude<CashTable, "cash">;
}): ReactNode {
  return (
    <ReasonForm
      action="Withdraw"
      save={(reason) => api.cash.withdrawFigures.mutate({ ...book, table, reason })}
    >
      For what was loaded in error. All of this kind for the month stops counting, and the right file can then
      be loaded.
    </ReasonForm>
  );
}
