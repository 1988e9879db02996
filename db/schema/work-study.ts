import type { EarningsAct } from "@/rules/work-study/earnings";
import { type Rejection, REPORTING_STATES } from "@/rules/work-study/reporting";
import { id, index, json, table, text, uniqueIndex, whole } from "../kit";
import { ofSchool } from "./access";
import { files } from "./files";
import { provenance } from "./provenance";
import { ofStudent } from "./students";

const facts = () => ({
  version: whole().notNull(),
  earnings: whole().notNull(),
  transactionNumber: whole().notNull(),
  citizenship: text(),
});

/** A student's work-study wages for one period. Its versions and trips are the record; the rest is kept ready for lists. */
export const workStudy = table(
  "work_study",
  {
    id: id(),
    studentId: ofStudent(),
    schoolId: ofSchool(),
    calendarYear: whole().notNull(),
    awardYear: whole(),
    ...facts(),
    state: text({ enum: REPORTING_STATES }).notNull(),
  },
  (t) => [
    index("work_study_student").on(t.studentId),
    index("work_study_school").on(t.schoolId, t.state, t.calendarYear),
  ],
);

const ofRecord = () =>
  whole()
    .notNull()
    .references(() => workStudy.id);

export const workStudyVersions = table(
  "work_study_versions",
  {
    id: id(),
    recordId: ofRecord(),
    ...facts(),
    act: text().$type<EarningsAct>().notNull(),
    reason: text(),
    /** When it was said, as COD writes a moment: a document's own date, or else when it was saved. */
    saidAt: text().notNull(),
    ...provenance(),
  },
  (t) => [uniqueIndex("work_study_versions_record").on(t.recordId, t.version)],
);

/** A version's place in one Campus-Based document, and the answer, which is set once. */
export const workStudyTrips = table(
  "work_study_trips",
  {
    id: id(),
    recordId: ofRecord(),
    version: whole().notNull(),
    /** The document: one written here, or a school's that was answered here. */
    fileId: whole()
      .notNull()
      .references(() => files.id),
    sentAt: whole().notNull(),
    /** The identifiers that the Department holds once it accepts this. */
    ssnSealed: text().notNull(),
    birthDate: text().notNull(),
    lastName: text().notNull(),
    result: text({ enum: ["accepted", "rejected"] }),
    rejections: json().$type<Rejection[]>().notNull(),
    answerFileId: whole().references(() => files.id),
    answeredAt: whole(),
  },
  (t) => [index("work_study_trips_record").on(t.recordId), index("work_study_trips_file").on(t.fileId)],
);
