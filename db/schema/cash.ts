import { sql } from "drizzle-orm";
import type { CashProgram } from "@/rules/cash/book";
import type { Evidence } from "@/rules/cash/evidence";
import type { Cause, ExceptionFacts } from "@/rules/cash/exceptions";
import type { Account, EntryKind } from "@/rules/cash/ledger";
import type { Sought } from "@/rules/cash/sought";
import type { CashSummary } from "@/rules/cash/summary";
import { flag, id, index, json, table, text, uniqueIndex, whole } from "../kit";
import { ofSchool, users } from "./access";
import { awards } from "./awards";
import { files } from "./files";
import { students } from "./students";

const byUser = () => whole().references(() => users.id);
const aboutStudent = () => whole().references(() => students.id);

/** A school's book for a program and award year, and a month of it. */
const inMonth = () => ({
  schoolId: ofSchool(),
  program: text().$type<CashProgram>().notNull(),
  awardYear: whole().notNull(),
  month: text().notNull(),
});

const recorded = () => ({
  recordedAt: whole().notNull(),
  userId: byUser(),
  fileId: whole().references(() => files.id),
});

/** Rows are only added. `month` is the date's, unless that was closed by then. */
export const ledgerEntries = table(
  "ledger_entries",
  {
    id: id(),
    ...inMonth(),
    kind: text().$type<EntryKind>().notNull(),
    debit: text().$type<Account>().notNull(),
    credit: text().$type<Account>().notNull(),
    amount: whole().notNull(),
    date: text().notNull(),
    /** A control or check number, or an award ID without its SSN. */
    reference: text(),
    reason: text(),
    reversesId: whole(),
    /* The rest are a disbursement's. */
    studentId: aboutStudent(),
    awardId: whole().references(() => awards.id),
    awardVersion: whole(),
    number: whole(),
    gross: whole(),
    bookedOn: text(),
    ...recorded(),
  },
  (t) => [
    index("ledger_entries_book").on(t.schoolId, t.program, t.awardYear, t.month),
    index("ledger_entries_award").on(t.awardId),
    uniqueIndex("ledger_entries_reversal")
      .on(t.reversesId)
      .where(sql`reverses_id is not null`),
  ],
);

export const LINE_SOURCES = ["student-accounts", "loan-detail", "cash-detail"] as const;

/** What the business office posted, and the Department's detail. One loaded in error is withdrawn, never deleted. */
export const reconciliationLines = table(
  "reconciliation_lines",
  {
    id: id(),
    ...inMonth(),
    source: text({ enum: LINE_SOURCES }).notNull(),
    kind: text().$type<EntryKind>().notNull(),
    date: text().notNull(),
    amount: whole().notNull(),
    reference: text(),
    number: whole(),
    unbooked: flag().notNull(),
    studentId: aboutStudent(),
    /** Someone whom the school did not know, to show and to look for again. */
    stranger: json().$type<Sought>(),
    /** The same for a row however often it is loaded. */
    digest: text().notNull(),
    withdrawnAt: whole(),
    ...recorded(),
  },
  (t) => [
    index("reconciliation_lines_book").on(t.schoolId, t.program, t.awardYear, t.source, t.month),
    index("reconciliation_lines_digest").on(t.digest),
  ],
);

/** The Department's cash summary for a month. The latest row stands, and null figures withdraw the one before. */
export const departmentSummaries = table(
  "department_summaries",
  { id: id(), ...inMonth(), figures: json().$type<CashSummary>(), ...recorded() },
  (t) => [index("department_summaries_book").on(t.schoolId, t.program, t.awardYear, t.month)],
);

/** A month's matching and sign-off. Once it is approved, neither it nor its exceptions change. */
export const reconciliations = table(
  "reconciliations",
  {
    id: id(),
    ...inMonth(),
    /** Says what was on file when it was last matched. */
    matchedFrom: text().notNull(),
    evidence: json().$type<Evidence>().notNull(),
    /** A digest of what the preparer saw. */
    preparedStamp: text(),
    preparedAt: whole(),
    preparedBy: byUser(),
    preparedNote: text(),
    /** Why it was last sent back to its preparer. */
    sentBackFor: text(),
    approvedAt: whole(),
    approvedBy: byUser(),
    approvedNote: text(),
  },
  (t) => [uniqueIndex("reconciliations_month").on(t.schoolId, t.program, t.awardYear, t.month)],
);

/** `explained` is one that a person has cleared, and `cleared` one whose sides now agree. */
export const EXCEPTION_STATES = ["open", "explained", "cleared"] as const;

export const cashExceptions = table(
  "cash_exceptions",
  {
    id: id(),
    reconciliationId: whole()
      .notNull()
      .references(() => reconciliations.id),
    subject: text().notNull(),
    cause: text().$type<Cause>().notNull(),
    studentId: aboutStudent(),
    facts: json().$type<ExceptionFacts>().notNull(),
    /** The month in which it was first found. */
    since: text().notNull(),
    state: text({ enum: EXCEPTION_STATES }).notNull(),
    note: text(),
    ownerId: byUser(),
    /** Null once the difference has changed, until someone notes it again. */
    notedBy: byUser(),
    version: whole().notNull(),
  },
  (t) => [index("cash_exceptions_month").on(t.reconciliationId, t.state, t.cause)],
);
