import type { AwardProgram } from "../awards/award";
import { type Book, CASH_PROGRAM_CODES, type CashProgram, cashProgramOf, isReconciled } from "../cash/book";
import { CASH_KINDS, type EntryKind } from "../cash/ledger";
import { type CashSummary, endingOf, SUMMARY_KEYS, SUMMARY_LINES } from "../cash/summary";
import type { Day } from "../values/day";
import { type Cents, formatMoney } from "../values/money";
import { firstDayIn, type Month, monthOf, readTypedMonth } from "../values/month";
import { hideSsns, ssnDigits } from "../values/ssn";
import { checkInYear, readAwardYear, readBook, readReference, readSigned } from "./cash";
import { FieldEdits } from "./fields";
import { type Checked, checked } from "./finding";
import { checkPerson, type Identifiers, ssnProblem } from "./identity";

/** A row's cell or a form's field, by its column's name. */
export type Cell = (column: string) => string;

/** A line of the business office's or of the Department's. */
export interface SaidLine extends Book {
  month: Month;
  date: Day;
  kind: EntryKind;
  amount: Cents;
  reference: string | null;
  number: number | null;
  unbooked: boolean;
}

/** As much as the Department's detail says of a student. */
export interface Named {
  ssn: string | null;
  ssnLast4: string;
  firstName: string;
  lastName: string;
  birthDate: Day | null;
}

export const columnOf = (key: string): string =>
  key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

/** An award's own program also says which letter its ID starts with. */
const LETTERS = {
  subsidized: "S",
  unsubsidized: "U",
  "parent-plus": "P",
  "grad-plus": "P",
  fseog: null,
} satisfies Partial<Record<AwardProgram, string | null>>;
const PAID_PROGRAMS = [...CASH_PROGRAM_CODES, ...(Object.keys(LETTERS) as (keyof typeof LETTERS)[])];

function readPaidBook(edits: FieldEdits, cell: Cell, today: Day): [Book | null, letter: string | null] {
  const given = edits.choice("program", "the program", cell("program"), PAID_PROGRAMS);
  const own = given !== null && given in LETTERS ? (given as keyof typeof LETTERS) : null;
  const [program, awardYear] = [
    own ? cashProgramOf(own) : (given as CashProgram | null),
    readAwardYear(edits, cell("award_year"), today),
  ];
  return [program && awardYear ? { program, awardYear } : null, own && LETTERS[own]];
}

/** An award ID is an SSN and twelve characters more. A Pell award has none, so there it is passed over. */
function readAwardId(
  edits: FieldEdits,
  typed: string,
  book: Book | null,
): { ssn: string | null; reference: string | null } {
  const text = typed
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[\s•-]/g, "");
  const [, ssn = null, reference = null] = /^(\d{9})?([SUPH]\d\d[A-Z\d]\d{8})$/.exec(text) ?? [];
  if (book?.program === "pell" || book?.program === "campus-based") return { ssn: null, reference: null };
  if (text !== "" && !reference)
    edits.add(
      "local-bad-code",
      "award_id",
      "Give the award ID whole, or its last twelve characters, such as S27G01002001.",
    );
  return { ssn, reference };
}

function readNumber(edits: FieldEdits, typed: string, required: boolean): number | null {
  const rule = { pattern: /^0?[1-9]\d?(\.0+)?$/, form: "a whole number from 1 to 99", required };
  return Number(edits.code("disbursement_number", "the disbursement number", typed, rule)) || null;
}

export function checkPosting(cell: Cell, today: Day): Checked<(SaidLine & { person: Identifiers }) | null> {
  const named = checkPerson(
    {
      ssn: cell("ssn"),
      firstName: cell("first_name"),
      lastName: cell("last_name"),
      birthDate: cell("birth_date"),
    },
    today,
  );
  const edits = new FieldEdits();
  const [book, letter] = readPaidBook(edits, cell, today);
  const date = edits.pastDay("date", "the date", cell("date"), today);
  const amount = readSigned(edits, "net_amount", "the net amount", cell("net_amount"));
  const { reference } = readAwardId(edits, cell("award_id"), book);
  const number = readNumber(edits, cell("disbursement_number"), false);
  checkInYear(edits, "date", date, book);
  if (amount === 0) edits.add("local-bad-amount", "net_amount", "The amount is zero, so nothing was posted.");
  const kind = (amount ?? 0) < 0 ? "disbursement-adjustment" : "disbursement";
  return checked(
    book && date && amount && named.value
      ? {
          ...book,
          month: monthOf(date),
          date,
          kind,
          amount,
          reference: reference ?? letter,
          number,
          unbooked: false,
          person: named.value,
        }
      : null,
    // Test files are full of SSNs that are never issued, and a warning on each row would bury the rest.
    [...named.findings.filter(({ code }) => code !== "local-unissued-ssn"), ...edits.findings],
  );
}

function readStatementMonth(edits: FieldEdits, cell: Cell, book: Book | null, today: Day): Month | null {
  const [field, month] = ["statement_month", readTypedMonth(cell("statement_month"))];
  if (!month)
    edits.add(
      cell(field).trim() === "" ? "local-required" : "local-bad-date",
      field,
      "Give the statement's month, such as 2026-09.",
    );
  else if (month > monthOf(today))
    edits.add("local-future-date", field, "Check the statement's month. It has not begun.");
  if (book && !isReconciled(book))
    edits.add(
      "local-not-reconciled",
      "program",
      "Campus-Based aid has no monthly statement. Check the program.",
    );
  checkInYear(edits, field, month && firstDayIn(month), book);
  return month;
}

const bookIn = (edits: FieldEdits, cell: Cell, today: Day): Book | null =>
  readBook(edits, { program: cell("program"), awardYear: cell("award_year") }, today);

export function checkSummary(
  cell: Cell,
  today: Day,
): Checked<(Book & { month: Month; figures: CashSummary }) | null> {
  const edits = new FieldEdits();
  const book = bookIn(edits, cell, today);
  const month = readStatementMonth(edits, cell, book, today);
  const read = SUMMARY_KEYS.map(
    (key) =>
      [
        key,
        readSigned(edits, columnOf(key), `the ${SUMMARY_LINES[key].toLowerCase()}`, cell(columnOf(key))),
      ] as const,
  );
  const figures = Object.fromEntries(read) as CashSummary;
  if (read.every(([, amount]) => amount !== null)) {
    const [ending, adjusted] = [endingOf(figures), figures.endingBalance - figures.unbooked];
    if (ending !== figures.endingBalance)
      edits.add(
        "local-not-footed",
        "ending_balance",
        `The lines above come to ${formatMoney(ending)}, not ${formatMoney(figures.endingBalance)}. Cash returned is given without a sign, and an adjustment downward with one.`,
      );
    else if (adjusted !== figures.adjustedEndingBalance)
      edits.add(
        "local-not-footed",
        "adjusted_ending_balance",
        `The ending balance less what is unbooked is ${formatMoney(adjusted)}, not ${formatMoney(figures.adjustedEndingBalance)}.`,
      );
  }
  return checked(book && month ? { ...book, month, figures } : null, edits.findings);
}

export function checkCashDetail(cell: Cell, today: Day): Checked<SaidLine | null> {
  const edits = new FieldEdits();
  const book = bookIn(edits, cell, today);
  const month = readStatementMonth(edits, cell, book, today);
  const date = edits.pastDay("date", "the date", cell("date"), today);
  const kind = edits.choice("kind", "the kind", cell("kind"), CASH_KINDS);
  const [amount, reference] = [
    readSigned(edits, "amount", "the amount", cell("amount")),
    readReference(edits, cell("reference")),
  ];
  if (amount === 0) edits.add("local-bad-amount", "amount", "The amount is zero, so no cash moved.");
  return checked(
    book && month && date && kind && amount
      ? { ...book, month, date, kind, amount, reference, number: null, unbooked: false }
      : null,
    edits.findings,
  );
}

function readNamed(edits: FieldEdits, cell: Cell, fromId: string | null): Named {
  const digits = ssnDigits(cell("ssn"));
  const problem = digits === "" ? null : ssnProblem(digits);
  if (problem) edits.add("local-bad-ssn", "ssn", problem);
  const ssn = digits || fromId;
  const name = (column: string, label: string): string =>
    hideSsns(edits.text(column, label, cell(column), { most: 35 }));
  const lastFour = edits.code("ssn_last4", "the SSN's last four digits", cell("ssn_last4"), {
    pattern: /^\d{1,4}$/,
    form: "four digits",
  });
  const named = {
    ssn,
    // A spreadsheet drops its leading zeros, and there is only one way to put them back.
    ssnLast4: ssn?.slice(5) ?? (lastFour && lastFour.padStart(4, "0")),
    firstName: name("first_name", "the first name"),
    lastName: name("last_name", "the last name"),
    birthDate:
      cell("birth_date").trim() === "" ? null : edits.day("birth_date", "the birth date", cell("birth_date")),
  };
  if (!ssn && !problem && !(lastFour && named.birthDate && (named.lastName || named.firstName)))
    edits.add(
      "local-required",
      "ssn",
      "Say whose it is: give the SSN, the whole award ID, or the name and birth date with ssn_last4.",
    );
  return named;
}

export function checkLoanDetail(cell: Cell, today: Day): Checked<(SaidLine & { named: Named }) | null> {
  const edits = new FieldEdits();
  const [book] = readPaidBook(edits, cell, today);
  const month = readStatementMonth(edits, cell, book, today);
  const { ssn, reference } = readAwardId(edits, cell("award_id"), book);
  if (book?.program === "direct-loan" && cell("award_id").trim() === "")
    edits.add("local-required", "award_id", "Give the loan's award ID.");
  const named = readNamed(edits, cell, ssn);
  const number = readNumber(edits, cell("disbursement_number"), true);
  const type = edits.choice("type", "the type", cell("type"), ["disbursement", "adjustment"]);
  const status = edits.choice("status", "the status", cell("status"), ["booked", "unbooked"]);
  const [date, amount] = [
    edits.day("date", "the date", cell("date")),
    readSigned(edits, "net_amount", "the net amount", cell("net_amount")),
  ];
  const kind = type === "adjustment" ? "disbursement-adjustment" : "disbursement";
  return checked(
    book && month && date && amount !== null
      ? { ...book, month, date, kind, amount, reference, number, unbooked: status === "unbooked", named }
      : null,
    edits.findings,
  );
}
