import { ANSWER_FORMATS, WAIT_STARTS } from "@/rules/edits/transfer-forms";
import { ROLES } from "@/rules/values/roles";
import { flag, id, index, json, sortable, table, text, uniqueIndex, whole } from "../kit";

/** Facts about this database as a whole, such as the key's fingerprint and whether it is the demo. */
export const installation = table("installation", {
  name: text().primaryKey(),
  value: text().notNull(),
});

export const schools = table("schools", {
  id: id(),
  opeid: text().notNull().unique("schools_opeid"),
  name: text().notNull(),
  routingId: text(),
  loanCode: text(),
  /** The Common Record's student eligibility code for a student who has none of their own. */
  eligibilityCode: text(),
  createdAt: whole().notNull(),
});

export const ofSchool = () =>
  whole()
    .notNull()
    .references(() => schools.id);

export const transferProfiles = table("transfer_profiles", {
  schoolId: whole()
    .primaryKey()
    .references(() => schools.id),
  contactEmail: text().notNull(),
  format: text({ enum: ANSWER_FORMATS }).notNull(),
  contactName: text().notNull().default(""),
  contactPhone: text().notNull().default(""),
  /** The servicer that may send inform files for the school, if any. */
  servicerCode: text().notNull().default(""),
  waitStarts: text({ enum: WAIT_STARTS }).notNull().default("listed"),
  version: whole().notNull().default(1),
});

export const users = table("users", {
  id: id(),
  email: sortable().notNull().unique("users_email"),
  name: text().notNull(),
  /** Null for the demo's users, who have no password. */
  passwordHash: text(),
  failedSignIns: whole().notNull(),
  lockedUntil: whole(),
  lastSignInAt: whole(),
  createdAt: whole().notNull(),
});

/** A user's place at one school. Disabling it leaves their other schools alone. */
export const memberships = table(
  "memberships",
  {
    id: id(),
    userId: whole()
      .notNull()
      .references(() => users.id),
    schoolId: whole()
      .notNull()
      .references(() => schools.id),
    roles: json().$type<(typeof ROLES)[number][]>().notNull(),
    /** The record that the student role opens. */
    studentId: whole(),
    disabled: flag().notNull(),
    version: whole().notNull(),
  },
  (t) => [
    uniqueIndex("memberships_user").on(t.userId, t.schoolId),
    index("memberships_school").on(t.schoolId),
  ],
);

/** A one-time link. The one that sets up a new installation has no school, email or role. */
export const invitations = table("invitations", {
  id: id(),
  tokenHash: text().notNull().unique("invitations_token"),
  schoolId: whole().references(() => schools.id),
  email: sortable(),
  role: text({ enum: ROLES }),
  studentId: whole(),
  createdAt: whole().notNull(),
  expiresAt: whole().notNull(),
  closedAt: whole(),
});

export const sessions = table(
  "sessions",
  {
    id: id(),
    tokenHash: text().notNull().unique("sessions_token"),
    userId: whole()
      .notNull()
      .references(() => users.id),
    schoolId: whole().references(() => schools.id),
    awardYear: whole(),
    startedAt: whole().notNull(),
    seenAt: whole().notNull(),
    acknowledgedAt: whole(),
    endedAt: whole(),
  },
  (t) => [index("sessions_user").on(t.userId)],
);

export const auditTrail = table(
  "audit_trail",
  {
    id: id(),
    at: whole().notNull(),
    /** Null for the command line and the worker. */
    userId: whole().references(() => users.id),
    schoolId: whole().references(() => schools.id),
    studentId: whole(),
    event: text().notNull(),
    detail: json().$type<Record<string, unknown>>().notNull(),
  },
  (t) => [index("audit_trail_school").on(t.schoolId, t.id), index("audit_trail_student").on(t.studentId)],
);
