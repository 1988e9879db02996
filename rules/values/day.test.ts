import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../test/facts";
import { awardYearOf, formatAwardYear } from "./award-year";
import { addDays, ageOn, daysBetween, formatDay, isDay, readTypedDay, typedDay } from "./day";

test.each(["2004-04-05", "4/5/2004", " 04-05-2004 ", "04.05.2004", "20040405", "04052004", "４/５/２００４"])(
  "%s is April 5, 2004",
  (typed) => {
    expect(readTypedDay(typed)).toEqual({ day: "2004-04-05" });
  },
);

test.each(["2/29/1900", "2/29/2023", "4/31/2004", "13/1/2004", "2004-00-10", "38082", "soon", ""])(
  "“%s” is not a date",
  (typed) => {
    expect(readTypedDay(typed)).toEqual({ problem: "not-a-date" });
  },
);

test("a century is never guessed", () => {
  expect(readTypedDay("4/5/04")).toEqual({ problem: "two-digit-year" });
});

test("every day is real, is read back as typed, and lies at its distance", () => {
  fc.assert(
    fc.property(fc.integer({ min: -40_000, max: 40_000 }), (days) => {
      const day = addDays("2000-02-29", days);
      expect(isDay(day)).toBe(true);
      expect(readTypedDay(typedDay(day))).toEqual({ day });
      expect(daysBetween("2000-02-29", day)).toBe(days);
    }),
    SEEDED,
  );
});

test("age changes on the birthday", () => {
  expect([ageOn("2004-04-05", "2026-04-04"), ageOn("2004-04-05", "2026-04-05")]).toEqual([21, 22]);
});

test("an award year starts on July 1 and is named for its end", () => {
  expect([awardYearOf("2026-06-30"), awardYearOf("2026-07-01")]).toEqual([2026, 2027]);
  expect([formatAwardYear(2000), formatDay("2026-09-03")]).toEqual(["1999-00", "Sep 3, 2026"]);
});
