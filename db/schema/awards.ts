import { sql } from "drizzle-orm";
import type { Award, AwardProgram, Disbursement } from "@/rules/awards/award";
import type { Concern } from "@/rules/awards/concerns";
import type { YearDefaults } from "@/rules/awards/defaults";
import type { PrerequisiteFacts } from "@/rules/awards/prerequisites";
import type { Finding } from "@/rules/edits/finding";
import { flag, id, index, json, primaryKey, table, text, uniqueIndex, whole } from "../kit";
import { ofSchool, users } from "./access";
import { provenance } from "./provenance";
import { ofStudent } from "./students";

const byUser = () => whole().references(() => users.id);

/** An award that a school entered. Its versions are the record; the rest here is kept ready. */
export const awards = table(
  "awards",
  {
    id: id(),
    studentId: ofStudent(),
    schoolId: ofSchool(),
    program: text().$type<AwardProgram>().notNull(),
    awardYear: whole().notNull(),
    /** Its award ID, without the student's SSN. Only loans and TEACH have one. */
    reference: text(),
    /** Its loan or grant in the aid history. */
    recordId: whole(),
    borrowerSsnSealed: text(),
    /** Made by the form that entered it, so that a double click enters one. */
    formKey: text(),
    version: whole().notNull(),
    facts: json().$type<Award>().notNull(),
    amount: whole().notNull(),
    paid: whole().notNull(),
    /** Something about the student has changed since it was last reviewed. */
    recheck: flag().notNull(),
    /** The cash ledger may be behind it. */
    unposted: flag().notNull().default(true),
  },
  (t) => [
    index("awards_student").on(t.studentId),
    index("awards_school").on(t.schoolId, t.awardYear),
    index("awards_recheck")
      .on(t.schoolId)
      .where(sql`recheck`),
    index("awards_unposted")
      .on(t.schoolId)
      .where(sql`unposted`),
  ],
);

export const AWARD_ACTS = ["entered", "changed", "released", "cancelled"] as const;

export const awardVersions = table(
  "award_versions",
  {
    id: id(),
    awardId: whole()
      .notNull()
      .references(() => awards.id),
    version: whole().notNull(),
    ...provenance(),
    act: text({ enum: AWARD_ACTS }).notNull(),
    facts: json().$type<Award>().notNull(),
    /** The warnings that were overridden. */
    warnings: json().$type<Finding[]>().notNull(),
    reason: text(),
  },
  (t) => [uniqueIndex("award_versions_award").on(t.awardId, t.version)],
);

/** Each award's disbursements as they stand, kept ready for lists. */
export const disbursements = table(
  "disbursements",
  {
    awardId: whole()
      .notNull()
      .references(() => awards.id),
    number: whole().notNull(),
    schoolId: ofSchool(),
    sequence: whole().notNull(),
    state: text().$type<Disbursement["state"]>().notNull(),
    date: text().notNull(),
    gross: whole().notNull(),
    net: whole().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.awardId, t.number] }),
    index("disbursements_school").on(t.schoolId, t.state, t.date),
  ],
);

/** Notes, counseling, credit decisions and judgments. One made in error is withdrawn, never deleted. */
export const prerequisites = table(
  "prerequisites",
  {
    id: id(),
    studentId: ofStudent(),
    schoolId: ofSchool(),
    facts: json().$type<PrerequisiteFacts>().notNull(),
    recordedOn: text().notNull(),
    recordedAt: whole().notNull(),
    userId: byUser(),
    withdrawnAt: whole(),
    withdrawnBy: byUser(),
    withdrawnFor: text(),
  },
  (t) => [index("prerequisites_student").on(t.studentId)],
);

/** A reason to look at an award again. */
export const awardReviews = table(
  "award_reviews",
  {
    id: id(),
    awardId: whole()
      .notNull()
      .references(() => awards.id),
    schoolId: ofSchool(),
    kind: text().$type<Concern["kind"]>().notNull(),
    message: text().notNull(),
    raisedOn: text().notNull(),
    /** When it stopped being so. */
    endedOn: text(),
    reviewedOn: text(),
    reviewedBy: byUser(),
    note: text(),
  },
  (t) => [
    index("award_reviews_award").on(t.awardId),
    index("award_reviews_school").on(t.schoolId, t.endedOn, t.reviewedOn),
  ],
);

export const awardDefaults = table(
  "award_defaults",
  {
    schoolId: ofSchool(),
    awardYear: whole().notNull(),
    defaults: json().$type<YearDefaults>().notNull(),
    version: whole().notNull(),
  },
  (t) => [primaryKey({ columns: [t.schoolId, t.awardYear] })],
);

/** A year's figures that the operator has added, for every school. */
export const addedFigures = table("added_figures", {
  awardYear: whole().primaryKey(),
  source: text().notNull(),
  pellMaximum: whole(),
  pellMinimum: whole(),
  loanFee: whole(),
  plusFee: whole(),
  teachReduction: whole(),
  version: whole().notNull(),
});
