import { addDays, type Day, dayOf } from "@/rules/values/day";

/** The only reader of the system time. Moments are milliseconds since 1970. */
export interface Clock {
  today: () => Day;
  /** The moment to record facts under. It falls on `today`. */
  now: () => number;
  /** The true time, for time-outs and expiry, which a fixed date must not stop. */
  wall: () => number;
}

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

/** The day in the server's time zone. */
export function dayAt(moment: number): Day {
  const date = new Date(moment);
  return dayOf(date.getFullYear(), date.getMonth() + 1, date.getDate()) ?? "";
}

function startOf(day: Day): number {
  return new Date(`${day}T00:00:00`).getTime();
}

export function endOf(day: Day): number {
  return startOf(addDays(day, 1)) - 1;
}

export function systemClock(fixedToday?: Day): Clock {
  const wall = (): number => Date.now();
  if (fixedToday === undefined) return { today: () => dayAt(wall()), now: wall, wall };
  const [start, end] = [startOf(fixedToday), endOf(fixedToday)];
  const now = (): number => Math.min(start + wall() - new Date(wall()).setHours(0, 0, 0, 0), end);
  return { today: () => fixedToday, now, wall };
}
