import { listSchemas, removeSchema } from "../cod";
import { mutation, query, router } from "../platform";
import { saveSchoolCodes } from "./codes";
import { listBatches, withdrawBatch } from "./documents";
import { countReporting, listReporting } from "./list";
import { markReported, markYearReported, sendAgain, sendRejectedAgain } from "./mark";
import { saveParticulars } from "./particulars";
import { readReporting } from "./read";
import { writeCommonRecord } from "./send";

export { documentIntake as commonRecordIntake } from "./answer";
export { saveSchoolCodes } from "./codes";
export { listBatches, type SentBatch, withdrawBatch } from "./documents";
export {
  countReporting,
  listReporting,
  REPORTING_VIEWS,
  type ReportingCounts,
  type ReportingRow,
  type ReportingView,
} from "./list";
export { markReported, markYearReported, sendAgain, sendRejectedAgain } from "./mark";
export { saveParticulars } from "./particulars";
export { type AwardReporting, type ExchangeLine, readReporting } from "./read";
export { writeCommonRecord, type WrittenBatches } from "./send";
export { responseIntake as commonRecordResponseIntake } from "./take-response";

export const commonRecordRouter = router({
  list: query(listReporting),
  counts: query(countReporting),
  read: query(readReporting),
  write: mutation(writeCommonRecord),
  batches: query(listBatches),
  withdraw: mutation(withdrawBatch),
  sendAgain: mutation(sendAgain),
  sendRejectedAgain: mutation(sendRejectedAgain),
  markReported: mutation(markReported),
  markYearReported: mutation(markYearReported),
  saveParticulars: mutation(saveParticulars),
  saveCodes: mutation(saveSchoolCodes),
  schemas: query(listSchemas),
  removeSchema: mutation(removeSchema),
});
