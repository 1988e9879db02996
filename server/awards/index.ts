import { mutation, query, router } from "../platform";
import { tryAward } from "./check";
import { readDefaults, saveDefaults } from "./defaults";
import { listFigures, saveFigures } from "./figures";
import { listAwards, totalAwards } from "./list";
import { countDisbursements, listDisbursements } from "./pay-list";
import { recordPrerequisite, withdrawPrerequisite } from "./prerequisites";
import { readAward, readStudentAwards } from "./read";
import { releaseAllReady, releaseDisbursements } from "./release";
import { finishReviews, listReviews } from "./reviews";
import { adjustDisbursement, cancelAward, saveAward } from "./save";

export { AwardBook } from "./award-book";
export { AwardBatches } from "./batches";
export { type AwardCheck, tryAward } from "./check";
export { readDefaults, saveDefaults } from "./defaults";
export { allFigures, listFigures, saveFigures, type StoredFigures } from "./figures";
export { AWARD_SORTS, listAwards, type ListedAward, type ProgramTotal, totalAwards } from "./list";
export { noSuchAward, readPackage, requireRow, studentOf } from "./find";
export { kept, shownWithStudents, type Who, withStudents } from "./names";
export { type AwardRow, ByStudent, Packages } from "./packages";
export {
  countDisbursements,
  countDue,
  listDisbursements,
  PAY_VIEWS,
  type PayRow,
  type PayView,
  totalReady,
} from "./pay-list";
export { recordPrerequisite, type ShownPrerequisite, withdrawPrerequisite } from "./prerequisites";
export {
  type AwardFile,
  type AwardHistoryLine,
  type AwardStart,
  type OwnAward,
  readAward,
  readAwardsAsStudent,
  readOwnAwards,
  readStudentAwards,
  startAward,
  type StudentAwards,
} from "./read";
export { recheckAllAwards } from "./recheck";
export { releaseAllReady, type Released, releaseDisbursements } from "./release";
export { countReviews, finishReviews, listReviews, type ReviewRow, type ShownReview } from "./reviews";
export { adjustDisbursement, cancelAward, saveAward, type SavedAward } from "./save";
export { awardIntake } from "./take-rows";
export { keptTracking, type KeptTracking, retrack, standingFrom } from "./tracking";

export const awardsRouter = router({
  list: query(listAwards),
  totals: query(totalAwards),
  read: query(readAward),
  ofStudent: query(readStudentAwards),
  // A mutation, so that what is typed stays out of the address.
  check: mutation(tryAward),
  save: mutation(saveAward),
  cancel: mutation(cancelAward),
  adjust: mutation(adjustDisbursement),
  disbursements: query(listDisbursements),
  counts: query(countDisbursements),
  release: mutation(releaseDisbursements),
  releaseAll: mutation(releaseAllReady),
  record: mutation(recordPrerequisite),
  withdraw: mutation(withdrawPrerequisite),
  reviews: query(listReviews),
  finishReviews: mutation(finishReviews),
  defaults: query(readDefaults),
  saveDefaults: mutation(saveDefaults),
  figures: query(listFigures),
  saveFigures: mutation(saveFigures),
});
