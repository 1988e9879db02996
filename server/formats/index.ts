export type { Acknowledgment, AcknowledgmentEntry, AcknowledgmentSurvey } from "./acknowledgment/file";
export { acknowledgmentHeader, acknowledgmentRecords, acknowledgmentTrailer } from "./acknowledgment/write";
export * as campusBased from "./campus-based";
export * as commonRecord from "./common-record";
export { MOST_PROGRAMS } from "./clearinghouse/layout";
export { rewrapClearinghouse } from "./clearinghouse/rewrap";
export {
  clearinghouseHeader,
  clearinghouseRecord,
  type ClearinghouseStudent,
  clearinghouseTrailer,
} from "./clearinghouse/write";
export type { EnrollmentEntry, EnrollmentHeading, EnrollmentSurvey } from "./enrollment/entry";
export type { Entry, IsirTransaction, ReportEntry, ReportSurvey, StudentReport, Surveyed } from "./format";
export { onLine } from "./format";
export { graduatedHeader, graduatedRecord, graduatedTrailer } from "./graduated-withdrawn/write";
export type { ExtractKind } from "./history-extract/layout";
export { printedPages } from "./history-extract/printed";
export {
  extractHeader,
  extractRecords,
  type ExtractStudent,
  extractTrailer,
  rewrapExtract,
  writeExtract,
} from "./history-extract/write";
export type { InformHeader } from "./inform/envelope";
export type { InformEntry, InformSurvey } from "./inform/file";
export { NO_SERVICER } from "./inform/layout";
export type { Inform } from "./inform/record";
export { informHeader, informRecord, informTrailer, rewrapInform, writeInform } from "./inform/write";
export { ISIR_VERSIONS, type IsirVersion } from "./isir/layout";
export { type IsirToWrite, writeIsir } from "./isir/record";
export { type Line, readLines, refuseFile } from "./lines";
export { latestPellYear } from "./pell-disbursement/envelope";
export type { PellReference } from "./pell-disbursement/file";
export { pellRecordFindings } from "./pell-disbursement/record";
export type { PellEntry } from "./pell-disbursement/student-entry";
export { pellDetail, pellHeader, pellTrailer, rewrapPell } from "./pell-disbursement/write";
export { type Survey, surveyFile } from "./survey";
export { rewrapTable, surveyTable, type TableEntry } from "./table/file";
export { isZip, workbookRows } from "./table/workbook";
export type { DocumentSurvey, Envelope, Step, StudentEntry, Verdict } from "./cod/document";
export type { SchemaEntry } from "./cod/schema";
export { responseElement, resultElements, verdictOn } from "./cod/verdict";
export {
  answerHeading,
  closingLines,
  COD,
  documentResponse,
  type Heading,
  openingLines,
  schoolDocumentLines,
  stepLines,
  STUDENT_DEPTH,
} from "./cod/write";
export { surveyXml } from "./survey-xml";
export { child, childrenNamed, element, leaf, textOf, type XmlNode } from "./xml/node";
export { isXml } from "./xml/read";
export { schemaErrors } from "./xml/validate";
export { xmlLines } from "./xml/write";
