import { error, warning } from "./edit";

export const CASH_EDITS = {
  "local-closed-month": error("Cash, a posting or a statement is dated in a month that has been closed."),
  "local-over-funding": error("A drawdown is more than the funding level leaves available."),
  "local-no-funding": warning("Cash is drawn before any funding level is entered, so it cannot be checked."),
  "local-under-drawn": warning("A funding level is below what has been drawn, or a return is above it."),
  "local-same-cash": warning(
    "A cash row repeats one in the same file, or has the reference of a like entry.",
  ),
  "local-not-footed": error("The lines of the Department's cash summary do not add up to its balances."),
  "local-not-reconciled": error("A statement is given for Campus-Based aid, which has none."),
  "local-unknown-student": warning("A line of the Department's detail names none of the school's students."),
};
