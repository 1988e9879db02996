import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loan, position, SEEDED, TODAY } from "../../test/facts";
import { dollars as $, sum } from "../values/money";
import type { Loan } from "./aid-history";
import { countLoans } from "./loan-counts";

const counted = (one: Loan, today = TODAY) => position({ loans: [one], today }).totals.combined.used;

describe("one loan with $5,000 disbursed", () => {
  test.each<[string, Partial<Loan>, number]>([
    ["capitalized interest never counts", { principal: $(5_200) }, 5_000],
    ["repayment lowers it", { principal: $(3_100) }, 3_100],
    ["a zero balance is zero", { principal: 0 }, 0],
    ["an unreported balance is not zero", { principal: null }, 5_000],
    ["a credit balance takes nothing off other loans", { principal: $(-40) }, 0],
    ["nor does a negative disbursement", { principal: null, disbursed: $(-40) }, 0],
    [
      "the net amount stands in for an unreported disbursement",
      { principal: $(5_200), disbursed: null },
      5_000,
    ],
    ["a status that is not in our list counts", { status: "ZZ" }, 5_000],
    ["a default counts", { status: "DF" }, 5_000],
  ])("%s", (_, facts, expected) => {
    expect(counted(loan("D2", 5_000, 2025, facts))).toBe($(expected));
  });

  test.each(["PF", "CA", "PC", "PN", "DN", "DP", "BC", "DI", "DE"])("status %s counts nothing", (status) => {
    expect(counted(loan("D1", 5_000, 2025, { status }))).toBe(0);
  });

  test("PLUS, Perkins and TEACH loans are totalled apart", () => {
    const amounts = { D0: 1, D1: 2, SF: 4, D2: 10, SU: 20, D3: 100, D4: 200, PU: 400, D8: 800, Q9: 1_600 };
    const { totals } = position({ loans: Object.entries(amounts).map(([type, n]) => loan(type, n, 2025)) });
    expect(totals).toMatchObject({
      subsidized: { used: $(7) },
      unsubsidized: { used: $(30) },
      combined: { used: $(37) },
      graduatePlus: { used: $(100) },
      parentPlus: { used: $(200) },
      perkins: { used: $(400) },
      teachLoans: { used: $(800) },
      unallocated: { used: $(1_600) },
      lifetime: { used: $(137) },
    });
  });
});

describe("pending amounts", () => {
  const halfPaid = (rest: Partial<Loan>) =>
    loan("D1", 3_500, 2026, { status: "ID", disbursed: $(1_750), principal: $(1_750), ...rest });

  // The period ends May 15: 16 more days of May, 30 of June, 31 of July and 13 of August make 90.
  test.each(["IA", "ID"])("in status %s they count through the 90th day after the period", (status) => {
    expect(counted(halfPaid({ status }), "2026-08-13")).toBe($(3_500));
    expect(counted(halfPaid({ status }), "2026-08-14")).toBe($(1_750));
  });

  test("a loan in repayment has none", () => {
    expect(counted(halfPaid({ status: "RP" }), "2026-01-01")).toBe($(1_750));
  });

  test("a loan with nothing paid out is all pending", () => {
    expect(counted(halfPaid({ status: "IA", disbursed: null, principal: null }), "2026-01-01")).toBe(
      $(3_500),
    );
  });

  test.each([null, "9999-12-31"])("they never lapse when the period ends %s", (periodEnd) => {
    expect(counted(halfPaid({ periodEnd }))).toBe($(3_500));
  });
});

describe("consolidation", () => {
  const MADE = "2024-01-01";
  const paidOff = (type: string, amount: number, rest: Partial<Loan> = {}) =>
    loan(type, amount, 2020, { status: "PN", statusDate: MADE, principal: 0, ...rest });
  const consolidation = (type: string, amount: number, rest: Partial<Loan> = {}) =>
    loan(type, amount, 2024, { loanDate: MADE, ...rest });
  const totals = (...loans: Loan[]) =>
    Object.fromEntries(
      Object.entries(position({ loans }).totals).map(([name, { used }]) => [name, used / 100]),
    );

  test("it is split like the loans it paid off, and only two of its parts count", () => {
    // Half of $20,000 is repaid, so each part is half of what was paid off; $2,000 matches no loan.
    expect(
      totals(
        paidOff("D1", 6_000, { status: "PC" }),
        paidOff("SU", 8_000, { status: "DN" }),
        paidOff("PU", 1_000),
        paidOff("D4", 3_000),
        consolidation("CL", 20_000, { principal: $(10_000) }),
      ),
    ).toMatchObject({
      subsidized: 3_000,
      unsubsidized: 4_000,
      combined: 7_000,
      perkins: 500,
      parentPlus: 1_500,
      unallocated: 1_000,
    });
  });

  // In a leap year July 29 is day 211, so it is 210 days after January 1.
  test.each([
    ["2024-07-29", 4_000],
    ["2024-07-30", 0],
    ["2023-06-05", 4_000],
    ["2023-06-04", 0],
  ])("a loan paid off on %s gives $%i of subsidized", (statusDate, subsidized) => {
    expect(totals(paidOff("D1", 4_000, { statusDate }), consolidation("CL", 4_000))).toMatchObject({
      subsidized,
      unallocated: 4_000 - subsidized,
    });
  });

  test("two halves made on one day share the loans that they paid off", () => {
    const halves = [consolidation("D6", 4_000), consolidation("D5", 6_000)];
    expect(totals(paidOff("D1", 4_000), paidOff("D2", 6_000), ...halves)).toMatchObject({
      subsidized: 4_000,
      unsubsidized: 6_000,
    });
  });

  test("PLUS loans that a PLUS consolidation took do not thin out the others", () => {
    const made = [consolidation("D5", 6_000), consolidation("D7", 9_000)];
    expect(totals(paidOff("D2", 6_000), paidOff("D4", 9_000), ...made)).toMatchObject({
      unsubsidized: 6_000,
      parentPlus: 9_000,
    });
  });

  test("a second consolidation inherits the parts and levels of the first", () => {
    const again = "2026-01-01";
    expect(
      totals(
        paidOff("D1", 4_000),
        paidOff("D2", 6_000, { academicLevel: "A" }),
        consolidation("CL", 10_000, { status: "PC", statusDate: again }),
        consolidation("D5", 10_000, { loanDate: again }),
      ),
    ).toMatchObject({ subsidized: 4_000, undergraduateCombined: 4_000, graduateCombined: 6_000 });
  });

  test("with no paid-off loans on file it follows NSLDS's split, or else its type", () => {
    const reported = { reportedSubsidized: $(1_000), reportedUnsubsidized: $(2_500) };
    expect(totals(consolidation("CL", 4_000, reported))).toMatchObject({ combined: 3_500, unallocated: 500 });
    expect(totals(consolidation("D6", 4_000))).toMatchObject({ subsidized: 4_000 });
  });

  test("its parts are whole cents, never negative, and add up to what it counts", () => {
    const cents = fc.integer({ min: 0, max: 30_000_000 });
    const type = fc.constantFrom("D1", "D2", "D3", "D4", "PU", "CL");
    const earlier = fc.array(fc.tuple(type, fc.integer({ min: -500, max: 9_000_000 })), { maxLength: 8 });
    fc.assert(
      fc.property(earlier, cents, cents, (loans, disbursed, principal) => {
        const all = [
          consolidation("D5", 0, { disbursed, principal }),
          ...loans.map(([code, amount]) => paidOff(code, 0, { disbursed: amount })),
        ];
        const parts = countLoans(all, TODAY)[0]?.parts ?? [];
        expect(sum(parts, (part) => part.amount)).toBe(Math.min(disbursed, principal));
        expect(parts.filter(({ amount }) => amount < 0 || !Number.isInteger(amount))).toEqual([]);
      }),
      SEEDED,
    );
  });
});

test("a cancelled consolidation leaves the paid-off loans to the real one", () => {
  const paidOff = { status: "PC", statusDate: "2024-03-01" };
  const { totals } = position({
    loans: [
      loan("D1", 6_000, 2020, paidOff),
      loan("D2", 4_000, 2020, paidOff),
      loan("D5", 10_000, 2024, { loanDate: "2024-03-01", status: "CA" }),
      loan("D5", 10_000, 2024, { loanDate: "2024-03-15" }),
    ],
  });
  expect([totals.subsidized.used, totals.unsubsidized.used]).toEqual([600_000, 400_000]);
});
