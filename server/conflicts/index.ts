export {
  type ConflictRow,
  type ConflictSide,
  type ConflictView,
  countConflicts,
  listConflicts,
  readConflict,
} from "./read-conflicts";
export { conflictsRouter } from "./router";
export { reopenConflict, settleConflict } from "./settle";
