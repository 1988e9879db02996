import { SOURCE_KINDS } from "@/rules/values/facts";
import { text, whole } from "../kit";
import { schools, users } from "./access";
import { files } from "./files";

/** The columns that every row of history carries. */
export const provenance = () => ({
  source: text({ enum: SOURCE_KINDS }).notNull(),
  effectiveOn: text().notNull(),
  sequence: whole().notNull(),
  recordedAt: whole().notNull(),
  schoolId: whole()
    .notNull()
    .references(() => schools.id),
  fileId: whole().references(() => files.id),
  userId: whole().references(() => users.id),
});
