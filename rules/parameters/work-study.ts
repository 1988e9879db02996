import type { Day } from "../values/day";
import { dollars } from "../values/money";
import type { Parameter } from "./parameter";

const REFERENCE = { source: "COD Technical Reference 2025-26, volume 4", standing: "primary" } as const;

export const WORK_STUDY = {
  firstYear: { value: 2022, ...REFERENCE },
  mostEarnings: { value: dollars(999_999_999), ...REFERENCE },
  birthDates: { value: { from: "1926-01-01", to: "2017-12-31" }, ...REFERENCE },
  federalShares: { value: [50, 75, 90, 100], ...REFERENCE },
} satisfies Record<string, Parameter<unknown>>;

const PUBLISHED_DEADLINES: Readonly<Record<number, Day>> = { 2024: "2027-09-11" };

/** The last day to report a calendar year's wages: the end of processing for the FAFSA that uses that tax year. */
export function reportingDeadline(calendarYear: number): Parameter<Day> {
  const published = PUBLISHED_DEADLINES[calendarYear];
  if (published) return { value: published, ...REFERENCE };
  return {
    value: `${calendarYear + 3}-09-30`,
    source: "The end of the September in which that FAFSA year closes, since we hold no published day",
    standing: "ours",
  };
}
