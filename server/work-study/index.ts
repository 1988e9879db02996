import { mutation, query, router } from "../platform";
import { changeEarnings, resendEarnings } from "./change";
import { enterEarnings } from "./enter";
import { listEarnings, totalEarnings } from "./list";
import { readEarningsFile, readStudentEarnings } from "./read";

export { changeEarnings, resendEarnings } from "./change";
export { enterEarnings } from "./enter";
export {
  countEarnings,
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
export { earningsIntake } from "./take-rows";

export const workStudyRouter = router({
  list: query(listEarnings),
  totals: query(totalEarnings),
  read: query(readEarningsFile),
  ofStudent: query(readStudentEarnings),
  enter: mutation(enterEarnings),
  change: mutation(changeEarnings),
  resend: mutation(resendEarnings),
});
