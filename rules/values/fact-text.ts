import { formatAwardYear } from "./award-year";
import { formatDay } from "./day";
import { type FactField, type FactFields, NOT_APPLICABLE, type Provenance, type SourceKind } from "./facts";
import { formatMoney } from "./money";
import { formatPercent } from "./percent";

export type FactValue = string | number | boolean | null;

export const NOT_REPORTED = "Not reported";

export function factText(field: FactField, value: FactValue): string {
  if (value === null) return NOT_REPORTED;
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "string") {
    if (field.kind === "figure" && value === NOT_APPLICABLE) return "N/A";
    return field.kind === "day" ? formatDay(value) : (field.explain?.(value) ?? value);
  }
  if (field.kind === "percent") return formatPercent(value);
  if (field.kind === "year") return formatAwardYear(value);
  return field.kind === "number" ? String(value) : formatMoney(value);
}

export interface FactLine {
  label: string;
  text: string;
}

type FactRecord<Fields> = Readonly<Record<keyof Fields, FactValue>>;

/** The facts that were reported, in words. */
export function factLines<Fields extends FactFields>(fields: Fields, facts: FactRecord<Fields>): FactLine[] {
  return Object.entries(fields).flatMap(([key, field]) => {
    const value = facts[key as keyof Fields];
    return value === null ? [] : [{ label: field.label, text: factText(field, value) }];
  });
}

export interface Change {
  label: string;
  before: string;
  after: string;
}

export function changesBetween<Fields extends FactFields>(
  fields: Fields,
  before: FactRecord<Fields>,
  after: FactRecord<Fields>,
): Change[] {
  return Object.entries(fields).flatMap(([key, field]) => {
    const [was, is] = [before[key as keyof Fields], after[key as keyof Fields]];
    return was === is
      ? []
      : [{ label: field.label, before: factText(field, was), after: factText(field, is) }];
  });
}

export const SOURCES: Readonly<Record<SourceKind, string>> = {
  isir: "ISIR",
  extract: "NSLDS extract",
  entered: "Staff entry",
  "pell-file": "Pell disbursement file",
  "pell-posting": "Pell posting",
};

/** "NSLDS extract of Sep 3, 2026". */
export function sourceText(from: Pick<Provenance, "source" | "effectiveOn">): string {
  return `${SOURCES[from.source]} of ${formatDay(from.effectiveOn)}`;
}
