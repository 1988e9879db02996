import { FIRST_ENTERED_YEAR } from "../awards/award";
import { type Book, bookName, CASH_PROGRAM_CODES } from "../cash/book";
import { type Balances, CASH_KINDS, type CashKind, netDrawn } from "../cash/ledger";
import { awardYearOf, firstDayOf, formatAwardYear } from "../values/award-year";
import { addYears, type Day } from "../values/day";
import { type Cents, dollars, formatMoney, readTypedMoney } from "../values/money";
import { formatMonth, type Month, monthAfter, monthOf } from "../values/month";
import { hideSsns } from "../values/ssn";
import { finding } from "./catalogue";
import { FieldEdits } from "./fields";
import { type Checked, checked, type Finding } from "./finding";

const MOST_CASH = dollars(9_999_999_999);

export const BOOK_INPUTS = ["program", "awardYear"] as const;
export const CASH_INPUTS = [...BOOK_INPUTS, "date", "kind", "amount", "reference"] as const;
export type TypedCash = Record<(typeof CASH_INPUTS)[number], string>;

export interface CashEntry extends Book {
  date: Day;
  kind: CashKind;
  amount: Cents;
  reference: string | null;
}

export function readAwardYear(edits: FieldEdits, typed: string, today: Day): number | null {
  const year = edits.awardYear("award_year", typed, awardYearOf(today) + 1);
  if (year === null || year >= FIRST_ENTERED_YEAR) return year;
  edits.add(
    "local-bad-code",
    "award_year",
    `Cash is kept from ${formatAwardYear(FIRST_ENTERED_YEAR)} on, as awards are.`,
  );
  return null;
}

/** Null when a finding was added. */
export function readBook(
  edits: FieldEdits,
  typed: Pick<TypedCash, "program" | "awardYear">,
  today: Day,
): Book | null {
  const program = edits.choice("program", "the program", typed.program, CASH_PROGRAM_CODES);
  const awardYear = readAwardYear(edits, typed.awardYear, today);
  return program && awardYear ? { program, awardYear } : null;
}

/** Any amount, with its sign. Null when a finding was added. */
export function readSigned(edits: FieldEdits, field: string, label: string, typed: string): Cents | null {
  const amount = readTypedMoney(typed);
  if (amount !== null && Math.abs(amount) <= MOST_CASH) return amount || 0;
  if (typed.trim() === "") edits.add("local-required", field, `Enter ${label}.`);
  else if (amount === null)
    edits.add("local-bad-number", field, `Enter ${label} in dollars and cents, such as 1,234.50.`);
  else edits.add("local-bad-amount", field, `Check ${label}. It is over ${formatMoney(MOST_CASH)}.`);
  return null;
}

/** A slip of the year would open a month long past, and every month since would be missing. */
export function checkInYear(edits: FieldEdits, field: string, day: Day | null, book: Book | null): void {
  if (day && book && day < addYears(firstDayOf(book.awardYear), -1))
    edits.add(
      "local-date-order",
      field,
      `That is over a year before ${formatAwardYear(book.awardYear)} begins. Check it, and the award year.`,
    );
}

/** Control and check numbers are long runs of digits, so only what has the very shape of a written SSN or an award ID is masked here. */
export const readReference = (edits: FieldEdits, typed: string): string | null =>
  edits
    .text("reference", "the reference", typed, { most: 60 })
    .replace(/(?<!\d)(\d{3}[-_ .]\d\d[-_ .]\d{4}(?!\d)|\d{9}(?=[SUPH]\d\d[a-z\d]\d{8}))/gi, hideSsns) || null;

export function checkCash(typed: TypedCash, today: Day): Checked<CashEntry | null> {
  const edits = new FieldEdits();
  const date = edits.pastDay("date", "the date", typed.date, today);
  const book = readBook(edits, typed, today);
  const kind = edits.choice("kind", "the kind", typed.kind, CASH_KINDS);
  const amount = readSigned(edits, "amount", "the amount", typed.amount);
  const reference = readReference(edits, typed.reference);
  checkInYear(edits, "date", date, book);
  if (amount === 0) edits.add("local-bad-amount", "amount", "The amount is zero, so no cash moved.");
  else if (amount !== null && amount < 0 && kind === "drawdown")
    edits.add(
      "local-bad-amount",
      "amount",
      "A drawdown cannot be negative. Enter cash sent back as a return, or a correction as an adjustment.",
    );
  else if (amount !== null && amount < 0 && kind === "return")
    edits.add(
      "local-bad-amount",
      "amount",
      "A return cannot be negative. Give the amount sent back, without its sign.",
    );
  return checked(
    book && date && kind && amount ? { ...book, date, kind, amount, reference } : null,
    edits.findings,
  );
}

export function closedFindings(
  book: Book,
  field: string,
  month: Month,
  closedThrough: Month | null,
  step: string,
): Finding[] {
  if (closedThrough === null || month > closedThrough) return [];
  return [
    finding("local-closed-month", field, `${formatMonth(month)} is closed for ${bookName(book)}. ${step}`),
  ];
}

export interface CashSetting {
  balances: Balances;
  hasFunding: boolean;
  closedThrough: Month | null;
  /** Someone has said why an entry comes after its month was closed. */
  lateWithReason: boolean;
}

/** The edits that need the book. */
export function cashFindings(
  entry: CashEntry,
  { balances, hasFunding, closedThrough, lateWithReason }: CashSetting,
): Finding[] {
  const [{ kind, amount, date }, name] = [entry, bookName(entry)];
  const step = `It can be entered late by hand, with a reason, and then lands in ${formatMonth(monthAfter(closedThrough ?? monthOf(date)))}.`;
  const findings = lateWithReason ? [] : closedFindings(entry, "date", monthOf(date), closedThrough, step);
  if (kind === "return" || amount < 0) {
    if (Math.abs(amount) > netDrawn(balances))
      findings.push(
        finding(
          "local-under-drawn",
          "amount",
          `This is more than the ${formatMoney(netDrawn(balances))} drawn for ${name}. Check that every drawdown is entered.`,
        ),
      );
  } else if (!hasFunding)
    findings.push(
      finding(
        "local-no-funding",
        "amount",
        `No funding level is entered for ${name}, so this was not checked against available funds.`,
      ),
    );
  else if (amount > balances.available)
    findings.push(
      finding(
        "local-over-funding",
        "amount",
        `${formatMoney(amount)} is more than the ${formatMoney(Math.max(0, balances.available))} available for ${name}. If the Department has raised the funding level, enter that first.`,
      ),
    );
  return findings;
}

export function checkFunding(
  typed: Pick<TypedCash, "program" | "awardYear" | "amount">,
  today: Day,
): Checked<(Book & { amount: Cents }) | null> {
  const edits = new FieldEdits();
  const [book, amount] = [
    readBook(edits, typed, today),
    readSigned(edits, "amount", "the funding level", typed.amount),
  ];
  if (amount !== null && amount < 0)
    edits.add("local-bad-amount", "amount", "A funding level cannot be negative.");
  return checked(book && amount !== null ? { ...book, amount } : null, edits.findings);
}

/** A note on an exception or a month. It is stored and printed, so an SSN in it is masked. */
export function checkNote(typed: string, required: boolean): Checked<string> {
  const edits = new FieldEdits();
  return checked(hideSsns(edits.text("note", "a note", typed, { most: 1000, required })), edits.findings);
}
