import { mutation, query, router } from "../platform";
import { readCloseout } from "./closeout";
import { enterCash, reverseEntry, setFunding } from "./enter";
import { listExceptions, listOwners, noteExceptions } from "./exceptions";
import { enterFigures, withdrawFigures } from "./figures";
import { listEntries } from "./ledger-list";
import { listBooks, readBook, readToDraw } from "./position";
import { readMonth } from "./read-month";
import { approveMonth, prepareMonth, sendMonthBack } from "./sign-off";
import { listCashDetail, listLoanDetail } from "./statement";

export type { BookMonth } from "./books";
export { type Closeout, readCloseout } from "./closeout";
export { enterCash, type Entered, reverseEntry, setFunding } from "./enter";
export {
  everyException,
  type ListedException,
  listExceptions,
  listOwners,
  noteExceptions,
  type Owner,
} from "./exceptions";
export { enterFigures, withdrawFigures } from "./figures";
export { cashTableIntake } from "./intakes";
export { LEDGER_VIEWS, type ListedEntry, listEntries } from "./ledger-list";
export { type AboutStudent, named } from "./names";
export { listBooks, type Position, readBook, readToDraw, type ToDraw } from "./position";
export { postAllAwards } from "./post-awards";
export { type MonthView, readMonth, type Reconciliation, type Signature } from "./read-month";
export { approveMonth, prepareMonth, sendMonthBack } from "./sign-off";
export {
  type CashDetailLine,
  cashDetailOf,
  cashSummaryOf,
  listCashDetail,
  listLoanDetail,
  type LoanDetailLine,
  loanDetailOf,
} from "./statement";

export const cashRouter = router({
  books: query(listBooks),
  book: query(readBook),
  toDraw: query(readToDraw),
  entries: query(listEntries),
  enter: mutation(enterCash),
  setFunding: mutation(setFunding),
  reverse: mutation(reverseEntry),
  month: query(readMonth),
  cashDetail: query(listCashDetail),
  loanDetail: query(listLoanDetail),
  enterFigures: mutation(enterFigures),
  withdrawFigures: mutation(withdrawFigures),
  exceptions: query(listExceptions),
  owners: query(listOwners),
  note: mutation(noteExceptions),
  prepare: mutation(prepareMonth),
  approve: mutation(approveMonth),
  sendBack: mutation(sendMonthBack),
  closeout: query(readCloseout),
});
