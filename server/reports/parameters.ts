import { enteredYears } from "@/rules/awards/award";
import { FieldEdits } from "@/rules/edits/fields";
import type { Finding } from "@/rules/edits/finding";
import { type AwardYear, awardYearOf, formatAwardYear } from "@/rules/values/award-year";
import type { Day } from "@/rules/values/day";
import { keysOf } from "@/rules/values/facts";
import type { Context } from "../platform";

/** A parameter as its form shows it. One with no choices is a day. */
export interface ParameterField {
  name: string;
  label: string;
  description: string;
  /** The value in force, as it would be typed. */
  value: string;
  choices: { value: string; label: string }[] | null;
}

export interface Parameter<Value> extends Pick<ParameterField, "label" | "description"> {
  /** What is blank, or draws a finding, gives the usual value. */
  read(
    given: { name: string; typed: string; edits: FieldEdits },
    context: Context,
  ): { value: Value; field: Pick<ParameterField, "value" | "choices"> };
}

export type ParametersFor<Asked> = { [Name in keyof Asked]: Parameter<Asked[Name]> };

const EVERY_YEAR = "all";

/** Null is every year. The working year is the one in the top bar, or today's on the command line. */
export const awardYearParameter = (
  description: string,
  usual: "every-year" | "working-year",
): Parameter<AwardYear | null> => ({
  label: "Award year",
  description,
  read({ name, typed, edits }, { awardYear, clock }) {
    const current = awardYearOf(clock.today());
    const value =
      typed.toLowerCase() === EVERY_YEAR
        ? null
        : ((typed === "" ? null : edits.awardYear(name, typed, current + 1)) ??
          (usual === "working-year" ? awardYear : null));
    const years = [...new Set([...enteredYears(current), value ?? current])].sort().map(formatAwardYear);
    const choices = [
      { value: EVERY_YEAR, label: "Every year" },
      ...years.map((year) => ({ value: year, label: year })),
    ];
    return { value, field: { value: value === null ? EVERY_YEAR : formatAwardYear(value), choices } };
  },
});

/** Null leaves that end of a period open. */
export const dayParameter = (label: "From" | "To", description: string): Parameter<Day | null> => ({
  label,
  description,
  read({ name, typed, edits }) {
    const value =
      typed === "" ? null : edits.day(name, label === "From" ? "the first day" : "the last day", typed);
    return { value, field: { value: value ?? "", choices: null } };
  },
});

export const choiceParameter = <Code extends string>(
  label: string,
  description: string,
  words: Readonly<Record<Code, string>>,
  usual: NoInfer<Code>,
): Parameter<Code> => ({
  label,
  description,
  read({ name, typed, edits }) {
    const codes = keysOf(words);
    const value = (typed === "" ? null : edits.choice(name, name, typed, codes)) ?? usual;
    return { value, field: { value, choices: codes.map((code) => ({ value: code, label: words[code] })) } };
  },
});

export interface OpenPeriod {
  from: Day | null;
  to: Day | null;
}

export type YearAndPeriod = OpenPeriod & { award_year: AwardYear | null };

export const isWithin = (day: Day, { from, to }: OpenPeriod): boolean =>
  day >= (from ?? day) && day <= (to ?? day);

export function readParameters<Asked>(
  parameters: ParametersFor<Asked>,
  given: Readonly<Record<string, string>>,
  context: Context,
): { asked: Asked; fields: ParameterField[]; findings: Finding[] } {
  const edits = new FieldEdits();
  const read = keysOf(parameters).map((name) => {
    const { label, description } = parameters[name];
    const { value, field } = parameters[name].read(
      { name, typed: given[name]?.trim() ?? "", edits },
      context,
    );
    return { name, value, field: { name, label, description, ...field } };
  });
  const [from, to] = ["from", "to"].map((end) => read.find(({ name }) => name === end)?.field.value);
  if (from && to && from > to)
    edits.add("local-bad-period", "from", "The first day is after the last. Change one of them.");
  return {
    asked: Object.fromEntries(read.map(({ name, value }) => [name, value])) as Asked,
    fields: read.map(({ field }) => field),
    findings: edits.findings,
  };
}
