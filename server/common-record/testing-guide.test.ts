import { expect, test } from "vitest";
import { codSite, expectValid } from "@/test/common-record";
import { borrowerBlock, documentsOf, paid, studentBlock, tags } from "@/test/school-documents";

/* The nine cases of the Department's 2024-25 School Testing Guide, in its two cycles. Every amount is the guide's. */

const { document, loanInformation, pell, loan, teach } = documentsOf(2025);
const [JULY, AUGUST] = ["2024-07-03", "2024-08-02"];
const PERIOD = { begin: JULY, end: "2025-06-30", status: "F" };
const LATER = { released: false };
const ofLoan = (number: number, gross: number, date: string, fee: number, net: number, more = {}) =>
  paid(number, gross, date, { ...PERIOD, fee, net, ...more });
const CALCULATED = { maximumPell: null };
const NO_PELL = { ...CALCULATED, pellEligible: false, sai: 8000 };
const extra = (flag: boolean) => tags({ AdditionalUnsubsidizedEligibilityIndicator: flag });

async function testCase(number: number, lastName: string, birthDate: string, isir = {}) {
  const site = await codSite("2024-08-02", 2025);
  const person = { ssn: `77778000${number}`, firstName: "Student", lastName, birthDate };
  await site.admit(person, isir);
  return {
    person,
    ledger: async () => (await site.ledger()).map((line) => line.replace(`${lastName} `, "")),
    async cycle(parts: string[], options = {}) {
      const xml = document([studentBlock(person, parts, options)]);
      expectValid(xml);
      const { findings, ...result } = await site.answer(xml);
      const codes = (wanted: string) =>
        findings.filter(({ severity }) => severity === wanted).map(({ code }) => code);
      return { ...result, findings, errors: codes("error"), warnings: codes("warning") };
    },
  };
}

test("case 1: the maximum Pell and TEACH, where the guide gives no address and a second whole TEACH", async () => {
  const { person, cycle, ledger } = await testCase(1, "TESTONE", "1999-01-01", {
    sai: -1500,
    maximumPell: "3",
  });
  const awards = (date: string, more = {}) => [
    pell(7395, [paid(1, 7395, date, { status: "F", intensity: 100, ...more })]),
    ...[1, 2].map((number) =>
      teach(person, 3772, 2, [paid(1, 3772, date, { status: "F", ...more })], { number }),
    ),
  ];
  const first = await cycle(awards(AUGUST, LATER), { address: false });
  expect(first).toMatchObject({ accepted: 1, rejected: 2, errors: ["cod-021", "cod-021"] });
  const second = await cycle(awards(JULY));
  expect(second).toMatchObject({ accepted: 2, rejected: 1 });
  expect(second.errors).toContain("local-second-award");
  expect(await ledger()).toEqual([
    "pell 7395; released 2024-07-03 7395 0 7395",
    "teach 3772; released 2024-07-03 3772 0 3772",
  ]);
});

test("case 2: a calculated Pell and a Parent PLUS, where the guide pays the whole Pell at 83%", async () => {
  const { person, cycle, ledger } = await testCase(2, "TESTTWO", "1999-02-02", { ...CALCULATED, sai: 3402 });
  const own =
    tags({ FinancialAwardAmountRequested: 6000 }) +
    borrowerBlock({ ssn: "777782002", firstName: "Parent", lastName: "TESTTWO", birthDate: "1972-02-02" });
  const part = { status: "Q", intensity: 83 };
  const first = await cycle(
    [
      loanInformation(1, 4.228, 2),
      pell(3995, [paid(1, 3995, AUGUST, { ...part, ...LATER })]),
      loan("DLPLUS", person, 6000, [ofLoan(1, 6000, JULY, 253, 5747)], { own }),
    ],
    { address: false },
  );
  expect(first).toMatchObject({ accepted: 1, rejected: 1 });
  // 83% of $3,995 is $3,315.85, which a school may round to the dollar.
  expect(
    first.findings
      .filter(({ severity }) => severity === "error")
      .map(({ message }) => message)
      .join(),
  ).toContain("$3,316.");
  expect(await ledger()).toEqual(["parent-plus 6000; released 2024-07-03 6000 253 5747"]);

  const second = await cycle([
    loanInformation(1, 4.228, 2),
    pell(3995, [paid(1, 2500, JULY, part)]),
    loan("DLPLUS", person, 5500, [ofLoan(1, 5500, JULY, 232, 5268, { sequence: 2 })], { own }),
  ]);
  expect(second).toMatchObject({ accepted: 2, errors: [] });
  expect(await ledger()).toEqual([
    "parent-plus 5500; released 2024-07-03 5500 232 5268",
    "pell 3995; released 2024-07-03 2500 0 2500",
  ]);
  expect(second.response).toContain("<ScheduledGrant>3995.00</ScheduledGrant>");
});

test("case 3: an Iraq and Afghanistan Service student's Pell stops at the cost of attendance", async () => {
  const { cycle, ledger } = await testCase(3, "TESTTHREE", "2001-03-03", {
    ...CALCULATED,
    sai: 8150,
    iasg: "1",
  });
  const grant = (amount: number, first: string) =>
    pell(amount, [first, paid(2, 1245.33, "2024-12-03", { status: "H", intensity: 58, ...LATER })], {
      cost: 5002,
    });
  const fall = (date: string, more = {}) => paid(1, 2501, date, { status: "F", intensity: 100, ...more });
  expect(await cycle([grant(5003, fall(AUGUST, LATER))])).toMatchObject({ rejected: 1 });
  expect(await cycle([grant(5002, fall(AUGUST, LATER))], { address: false })).toMatchObject({ accepted: 1 });
  expect(await cycle([grant(5002, fall(JULY))])).toMatchObject({ accepted: 1 });
  expect(await ledger()).toEqual([
    "pell 5002; released 2024-07-03 2501 0 2501; scheduled 2024-12-03 1245.33 0 1245.33",
  ]);
});

test("case 4: a graduate's unsubsidized loan, PLUS and TEACH, which the guide's cost cannot hold", async () => {
  const { person, cycle, ledger } = await testCase(4, "TESTFOUR", "1995-04-04", {
    ...NO_PELL,
    dependency: "I",
  });
  const grant = (date: string, more = {}) =>
    teach(person, 3772, 6, [paid(1, 3772, date, { status: "F", ...more })]);
  const plus = (cost: number) =>
    loan("DLPLUS", person, 4500, [ofLoan(1, 4500, JULY, 190, 4310)], {
      cost,
      own:
        tags({ FinancialAwardAmountRequested: 4500 }) + borrowerBlock({ ...person, birthDate: "1991-04-04" }),
    });
  const unsubsidized = loan(
    "DLUnsubsidized",
    person,
    12000,
    [ofLoan(1, 6000, JULY, 63, 5937), ofLoan(2, 6000, "2024-07-04", 63, 5937)],
    {
      key: 2,
      own: tags({ HPPAIndicator: true }) + extra(false),
    },
  );
  const first = await cycle([
    loanInformation(1, 4.228, 6),
    loanInformation(2, 1.057, 6),
    unsubsidized,
    plus(20000),
    grant(AUGUST, LATER),
  ]);
  // $12,000, $3,772 and $4,500 come to $20,272.
  expect(first).toMatchObject({ accepted: 2, errors: ["local-over-cost"] });
  const second = await cycle([loanInformation(1, 4.228, 6), plus(20272), grant(JULY)]);
  expect(second).toMatchObject({ accepted: 2, errors: [] });
  expect(await ledger()).toEqual([
    "grad-plus 4500; released 2024-07-03 4500 190 4310",
    "teach 3772; released 2024-07-03 3772 0 3772",
    "unsubsidized 12000; released 2024-07-03 6000 63 5937; released 2024-07-04 6000 63 5937",
  ]);
});

test("case 5: an unsubsidized loan, cut with sequence 02", async () => {
  const { person, cycle, ledger } = await testCase(5, "TESTFIVE", "1996-05-05", NO_PELL);
  const of = (gross: number, fee: number, sequence: number) => [
    loanInformation(1, 1.057, 5),
    loan(
      "DLUnsubsidized",
      person,
      2 * gross,
      [1, 2].map((number) => ofLoan(number, gross, JULY, fee, gross - fee, { sequence })),
      { own: extra(false) },
    ),
  ];
  expect(await cycle(of(1750, 18, 1))).toMatchObject({ accepted: 1 });
  expect(await ledger()).toEqual([`unsubsidized 3500${"; released 2024-07-03 1750 18 1732".repeat(2)}`]);
  expect((await cycle(of(1400, 14, 1))).errors).toEqual(["local-sequence", "local-sequence"]);
  expect(await cycle(of(1400, 14, 2))).toMatchObject({ accepted: 1 });
  expect(await ledger()).toEqual([`unsubsidized 2800${"; released 2024-07-03 1400 14 1386".repeat(2)}`]);
});

test("case 6: a subsidized and an unsubsidized loan share their loan information", async () => {
  const { person, cycle, ledger } = await testCase(6, "TESTSIX", "2000-06-06", NO_PELL);
  const result = await cycle([
    loanInformation(1, 1.057, 1),
    loan(
      "DLSubsidized",
      person,
      2000,
      [1, 2].map((number) => ofLoan(number, 1000, JULY, 10, 990)),
    ),
    loan(
      "DLUnsubsidized",
      person,
      1500,
      [1, 2].map((number) => ofLoan(number, 750, JULY, 7, 743)),
    ),
  ]);
  expect(result).toMatchObject({ accepted: 2, errors: [] });
  expect(await ledger()).toEqual([
    `subsidized 2000${"; released 2024-07-03 1000 10 990".repeat(2)}`,
    `unsubsidized 1500${"; released 2024-07-03 750 7 743".repeat(2)}`,
  ]);
});

test("case 7: a Parent PLUS and TEACH, where the guide gives a second TEACH and student 9's award IDs", async () => {
  const { person, cycle, ledger } = await testCase(7, "TESTSEVEN", "1998-07-07", NO_PELL);
  const own = borrowerBlock({
    ssn: "777787007",
    firstName: "Parent",
    lastName: "TESTSEVEN",
    birthDate: "1977-07-07",
  });
  const grants = (whose, date: string, more = {}) =>
    [1, 2].map((number) =>
      teach(whose, 3772, 3, [paid(1, 3772, date, { status: "F", ...more })], { number }),
    );
  const first = await cycle([
    loanInformation(1, 4.228, 3),
    loan("DLPLUS", person, 10000, [ofLoan(1, 10000, JULY, 422, 9578)], { own }),
    ...grants({ ssn: "777780009" }, AUGUST, LATER),
  ]);
  expect(first).toMatchObject({ accepted: 1, errors: ["local-bad-award-id", "local-bad-award-id"] });
  const second = await cycle(grants(person, JULY));
  expect(second).toMatchObject({ accepted: 1, rejected: 1 });
  expect(second.errors).toContain("local-second-award");
  expect(await ledger()).toEqual([
    "parent-plus 10000; released 2024-07-03 10000 422 9578",
    "teach 3772; released 2024-07-03 3772 0 3772",
  ]);
});

test("case 8: a fallen hero's child gets the maximum Pell at 17%, and two loans are released", async () => {
  const { person, cycle, ledger } = await testCase(8, "TESTEIGHT", "1996-08-08", {
    ...CALCULATED,
    sai: 2000,
    fallenHeroes: "2",
  });
  const loans = (dates: string[], more = {}) => [
    loan("DLSubsidized", person, 3500, [
      ofLoan(1, 1750, JULY, 18, 1732, more),
      ofLoan(2, 1750, dates[1], 18, 1732, more),
    ]),
    loan(
      "DLUnsubsidized",
      person,
      3000,
      dates.map((date, at) => ofLoan(at + 1, 1500, date, 15, 1485, more)),
      { own: extra(true) },
    ),
  ];
  const grant = (gross: number) => pell(7395, [paid(1, gross, JULY, { status: "L", intensity: 17 })]);
  // 17% of $7,395 is $1,257.15, and a document may round that up to the dollar.
  expect(await cycle([grant(1258.01)])).toMatchObject({ rejected: 1 });
  const first = await cycle([
    loanInformation(1, 1.057, 5),
    grant(1257.15),
    ...loans([AUGUST, "2024-08-03"], LATER),
  ]);
  expect(first).toMatchObject({ accepted: 3, errors: [] });
  // The guide pays the whole year's Pell on its third day.
  expect(first.warnings).toContain("local-half-award");
  expect(await cycle([loanInformation(1, 1.057, 5), ...loans([JULY, JULY])])).toMatchObject({ accepted: 2 });
  expect(await ledger()).toEqual([
    "pell 7395; released 2024-07-03 1257.15 0 1257.15",
    `subsidized 3500${"; released 2024-07-03 1750 18 1732".repeat(2)}`,
    `unsubsidized 3000${"; released 2024-07-03 1500 15 1485".repeat(2)}`,
  ]);
});

test("case 9: the minimum Pell at 33%, TEACH and two loans, one of which is cut to zero", async () => {
  const { person, cycle, ledger } = await testCase(9, "TESTNINE", "1997-09-09", {
    ...CALCULATED,
    sai: 6850,
    minimumPell: "5",
  });
  const grant = (date: string, more = {}) =>
    pell(740, [paid(1, "244.20", date, { status: "L", intensity: 33, ...more })]);
  const unsubsidized = (gross: number, fee: number, sequence: number) =>
    loan(
      "DLUnsubsidized",
      person,
      2 * gross,
      [1, 2].map((number) => ofLoan(number, gross, JULY, fee, gross - fee, { sequence })),
      { own: extra(true) },
    );
  const first = await cycle([
    loanInformation(1, 1.057, 4),
    grant(AUGUST, LATER),
    loan(
      "DLSubsidized",
      person,
      5500,
      [1, 2].map((number) => ofLoan(number, 2750, JULY, 29, 2721)),
    ),
    unsubsidized(2500, 26, 1),
    teach(person, 3772, 4, [paid(1, 3772, JULY, { status: "F" })]),
  ]);
  expect(first).toMatchObject({ accepted: 4, errors: [] });
  expect(first.warnings).toContain("local-half-award");
  expect(await ledger()).toContain(`unsubsidized 5000${"; released 2024-07-03 2500 26 2474".repeat(2)}`);
  expect(await cycle([loanInformation(1, 1.057, 4), grant(JULY), unsubsidized(0, 0, 2)])).toMatchObject({
    accepted: 2,
  });
  expect(await ledger()).toEqual([
    "pell 740; released 2024-07-03 244.2 0 244.2",
    `subsidized 5500${"; released 2024-07-03 2750 29 2721".repeat(2)}`,
    "teach 3772; released 2024-07-03 3772 0 3772",
    "unsubsidized 0; cancelled; cancelled",
  ]);
});
