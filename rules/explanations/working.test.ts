import fc from "fast-check";
import { expect, test } from "vitest";
import { grant, isir, loan, position, SEEDED } from "../../test/facts";
import { LOAN_TOTALS } from "../calculations/totals";
import { keysOf, NOT_APPLICABLE } from "../values/facts";
import { dollars as $, sum } from "../values/money";
import { explainPell, explainTeach } from "./grants";
import { explainLimit, explainLoan, explainRoom, explainTotal } from "./loans";
import type { Working } from "./working";

const values = ({ lines }: Working) => lines.map(({ value }) => value);
const cents = (text = "") => Math.round(Number(text.replace("−", "-").replace(/[$,]/g, "")) * 100);

const student = position({
  loans: [
    loan("D1", 5_000, 2025, { principal: $(5_200) }),
    loan("D2", 2_000, 2027, { status: "ID", disbursed: $(1_000), principal: $(1_000) }),
  ],
  grants: [
    grant("PE", 2026, { scheduled: $(7_000), disbursed: $(3_500) }),
    grant("TG", 2026, { disbursed: $(3_772) }),
  ],
  summaries: [
    isir(2027, "D", { combinedTotal: $(9_000), subsidizedTotal: NOT_APPLICABLE, pellUsed: 5_330_000 }),
  ],
});

test("a limit's working runs from each loan to the room left, and names its source", () => {
  const workings = student.limits.checks.map((check) => explainLimit(student, check));
  expect(workings.map(values)).toEqual([
    ["$5,000", "$5,000", "N/A", "$5,000", "$23,000", "$18,000"],
    ["$5,000", "$2,000", "$7,000", "$9,000", "$9,000", "$31,000", "$22,000"],
  ]);
  expect(workings[1]?.sources.join("; ")).toMatch(/volume 8, chapter 4.*second-hand/);
  expect(values(explainRoom(student)).slice(-2)).toEqual(["$22,000", "$18,000"]);
});

test("a loan's working shows the balance beside what counts", () => {
  expect(student.counts.map((count) => values(explainLoan(count)).slice(1))).toEqual([
    ["$5,200", "$5,000", "$5,000", "$5,000"],
    ["$1,000", "$1,000", "$2,000", "$1,000", "$2,000"],
  ]);
});

test("the grant workings end in what is left", () => {
  expect(values(explainPell(student))).toEqual(["50%", "50%", "533%", "533%", "600%", "67%"]);
  expect(values(explainTeach(student, false)).slice(-4)).toEqual([
    "Not reported",
    "$3,772",
    "$16,000",
    "$12,228",
  ]);
});

test("every working adds up to the figure that it explains", () => {
  const anyLoan = fc
    .record({
      type: fc.constantFrom("D1", "D2", "D3", "D4", "D5", "D6", "CL", "PU"),
      amount: fc.nat(40_000),
      year: fc.integer({ min: 2022, max: 2027 }),
      principal: fc.option(fc.nat(4_000_000)),
      status: fc.constantFrom("RP", "ID", "PC", "PF"),
      statusDate: fc.constantFrom("2023-09-01", "2025-09-01"),
      academicLevel: fc.constantFrom("1", "3", "A", null),
      extraUnsubsidized: fc.constantFrom("N", "P", "H"),
    })
    .map(({ type, amount, year, ...rest }) => loan(type, amount, year, rest));
  const anyIsir = fc
    .tuple(fc.constantFrom(2025, 2026, 2027), fc.constantFrom("D", "I", "graduate"), fc.option(fc.nat(9e6)))
    .map(([year, status, combinedTotal]) => isir(year, status, { combinedTotal }));

  fc.assert(
    fc.property(fc.array(anyLoan), fc.array(anyIsir, { maxLength: 3 }), (loans, summaries) => {
      const standing = position({ loans, summaries });
      for (const name of keysOf(LOAN_TOTALS)) {
        const shown = values(explainTotal(standing, name));
        expect(sum(shown.slice(0, -3), cents)).toBe(standing.totals[name].calculated);
        expect(cents(shown.at(-1))).toBe(standing.totals[name].used);
      }
      for (const check of standing.limits.checks) {
        expect(check.leftOut).toBeGreaterThanOrEqual(0);
        const [limit, last] = values(explainLimit(standing, check)).slice(-2).map(cents);
        expect(limit).toBe(check.limit.value);
        expect(last).toBe(check.excess > 0 ? check.counted - check.limit.value : check.room);
      }
    }),
    SEEDED,
  );
});
