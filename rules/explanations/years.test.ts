import { expect, test } from "vitest";
import { grant, loan, position } from "@/test/facts";
import { explainPellGrant, explainYear } from "./years";

const figures = ({ lines }: { lines: { label: string; value: string }[] }) =>
  lines.map(({ label, value }) => `${label}: ${value}`);

test("a year's aid lists what was paid in it, and neither other years nor a consolidation", () => {
  const { history } = position({
    loans: [loan("D1", 3_500, 2025), loan("D2", 2_000, 2026), loan("D5", 9_000, 2025)],
    grants: [grant("PE", 2025, { disbursed: 369_750 })],
  });
  expect(figures(explainYear(history, 2025))).toEqual([
    "Pell Grant, 2024-25: $3,697.50",
    "Direct Subsidized, 2024-25: $3,500",
    "In all: $7,197.50",
  ]);
});

test("a Pell grant with no reported percentage is its payments over its scheduled award", () => {
  const half = grant("PE", 2025, { scheduled: 739_500, disbursed: 369_750, percentUsed: null });
  expect(figures(explainPellGrant(half)).slice(2)).toEqual([
    "Reported by NSLDS: Not reported",
    "Pell used: 50%",
  ]);
});
