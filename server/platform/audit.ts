import { auditTrail, type Transaction } from "@/db";
import type { Caller } from "./action";
import type { Runtime } from "./runtime";

export const AUDIT_EVENTS = {
  "signed-in": "Signed in",
  "sign-in-failed": "Failed to sign in",
  "signed-out": "Signed out",
  "privacy-acknowledged": "Acknowledged the Privacy Act notice",
  "password-changed": "Changed their password",
  "user-invited": "Invited a user",
  "invitation-withdrawn": "Withdrew an invitation",
  "invitation-accepted": "Accepted an invitation",
  "user-changed": "Changed a user's access",
  "user-unlocked": "Unlocked a user",
  "school-added": "Added a school",
  "students-listed": "Listed or searched students",
  "student-viewed": "Opened a student",
  "student-looked-up": "Looked up a student by identifiers",
  "student-added": "Added a student",
  "student-corrected": "Corrected a student's identifiers",
  "ssn-revealed": "Revealed an SSN",
  "conflict-viewed": "Opened an identity conflict",
  "conflict-settled": "Settled an identity conflict",
  "conflict-reopened": "Reopened an identity conflict",
  "notice-read": "Cleared a notice",
  "file-received": "Sent in a file",
  "file-confirmed": "Started a load",
  "file-discarded": "Discarded a file",
  "records-loaded": "Loaded records",
  "rejects-downloaded": "Downloaded rejected records",
  "file-downloaded": "Downloaded a federal file",
  "transfer-profile-saved": "Saved the transfer profile",
  "transfer-listed": "Put a student on the transfer list",
  "transfer-changed": "Changed a student on the transfer list",
  "transfer-removed": "Removed a student from the transfer list",
  "transfer-viewed": "Opened a student's transfer monitoring",
  "transfer-reviewed": "Reviewed a transfer alert or history",
  "alerts-raised": "Raised transfer alerts",
  "histories-given": "Answered requests for aid histories",
  "pell-file-written": "Wrote a Pell disbursement file",
  "inform-written": "Wrote an inform file",
  "office-saved": "Saved the aid office's contact details",
  "overpayment-entered": "Entered an overpayment",
  "overpayment-changed": "Changed an overpayment",
  "overpayment-deleted": "Deleted an overpayment",
  "overpayment-viewed": "Opened an overpayment",
  "earnings-entered": "Entered work-study earnings",
  "earnings-changed": "Changed work-study earnings",
  "earnings-viewed": "Opened work-study earnings",
  "reason-resolved": "Resolved a reason with evidence",
  "resolution-withdrawn": "Withdrew a resolution",
  "screening-finished": "Dealt with a screening change",
  "term-saved": "Saved a term",
  "term-removed": "Removed a term",
  "program-saved": "Saved a program",
  "roster-schedule-saved": "Saved the roster schedule",
  "roster-opened": "Opened a roster",
  "roster-waived": "Granted or withdrew a waiver",
  "roster-answered": "Answered for students on the roster",
  "enrollment-certified": "Certified enrollment",
  "enrollment-sent": "Wrote an enrollment file, or marked changes as sent",
  "counseling-recorded": "Recorded exit counseling",
  "award-checked": "Worked out an award",
  "award-viewed": "Opened an award",
  "award-entered": "Entered an award",
  "award-changed": "Changed an award",
  "award-cancelled": "Cancelled an award",
  "disbursement-released": "Released a disbursement",
  "award-reviewed": "Reviewed an award",
  "prerequisite-recorded": "Recorded a note, counseling, decision or judgment",
  "prerequisite-withdrawn": "Withdrew a note, counseling, decision or judgment",
  "award-defaults-saved": "Saved the award defaults",
  "figures-saved": "Saved a year's figures",
  "document-written": "Wrote a document for COD",
  "document-withdrawn": "Took back a document that never went",
  "reporting-marked": "Marked awards to send again, or as reported elsewhere",
  "particulars-saved": "Saved an address or program for the Common Record",
  "school-codes-saved": "Saved the school's COD codes",
  "schema-removed": "Removed a Common Record schema",
  "cash-entered": "Entered cash or a funding level",
  "cash-reversed": "Reversed a cash entry",
  "figures-entered": "Entered the Department's figures",
  "figures-withdrawn": "Withdrew postings or the Department's figures",
  "exceptions-noted": "Noted or cleared reconciliation exceptions",
  "month-prepared": "Prepared a month's reconciliation",
  "month-sent-back": "Sent a reconciliation back",
  "month-approved": "Approved and closed a month",
  "report-run": "Ran a report",
  "job-retried": "Retried a job",
} as const;

export type AuditEvent = keyof typeof AUDIT_EVENTS;

type Who = Pick<Runtime, "clock"> & { actor: { userId: number | null }; school?: { id: number } | undefined };
type Detail = { studentId?: number } & Record<string, unknown>;

/** Written in the change's own transaction: if either fails, neither is kept. */
export async function audit(
  tx: Transaction,
  who: Who,
  event: AuditEvent,
  { studentId, ...detail }: Detail = {},
): Promise<void> {
  const row = {
    at: who.clock.now(),
    userId: who.actor.userId,
    schoolId: who.school?.id,
    studentId,
    event,
    detail,
  };
  await tx.insertMany(auditTrail, [row]);
}

/** A look changes nothing else, so it has a transaction of its own, which ends before anything is shown. */
export function auditLook(caller: Caller & Who, event: AuditEvent, detail: Detail): Promise<void> {
  return caller.db.write((tx) => audit(tx, caller, event, detail));
}
