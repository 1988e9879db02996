export { Caseload, type Cases, enteredBy } from "./caseload";
export { identityOf, type Person, withMerged } from "./dossier";
export { addStudent, correctStudent } from "./enter-student";
export {
  countStudents,
  countVerdicts,
  listStudents,
  showStudents,
  STUDENT_SORTS,
  type StudentRow,
} from "./list-students";
export { type Found, Matcher } from "./matcher";
export { countNotices, listNotices } from "./notices";
export { refreshStandings } from "./open-casebook";
export {
  assessPerson,
  knownOnDay,
  openOwnAid,
  openStudent,
  type OwnAid,
  type StudentFile,
} from "./open-student";
export { personWith, type Profile, profileOf, readPeople, shown, type ShownIdentifiers } from "./profile";
export { readAid } from "./read-aid";
export { refreshStaleStandings } from "./refresh-stale";
export { reportIntake } from "./report-intake";
export { studentsRouter } from "./router";
export { type SearchResult, searchStudents, studentWithNumber } from "./search";
export { addsNothing, lastFourTerm, type StoredIdentifiers } from "./identity";
export { giveStudentNumbers, numberedLink } from "./student-number";
export { storedIdentifiers } from "./take-reports";
export { queueRechecks, recheckAwards } from "./watchers";
