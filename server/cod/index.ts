export { Answer, type Answered, type AnswerForm, type Counts, resultsOf } from "./answer";
export { noteReply, openReply } from "./answered";
export {
  listSchemas,
  type LoadedSchema,
  loadedSchema,
  removeSchema,
  schemaIntake,
  type SchemaRow,
} from "./schemas";
export { onHeading, ownRoutingId, schoolFinding } from "./screen";
export {
  type DocumentRow,
  keepDocument,
  nextHeading,
  requireRoutingId,
  requireValid,
  schemaRefusal,
} from "./send";
export { stampAt } from "./stamp";
