export { NAMESPACE, ROOT_NAME, VERSION } from "./format";
export { awardIn, earningsOf, studentIn } from "./read";
export { periodKey, responseSummaries, schoolSummaries, summaryFindings, wholeDollars } from "./summary";
export { answeredStudent, earningStudent, layoutFaults } from "./write";
