/** A calendar date as `YYYY-MM-DD`. It has no time zone, and sorts as text. */
export type Day = string;

const MS_PER_DAY = 86_400_000;
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

function daysInMonth(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** The day with these parts, or null when the calendar has no such day. */
export function dayOf(year: number, month: number, date: number): Day | null {
  const real = year >= 1000 && year <= 9999 && month >= 1 && month <= 12;
  if (!real || !(date >= 1 && date <= daysInMonth(year, month))) return null;
  return `${year}-${String(month).padStart(2, "0")}-${String(date).padStart(2, "0")}`;
}

export function isDay(text: string): boolean {
  const parts = /^(\d{4})-(\d{2})-(\d{2})$/.exec(text);
  return parts !== null && dayOf(Number(parts[1]), Number(parts[2]), Number(parts[3])) !== null;
}

/** Files use this day for "no end". Nothing later would sort as text. */
const LAST_DAY = Date.parse("9999-12-31");

export function addDays(day: Day, days: number): Day {
  const moment = new Date(Math.min(LAST_DAY, Date.parse(day) + days * MS_PER_DAY));
  // `toISOString` takes several times as long, so it is left with the years that `dayOf` refuses.
  return (
    dayOf(moment.getUTCFullYear(), moment.getUTCMonth() + 1, moment.getUTCDate()) ??
    moment.toISOString().slice(0, 10)
  );
}

/** A date that the month lacks becomes its last. */
export function addMonths(day: Day, months: number): Day {
  const count = yearOf(day) * 12 + Number(day.slice(5, 7)) - 1 + months;
  const [year, month] = [Math.floor(count / 12), (count % 12) + 1];
  return dayOf(year, month, Math.min(Number(day.slice(8)), daysInMonth(year, month))) ?? day;
}

export const addYears = (day: Day, years: number): Day => addMonths(day, years * 12);

export function daysBetween(from: Day, to: Day): number {
  return (Date.parse(to) - Date.parse(from)) / MS_PER_DAY;
}

export function yearOf(day: Day): number {
  return Number(day.slice(0, 4));
}

export function ageOn(birthDate: Day, day: Day): number {
  return yearOf(day) - yearOf(birthDate) - (day.slice(5) < birthDate.slice(5) ? 1 : 0);
}

export function formatDay(day: Day): string {
  return `${MONTHS[Number(day.slice(5, 7)) - 1] ?? ""} ${Number(day.slice(8))}, ${yearOf(day)}`;
}

export type TypedDay = { day: Day } | { problem: "two-digit-year" | "not-a-date" };

/** Exports add one to every date. With an offset from UTC the day itself would be in doubt, so that is left to fail. */
const TIME_OF_DAY = /(?<=\d)[ T]\d{1,2}:\d{2}(:\d{2}(\.\d+)?)?( ?[AP]M)?\s*$|(?<=\d)T00:00:00(\.0+)?Z\s*$/i;

const MONTH_NAMES =
  "january february march april may june july august september october november december".split(" ");

/** A spreadsheet's long date starts with one. */
const WEEKDAY = /^(mon|tues|wednes|thurs|fri|satur|sun)day,? +/i;

/** "15-Jan-2026" and "January 15, 2026" as 1/15/2026. */
function withNumberedMonth(text: string): string {
  const {
    name = "",
    date,
    year,
  } = (
    /^(?<date>\d{1,2})[ ./-]*(?<name>[a-z]{3,9})[ .,/-]*(?<year>\d{2,4})$/i.exec(text) ??
    /^(?<name>[a-z]{3,9})[ ./-]*(?<date>\d{1,2})[ ,/-]+(?<year>\d{2,4})$/i.exec(text)
  )?.groups ?? {};
  const month = name === "" ? 0 : MONTH_NAMES.findIndex((each) => each.startsWith(name.toLowerCase())) + 1;
  return month > 0 ? `${month}/${date}/${year}` : text;
}

/** A roster repeats a few thousand dates many times over. */
const daysRead = new Map<string, TypedDay>();

/** Reads a date as people type it. Slashed dates are month first; a century is never guessed. */
export function readTypedDay(typed: string): TypedDay {
  const known = daysRead.get(typed);
  if (known) return known;
  const read = parseTypedDay(typed);
  if ("day" in read && typed.length <= 10 && daysRead.size < 50_000) daysRead.set(typed, read);
  return read;
}

function parseTypedDay(typed: string): TypedDay {
  const text = withNumberedMonth(
    typed.normalize("NFKC").replace(TIME_OF_DAY, "").trim().replace(WEEKDAY, ""),
  );
  if (/^\d{1,2}[/.-]\d{1,2}[/.-]\d{2}$/.test(text)) return { problem: "two-digit-year" };
  const parts = (
    /^(?<year>\d{4})[/.-](?<month>\d{1,2})[/.-](?<date>\d{1,2})$/.exec(text) ??
    /^(?<month>\d{1,2})[/.-](?<date>\d{1,2})[/.-](?<year>\d{4})$/.exec(text) ??
    /^(?<year>(?:19|20)\d{2})(?<month>\d{2})(?<date>\d{2})$/.exec(text) ??
    /^(?<month>\d{2})(?<date>\d{2})(?<year>\d{4})$/.exec(text)
  )?.groups;
  const day = parts && dayOf(Number(parts.year), Number(parts.month), Number(parts.date));
  return day ? { day } : { problem: "not-a-date" };
}

/** The form that `readTypedDay` reads back and that staff expect in a field. */
export function typedDay(day: Day): string {
  return `${day.slice(5, 7)}/${day.slice(8)}/${day.slice(0, 4)}`;
}
