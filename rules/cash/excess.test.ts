import { expect, test } from "vitest";
import { addBusinessDays, isBusinessDay } from "../values/business-days";
import { readTypedMonth } from "../values/month";
import { closeoutDeadline } from "./book";
import { heldCash, toleranceOf } from "./excess";

const day = (date: string, drawn: number, paid = 0) => ({ day: date, drawn, paid });
const held = (...given: Parameters<typeof heldCash>) =>
  heldCash(...given).map(({ amount, state, returnBy }) => [amount, state, returnBy]);

test("2026 has these eleven weekday holidays, with July 4 kept on the Friday before", () => {
  const weekdays = Array.from({ length: 365 }, (_, n) => new Date(Date.UTC(2026, 0, n + 1))).filter(
    (each) => each.getUTCDay() % 6 !== 0,
  );
  expect(
    weekdays
      .map((each) => each.toISOString().slice(0, 10))
      .filter((each) => !isBusinessDay(each))
      .map((each) => each.slice(5)),
  ).toEqual("01-01 01-19 02-16 05-25 06-19 07-03 09-07 10-12 11-11 11-26 12-25".split(" "));
  // New Year's Day 2028 is a Saturday.
  expect(isBusinessDay("2027-12-31")).toBe(false);
});

test("cash that came on the Thursday before Labor Day is excess after the next Wednesday", () => {
  expect(addBusinessDays("2026-09-03", 3)).toBe("2026-09-09");
  const days = [day("2026-09-03", 10_000), day("2026-09-04", 0, 6000)];
  expect(held(days, 0, "2026-09-09")).toEqual([[4000, "fresh", null]]);
  expect(held(days, 0, "2026-09-10")).toEqual([[4000, "overdue", "2026-09-09"]]);
});

test("up to 1% of last year's drawdowns may stay seven days more, and the rest goes back at once", () => {
  const [days, tolerance] = [[day("2026-09-03", 4000)], toleranceOf(250_099)];
  expect(held(days, tolerance, "2026-09-16")).toEqual([
    [1500, "overdue", "2026-09-09"],
    [2500, "tolerated", "2026-09-16"],
  ]);
  expect(held([day("2026-09-03", 2000)], tolerance, "2026-09-17")).toEqual([[2000, "overdue", "2026-09-16"]]);
});

test("the oldest cash is spent first, and a payment dated ahead spends none yet", () => {
  const days = [day("2026-09-01", 5000), day("2026-09-14", 3000, 5500), day("2026-09-20", 0, 2500)];
  expect(heldCash(days, 0, "2026-09-15")).toMatchObject([
    { receivedOn: "2026-09-14", amount: 2500, state: "fresh" },
  ]);
});

test("a drawdown that repays the school is never excess, and money taken back from a student starts its own three days", () => {
  const days = [day("2026-09-01", 0, 5000), day("2026-09-10", 5000)];
  expect(held(days, 0, "2026-10-30")).toEqual([]);
  expect(heldCash([...days, day("2026-10-29", 0, -700)], 0, "2026-10-30")).toMatchObject([
    { amount: 700, payBy: "2026-11-03" },
  ]);
});

test("a year closes out on the last business day of July for loans, and of September for Pell", () => {
  expect(closeoutDeadline({ program: "direct-loan", awardYear: 2024 }).day).toBe("2025-07-31");
  // September 30, 2028 is a Saturday.
  expect(closeoutDeadline({ program: "pell", awardYear: 2028 }).day).toBe("2028-09-29");
});

test("a month is read as it is typed, and as a spreadsheet rewrites it", () => {
  for (const typed of [
    "2026-09",
    "2026/9",
    "9/2026",
    "Sep 2026",
    "September 2026",
    "Sep-26",
    "9/1/2026",
    "2026-09-30",
  ])
    expect(readTypedMonth(typed), typed).toBe("2026-09");
  for (const typed of ["", "2026-13", "2026", "09-26", "Soon 26"])
    expect(readTypedMonth(typed), typed).toBeNull();
});
