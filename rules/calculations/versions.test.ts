import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { grant, loan, position, SEEDED } from "../../test/facts";
import { addDays } from "../values/day";
import { dollars as $ } from "../values/money";
import type { Loan } from "./aid-history";
import { currentRecords, GRANTS, LOANS, pairUp } from "./versions";

const SCHOOL = { schoolCode: "00100200" };
const onIsir = (rest: Partial<Loan> = {}) => loan("D1", 3_500, 2026, { ...SCHOOL, source: "isir", ...rest });
const onExtract = (rest: Partial<Loan> = {}) =>
  loan("D1", 3_500, 2026, { ...SCHOOL, reference: "S26G01002001", loanDate: "2025-08-20", ...rest });

describe("folding versions", () => {
  test("the newest fact wins, and a blank keeps the older one", () => {
    const versions = [
      onIsir({ recordId: 1, effectiveOn: "2026-12-10", principal: $(3_000) }),
      onExtract({ recordId: 1, recordedAt: 99 }),
    ];
    expect(currentRecords(LOANS, versions)).toMatchObject([
      { principal: $(3_000), reference: "S26G01002001", source: "isir" },
    ]);
  });

  test("on a shared day the higher sequence wins", () => {
    const versions = [2, 1].map((sequence) => onIsir({ recordId: 1, sequence, principal: sequence }));
    expect(currentRecords(LOANS, versions)).toMatchObject([{ principal: 2 }]);
  });

  test("the order of loading makes no difference", () => {
    const balances = fc.array(fc.option(fc.nat(500_000), { freq: 2 }), { minLength: 1, maxLength: 8 });
    const loaded = balances.chain((all) =>
      fc.tuple(fc.constant(all), fc.shuffledSubarray([...all.keys()], { minLength: all.length })),
    );
    fc.assert(
      fc.property(loaded, ([principals, order]) => {
        const versions = order.map((day, recordedAt) =>
          onIsir({
            recordId: 1,
            effectiveOn: addDays("2026-01-01", day),
            principal: principals[day] ?? null,
            recordedAt,
          }),
        );
        const principal = principals.findLast((each) => each !== null) ?? null;
        expect(currentRecords(LOANS, versions)).toMatchObject([{ principal }]);
      }),
      SEEDED,
    );
  });
});

describe("telling loans apart", () => {
  test.each<[string, Partial<Loan>]>([
    ["the same facts", {}],
    ["a lowered amount", { netAmount: $(1_750) }],
    ["a revised first day", { periodBegin: "2025-08-26" }],
    ["another location of the school", { schoolCode: "00100201" }],
    ["the 150% label", { loanType: "D0" }],
    ["no school", { schoolCode: null }],
  ])("an ISIR's row with %s is the extract's loan", (_, facts) => {
    const known = onExtract();
    expect(pairUp(LOANS, [onIsir(facts)], [known])).toEqual([known]);
  });

  test.each<[string, Partial<Loan>]>([
    ["type", { loanType: "D2" }],
    ["term and amount", { periodBegin: "2026-01-10", periodEnd: "2026-08-01", netAmount: $(1_000) }],
    ["school", { schoolCode: "00999900" }],
    ["period", { periodBegin: "2026-01-10" }],
    ["award ID", { reference: "S26G01002002" }],
  ])("another %s is another loan", (_, facts) => {
    expect(pairUp(LOANS, [onIsir(facts)], [onExtract()])).toEqual([undefined]);
  });

  test("an award ID holds through a change of period, and a sold loan through a change of ID", () => {
    const known = onExtract();
    expect(pairUp(LOANS, [onExtract({ periodBegin: "2026-01-10" })], [known])).toEqual([known]);
    const held = onExtract({ reference: "#a", amount: $(3_500) });
    expect(pairUp(LOANS, [{ ...held, reference: "#b" }], [held])).toEqual([held]);
  });

  test("twins stay two, and each finds its own", () => {
    const [first, second] = [onExtract(), onExtract({ reference: "S26G01002002", netAmount: $(1_000) })];
    expect(pairUp(LOANS, [onIsir(), onIsir()], [first])).toEqual([first, undefined]);
    const rows = [onIsir({ netAmount: $(1_000) }), onIsir()];
    expect(pairUp(LOANS, rows, [first, second])).toEqual([second, first]);
    expect(position({ loans: [onIsir(), onIsir()] }).totals.subsidized.used).toBe($(7_000));
  });

  test("a loan that two merged students both hold counts once", () => {
    const loans = [onExtract(), onIsir({ studentId: 2 }), loan("D2", 2_000, 2026, { studentId: 2 })];
    expect(position({ loans }).totals.combined.used).toBe($(5_500));
  });
});

test("a grant is one for each program, year and school", () => {
  const known = grant("PE", 2026, SCHOOL);
  const others = [
    grant("PE", 2027, SCHOOL),
    grant("TG", 2026, SCHOOL),
    grant("PE", 2026, { schoolCode: "1" }),
  ];
  expect(pairUp(GRANTS, others, [known])).toEqual([undefined, undefined, undefined]);
  expect(pairUp(GRANTS, [grant("PE", 2026, { ...SCHOOL, disbursed: $(1) })], [known])).toEqual([known]);
});
