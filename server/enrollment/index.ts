export { addToRoster } from "./add-student";
export { atSchool } from "./aided";
export { clearRows, confirmRows, saveAnswer, setStatus, settleDates, type Swept } from "./answer";
export {
  type CertifiedStudent,
  listCertifications,
  readCertification,
  requireCertification,
  type ShownCertification,
} from "./certifications";
export { certifyRoster } from "./certify";
export { type ChangeRow, readChanges } from "./changes";
export { type EventRow, eventsDuring, listEvents, readEvents } from "./chronology";
export { writeClearinghouseFile } from "./clearinghouse";
export {
  countCounselingDue,
  type ExitCounseling,
  latestExitCounseling,
  listCounseling,
  recordCounseling,
} from "./counseling";
export { writeGraduatedWithdrawn } from "./graduated-withdrawn";
export {
  countOpenRows,
  countRoster,
  type GridRow,
  listRoster,
  readRosterRow,
  ROSTER_VIEWS,
  type RosterCounts,
  type RosterMatches,
  type RosterView,
  searchRoster,
} from "./grid";
export { runRosters, runRostersAt } from "./job";
export { lockRostersOf, regroupRows } from "./people";
export { certifyPastChange, certifyStudent } from "./report-change";
export { type Review, reviewRoster, type ReviewRow } from "./review";
export { enrollmentRouter } from "./router";
export { openRostersAt, readSchedule, saveSchedule, type ScheduleView, type ShownRoster } from "./schedule";
export { countUnsent, listUnsent, markSent } from "./send";
export {
  type EnrollmentHistory,
  type OwnEnrollment,
  readEnrollment,
  readOwnEnrollment,
  type ShownSpell,
} from "./student-history";
export { enrollmentIntake } from "./take-file";
export { changesDuring, listTimeliness, periodOf, type Timeliness } from "./timeliness";
export { listWaivable, type WaivableRoster, waiveRoster } from "./waivers";
export { type CertifiedEnrollment, certifiedEnrollments } from "./certified";
