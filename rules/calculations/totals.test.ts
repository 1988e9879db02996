import { describe, expect, test } from "vitest";
import { grant, isir, loan, position, summary } from "../../test/facts";
import { NOT_APPLICABLE } from "../values/facts";
import { dollars as $ } from "../values/money";
import { aidByYear } from "./by-year";
import { teachTotal } from "./totals";

describe("reported and calculated totals", () => {
  test.each([
    [8_000, 8_000],
    [3_000, 5_000],
  ])("with loans on file and $%i reported, $%i is used, and both are kept", (reported, used) => {
    const summaries = [summary({ combinedTotal: $(reported) })];
    expect(position({ loans: [loan("D2", 5_000, 2025)], summaries }).totals.combined).toMatchObject({
      calculated: $(5_000),
      reported: { value: $(reported) },
      used: $(used),
    });
  });

  test.each([
    ["a blank leaves the older figure", null, $(9_000), $(9_000)],
    ["zero replaces it", 0, 0, 0],
    ["N/A replaces it, and stays N/A", NOT_APPLICABLE, NOT_APPLICABLE, 0],
  ] as const)("%s", (_, combinedTotal, value, used) => {
    const summaries = [summary({ combinedTotal }), isir(2026, "D", { combinedTotal: $(9_000) })];
    expect(position({ summaries }).totals.combined).toMatchObject({ reported: { value }, used });
  });

  test("nothing reported is not a report of zero", () => {
    expect(position({ summaries: [summary()] }).totals.combined.reported).toBeNull();
  });

  test("a missing total is made of principal and pending", () => {
    const said = summary({
      subsidizedPrincipal: $(3_000),
      subsidizedPending: $(500),
      unsubsidizedPrincipal: $(2_000),
      unsubsidizedPending: NOT_APPLICABLE,
    });
    expect(position({ summaries: [said] }).totals.combined.used).toBe($(5_500));
  });
});

describe("an ISIR's total, which has no split by level", () => {
  test("for an undergraduate it is undergraduate, less the graduate loans on file", () => {
    const loans = [loan("D2", 20_000, 2022, { academicLevel: "A" })];
    const { totals } = position({ loans, summaries: [isir(2027, "I", { combinedTotal: $(50_000) })] });
    expect(totals.undergraduateCombined.used).toBe($(30_000));
  });

  test.each([
    [50_500, 30_000, 20_500],
    [12_000, 12_000, 0],
  ])("a graduate who now owes $%i keeps the undergraduate part apart", (now, undergraduate, graduate) => {
    const summaries = [
      isir(2026, "D", { combinedTotal: $(30_000) }),
      isir(2027, "graduate", { combinedTotal: $(now) }),
    ];
    expect(position({ summaries }).totals).toMatchObject({
      undergraduateCombined: { used: $(undergraduate) },
      graduateCombined: { used: $(graduate) },
    });
  });
});

describe("Pell lifetime eligibility", () => {
  test.each([
    [5_000_000, "within", 1_000_000],
    [5_000_010, "close", 999_990],
    [5_999_990, "close", 10],
    [6_000_000, "reached", 0],
    [6_125_000, "reached", 0],
  ])("%i ten-thousandths of a point is %s", (pellUsed, state, left) => {
    expect(position({ summaries: [summary({ pellUsed })] }).pell).toMatchObject({ state, left });
  });

  test("grants add up, by their stated share or else by what was paid", () => {
    const grants = [
      grant("PE", 2025, { percentUsed: 1_500_000 }),
      // Handbook volume 7, chapter 5, example 5: $9,625 of $7,000 is 137.5%.
      grant("PE", 2026, { percentUsed: 0, scheduled: $(7_000), disbursed: $(9_625) }),
      grant("PE", 2027, { scheduled: $(6_000), disbursed: $(2_000) }),
      grant("PE", 2024, { disbursed: $(2_000) }),
      grant("TG", 2027, { percentUsed: 1_000_000 }),
    ];
    const { total } = position({ grants, summaries: [summary({ pellUsed: 1_000_000 })] }).pell;
    expect(total.used).toBe(1_500_000 + 1_375_000 + 333_330);
  });
});

test("TEACH is totalled by level", () => {
  const { history } = position({
    grants: [
      grant("TG", 2025, { academicLevel: "4", disbursed: $(3_772) }),
      grant("TG", 2027, { academicLevel: "6", disbursed: $(1_886) }),
    ],
    summaries: [summary({ teachUndergraduate: $(7_544) })],
  });
  expect([teachTotal(history, false).used, teachTotal(history, true).used]).toEqual([$(7_544), $(1_886)]);
});

test("aid by year shows what was paid out, and no consolidation", () => {
  const { history } = position({
    loans: [loan("D1", 3_500, 2025, { status: "PC" }), loan("D6", 3_500, 2026), loan("PU", 900, 2025)],
    grants: [grant("PE", 2027, { scheduled: $(7_000), disbursed: $(3_500) })],
  });
  expect(aidByYear(history)).toEqual([
    { year: 2027, pell: $(3_500), subsidized: 0, unsubsidized: 0, other: 0, pellUsed: 500_000 },
    { year: 2025, pell: 0, subsidized: $(3_500), unsubsidized: 0, other: $(900), pellUsed: 0 },
  ]);
});
