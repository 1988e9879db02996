import type { Context } from "@/server/platform";
import { openStudent } from "@/server/students";
import { ANA } from "./federal-files";
import { placed } from "./fixed-width";
import { idOf } from "./inspect";

type Person = typeof ANA;
type At = Record<number, string>;

const compact = (day: string) => day.replaceAll("-", "");

/** By the specification's positions: the first $3,000 of a $6,000 award at the home school, paid August 24, 2026. */
export function pellLine(more: At = {}, { ssn, birthDate, firstName, lastName }: Person = ANA) {
  return placed(300, {
    1: ssn,
    10: compact(birthDate),
    18: firstName,
    30: "00100200",
    38: "00100200",
    91: lastName,
    127: ssn,
    136: "LO",
    138: "#D202700100220260825093000",
    164: "01",
    170: "01",
    172: "01395",
    183: "3000000",
    190: "3000000",
    197: "0600000",
    204: "0300000",
    211: "0600000",
    218: "20260824",
    226: "3",
    227: "N",
    228: "1",
    229: "1",
    230: "1",
    244: "05000",
    249: "05000",
    255: "0000000",
    262: "20260825",
    270: "20260824",
    278: "20260826",
    296: "A",
    297: "2027",
    ...more,
  });
}

/** The second $3,000, paid November 2 and posted November 4. */
export const SECOND: At = {
  164: "02",
  204: "0600000",
  244: "10000",
  249: "10000",
  262: "20261103",
  270: "20261102",
  278: "20261104",
  296: "C",
};

/** A change record that repeats Ana's identifiers, for `more` to alter. */
export const changeOf = (more: At): At => ({
  55: "20030415",
  63: "Ana",
  75: "00100200",
  83: "00100200",
  296: "C",
  ...more,
});

export function pellFile(details: string[], date = "2026-12-01", year = "2027") {
  const heading = { 10: "P", 11: compact(date), 297: year };
  return [
    placed(300, { 1: "000000000", ...heading }),
    ...details,
    placed(300, { 1: "999999999", ...heading, 19: String(details.length).padStart(8, "0") }),
  ];
}

export async function positionOf(context: Context, person: Person) {
  return (await openStudent(context, { studentId: await idOf(context, person), with: ["aid"] })).aid.position;
}
