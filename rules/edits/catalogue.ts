import { AWARD_EDITS } from "./award-codes";
import { CASH_EDITS } from "./cash-codes";
import { COMMON_RECORD_EDITS } from "./common-record-codes";
import { LOAN_EDITS } from "./direct-loan-codes";
import { DOCUMENT_EDITS } from "./document-codes";
import { type Edit, error, warning } from "./edit";
import { ENROLLMENT_EDITS } from "./enrollment-codes";
import type { Finding } from "./finding";
import { GRANT_EDITS } from "./grant-codes";
import { PELL_FILE_EDITS } from "./pell-file-codes";
import { TRANSFER_EDITS } from "./transfer-codes";
import { WORK_STUDY_EDITS } from "./work-study-codes";

/** Every edit. A `local-` code is our own; federal ones keep their number under a prefix. */
export const EDITS = {
  "local-required": error("A field that the record needs is blank."),
  "local-too-long": error("A typed value is longer than its field."),
  "local-bad-text": error("A value holds control characters, or a typed name or student ID holds an SSN."),
  "local-bad-date": error("A date is not on the calendar."),
  "local-two-digit-year": error("A date has a two-digit year. The century is never guessed."),
  "local-future-date": error("A date of something that has happened is after today."),
  "local-bad-period": error("A period begins after it ends."),
  "local-unlikely-age": warning("The birth date makes the student younger than 12 or older than 100."),
  "local-bad-ssn": error("An SSN is not nine digits. Lost zeros are never guessed."),
  "local-unissued-ssn": warning("A typed SSN is in a range that is never issued."),
  "local-no-name": error("Both the first and the last name are blank."),
  "local-bad-number": error("An amount, percentage or year holds something other than digits."),
  "local-bad-flag": error("A yes-or-no field holds something other than Y, N or a blank."),
  "local-bad-code": error("A code is not in the form that its field takes."),
  "local-bad-email": error("An email address is not in the form name@host."),
  "local-weak-password": error("A password is under 12 characters, or easy to guess."),
  "local-wrong-password": error("The password given for an existing account is not right."),
  "local-taken": error("An OPEID or a student ID is already in use."),
  "local-empty-file": error("The file holds no records. It is refused whole."),
  "local-unknown-file": error("The file is of no kind that AidLedger reads. It is refused whole."),
  "local-file-too-large": error(
    "An upload, or a workbook once unpacked, is over its size limit. It is refused whole.",
  ),
  "local-line-too-long": error("A line is over the length limit. The file is refused whole."),
  "local-bad-header": error("A header is missing, out of place or unreadable. The file is refused whole."),
  "local-bad-trailer": error(
    "A trailer is missing or unreadable, as in a file cut short. It is refused whole.",
  ),
  "local-wrong-count": error("A trailer's count differs from the records found. The file is refused whole."),
  "local-refused": error("The command itself was refused, as for an unknown school or a missing file."),
  "local-record-cut": error("A record is shorter than its layout, among records that are whole."),
  "local-record-long": error(
    "A record runs past the end of its layout, or a row has more cells than its header.",
  ),
  "local-unknown-record": error("A record's type, or an ISIR's year and version, has no layout."),
  "local-repeated-record": warning(
    "A line of an extract or a Pell file repeats another for the same student. It counts once.",
  ),
  "local-transport": warning("The transport lines suggest that part of an ISIR file is missing."),
  "local-future-file": warning("A file's facts are dated after today. They outrank anything dated before."),
  "local-other-school": warning(
    "An extract is addressed to another school, or a Pell record is another school's.",
  ),
  "local-school-not-listed": warning("An ISIR does not list the school that loads it."),
  "local-amounts-in-dollars": warning("An ISIR's 15-byte amounts are left-aligned, and are read as dollars."),
  "local-unknown-code": warning("A loan's type or status is not in our lists. It is kept as given."),
  "local-identity-conflict": warning("Identifiers partly match another student's. The two are kept apart."),
  "local-bad-table": error(
    "A spreadsheet's rows cannot be told apart, or several sheets hold a table. It is refused whole.",
  ),
  "local-missing-column": error("A spreadsheet lacks a column that its table needs. It is refused whole."),
  "local-unknown-column": warning("A spreadsheet has a column that its table does not. It is not read."),
  "local-bad-amount": error("An amount is zero, negative or too large."),
  "local-date-order": error(
    "A date is before one that it must follow, as a repayment before its disbursement.",
  ),
  "local-unlikely-year": warning("An award year is more than one away from its disbursement's."),
  "local-status-conflict": error("An overpayment's status, source, cause and dates contradict each other."),
  "local-bad-move": error("An overpayment's status or source cannot follow the one that it has."),
  "local-not-source": error("A school changes an overpayment that has gone to the Department."),
  "local-over-balance": error("Payments would come to more than the overpayment."),
  "local-too-small": warning("An overpayment is too small to be owed. It is kept, and blocks nothing."),
  "local-duplicate": error(
    "The student already has this school's overpayment on that program and disbursement date.",
  ),
  "local-old-row": warning(
    "A row gives an overpayment, an award or earnings as they once were. The later change stands.",
  ),
  "local-already-listed": error("Another person with this SSN is on the school's transfer list."),
  "local-unknown-inform": warning("An acknowledgment answers no inform file that is known here."),
  "local-not-listed": warning(
    "An acknowledgment names a student whose latest inform was not in the file that it answers.",
  ),
  "local-nslds-code": warning("An acknowledgment gives a student an error or a warning."),
  ...WORK_STUDY_EDITS,
  ...TRANSFER_EDITS,
  ...ENROLLMENT_EDITS,
  ...AWARD_EDITS,
  ...GRANT_EDITS,
  ...LOAN_EDITS,
  ...DOCUMENT_EDITS,
  ...PELL_FILE_EDITS,
  ...COMMON_RECORD_EDITS,
  ...CASH_EDITS,
} as const satisfies Record<string, Edit>;

export type EditCode = keyof typeof EDITS;

export function finding(code: EditCode, field: string, message: string): Finding {
  return { code, severity: EDITS[code].severity, field, message };
}
