import { ROLES } from "@/rules/values/roles";
import { FALL, MATHEMATICS } from "./answers";
import { YEAR } from "./awards";
import { ANA, CY } from "./federal-files";
import { PELL_DEBT } from "./overpayments";
import { evidence, LEFT, type Rows, TERM, WAGES } from "./permission-rows";
import { PASSWORD } from "./requests";
import { SPRING } from "./transfers";

const READERS = ["aid", "auditor"];
const FINDERS = ["aid", "registrar", "bursar", "auditor"];
const ENROLLMENT_READERS = ["aid", "registrar", "auditor"];
const PAY_READERS = [...READERS, "bursar"];
const ACADEMIC_KEEPERS = ["aid", "registrar", "admin"];
const REGISTRAR = ["registrar"];
const EVERY_DESK = [...ENROLLMENT_READERS, "admin"];
const ADMIN_READERS = ["admin", "auditor"];
export const email = "new@home.example";
const reason = "Checked the card";

/**
 * Who may call each procedure, and what another school's staff get when they send the home school's
 * IDs: `not-found`, `forbidden`, or `own`, an answer about their own school alone.
 */
export const ACCESS: Record<
  string,
  [roles: readonly string[], outsider: string, input?: (rows: Rows) => unknown]
> = {
  "access.acknowledgePrivacy": [ROLES, "own"],
  "access.stayActive": [ROLES, "own"],
  "access.chooseWorkplace": [ROLES, "not-found", ({ schoolId }) => ({ schoolId, awardYear: 2027 })],
  "access.changePassword": [ROLES, "own", () => ({ currentPassword: PASSWORD, password: "short" })],
  "access.users": [ADMIN_READERS, "own"],
  "access.changeUser": [
    ["admin"],
    "not-found",
    ({ userId }) => ({ userId, roles: ["aid"], disabled: false, version: 1 }),
  ],
  "access.unlockUser": [["admin"], "not-found", ({ userId }) => ({ userId })],
  "access.invitations": [ADMIN_READERS, "own"],
  "access.inviteUser": [["admin"], "own", () => ({ email, role: "aid" })],
  "access.inviteStudent": [["aid"], "not-found", ({ studentId }) => ({ studentId, email })],
  "access.inviteSchoolAdmin": [["operator"], "forbidden", () => ({ email, opeid: "00100200" })],
  "access.withdrawInvitation": [["admin"], "not-found", ({ invitationId }) => ({ invitationId })],
  "access.schools": [["operator"], "forbidden"],
  "access.addSchool": [["operator"], "forbidden", () => ({ opeid: "00555500", schoolName: "Third College" })],
  "access.auditTrail": [ADMIN_READERS, "own", ({ studentId }) => ({ studentId })],
  "access.office": [[...READERS, "admin"], "own"],
  "access.saveOffice": [["aid", "admin"], "own", () => ({ office: "Financial Aid", email })],
  "students.list": [FINDERS, "own"],
  "students.search": [FINDERS, "own", () => ({ text: ANA.ssn })],
  "students.aid": [READERS, "not-found", ({ studentId }) => ({ studentId })],
  "students.revealSsn": [READERS, "not-found", ({ studentId }) => ({ studentId })],
  "students.add": [["aid"], "own", () => ({ ...CY, ssn: "666990000", lastName: "Newcomer" })],
  "students.adopt": [["aid"], "not-found", ({ studentId }) => ({ studentId })],
  "students.correct": [
    ["aid"],
    "not-found",
    ({ studentId, version }) => ({ ...ANA, suffix: "II", studentId, version, reason }),
  ],
  "students.lookUp": [FINDERS, "own", () => CY],
  "students.notices": [READERS, "own"],
  "students.clearNotice": [["aid"], "not-found", ({ noticeId }) => ({ noticeId })],
  "conflicts.list": [[...READERS, "operator"], "own"],
  // This conflict lies within one school, so it is not the operator's.
  "conflicts.read": [READERS, "not-found", ({ conflictId }) => ({ conflictId })],
  "conflicts.settle": [["aid"], "not-found", ({ conflictId }) => ({ conflictId, decision: "apart", reason })],
  "conflicts.reopen": [["aid"], "not-found", ({ conflictId }) => ({ conflictId, reason })],
  // The list holds the files of the caller's desks. The files aimed at below are the aid desk's.
  "files.list": [EVERY_DESK, "own"],
  "files.differences": [READERS, "not-found", ({ files }) => files[0]],
  "files.read": [READERS, "not-found", ({ files }) => files[0]],
  "files.findings": [READERS, "not-found", ({ files }) => files[0]],
  "files.load": [["aid"], "not-found", ({ files }) => files[0]],
  "files.discard": [["aid"], "not-found", ({ files }) => files[1]],
  "transfers.profile": [[...READERS, "admin"], "own"],
  "transfers.saveProfile": [["aid", "admin"], "own", () => ({ contactEmail: email, version: 1 })],
  "transfers.list": [READERS, "own"],
  "transfers.counts": [READERS, "own"],
  "transfers.search": [READERS, "own", () => ({ text: CY.ssn })],
  "transfers.suggestions": [READERS, "own"],
  "transfers.read": [READERS, "not-found", ({ transferId }) => ({ transferId })],
  "transfers.wait": [READERS, "not-found", ({ studentId }) => ({ studentId })],
  "transfers.monitor": [["aid"], "own"],
  "transfers.sendAgain": [["aid"], "not-found", ({ transferId }) => ({ transferId })],
  "transfers.writeInform": [["aid"], "own"],
  "transfers.inform": [["aid"], "own", () => ({ ...CY, ...SPRING })],
  "transfers.addStudents": [
    ["aid"],
    "not-found",
    ({ studentId }) => ({ studentIds: [studentId], ...SPRING }),
  ],
  "transfers.change": [
    ["aid"],
    "not-found",
    ({ transferId }) => ({ ...CY, ...SPRING, transferId, version: 1 }),
  ],
  "transfers.changeDates": [
    ["aid"],
    "not-found",
    ({ transferId }) => ({ transferIds: [transferId], ...SPRING }),
  ],
  "transfers.reviewAlert": [["aid"], "not-found", ({ alertId }) => ({ alertId, decision: "no-effect" })],
  "transfers.reviewHistory": [
    ["aid"],
    "not-found",
    ({ transferId }) => ({ transferId, of: "direct", decision: "no-effect", note: reason }),
  ],
  "transfers.remove": [["aid"], "not-found", ({ transferId }) => ({ transferIds: [transferId] })],
  "overpayments.list": [READERS, "own"],
  "overpayments.counts": [READERS, "own"],
  "overpayments.read": [READERS, "not-found", ({ overpaymentId }) => ({ overpaymentId })],
  "overpayments.enter": [["aid"], "own", () => ({ ...CY, ...PELL_DEBT })],
  // Each of these four saves the version that the next one names.
  "overpayments.change": [
    ["aid"],
    "not-found",
    ({ overpaymentId }) => ({ overpaymentId, version: 1, status: "S" }),
  ],
  "overpayments.pay": [
    ["aid"],
    "not-found",
    ({ overpaymentId }) => ({ overpaymentId, version: 2, amount: "100", date: "2026-12-18" }),
  ],
  "overpayments.reversePayment": [
    ["aid"],
    "not-found",
    ({ overpaymentId }) => ({ overpaymentId, version: 3, reverses: 3, reason }),
  ],
  "overpayments.delete": [
    ["aid"],
    "not-found",
    ({ overpaymentId }) => ({ overpaymentId, version: 4, reason }),
  ],
  "overpayments.referrals": [["operator"], "forbidden"],
  "overpayments.recordDepartmentWord": [
    ["operator"],
    "forbidden",
    ({ referredId }) => ({ overpaymentId: referredId, version: 1, source: "EDR", reason }),
  ],
  "screening.list": [READERS, "own"],
  "screening.finish": [["aid"], "not-found", ({ screeningId }) => ({ screeningIds: [screeningId] })],
  "screening.withdrawResolution": [
    ["aid"],
    "not-found",
    ({ studentId, resolutionId }) => ({ studentId, resolutionId, reason }),
  ],
  "screening.resolve": [["aid"], "not-found", ({ studentId, key }) => ({ studentId, key, ...evidence })],
  "academics.terms": [EVERY_DESK, "own"],
  "academics.programs": [EVERY_DESK, "own"],
  "academics.searchCip": [EVERY_DESK, "own"],
  "academics.saveTerm": [ACADEMIC_KEEPERS, "not-found", ({ termId }) => ({ ...TERM, termId })],
  "academics.removeTerm": [ACADEMIC_KEEPERS, "not-found", ({ termId }) => ({ termId })],
  "academics.saveProgram": [
    ACADEMIC_KEEPERS,
    "not-found",
    ({ programId }) => ({ ...MATHEMATICS, name: "Algebra", programId, version: 1 }),
  ],
  "enrollment.schedule": [ENROLLMENT_READERS, "own"],
  "enrollment.saveSchedule": [REGISTRAR, "own", () => ({ nextOn: "2027-01-20", everyDays: "30" })],
  "enrollment.roster": [ENROLLMENT_READERS, "own"],
  "enrollment.counts": [ENROLLMENT_READERS, "own"],
  "enrollment.row": [ENROLLMENT_READERS, "not-found", ({ studentId }) => ({ studentId })],
  "enrollment.search": [ENROLLMENT_READERS, "own", () => ({ text: ANA.ssn })],
  "enrollment.add": [REGISTRAR, "not-found", ({ studentId }) => ({ studentId })],
  "enrollment.answer": [REGISTRAR, "not-found", ({ rosterRow }) => ({ ...rosterRow, answer: LEFT })],
  "enrollment.confirm": [REGISTRAR, "not-found", ({ rosterRow }) => ({ rows: [rosterRow] })],
  "enrollment.setStatus": [REGISTRAR, "not-found", ({ rosterRow }) => ({ ...LEFT, rows: [rosterRow] })],
  "enrollment.clear": [REGISTRAR, "not-found", ({ rosterRow }) => ({ rows: [rosterRow] })],
  "enrollment.settleDates": [REGISTRAR, "not-found", ({ rosterRow }) => ({ rows: [rosterRow], move: false })],
  "enrollment.review": [ENROLLMENT_READERS, "own"],
  "enrollment.certify": [REGISTRAR, "own", () => ({ stamp: "out of date" })],
  "enrollment.certifyStudent": [REGISTRAR, "not-found", ({ rosterRow }) => ({ ...rosterRow, answer: LEFT })],
  "enrollment.certifyPastChange": [
    REGISTRAR,
    "not-found",
    ({ rosterRow }) => ({ ...rosterRow, status: "F", statusEffective: FALL, reason }),
  ],
  "enrollment.certifications": [ENROLLMENT_READERS, "own"],
  "enrollment.certification": [
    ENROLLMENT_READERS,
    "not-found",
    ({ certificationId }) => ({ certificationId }),
  ],
  "enrollment.history": [ENROLLMENT_READERS, "not-found", ({ studentId }) => ({ studentId })],
  "enrollment.unsent": [ENROLLMENT_READERS, "own"],
  "enrollment.markSent": [REGISTRAR, "not-found", ({ changeIds }) => ({ changeIds })],
  "enrollment.writeClearinghouse": [REGISTRAR, "own"],
  "enrollment.writeGraduatedWithdrawn": [REGISTRAR, "own", () => ({ begin: FALL, end: "2026-12-21" })],
  "enrollment.counseling": [ENROLLMENT_READERS, "own"],
  "enrollment.recordCounseling": [
    ["aid"],
    "not-found",
    ({ changeIds }) => ({ changeIds, way: "sent", date: "2026-12-18" }),
  ],
  "enrollment.events": [ENROLLMENT_READERS, "own"],
  "enrollment.timeliness": [ENROLLMENT_READERS, "own"],
  "enrollment.waivable": [["operator"], "forbidden"],
  "enrollment.waive": [["operator"], "forbidden", ({ rosterId }) => ({ rosterId, reason })],
  "awards.list": [READERS, "own"],
  "awards.totals": [READERS, "own"],
  "awards.read": [READERS, "not-found", ({ awardId }) => ({ awardId })],
  "awards.ofStudent": [READERS, "not-found", ({ studentId }) => ({ studentId })],
  "awards.check": [["aid"], "not-found", ({ studentId }) => ({ studentId, ...YEAR, program: "pell" })],
  "awards.disbursements": [PAY_READERS, "own"],
  "awards.counts": [PAY_READERS, "own"],
  "awards.release": [
    ["aid", "bursar"],
    "not-found",
    ({ awardId }) => ({ disbursements: [{ awardId, number: 1 }] }),
  ],
  "awards.releaseAll": [["aid", "bursar"], "own"],
  // Each of these three saves the version that the next one names.
  "awards.save": [["aid"], "not-found", ({ awardId }) => ({ awardId, version: 1, amount: "2000" })],
  "awards.adjust": [
    ["aid"],
    "not-found",
    ({ awardId }) => ({ awardId, version: 2, number: 1, amount: "999" }),
  ],
  "awards.cancel": [["aid"], "not-found", ({ awardId }) => ({ awardId, version: 3, reason })],
  "awards.record": [
    ["aid"],
    "not-found",
    ({ awardId }) => ({ awardId, kind: "entrance-counseling", date: FALL }),
  ],
  "awards.withdraw": [["aid"], "not-found", ({ prerequisiteId }) => ({ prerequisiteId, reason })],
  "awards.reviews": [READERS, "own"],
  "awards.finishReviews": [["aid"], "not-found", ({ reviewIds }) => ({ reviewIds, reason })],
  "awards.defaults": [[...READERS, "admin"], "own", () => ({ awardYear: 2027 })],
  "awards.saveDefaults": [["aid", "admin"], "own", () => ({ awardYear: 2027 })],
  "awards.figures": [["operator"], "forbidden"],
  "awards.saveFigures": [["operator"], "forbidden", () => ({ awardYear: "2027-28", source: "A letter" })],
  "commonRecord.list": [READERS, "own", () => ({ view: "all" })],
  "commonRecord.counts": [READERS, "own"],
  "commonRecord.read": [READERS, "not-found", ({ awardId }) => ({ awardId })],
  "commonRecord.batches": [READERS, "own"],
  "commonRecord.withdraw": [["aid"], "not-found", ({ batchId }) => ({ fileId: batchId, reason })],
  "commonRecord.sendAgain": [["aid"], "not-found", ({ awardId }) => ({ awardIds: [awardId] })],
  "commonRecord.sendRejectedAgain": [["aid"], "own"],
  "commonRecord.markReported": [["aid"], "not-found", ({ awardId }) => ({ awardIds: [awardId], reason })],
  "commonRecord.markYearReported": [["aid"], "own", () => ({ reason })],
  "commonRecord.saveParticulars": [
    ["aid"],
    "not-found",
    ({ awardId }) => ({ awardId, eligibilityCode: "01" }),
  ],
  "commonRecord.write": [["aid"], "own"],
  "commonRecord.saveCodes": [["admin"], "own"],
  "commonRecord.schemas": [[...READERS, "admin"], "own"],
  "commonRecord.removeSchema": [["admin"], "own", () => ({ version: "5.0d" })],
  "workStudy.list": [READERS, "own"],
  "workStudy.totals": [READERS, "own"],
  "workStudy.documents": [READERS, "own"],
  "workStudy.read": [READERS, "not-found", ({ earningsId }) => ({ earningsId })],
  "workStudy.ofStudent": [READERS, "not-found", ({ studentId }) => ({ studentId })],
  "workStudy.enter": [["aid"], "not-found", ({ studentId }) => ({ studentId, ...WAGES })],
  "workStudy.resend": [["aid"], "not-found", ({ earningsId }) => ({ earningsId })],
  "workStudy.resendRejected": [["aid"], "own"],
  // This leaves nothing for the next one to write, which would need a routing ID.
  "workStudy.change": [["aid"], "not-found", ({ earningsId }) => ({ earningsId, version: 1, earnings: "0" })],
  "workStudy.write": [["aid"], "own"],
  "mail.list": [EVERY_DESK, "own"],
  "pell.yearToDate": [READERS, "own"],
  "pell.writeFile": [["aid"], "own"],
  "reports.aggregates": [READERS, "own"],
  "reports.transfers": [READERS, "own"],
  "jobs.list": [["operator"], "forbidden"],
  "jobs.retry": [["operator"], "forbidden", ({ jobId }) => ({ jobId })],
};
