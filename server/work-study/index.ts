import { mutation, query, router } from "../platform";
import { changeEarnings, resendEarnings, resendRejected } from "./change";
import { listCampusBased } from "./documents";
import { enterEarnings } from "./enter";
import { listEarnings, totalEarnings } from "./list";
import { readEarningsFile, readStudentEarnings } from "./read";
import { writeCampusBased } from "./send";

export { documentIntake as campusBasedIntake } from "./answer";
export { changeEarnings, resendEarnings, resendRejected } from "./change";
export { listCampusBased, type SentDocument } from "./documents";
export { enterEarnings } from "./enter";
export {
  countEarningsToDo,
  EARNINGS_SORTS,
  type EarningsRow,
  type EarningsTotal,
  earningsWhere,
  listEarnings,
  readEarningsRows,
  totalEarnings,
} from "./list";
export {
  type EarningsEvent,
  type EarningsFile,
  readEarningsFile,
  readStudentEarnings,
  type ShownEarnings,
} from "./read";
export { writeCampusBased, type WrittenDocuments } from "./send";
export { responseIntake as campusBasedResponseIntake } from "./take-response";
export { earningsIntake } from "./take-rows";

export const workStudyRouter = router({
  list: query(listEarnings),
  totals: query(totalEarnings),
  read: query(readEarningsFile),
  ofStudent: query(readStudentEarnings),
  enter: mutation(enterEarnings),
  change: mutation(changeEarnings),
  resend: mutation(resendEarnings),
  resendRejected: mutation(resendRejected),
  documents: query(listCampusBased),
  write: mutation(writeCampusBased),
});
