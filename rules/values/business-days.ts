import { addDays, type Day } from "./day";

const [SUNDAY, MONDAY, THURSDAY, FRIDAY, SATURDAY] = [0, 1, 4, 5, 6];

/* The legal public holidays of 5 U.S.C. 6103. */
const ON_A_DATE = ["01-01", "06-19", "07-04", "11-11", "12-25"];
/** The month, the weekday, and the earliest date on which it can fall. */
const ON_A_WEEKDAY = [
  [1, MONDAY, 15],
  [2, MONDAY, 15],
  [5, MONDAY, 25],
  [9, MONDAY, 1],
  [10, MONDAY, 8],
  [11, THURSDAY, 22],
] as const;

/** A weekday that is no federal holiday. One that falls on a weekend is kept on the nearest weekday. */
export function isBusinessDay(day: Day): boolean {
  const [weekday, month, date] = [new Date(day).getUTCDay(), Number(day.slice(5, 7)), Number(day.slice(8))];
  const kept = weekday === FRIDAY ? addDays(day, 1) : weekday === MONDAY ? addDays(day, -1) : day;
  return !(
    weekday === SATURDAY ||
    weekday === SUNDAY ||
    [day, kept].some((each) => ON_A_DATE.includes(each.slice(5))) ||
    ON_A_WEEKDAY.some(([its, on, from]) => its === month && on === weekday && date >= from && date < from + 7)
  );
}

/** A negative count goes back. */
export function addBusinessDays(day: Day, count: number): Day {
  let reached = day;
  for (let left = Math.abs(count); left > 0; left -= Number(isBusinessDay(reached)))
    reached = addDays(reached, Math.sign(count));
  return reached;
}
