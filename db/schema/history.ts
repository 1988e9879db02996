import { GRANT_FIELDS, type GrantFacts } from "@/rules/values/grant-facts";
import { ISIR_FIELDS } from "@/rules/values/isir-facts";
import { LOAN_FIELDS, type LoanFacts } from "@/rules/values/loan-facts";
import { type OverpaymentList, SUMMARY_FIELDS, type SummaryFacts } from "@/rules/values/summary-facts";
import { factColumns, id, index, json, table, text, whole } from "../kit";
import { schools, users } from "./access";
import { provenance } from "./provenance";
import { ofStudent } from "./students";

/** A loan's lasting identity. All that is known of it is in its versions, which are only ever added. */
export const loans = table("loans", { id: id(), studentId: ofStudent() });
export const grants = table("grants", { id: id(), studentId: ofStudent() });

const version = () => ({
  id: id(),
  studentId: ofStudent(),
  /** What `reference` leaves out of the award ID, encrypted. */
  referenceSealed: text(),
  ...provenance(),
});

export const loanVersions = table(
  "loan_versions",
  {
    ...version(),
    recordId: whole()
      .notNull()
      .references(() => loans.id),
    ...factColumns(LOAN_FIELDS),
  },
  (t) => [index("loan_versions_student").on(t.studentId)],
);

export const grantVersions = table(
  "grant_versions",
  {
    ...version(),
    recordId: whole()
      .notNull()
      .references(() => grants.id),
    ...factColumns(GRANT_FIELDS),
  },
  (t) => [index("grant_versions_student").on(t.studentId)],
);

/** The flags and totals that one source gave for one student. */
export const summaries = table(
  "summaries",
  {
    id: id(),
    studentId: ofStudent(),
    ...provenance(),
    overpayments: json().$type<OverpaymentList>().notNull(),
    ...factColumns(SUMMARY_FIELDS),
  },
  (t) => [index("summaries_student").on(t.studentId)],
);

/** An ISIR's NSLDS block as that ISIR gave it, without its blanks. */
export interface NsldsBlock {
  summary: Partial<SummaryFacts>;
  overpayments: OverpaymentList["items"];
  loans: Partial<LoanFacts>[];
  grants: Partial<GrantFacts>[];
}

export const isirs = table(
  "isirs",
  {
    id: id(),
    studentId: ofStudent(),
    ...provenance(),
    awardYear: whole().notNull(),
    layout: text().notNull(),
    fafsaUuid: text(),
    transactionUuid: text(),
    personUuid: text(),
    transactionNumber: whole().notNull(),
    /** A keyed hash of all that is kept, by which a second load knows it. */
    digest: text().notNull(),
    ...factColumns(ISIR_FIELDS),
    nslds: json().$type<NsldsBlock>().notNull(),
  },
  (t) => [index("isirs_student").on(t.studentId), index("isirs_person").on(t.personUuid)],
);

/** Word to a school that another school's file cleared a block or lowered a total for its student. */
export const notices = table(
  "notices",
  {
    id: id(),
    schoolId: whole()
      .notNull()
      .references(() => schools.id),
    studentId: ofStudent(),
    fromSchoolId: whole()
      .notNull()
      .references(() => schools.id),
    message: text().notNull(),
    raisedAt: whole().notNull(),
    readAt: whole(),
    readBy: whole().references(() => users.id),
  },
  (t) => [index("notices_school").on(t.schoolId, t.readAt)],
);
