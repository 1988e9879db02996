import { type Edit, error, warning } from "./edit";

/** The layout of the Pell disbursement file states its edits and numbers none, so the codes are ours. */
export const PELL_FILE_EDITS = {
  "local-out-of-range": error("A number or date in a Pell record is outside what its field allows."),
  "local-must-be-blank": error("A field of a Pell record is filled, and another field rules that out."),
  "local-campus-unknown": error("A Pell record names a campus of no school in this installation."),
  "local-year-differs": error("A Pell record's award year is not its header's."),
  "local-no-ceiling": warning(
    "No maximum Pell Grant is held for a Pell file's year, so its amounts are not checked against one.",
  ),
  "local-pell-moved": warning("A Pell record moves its grant to another person or another school."),
  "local-potential-overaward": warning("A Pell record has its potential overaward flag set."),
} as const satisfies Record<string, Edit>;
