import { describe, expect, test } from "vitest";
import { type Case, isir, loan, position, summary } from "../../test/facts";
import { loanLimitsOn } from "../parameters/loan-limits";
import { MissingParameter } from "../parameters/parameter";
import { dollars as $ } from "../values/money";
import type { Loan } from "./aid-history";
import type { LoanTotalName } from "./totals";

function check(student: Case, total: LoanTotalName = "undergraduateCombined") {
  const found = position(student).limits.checks.find((each) => each.total === total);
  return found && { ...found, limit: found.limit.value };
}

/** The same amount in each of the four years to 2025-26. */
const fourYears = (each: number, rest: Partial<Loan> = {}) =>
  [2023, 2024, 2025, 2026].map((year, at) => loan("D2", each, year, { academicLevel: `${at + 1}`, ...rest }));

describe("undergraduate limits", () => {
  test.each([
    [27_899, "within", 3_101],
    [27_900, "close", 3_100],
    [31_000, "full", 0],
    [31_001, "over", 0],
  ])("a dependent student who owes $%i is %s", (owed, state, room) => {
    const summaries = [isir(2027, "D", { combinedTotal: $(owed) })];
    expect(check({ summaries })).toMatchObject({ limit: $(31_000), state, room: $(room) });
  });

  test("subsidized loans stop at $23,000, and within the combined room", () => {
    const summaries = [isir(2027, "I")];
    expect(check({ loans: [loan("D1", 23_001, 2026)], summaries }, "undergraduateSubsidized")).toMatchObject({
      excess: $(1),
    });
    expect(position({ loans: [loan("D2", 57_000, 2026)], summaries }).limits.room).toEqual({
      combined: $(500),
      subsidized: $(500),
    });
  });

  const overDependent = summary({
    combinedTotal: $(40_000),
    undergraduateCombinedFlag: "E",
    undergraduateDependency: "D",
    undergraduateYear: 2026,
  });

  test.each<[string, Case]>([
    ["by ISIRs", { summaries: [isir(2025, "I"), isir(2026, "I"), isir(2027, "I"), overDependent] }],
    ["by age", { summaries: [overDependent], birthDate: "1990-01-01" }],
    [
      "by the one ISIR that reports it",
      { summaries: [isir(2027, "I", { combinedTotal: $(40_000), undergraduateCombinedFlag: "E" })] },
    ],
  ])("borrowing while independent %s is measured against the higher limit", (_, student) => {
    expect(check({ ...student, loans: fourYears(10_000) })).toMatchObject({
      limit: $(57_500),
      counted: $(40_000),
      room: $(17_500),
      state: "within",
      disagrees: true,
    });
  });

  test("one who is dependent again has no room, but has not overborrowed", () => {
    const summaries = [isir(2023, "I"), isir(2027, "D")];
    expect(check({ loans: fourYears(10_000), summaries })).toMatchObject({ limit: $(57_500), state: "full" });
  });

  const owing = { combinedTotal: $(33_000) };
  test.each<[string, Case]>([
    ["loans on file", { loans: fourYears(8_250), summaries: [isir(2026, "D"), isir(2027, "I")] }],
    ["ISIR totals alone", { summaries: [isir(2026, "D", owing), isir(2027, "I", owing)] }],
    ["turning 24", { loans: fourYears(8_250), summaries: [isir(2026, "D")], birthDate: "2002-12-31" }],
    [
      "going on to graduate study",
      { summaries: [isir(2026, "D", owing), isir(2027, "graduate", { combinedTotal: $(53_500) })] },
    ],
  ])("passing the limit while dependent is not cleared by independence: %s", (_, student) => {
    expect(check(student)).toMatchObject({ limit: $(31_000), excess: $(2_000), state: "over" });
  });

  test("repaying the excess clears it", () => {
    const summaries = [isir(2026, "D", owing), isir(2027, "I", { combinedTotal: $(31_000) })];
    expect(check({ summaries })).toMatchObject({ limit: $(57_500), state: "within", room: $(26_500) });
  });

  test("passing $31,000 only after becoming independent is no fault", () => {
    const loans = [...fourYears(7_000), loan("D2", 12_500, 2027)];
    const summaries = [isir(2026, "D"), isir(2027, "I")];
    expect(check({ loans, summaries })).toMatchObject({ state: "within", room: $(17_000) });
    // A late correction to last year's FAFSA carries this year's loans in its total.
    const correction = isir(2026, "D", { effectiveOn: "2026-09-10", combinedTotal: $(40_500) });
    expect(check({ loans, summaries: [...summaries, correction] })).toMatchObject({ state: "within" });
  });

  test("a student born on January 1 is independent a year later than one born the day before", () => {
    expect(position({ birthDate: "2002-12-31" }).limits.dependency).toBe("independent");
    expect(position({ birthDate: "2003-01-01" }).limits.dependency).toBeNull();
  });

  test("with no word on dependency the lower limit is assumed", () => {
    expect(check({ loans: fourYears(5_000) })).toMatchObject({ limit: $(31_000), room: $(11_000) });
  });
});

describe("handbook volume 8, chapter 4", () => {
  test("example 2: a second bachelor's degree after graduate study", () => {
    const loans = [
      loan("D1", 19_000, 2018, { academicLevel: "4" }),
      loan("D2", 26_000, 2018, { academicLevel: "4" }),
      loan("D2", 86_000, 2022, { academicLevel: "B" }),
    ];
    const { limits } = position({ loans, summaries: [isir(2026, "I")], today: "2025-09-01" });
    expect(limits.room).toEqual({ combined: $(7_500), subsidized: $(4_000) });
  });

  const denied = (year: number, academicLevel: string, subsidized: number, unsubsidized: number) => [
    loan("D1", subsidized, year, { academicLevel }),
    loan("D2", unsubsidized, year, { academicLevel, extraUnsubsidized: "P" }),
  ];
  const loans = [
    ...denied(2024, "1", 3_500, 6_000),
    ...denied(2025, "2", 4_500, 6_000),
    ...denied(2026, "3", 5_500, 7_000),
  ];

  test("example 3: what a PLUS denial allowed is left out once the parent can borrow", () => {
    const student = { loans, summaries: [isir(2027, "D", { combinedTotal: $(32_500) })] };
    expect(check(student)).toMatchObject({ counted: $(19_500), leftOut: $(13_000), limit: $(31_000) });
    expect(position(student).limits.room).toEqual({ combined: $(11_500), subsidized: $(9_500) });
  });

  test("in a year of denial the independent limit applies", () => {
    const student = { loans, summaries: [isir(2026, "D")], today: "2026-02-01" };
    expect(check(student)).toMatchObject({ limit: $(57_500), room: $(25_000) });
  });
});

describe("resolving an excess", () => {
  const flagged = (undergraduateCombinedFlag: string) => [isir(2027, "D", { undergraduateCombinedFlag })];
  const reaffirmed = fourYears(8_000, { reaffirmed: true });
  const consolidated = [
    ...fourYears(8_000, { status: "PC", statusDate: "2026-09-01" }),
    loan("D5", 32_000, 2027, { loanDate: "2026-09-01" }),
  ];

  test.each<[string, string, Case]>([
    ["NSLDS's flag R", "resolved", { loans: fourYears(8_000), summaries: flagged("R") }],
    ["a reaffirmed loan", "resolved", { loans: reaffirmed, summaries: [isir(2027, "D")] }],
    ["consolidation", "resolved", { loans: consolidated, summaries: [isir(2027, "D")] }],
    ["a reaffirmed loan that NSLDS still flags", "over", { loans: reaffirmed, summaries: flagged("E") }],
  ])("after %s it is %s, and no room is added", (_, state, student) => {
    expect(check(student)).toMatchObject({ state, excess: $(1_000), room: 0, disagrees: false });
  });

  test("an excess that NSLDS does not flag is a disagreement", () => {
    expect(check({ loans: fourYears(8_000), summaries: flagged("N") })).toMatchObject({ disagrees: true });
  });
});

describe("graduate limits", () => {
  const college = loan("D2", 30_000, 2022, { academicLevel: "4" });
  const graduate = (amount: number, year: number, rest: Partial<Loan> = {}) =>
    loan("D2", amount, year, { academicLevel: "A", ...rest });
  const room = (student: Case) => position(student).limits.room.combined / 100;
  const summaries = [isir(2026, "graduate"), isir(2027, "graduate")];

  test("a new borrower has $138,500 with undergraduate loans, then $100,000 without them", () => {
    expect(room({ loans: [college], summaries, today: "2026-06-30" })).toBe(108_500);
    expect(room({ loans: [college], summaries, today: "2026-07-01" })).toBe(100_000);
    expect(room({ loans: [college, graduate(20_500, 2027)], summaries })).toBe(79_500);
  });

  test("an earlier graduate borrower keeps the old limit, unless the ISIR says otherwise", () => {
    const loans = [college, graduate(20_500, 2026)];
    expect(room({ loans, summaries })).toBe(88_000);
    expect(room({ loans, summaries: [isir(2027, "graduate", { limitException: false })] })).toBe(79_500);
    const kept = [isir(2027, "graduate", { limitException: true })];
    expect(room({ loans: [college], summaries: kept })).toBe(108_500);
  });

  test("a graduate total from before July 2026 keeps the old limit, with no loans listed", () => {
    const owing = (year: number) => [
      isir(year, "graduate", { combinedTotal: $(110_000), effectiveOn: "2026-01-10" }),
    ];
    expect(room({ summaries: owing(2026) })).toBe(28_500);
    // Applying early for a first graduate year is not having borrowed for it.
    expect(room({ summaries: owing(2027) })).toBe(0);
  });

  test("the old limit is kept for three years at most", () => {
    const loans = [college, graduate(20_500, 2026)];
    expect(room({ loans, summaries, today: "2029-06-30" })).toBe(88_000);
    expect(room({ loans, summaries, today: "2029-07-01" })).toBe(79_500);
  });

  test("a health profession has $224,000, then $200,000", () => {
    const health = { extraUnsubsidized: "H" };
    expect(room({ loans: [college, graduate(40_000, 2026, health)], summaries })).toBe(154_000);
    expect(room({ loans: [college, graduate(40_000, 2027, health)], summaries })).toBe(160_000);
  });

  test("the $257,500 lifetime cap counts Graduate PLUS, and loans since repaid", () => {
    const ended = { limitException: false };
    const loans = [college, loan("D3", 200_000, 2025), loan("D4", 50_000, 2025)];
    expect(room({ loans, summaries: [isir(2027, "graduate", ended)] })).toBe(27_500);
    expect(room({ summaries: [isir(2027, "graduate", { lifetimeTotal: $(250_000) })] })).toBe(7_500);
  });

  test("a cap that came after the loans leaves no room, and no excess", () => {
    const ended = [isir(2027, "graduate", { limitException: false })];
    expect(check({ loans: [graduate(120_000, 2025)], summaries: ended }, "graduateCombined")).toMatchObject({
      state: "full",
      excess: 0,
    });
  });

  test("there is no subsidized room", () => {
    expect(position({ summaries }).limits.room.subsidized).toBe(0);
  });
});

test("a day before the earliest limits is an error, never a later figure", () => {
  expect(() => loanLimitsOn("2008-06-30")).toThrow(MissingParameter);
});
