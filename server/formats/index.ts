export type { Entry, FileKind, IsirTransaction, StudentReport, Survey } from "./format";
export { onLine } from "./format";
export { type ExtractStudent, rewrapExtract, writeExtract } from "./history-extract/write";
export { ISIR_VERSIONS, type IsirVersion } from "./isir/layout";
export { type IsirToWrite, writeIsir } from "./isir/record";
export { readLines, refuseFile } from "./lines";
export { surveyFile } from "./survey";
