import type { EditResult } from "@/rules/common-record/results";
import { flag, id, index, json, table, text, uniqueIndex, whole } from "../kit";
import { ofSchool, users } from "./access";
import { files } from "./files";

/** Each school document that was written here (`out`) or answered here (`in`). */
export const codDocuments = table(
  "cod_documents",
  {
    id: id(),
    schoolId: ofSchool(),
    direction: text({ enum: ["in", "out"] }).notNull(),
    kind: text({ enum: ["common-record", "campus-based"] }).notNull(),
    documentId: text().notNull(),
    version: text().notNull(),
    awardYear: whole(),
    fileId: whole()
      .notNull()
      .references(() => files.id),
    /** Its `CreatedDateTime`, by which documents are put in order. */
    createdAt: text().notNull(),
    records: whole().notNull(),
    /** It passed an XSD that the school had loaded. */
    validated: flag().notNull(),
    receivedOn: text(),
    answeredOn: text(),
    /** The answer's `DocumentStatusCode`, and its edits on the document as a whole. */
    status: text(),
    results: json().$type<EditResult[]>(),
    /** The school said that it never went. */
    withdrawnOn: text(),
  },
  (t) => [uniqueIndex("cod_documents_id").on(t.schoolId, t.direction, t.documentId)],
);

/** The Department's XSDs. Each school loads its own, so that none can stop another's documents. */
export const codSchemas = table(
  "cod_schemas",
  {
    id: id(),
    schoolId: ofSchool(),
    version: text().notNull(),
    namespace: text().notNull(),
    text: text().notNull(),
    loadedOn: text().notNull(),
    userId: whole().references(() => users.id),
    removedOn: text(),
  },
  (t) => [index("cod_schemas_school").on(t.schoolId, t.version)],
);
