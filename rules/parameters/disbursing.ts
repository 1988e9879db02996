import type { Citation, Parameter } from "./parameter";

const PAYING: Citation = { source: "34 CFR 668.164(i) and (j)", standing: "primary" };
const NOTES: Citation = {
  source: "Published descriptions of COD's handling of promissory notes",
  standing: "second-hand",
};

/** Days before a payment period's classes, and after an award's period, within which aid may be paid. */
export const EARLIEST_PAYMENT_DAYS: Parameter = { ...PAYING, value: 10 };
export const LATEST_PAYMENT_DAYS: Parameter = { ...PAYING, value: 180 };

/** Days ahead of its date that a disbursement may be released, unless the school is on reimbursement. */
export const RELEASE_AHEAD_DAYS: Parameter = { source: "COD edit 051", standing: "primary", value: 7 };

export const FIRST_YEAR_DELAY_DAYS: Parameter = {
  source: "34 CFR 685.303(b)(5)",
  standing: "primary",
  value: 30,
};

/** A note lapses this soon if nothing is paid under it, and otherwise lasts the longer time. */
export const UNUSED_NOTE_YEARS: Parameter = { ...NOTES, value: 1 };
export const NOTE_YEARS: Parameter = { ...NOTES, value: 10 };

/** The longest gap between rosters, and the time to answer one. An older certification no longer shows enrollment. */
export const CURRENT_ENROLLMENT_DAYS: Parameter = { source: "AidLedger", standing: "ours", value: 75 };

/** Calendar days from a disbursement, or a change to one, in which to report it to COD. */
export const REPORT_WITHIN_DAYS: Parameter = {
  source: "FSA Handbook 2025-26, volume 7, chapter 8",
  standing: "primary",
  value: 15,
};
