import { sql } from "drizzle-orm";
import type { Particulars } from "@/rules/common-record/particulars";
import type { Clock, RecordState } from "@/rules/common-record/standing";
import type { Exchange, Tracking } from "@/rules/common-record/tracking";
import { flag, id, index, json, table, text, whole } from "../kit";
import { ofSchool, users } from "./access";
import { awards } from "./awards";
import { codDocuments } from "./cod";
import { files } from "./files";
import { ofStudent } from "./students";

const recorded = () => ({
  recordedAt: whole().notNull(),
  userId: whole().references(() => users.id),
  /** The file that brought it. */
  fileId: whole().references(() => files.id),
});

/** All that has passed between a school and the Department about an award. Rows are only added. */
export const awardExchanges = table(
  "award_exchanges",
  {
    id: id(),
    awardId: whole()
      .notNull()
      .references(() => awards.id),
    documentId: whole().references(() => codDocuments.id),
    at: text().notNull(),
    on: text().notNull(),
    exchange: json().$type<Exchange>().notNull(),
    /** A response's ID and time, so that a second load of it adds nothing. */
    responseKey: text(),
    reason: text(),
    ...recorded(),
  },
  (t) => [index("award_exchanges_award").on(t.awardId), index("award_exchanges_document").on(t.documentId)],
);

/** How each Pell, loan and TEACH award stands with the Department, kept ready for lists. */
export const awardTracking = table(
  "award_tracking",
  {
    awardId: whole()
      .primaryKey()
      .references(() => awards.id),
    schoolId: ofSchool(),
    state: text().$type<RecordState>(),
    toSend: flag().notNull(),
    /** It has a rejection or a difference for someone to see to. */
    open: flag().notNull(),
    /** The day of its oldest payment or change that has not been sent. */
    unreportedSince: text(),
    clocks: json().$type<Clock[]>().notNull(),
    /** Its exchanges, folded. Null until it has one. */
    tracking: json().$type<Tracking>(),
  },
  (t) => [
    index("award_tracking_state").on(t.schoolId, t.state),
    index("award_tracking_open")
      .on(t.schoolId)
      .where(sql`"open"`),
    index("award_tracking_unreported")
      .on(t.schoolId, t.unreportedSince)
      .where(sql`unreported_since is not null`),
  ],
);

/** What a school tells the Department about a student or a parent. The latest row stands. */
export const particulars = table(
  "particulars",
  {
    id: id(),
    studentId: ofStudent(),
    schoolId: ofSchool(),
    /** Null for the student's own. */
    borrowerKey: text(),
    facts: json().$type<Particulars>().notNull(),
    ...recorded(),
  },
  (t) => [index("particulars_student").on(t.studentId)],
);
