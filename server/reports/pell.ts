import { formatAwardYear } from "@/rules/values/award-year";
import { decimalText } from "@/rules/values/money";
import { listedRecipients, type Recipient, verificationStatusOf, yearAsked } from "../pell";
import { readPeople } from "../students";
import { type Cells, columnsOf, type Report, rowOf } from "./report";

type Row = Recipient & { year: string; verification: string | null };

const payments = ({ origination }: Row): string | null =>
  origination?.payments
    .map(({ number, date, gross }) => `${number} ${date} ${decimalText(gross, 2)}`)
    .join("; ") || null;

const CELLS: Cells<Row> = [
  ["first_name", (row) => row.firstName],
  ["last_name", (row) => row.lastName],
  ["birth_date", (row) => row.birthDate],
  ["ssn_last4", (row) => row.ssnLast4],
  ["student_id", (row) => row.studentNumber],
  ["award_year", (row) => row.year],
  ["source", ({ origination }) => (origination ? "entered" : "file")],
  ["transaction_number", (row) => row.transactionNumber, "number"],
  ["sai", (row) => row.sai, "number"],
  ["verification_status", (row) => row.verification],
  ["cost_of_attendance", ({ origination }) => origination?.award.cost ?? null, "money"],
  ["academic_calendar", ({ origination }) => origination?.award.calendar ?? null],
  ["formula", ({ origination }) => origination?.award.formula ?? null],
  ["enrollment_date", ({ origination }) => origination?.enrolledOn ?? null],
  ["enrollment_status", ({ origination }) => origination?.enrollmentStatus ?? null],
  ["scheduled_award", (row) => row.scheduled, "money"],
  ["award_amount", (row) => row.awarded, "money"],
  ["disbursed", (row) => row.disbursed, "money"],
  ["remaining", (row) => row.remaining, "money"],
  ["percent_used", (row) => row.percentUsed, "percent"],
  ["disbursement_count", ({ origination }) => origination?.payments.length ?? null, "number"],
  ["last_disbursement_date", (row) => row.lastDisbursedOn],
  ["disbursements", payments],
  ["reported_disbursed", ({ reported }) => reported?.disbursed ?? null, "money"],
  ["reported_by", ({ reported }) => reported?.by ?? null],
  ["difference", ({ reported }) => reported?.difference ?? null, "money"],
];

export const PELL_YEAR_TO_DATE_REPORT: Report = {
  parameters: ["award_year"],
  async prepare(context, { award_year: given = "" }) {
    const { db, school, clock } = context;
    const year = yearAsked(context, given);
    const recipients = new Map((await listedRecipients(context, year)).map((each) => [each.studentId, each]));
    return {
      dated: clock.today(),
      columns: columnsOf(CELLS),
      asked: { year },
      ids: [...recipients.keys()],
      rows: async (ids) =>
        (await readPeople(db.read, ids)).flatMap((person) => {
          const recipient = recipients.get(person[0].student.id);
          if (!recipient) return [];
          const verification = recipient.origination
            ? verificationStatusOf(person, school.id, year)
            : recipient.reportedVerification;
          return [rowOf(CELLS, { ...recipient, year: formatAwardYear(year), verification })];
        }),
    };
  },
};
