export type { AggregateRow } from "./aggregates";
export { downloadFindings, downloadOwnAid, downloadRejects } from "./downloads";
export { type Download, exportReport, reportsRouter, showAggregates } from "./run-report";
export { TABLE_FORMATS, type TableFormat } from "./table-file";
