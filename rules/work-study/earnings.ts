import { type AwardYear, formatAwardYear } from "../values/award-year";
import { withMeaning } from "../values/code-table";
import type { FactFields } from "../values/facts";
import { type Cents, share } from "../values/money";
import { foldCase } from "../values/names";

/** The Campus-Based Common Record's codes. Only the first two may earn work-study. */
export const CITIZENSHIP_CODES = {
  "1": "U.S. citizen or national",
  "2": "eligible noncitizen",
  "3": "not eligible",
} as const;

/** What tells one of a student's records at a school from another. Neither part ever changes. */
export interface EarningsPeriod {
  calendarYear: number;
  /** Null where the school reports the calendar year whole. */
  awardYear: AwardYear | null;
}

/** The part of a record that can change. */
export interface EarningsFacts {
  earnings: Cents;
  transactionNumber: number;
  /** Null leaves it to the Department, which takes it from the FAFSA. */
  citizenship: string | null;
}

export type Earnings = EarningsPeriod & EarningsFacts;

export const EARNINGS_FIELDS = {
  earnings: { kind: "money", label: "Earnings" },
  transactionNumber: { kind: "number", label: "ISIR transaction" },
  citizenship: {
    kind: "text",
    label: "Citizenship",
    explain: (code) => withMeaning(CITIZENSHIP_CODES, code),
  },
} as const satisfies FactFields;

export const EARNINGS_ACTS = {
  entered: "Entered",
  changed: "Changed",
  requeued: "Marked to send again",
} as const;
export type EarningsAct = keyof typeof EARNINGS_ACTS;

export const factsOf = ({ earnings, transactionNumber, citizenship }: EarningsFacts): EarningsFacts => ({
  earnings,
  transactionNumber,
  citizenship,
});

export const sameFacts = (a: EarningsFacts, b: EarningsFacts): boolean =>
  a.earnings === b.earnings && a.transactionNumber === b.transactionNumber && a.citizenship === b.citizenship;

export const samePeriod = (a: EarningsPeriod, b: EarningsPeriod): boolean =>
  a.calendarYear === b.calendarYear && a.awardYear === b.awardYear;

/** The Department takes whole dollars and does not say how to reach them. Rounding half up is our own rule. */
export const reportedDollars = ({ earnings }: Pick<EarningsFacts, "earnings">): number =>
  share(earnings, 1, 100);

/** The record is in ASCII, so accents go, and so do the curled apostrophes that phones and word processors type. */
export const plainName = (name: string): string => foldCase(name).replace(/[‘’]/g, "'");

/** The award years whose ISIRs the wages can rest on, the later first. */
export const awardYearsOf = ({ calendarYear, awardYear }: EarningsPeriod): AwardYear[] =>
  awardYear === null ? [calendarYear + 1, calendarYear] : [awardYear];

/** "2026", or "2026, award year 2026-27". */
export const periodName = ({ calendarYear, awardYear }: EarningsPeriod): string =>
  awardYear === null ? String(calendarYear) : `${calendarYear}, award year ${formatAwardYear(awardYear)}`;
