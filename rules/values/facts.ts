import type { AwardYear } from "./award-year";
import type { Day } from "./day";
import type { Cents } from "./money";
import type { Percent } from "./percent";

/** A federal file's "N/A": nothing applies. It is neither zero nor a blank, which says nothing. */
export const NOT_APPLICABLE = "n/a";
export type Figure = Cents | typeof NOT_APPLICABLE;

/** What each kind of fact holds. Storage, comparison and display are all driven by the kind. */
export interface FactTypes {
  text: string;
  day: Day;
  money: Cents;
  figure: Figure;
  percent: Percent;
  number: number;
  year: AwardYear;
  flag: boolean;
}

export interface FactField {
  kind: keyof FactTypes;
  label: string;
  /** For a coded field, the code with its meaning. */
  explain?: (code: string) => string;
}

export type FactFields = Readonly<Record<string, FactField>>;

/** A value for each field. Null means that the source did not say. */
export type Facts<Fields extends FactFields> = {
  -readonly [Key in keyof Fields]: FactTypes[Fields[Key]["kind"]] | null;
};

export function keysOf<T extends object>(record: T): (keyof T & string)[] {
  return Object.keys(record) as (keyof T & string)[];
}

/** A function that takes the named facts from any record that has some, leaving the rest null. */
export function factPicker<Fields extends FactFields>(
  fields: Fields,
): (from: Partial<Facts<Fields>>) => Facts<Fields> {
  const keys = keysOf(fields);
  const blank = Object.fromEntries(keys.map((key) => [key, null])) as Facts<Fields>;
  return (from) => {
    const facts = { ...blank };
    for (const key of keys) facts[key] = from[key] ?? null;
    return facts;
  };
}

/** A `pell-file` says how a grant stood on the file's date, and a `pell-posting` how it stood at an earlier payment. */
export const SOURCE_KINDS = ["isir", "extract", "entered", "pell-file", "pell-posting"] as const;
export type SourceKind = (typeof SOURCE_KINDS)[number];

export const isFromPellFile = ({ source }: { source: SourceKind }): boolean =>
  source === "pell-file" || source === "pell-posting";

/** Where a fact came from, the day it was true, and when and by whom it was recorded. */
export interface Provenance {
  source: SourceKind;
  effectiveOn: Day;
  /** Orders sources that share a day. */
  sequence: number;
  /** Milliseconds since 1970. */
  recordedAt: number;
  schoolId: number;
  fileId: number | null;
  userId: number | null;
}

type Dated = Pick<Provenance, "effectiveOn" | "sequence" | "recordedAt">;

/** Oldest fact first, whatever order they were loaded in. Ties fall to the one recorded later. */
export function byEffect(a: Dated, b: Dated): number {
  if (a.effectiveOn !== b.effectiveOn) return a.effectiveOn < b.effectiveOn ? -1 : 1;
  return a.sequence - b.sequence || a.recordedAt - b.recordedAt;
}
