import { addDays, addMonths, type Day, formatDay, readTypedDay } from "./day";

/** A calendar month as `YYYY-MM`. It sorts as text. */
export type Month = string;

export const monthOf = (day: Day): Month => day.slice(0, 7);
export const firstDayIn = (month: Month): Day => `${month}-01`;
export const monthAfter = (month: Month, months = 1): Month => monthOf(addMonths(firstDayIn(month), months));
export const lastDayIn = (month: Month): Day => addDays(firstDayIn(monthAfter(month)), -1);
export const isMonth = (text: string): boolean => /^(19|20)\d\d-(0[1-9]|1[0-2])$/.test(text);

/** "Sep 2026". */
export const formatMonth = (month: Month): string => formatDay(firstDayIn(month)).replace(" 1,", "");

export function monthsFrom(first: Month, last: Month): Month[] {
  const months: Month[] = [];
  for (let month = first; month <= last; month = monthAfter(month)) months.push(month);
  return months;
}

/** Reads 2026-09, 9/2026 or Sep 2026, and what a spreadsheet makes of them: Sep-26, or a day in the month. */
export function readTypedMonth(typed: string): Month | null {
  const day = typed
    .normalize("NFKC")
    .trim()
    .replace(/^(\d{4})[/.-](\d{1,2})$/, "$2/1/$1")
    .replace(/^(\d{1,2})[/.-](\d{4})$/, "$1/1/$2")
    .replace(/^([a-z]{3,9})[ ,.-]+(?:20)?(\d\d)$/i, "$1 1, 20$2");
  const read = readTypedDay(day);
  return "day" in read && isMonth(monthOf(read.day)) ? monthOf(read.day) : null;
}
