import { expect, test } from "vitest";
import { reportedDollars } from "../work-study/earnings";
import { reportingState } from "../work-study/reporting";
import { checkEarnings, sendingFindings } from "./work-study";
import { readEarnings } from "./work-study-form";

const today = "2026-12-21";
const NOWHERE = { street: null, city: null, state: null, zip: null, country: null };
const isir = (awardYear: number, transactionNumber: number) => ({ awardYear, transactionNumber, ...NOWHERE });
const earned = (awardYear: number | null, earnings: number, transactionNumber: number | null = 1) => ({
  ...{ calendarYear: 2026, awardYear, earnings, transactionNumber, citizenship: null },
});
const SETTING = {
  today,
  isirYears: [2026, 2027],
  isirs: [isir(2026, 3), isir(2027, 1), isir(2027, 2)],
  onFile: [],
};
const codes = ({ findings }) => findings.map(({ code, field }) => `${code} ${field}`);
const TYPED = {
  calendarYear: "2026",
  awardYear: "",
  earnings: "$1,200.50",
  transactionNumber: "02",
  citizenship: "",
};

test("typed earnings keep their cents, and are reported to the nearest dollar", () => {
  expect(readEarnings(TYPED, today).value).toEqual(earned(null, 120_050, 2));
  expect([120_049, 120_050, 0].map((earnings) => reportedDollars({ earnings }))).toEqual([1200, 1201, 0]);
});

test.each([
  [{ calendarYear: "2021" }, today, ["cod-996 calendar_year"]],
  [{ calendarYear: "2027" }, today, ["cod-996 calendar_year"]],
  [{ calendarYear: "26" }, today, ["local-bad-code calendar_year"]],
  [{ calendarYear: "2024", awardYear: "2023-24" }, today, []],
  [{ calendarYear: "2024", awardYear: "2024-25" }, today, []],
  [{ calendarYear: "2024", awardYear: "2025-26" }, today, ["cod-996 award_year"]],
  [{ awardYear: "2026-27" }, "2026-06-30", ["cod-996 award_year"]],
  [{ awardYear: "2027" }, today, ["local-bad-code award_year"]],
  [{ calendarYear: "2024" }, "2027-09-11", []],
  [{ calendarYear: "2024" }, "2027-09-12", ["cod-301 calendar_year"]],
  [{ calendarYear: "2023" }, today, ["cod-301 calendar_year"]],
  [{ earnings: "0" }, today, []],
  [{ earnings: "-5" }, today, ["cod-996 earnings"]],
  [{ earnings: "1,000,000,000" }, today, ["cod-996 earnings"]],
  [{ earnings: "" }, today, ["local-required earnings"]],
  [{ transactionNumber: "0" }, today, ["local-bad-code transaction_number"]],
  [{ transactionNumber: "100" }, today, ["local-bad-code transaction_number"]],
  [{ citizenship: "3" }, today, ["cod-014 citizenship"]],
])("%o on %s finds %o", (typed, day, found) => {
  expect(codes(readEarnings({ ...TYPED, ...typed }, day))).toEqual(found);
});

test("a calendar year matches a transaction of either award year, and an award year only its own", () => {
  expect(codes(checkEarnings(earned(null, 100, 3), SETTING))).toEqual([]);
  expect(codes(checkEarnings(earned(2027, 100, 3), SETTING))).toEqual(["cod-024 transaction_number"]);
});

test("a blank transaction is the one on file, or else the latest of the highest award year", () => {
  const chosen = (awardYear, onFile = []) =>
    checkEarnings(earned(awardYear, 100, null), { ...SETTING, onFile }).value.transactionNumber;
  expect([chosen(null), chosen(2026), chosen(null, [earned(null, 50, 1)])]).toEqual([2, 3, 1]);
});

test("with no ISIR, a new student is 011, a new award 024 and a change 012", () => {
  const found = (onFile) => codes(checkEarnings(earned(2027, 100), { ...SETTING, isirs: [], onFile }));
  expect([[], [earned(2026, 5)], [earned(2027, 5)]].flatMap(found)).toEqual([
    "cod-011 ssn",
    "cod-024 ssn",
    "cod-012 ssn",
  ]);
});

test("a year with no ISIRs loaded cannot be matched, and needs its transaction typed", () => {
  const setting = { ...SETTING, isirs: [], isirYears: [2025] };
  expect(checkEarnings(earned(null, 100, 7), setting)).toMatchObject({
    value: { transactionNumber: 7 },
    findings: [{ code: "local-isir-unchecked" }],
  });
  expect(codes(checkEarnings(earned(null, 100, null), setting))).toEqual([
    "local-required transaction_number",
  ]);
});

test("the reporting method changes only once the old earnings are $0", () => {
  const found = (said, ...onFile) => codes(checkEarnings(said, { ...SETTING, onFile }));
  expect(found(earned(2027, 100), earned(null, 100))).toEqual(["cod-300 award_year"]);
  expect(found(earned(null, 100), earned(2026, 0), earned(2027, 100))).toEqual(["cod-300 award_year"]);
  expect(found(earned(2027, 100), earned(null, 0))).toEqual([]);
  expect(found(earned(null, 0), earned(null, 0), earned(2027, 100))).toEqual([]);
  expect(found(earned(2027, 100), { ...earned(null, 100), calendarYear: 2025 })).toEqual([]);
});

test("a record is held back for its student's birth date or name, or for a twin left by a merge", () => {
  const [record, student] = [
    earned(2027, 100),
    { firstName: "Ana", middleName: "", lastName: "O’Neil-Núñez", suffix: "", birthDate: "1926-01-01" },
  ];
  const found = (more, ...others) =>
    codes({
      findings: sendingFindings(record, { ...student, ...more }, { ...SETTING, onFile: [record, ...others] }),
    });
  expect(found({})).toEqual([]);
  expect(found({ lastName: "O'Neil & Sons" })).toEqual(["local-name-signs last_name"]);
  expect(found({ birthDate: "1925-12-31", firstName: "An4" })).toEqual([
    "cod-996 first_name",
    "cod-996 birth_date",
  ]);
  expect(found({}, earned(2027, 200))).toEqual(["local-second-earnings earnings"]);
});

test.each([
  [[500], [], "not-sent"],
  [[500, 0], [], "nothing"],
  [[500], [[1, null]], "sent"],
  [[500, 0], [[1, null]], "not-sent"],
  [[500, 500.25], [[1, "accepted"]], "accepted"],
  [[500, 600], [[1, "accepted"]], "not-sent"],
  [[500], [[1, "rejected"]], "rejected"],
  [[500, 0], [[1, "rejected"]], "nothing"],
  [[500, "again"], [[1, "rejected"]], "not-sent"],
  [
    [500, 600, 500],
    [
      [1, "accepted"],
      [2, "rejected"],
    ],
    "accepted",
  ],
  [
    [500, 600, 500],
    [
      [1, "accepted"],
      [2, null],
    ],
    "not-sent",
  ],
  [
    [500, 600],
    [
      [1, "accepted"],
      [2, null],
    ],
    "sent",
  ],
])("versions %j with trips %j stand as %s", (amounts, trips, state) => {
  const versions = amounts.map((amount, at) => ({
    ...earned(null, 100 * (amount === "again" ? amounts[at - 1] : amount)),
    ...{ version: at + 1, act: amount === "again" ? "requeued" : "changed" },
  }));
  expect(
    reportingState(
      versions,
      trips.map(([version, result]) => ({ version, result })),
    ),
  ).toBe(state);
});
