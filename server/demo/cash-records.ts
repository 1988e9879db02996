import { eq } from "drizzle-orm";
import { ledgerEntries, students } from "@/db";
import type { Book } from "@/rules/cash/book";
import { formatAwardYear } from "@/rules/values/award-year";
import { addDays, type Day } from "@/rules/values/day";
import { type Cents, decimalText, dollars } from "@/rules/values/money";
import { firstDayIn, type Month } from "@/rules/values/month";
import type { Context } from "../platform";

/** A payment in the ledger, with all that the business office and the Department would say of it. No cell needs quoting. */
export interface DemoPayment {
  who: string;
  ssn: string;
  awardId: number | null;
  reference: string | null;
  number: number | null;
  kind: string;
  month: Month;
  date: Day;
  amount: Cents;
}

export async function paymentsIn({ db, vault, school }: Context, book: Book): Promise<DemoPayment[]> {
  const rows = await db.read
    .select({ entry: ledgerEntries, student: students })
    .from(ledgerEntries)
    .innerJoin(students, eq(students.id, ledgerEntries.studentId))
    .where(eq(ledgerEntries.schoolId, school.id))
    .orderBy(ledgerEntries.id);
  return rows
    .filter(
      ({ entry }) =>
        entry.program === book.program && entry.awardYear === book.awardYear && entry.credit === "cash",
    )
    .map(({ entry, student }) => ({
      ...entry,
      ssn: vault.open(student.ssnSealed),
      who: [student.firstName, student.lastName, student.birthDate].join(),
    }));
}

const inBook = ({ program, awardYear }: Book): string => `${program},${formatAwardYear(awardYear)}`;

export function postingsTable(book: Book, payments: readonly DemoPayment[]): string[] {
  const rows = payments.map(({ ssn, who, date, amount, reference }) =>
    [ssn, who, inBook(book), date, decimalText(amount, 2), reference].join(),
  );
  return rows.length > 0
    ? ["ssn,first_name,last_name,birth_date,program,award_year,date,net_amount,award_id", ...rows]
    : [];
}

export function detailTable(book: Book, payments: readonly DemoPayment[]): string[] {
  const rows = payments.map(({ month, ssn, reference, number, kind, date, amount }) =>
    [
      month,
      inBook(book),
      ssn,
      reference,
      number,
      kind.replace("disbursement-", ""),
      date,
      decimalText(amount, 2),
      "booked",
    ].join(),
  );
  return rows.length > 0
    ? [
        "statement_month,program,award_year,ssn,award_id,disbursement_number,type,date,net_amount,status",
        ...rows,
      ]
    : [];
}

/** The business office posts one payment two days late. In the open month it takes money back from one student unasked, and credits another by mistake. */
export function asPosted(payments: readonly DemoPayment[], open: Month): DemoPayment[] {
  const [late, refunded, credited] = [payments[14], payments[31], payments[52]];
  const during = (days: number): Pick<DemoPayment, "month" | "date"> => ({
    month: open,
    date: addDays(firstDayIn(open), days),
  });
  return [
    ...payments.map((each) => (each === late ? { ...each, date: addDays(each.date, 2) } : each)),
    ...(refunded && refunded.month <= open ? [{ ...refunded, ...during(16), amount: dollars(-412) }] : []),
    ...(credited && credited.month <= open
      ? [{ ...credited, ...during(9), amount: dollars(990), reference: null }]
      : []),
  ];
}
