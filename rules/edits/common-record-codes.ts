import { type Edit, error, warning } from "./edit";

/** The edits on an award in a Common Record, beyond the form's own. */
export const COMMON_RECORD_EDITS = {
  "cod-059": warning("A disbursement takes a new sequence number, and nothing else about it changes."),
  "cod-140": error("A loan's fee or rebate percent is wrong for its first disbursement's date."),
  "cod-204": error("A CIP code is not in the form 24.0102, or is not in the list that the school loaded."),
  "local-fee-amount": error("A disbursement's fee or net amount is not what its percent gives."),
  "local-bad-award-id": error(
    "An award ID is missing, not in the Department's form, or at odds with its student, type, year or school.",
  ),
  "local-sequence": error(
    "A sequence number is out of order, a released disbursement changes without one, or a release is taken back.",
  ),
  "local-pending-cut": warning("A loan's amount changes by itself, and its scheduled disbursements follow."),
  "local-wrong-version": warning("An award is in a document of another year's schema version."),
  "local-no-version": error("An award is to be sent for a year whose schema version is not known."),
  "local-no-cost": warning("A Pell or loan has no cost of attendance, so it is not checked against one."),
  "local-other-isir": warning("An award names an ISIR transaction or a dependency other than the latest."),
  "local-paid-without": warning(
    "A document reports a payment whose note, counseling, credit or agreement is not on record here.",
  ),
  "local-no-program": warning("An award is sent with no program of study or no student eligibility code."),
  "local-unknown-award": error("A response names a student or an award that the school does not have."),
  "local-cod-rejected": warning("A response rejects an award or a disbursement."),
  "local-cod-warning": warning(
    "A response accepts an award with an edit, or its note or agreement is not accepted.",
  ),
  "local-cod-differs": warning("A response gives a value other than the school's."),
  "local-unanswered": warning("A response leaves out awards that its document carried."),
} as const satisfies Record<string, Edit>;
