import { type Day, formatDay } from "../values/day";
import { keysOf } from "../values/facts";
import { type Cents, formatMoney } from "../values/money";

/** In the order in which they are listed, each with what usually clears it. */
export const CAUSES = {
  rejected: { name: "Rejected", step: "Mend the award and send it again." },
  amount: { name: "Amount", step: "Find which side is wrong, and adjust it there." },
  date: { name: "Date", step: "The date reported must be the day that the student's account was credited." },
  "missing-award": {
    name: "Missing in our records",
    step: "Enter or release it here, or have the other side reverse it.",
  },
  "missing-account": {
    name: "Missing in student accounts",
    step: "Have the business office post it, or cancel it here.",
  },
  "missing-department": {
    name: "Missing at the Department",
    step: "Report it, or ask the Department where it went.",
  },
  unbooked: { name: "Unbooked", step: "The Department needs an accepted promissory note." },
  timing: { name: "Timing", step: "It should clear on the next statement." },
} as const;
export type Cause = keyof typeof CAUSES;
export const CAUSE_CODES = keysOf(CAUSES);

/** What one of the three sides has through the end of the month. */
export interface Side {
  amount: Cents;
  date: Day | null;
}

export const SUMMARY_TOTALS = {
  drawn: "Drawn so far, less returns",
  paid: "Paid so far",
  "brought-forward": "Balance brought forward",
  unbooked: "Unbooked total",
} as const;
export type SummaryTotal = keyof typeof SUMMARY_TOTALS;

/** It is stored as it is, so a field is only ever added. A side that has nothing is null. */
export interface ExceptionFacts {
  about: "disbursement" | "cash" | "summary";
  total: SummaryTotal | null;
  /** For someone whom the Department names and the school does not know. */
  who: string | null;
  awardId: number | null;
  number: number | null;
  /** An award ID without its SSN, or a drawdown's or return's reference. */
  reference: string | null;
  ours: Side | null;
  accounts: Side | null;
  department: Side | null;
}

export interface Exception {
  /** Names what it is about, the same from month to month. */
  subject: string;
  cause: Cause;
  studentId: number | null;
  facts: ExceptionFacts;
}

export const NO_FACTS: ExceptionFacts = {
  about: "disbursement",
  total: null,
  who: null,
  awardId: null,
  number: null,
  reference: null,
  ours: null,
  accounts: null,
  department: null,
};

/** What differs, whatever the amounts that it is a difference of. A note speaks for this. */
export function differenceIn({ ours, accounts, department }: ExceptionFacts): string {
  return [accounts, department]
    .map((side) =>
      [(side?.amount ?? 0) - (ours?.amount ?? 0), side?.date !== ours?.date && side?.date].join(),
    )
    .join();
}

export const sideText = (side: Side | null): string =>
  side ? `${formatMoney(side.amount)}${side.date ? ` on ${formatDay(side.date)}` : ""}` : "Nothing";

const LOANS: Readonly<Record<string, string>> = { S: "Subsidized", U: "Unsubsidized", P: "PLUS" };

/** What an exception is about, but for its student. */
export function subjectText({ about, total, number, reference, ours, department }: ExceptionFacts): string {
  if (total) return SUMMARY_TOTALS[total];
  if (about === "cash")
    return `${((ours ?? department)?.amount ?? 0) < 0 ? "Cash returned" : "Cash received"}${reference ? `, ${reference}` : ""}`;
  const loan = LOANS[reference?.[0] ?? ""];
  return [loan ? `${loan} disbursement` : "Disbursement", number].filter(Boolean).join(" ");
}
