export { answeredStudent, type AwardVerdict } from "./answer";
export { awardsOf, ROOT_NAME, summaryKey, summed } from "./format";
export { awardIn, personIn } from "./read";
export { answerIn, counselingIn, papersIn } from "./response";
export { responseSummaries, Summaries, summaryFindings } from "./summary";
export { layoutFaults, type OutgoingAward, type OutgoingPerson, studentElement } from "./write";
