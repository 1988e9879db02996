import { type Day, formatDay } from "../values/day";

/** How far a figure can be trusted: from the Department, from others quoting it, or our own choice. */
export type Standing = "primary" | "second-hand" | "ours";

export interface Citation {
  source: string;
  standing: Standing;
}

export interface Parameter<T = number> extends Citation {
  value: T;
}

/** Figures in order of the day they took effect. */
export type Dated<T> = readonly { from: Day; figures: T }[];

export class MissingParameter extends Error {}

export function inForce<T>(name: string, dated: Dated<T>, day: Day): T {
  const entry = dated.findLast(({ from }) => from <= day);
  if (!entry) throw new MissingParameter(`AidLedger holds no ${name} for ${formatDay(day)}.`);
  return entry.figures;
}

export function cite({ source, standing }: Citation): string {
  return standing === "primary" ? source : `${source} (${standing === "ours" ? "our own rule" : standing})`;
}
