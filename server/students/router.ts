import { mutation, query, router } from "../platform";
import { addStudent, adoptStudent, correctStudent } from "./enter-student";
import { listStudents } from "./list-students";
import { lookUpStudent } from "./look-up";
import { clearNotice, listNotices } from "./notices";
import { revealSsn } from "./open-student";
import { readAid } from "./read-aid";
import { searchStudents } from "./search";

export const studentsRouter = router({
  list: query(listStudents),
  // These two take SSNs, and only a mutation's input is sure to stay out of the URL.
  search: mutation(searchStudents),
  lookUp: mutation(lookUpStudent),
  aid: query(readAid),
  revealSsn: mutation(revealSsn),
  add: mutation(addStudent),
  adopt: mutation(adoptStudent),
  correct: mutation(correctStudent),
  notices: query(listNotices),
  clearNotice: mutation(clearNotice),
});
