export { identityOf, withMerged } from "./dossier";
export { addStudent, correctStudent } from "./enter-student";
export { countStudents, countVerdicts, listStudents, STUDENT_SORTS, type StudentRow } from "./list-students";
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
export { type Person, type Profile, profileOf, readPeople, shown, type ShownIdentifiers } from "./profile";
export { readAid } from "./read-aid";
export { refreshStaleStandings } from "./refresh-stale";
export { studentsRouter } from "./router";
export { type SearchResult, searchStudents, studentWithNumber } from "./search";
export { reportPreviewer, type SealedReport, sealReport, type Taken, takeReports } from "./take-reports";
