import { decimalText } from "./money";

/** A percentage in ten-thousandths of a point, the finest that federal files carry: 1,000,000 is 100%. */
export type Percent = number;

export const PERCENT_PLACES = 4;

export function percent(wholePoints: number): Percent {
  return wholePoints * 10 ** PERCENT_PLACES;
}

export function formatPercent(value: Percent): string {
  return `${decimalText(value, PERCENT_PLACES)}%`;
}
