"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, use, useState } from "react";
import { enteredYears } from "@/rules/awards/award";
import { type Book, bookName, CASH_PROGRAMS } from "@/rules/cash/book";
import { checkCash, checkFunding, type TypedCash } from "@/rules/edits/cash";
import { awardYearOf, formatAwardYear } from "@/rules/values/award-year";
import { type Day, typedDay } from "@/rules/values/day";
import { type Cents, typedMoney } from "@/rules/values/money";
import { formatMonth } from "@/rules/values/month";
import type { Entered } from "@/server/cash";
import { api } from "../api";
import { optionsOf } from "../awards/bind";
import { Button } from "../ui/button";
import { CloseDialog } from "../ui/dialog";
import { Field, SelectField } from "../ui/field";
import { Form, FormFindings } from "../ui/form";
import { ReasonForm } from "../ui/reason-form";
import { Notice } from "../ui/status";

/** A plain success closes the dialog. Anything worth reading stays in it. */
function useEntered(): [ReactNode, (entered: Entered, notable?: boolean) => void] {
  const [router, close, [entered, setEntered]] = [
    useRouter(),
    use(CloseDialog),
    useState<Entered | null>(null),
  ];
  const shown = entered && (
    <div role="status" className="space-y-3">
      <Notice
        tone={entered.month ? "good" : "plain"}
        title={
          entered.month
            ? `Entered in ${bookName(entered)}, ${formatMonth(entered.month)}`
            : "This is already in the ledger, so it was not entered again"
        }
      />
      {entered.warnings.map(({ message }) => (
        <Notice key={message} tone="warn">
          {message}
        </Notice>
      ))}
      <Button look="primary" large autoFocus onClick={() => close?.()}>
        Done
      </Button>
    </div>
  );
  return [
    shown,
    (next, notable = false) => {
      if (notable || next.warnings.length > 0) setEntered(next);
      else close?.();
      router.refresh();
    },
  ];
}

/** It appears once the date has been found to be in a closed month. */
function LateReason(): ReactNode {
  const [asked, setAsked] = useState(false);
  const closed = use(FormFindings).findings.some(({ code }) => code === "local-closed-month");
  if (closed && !asked) setAsked(true);
  return asked && <Field name="reason" label="Reason for entering it late" />;
}

const KINDS = { drawdown: "Drawdown", return: "Return", adjustment: "Drawdown adjustment" };

export function CashForm({
  today,
  book,
  kind,
  amount,
}: {
  today: Day;
  book?: Book | undefined;
  kind?: keyof typeof KINDS;
  amount?: Cents;
}): ReactNode {
  const [result, entered] = useEntered();
  const year = book?.awardYear ?? awardYearOf(today);
  const years = [...new Set([...enteredYears(awardYearOf(today)), year])].map(formatAwardYear);
  const submit = async (values: TypedCash & { reason?: string }): Promise<void> => {
    const saved = await api.cash.enter.mutate(values);
    entered(saved, saved.month === null || !!values.reason);
  };
  return (
    result ?? (
      <Form action="Enter" check={(values) => checkCash(values, today).findings} submit={submit}>
        <div className="grid gap-x-4 gap-y-3 sm:grid-cols-2">
          <SelectField
            name="program"
            label="Program"
            defaultValue={book?.program}
            options={optionsOf(CASH_PROGRAMS)}
            autoFocus={!book}
          />
          <SelectField
            name="awardYear"
            label="Award year"
            defaultValue={formatAwardYear(year)}
            options={years.map((value) => ({ value, label: value }))}
          />
          <SelectField name="kind" label="Kind" defaultValue={kind} options={optionsOf(KINDS)} />
          <Field
            name="amount"
            label="Amount"
            inputMode="decimal"
            defaultValue={amount ? typedMoney(amount) : ""}
            autoFocus={!!book}
          />
          <Field
            name="date"
            label="Date"
            hint="When it arrived, or was sent back"
            defaultValue={typedDay(today)}
          />
          <Field name="reference" label="Reference (optional)" hint="The control or check number" />
        </div>
        <LateReason />
      </Form>
    )
  );
}

export function FundingForm({
  today,
  book,
  level,
}: {
  today: Day;
  book: Book;
  level: Cents | null;
}): ReactNode {
  const [result, entered] = useEntered();
  const typed = { program: book.program, awardYear: formatAwardYear(book.awardYear) };
  return (
    result ?? (
      <Form<{ amount: string }>
        action="Save"
        check={(values) => checkFunding({ ...typed, ...values }, today).findings}
        submit={async (values) => entered(await api.cash.setFunding.mutate({ ...typed, ...values }))}
      >
        <Field
          name="amount"
          label="Funding level"
          hint="The whole of the current level, as the Department shows it. Drawdowns are checked against it."
          inputMode="decimal"
          defaultValue={level === null ? "" : typedMoney(level)}
          autoFocus
        />
      </Form>
    )
  );
}

export function ReverseForm({ entryId }: { entryId: number }): ReactNode {
  return (
    <ReasonForm action="Reverse it" save={(reason) => api.cash.reverse.mutate({ entryId, reason })}>
      The entry stays, and an opposite one is added. If its month is closed, the reversal lands in the open
      one.
    </ReasonForm>
  );
}
