"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, use, useState } from "react";
import { type Award, AWARD_PROGRAMS, type AwardProgram, GRADE_LEVELS, OTHER_AID } from "@/rules/awards/award";
import { BLANK_AWARD, resharing, type TypedAward, typedAward } from "@/rules/awards/typed";
import { costFor } from "@/rules/edits/award-terms";
import type { Finding } from "@/rules/edits/finding";
import { type AwardYear, formatAwardYear } from "@/rules/values/award-year";
import { formatMoney, typedMoney } from "@/rules/values/money";
import type { AwardStart } from "@/server/awards";
import { api } from "../api";
import { Button } from "../ui/button";
import { Field, SelectField } from "../ui/field";
import { Form, FormFindings } from "../ui/form";
import { Card } from "../ui/layout";
import { Notice } from "../ui/status";
import { type Bind, optionsOf } from "./bind";
import { CeilingPanel } from "./ceiling-panel";
import { PaymentRows } from "./payment-rows";
import { BorrowerFields, MoreTerms, PeriodFields } from "./term-fields";
import { useAwardCheck } from "./use-award-check";

/** A field that is only not filled in yet is no fault until a save has been tried. */
const UNFILLED = ["local-required", "dl-4010", "dl-1090"];

function LiveFindings({
  findings,
  children,
}: {
  findings: Finding[];
  children: (shown: readonly Finding[]) => ReactNode;
}): ReactNode {
  const { id, findings: refused } = use(FormFindings);
  const shown = [
    ...findings.filter(({ code }) => refused.length > 0 || !UNFILLED.includes(code)),
    ...refused.filter(({ field }) => field === "reason"),
  ];
  return <FormFindings value={{ id, findings: shown }}>{children(shown)}</FormFindings>;
}

/** Aid is packaged in this order, so the form opens on the first that the student could have and does not. */
function nextProgram({ isir, siblings }: AwardStart): AwardProgram {
  const has = (program: AwardProgram): boolean => siblings.some(({ award }) => award.program === program);
  if (isir?.parentsOnly || siblings.some(({ award }) => award.gradeLevel >= 6)) return "unsubsidized";
  const order: AwardProgram[] = [
    ...(isir?.pellEligible ? (["pell"] as const) : []),
    "subsidized",
    "unsubsidized",
  ];
  return order.find((program) => !has(program)) ?? "other";
}

function opening(start: AwardStart, awardYear: AwardYear): TypedAward {
  const level = start.siblings.findLast(({ award }) => !award.other)?.award.gradeLevel;
  return {
    ...BLANK_AWARD,
    program: nextProgram(start),
    awardYear: formatAwardYear(awardYear),
    gradeLevel: String(level ?? ""),
  };
}

interface AwardFormProps {
  studentId: number;
  awardYear: AwardYear;
  start: AwardStart;
  /** For a change. */
  saved?: { id: number; version: number; award: Award };
  /** Made by the server for this page, so that a double click enters one award. */
  formKey: string;
  /** The field that a link has led to. */
  startAt?: string | undefined;
}

/** The one form for every program. Whatever is left blank takes its default, which shows in grey. */
export function AwardForm({
  studentId,
  awardYear,
  start,
  saved: given,
  formKey,
  startAt,
}: AwardFormProps): ReactNode {
  const [router, [saved]] = [useRouter(), useState(given)];
  const [typed, setTyped] = useState(saved ? typedAward(saved.award) : opening(start, awardYear));
  const [reason, setReason] = useState("");
  const target = saved ? { awardId: saved.id } : { studentId };
  const live = useAwardCheck(target, typed);
  const [{ defaults }, draft, program] = [start, live.check?.draft ?? null, typed.program as AwardProgram];

  const change = (values: Partial<TypedAward>): void => {
    const next = { ...typed, ...values };
    if (!saved && ("program" in values || "periodBegin" in values || "periodEnd" in values))
      next.payments = undefined;
    else if ("amount" in values && next.payments)
      next.payments = resharing(next.payments, saved?.award ?? { disbursements: [] });
    setTyped(next);
  };
  const bind: Bind = (name) => ({
    name,
    value: typed[name],
    onChange: ({ target: input }) => change({ [name]: input.value }),
  });
  const submit = async (_: unknown, version = saved?.version): Promise<void> => {
    const { awardId } = await api.awards.save.mutate({ ...typed, ...target, version, formKey, reason });
    router.push(`/awards/${awardId}?done=${saved ? "changed" : "entered"}`);
    router.refresh();
  };
  const most = live.check?.ceiling?.most ?? null;
  const [grey, levels] = [
    (cents: number | undefined): string => (cents === undefined ? "" : typedMoney(cents)),
    Object.entries(GRADE_LEVELS).map(([value, name]) => [value, `${value}, ${name}`]),
  ];

  return (
    <div className="grid items-start gap-4 lg:grid-cols-[minmax(0,1fr)_20rem]">
      <Card>
        <Form action={saved ? "Save the change" : "Enter the award"} submit={submit} startAt={startAt}>
          <LiveFindings findings={live.check?.findings ?? []}>
            {(findings) => (
              <>
                <div className="grid gap-x-4 gap-y-3 sm:grid-cols-3">
                  {!saved && (
                    <SelectField
                      {...bind("program")}
                      name="chosenProgram"
                      label="Program"
                      options={optionsOf(AWARD_PROGRAMS)}
                      autoFocus
                    />
                  )}
                  {program === "other" ? (
                    <>
                      <Field {...bind("otherName")} label="Name" />
                      <SelectField {...bind("otherKind")} label="Kind" options={optionsOf(OTHER_AID)} />
                    </>
                  ) : (
                    <SelectField
                      {...bind("gradeLevel")}
                      label="Grade level"
                      hint="By the school's own records"
                      options={optionsOf(Object.fromEntries(levels) as Record<string, string>, "Choose")}
                    />
                  )}
                  <Field
                    {...bind("amount")}
                    label="Amount"
                    inputMode="decimal"
                    placeholder={grey(draft?.amount || undefined)}
                    hint={most === null ? undefined : `Blank gives the most, ${formatMoney(most)}`}
                  />
                  <PeriodFields typed={typed} defaults={defaults} bind={bind} onChoose={change} />
                  {program !== "other" && (
                    <Field
                      {...bind("costOfAttendance")}
                      label="Cost of attendance"
                      inputMode="decimal"
                      placeholder={grey(draft?.cost)}
                      hint={program === "pell" ? "For a full year at full time" : "For this period"}
                    />
                  )}
                  {program !== "other" && program !== "pell" && (
                    <Field
                      {...bind("otherAid")}
                      label="Other aid"
                      inputMode="decimal"
                      placeholder={grey(draft?.otherAid)}
                      hint="Only what is not entered as an award"
                    />
                  )}
                </div>
                {program !== "other" && defaults.costs.length > 1 && draft && (
                  <p className="flex flex-wrap items-center gap-x-1 text-sm text-muted">
                    Use the cost for:
                    {defaults.costs.map(({ name, amount }) => (
                      <Button
                        key={name}
                        look="quiet"
                        onClick={() =>
                          change({
                            costOfAttendance: typedMoney(
                              costFor(amount, program, draft.period, { defaults }),
                            ),
                          })
                        }
                      >
                        {name}
                      </Button>
                    ))}
                  </p>
                )}
                {findings
                  .filter(
                    ({ field, severity }) =>
                      ["program", "award_year", "date"].includes(field) ||
                      (field === "amount" &&
                        severity === "warning" &&
                        findings.find((each) => each.field === field)?.severity === "error"),
                  )
                  .map(({ severity, message }, at) => (
                    <Notice key={at} tone={severity === "error" ? "bad" : "warn"}>
                      {message}
                    </Notice>
                  ))}
                {program === "parent-plus" && <BorrowerFields bind={bind} saved={saved?.award} />}
                {program !== "other" && (
                  <>
                    <PaymentRows
                      typed={typed.payments}
                      draft={draft}
                      saved={saved?.award}
                      onChange={(payments) => change({ payments })}
                    />
                    {program !== "fseog" && (
                      <MoreTerms typed={typed} draft={draft} defaults={defaults} bind={bind} />
                    )}
                  </>
                )}
                {(saved ?? live.check?.needsReason) ||
                reason !== "" ||
                findings.some(({ field }) => field === "reason") ? (
                  <Field
                    name="reason"
                    label={live.check?.needsReason ? "Reason" : "Reason (optional)"}
                    hint={
                      live.check?.needsReason
                        ? "A warning, or a change to money that is out, needs one. It is kept with the award."
                        : undefined
                    }
                    value={reason}
                    onChange={({ target: input }) => setReason(input.value)}
                  />
                ) : null}
              </>
            )}
          </LiveFindings>
        </Form>
      </Card>
      <CeilingPanel
        live={live}
        start={{ ...start, siblings: start.siblings.filter(({ id }) => id !== saved?.id) }}
      />
    </div>
  );
}
