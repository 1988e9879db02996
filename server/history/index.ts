export { addEntry } from "./add-entry";
export { addReport, type Stamp } from "./add-report";
export { type Additions, noAdditions, writeAdditions } from "./additions";
export { type AwardIds, readAwardIds } from "./award-ids";
export { type Isir, isirChanges, readIsirs } from "./isirs";
export { emptyRecord, joinRecords, latestIsir, readRecords, type StoredRecord } from "./records";
export { assess, type Assessment, easingOf, type Standing, standingOf } from "./standing";
export type { Happening } from "./happening";
export { type TimelineEntry, timelineOf } from "./timeline";
