import type { Citation, Parameter } from "./parameter";

const EXCESS: Citation = { source: "34 CFR 668.166", standing: "primary" };

/** Business days after its receipt within which federal cash must be paid out. */
export const PAY_OUT_BUSINESS_DAYS: Parameter = { ...EXCESS, value: 3 };

/** Excess cash up to this percent of the prior award year's drawdowns may stay this many days more. */
export const TOLERANCE_PERCENT: Parameter = { ...EXCESS, value: 1 };
export const TOLERANCE_DAYS: Parameter = { ...EXCESS, value: 7 };

/** A year closes out on the last business day of the month that is this many after its end. */
export const LOAN_CLOSEOUT_MONTHS: Parameter = {
  source: "Published summaries of the Direct Loan closeout notices",
  standing: "second-hand",
  value: 13,
};
export const GRANT_CLOSEOUT_MONTHS: Parameter = {
  source: "The Department's 2020-21 grant closeout notice",
  standing: "primary",
  value: 3,
};

/** What happens in a month's last days may well be on the Department's next statement. */
export const TIMING_DAYS: Parameter = { source: "AidLedger", standing: "ours", value: 7 };

/** Two records with nothing but their amount in common are not paired across more days than this. */
export const PAIRING_DAYS: Parameter = { source: "AidLedger", standing: "ours", value: 45 };
