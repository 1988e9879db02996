import { type AwardProgram, isLoan } from "../awards/award";
import { GRANT_CLOSEOUT_MONTHS, LOAN_CLOSEOUT_MONTHS } from "../parameters/cash";
import type { Citation } from "../parameters/parameter";
import { type AwardYear, formatAwardYear } from "../values/award-year";
import { addBusinessDays } from "../values/business-days";
import { addMonths, type Day } from "../values/day";
import { keysOf } from "../values/facts";

export const CASH_PROGRAMS = {
  "direct-loan": "Direct Loans",
  pell: "Pell",
  teach: "TEACH",
  "campus-based": "Campus-Based",
} as const;
export type CashProgram = keyof typeof CASH_PROGRAMS;
export const CASH_PROGRAM_CODES = keysOf(CASH_PROGRAMS);

/** A school keeps one book of federal cash for each program and award year. */
export interface Book {
  program: CashProgram;
  awardYear: AwardYear;
}

export function cashProgramOf(program: AwardProgram): CashProgram | null {
  if (isLoan(program)) return "direct-loan";
  return program === "pell" || program === "teach" ? program : program === "fseog" ? "campus-based" : null;
}

/** The Department hears of no Campus-Based payment, so there is nothing of its to match. */
export const isReconciled = ({ program }: Pick<Book, "program">): boolean => program !== "campus-based";

export const bookName = ({ program, awardYear }: Book): string =>
  `${CASH_PROGRAMS[program]} ${formatAwardYear(awardYear)}`;

/** As in a page's address: `direct-loan-2027`. */
export const bookKey = ({ program, awardYear }: Book): string => `${program}-${awardYear}`;

export function bookWithKey(key: string): Book | null {
  const [, name, year] = /^(.+)-((?:19|20)\d\d)$/.exec(key) ?? [];
  const program = CASH_PROGRAM_CODES.find((each) => each === name);
  return program ? { program, awardYear: Number(year) } : null;
}

export function closeoutDeadline(book: Book): ({ day: Day } & Citation) | null {
  if (!isReconciled(book)) return null;
  const { value, ...cited } = book.program === "direct-loan" ? LOAN_CLOSEOUT_MONTHS : GRANT_CLOSEOUT_MONTHS;
  return { day: addBusinessDays(addMonths(`${book.awardYear}-07-01`, value), -1), ...cited };
}
