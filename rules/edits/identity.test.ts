import { describe, expect, test } from "vitest";
import { TODAY } from "../../test/facts";
import { checkLookUp, checkReason, checkStudent, type TypedStudent } from "./identity";

const TYPED: TypedStudent = {
  firstName: "Ana",
  middleName: "",
  lastName: "Ruiz",
  suffix: "",
  birthDate: "4/15/2004",
  ssn: "123-45-6789",
  studentNumber: "a17",
};
const check = (typed: Partial<TypedStudent>) => checkStudent({ ...TYPED, ...typed }, TODAY, true);

describe("SSNs", () => {
  test.each([
    "123456789",
    " 123 45 6789 ",
    "123.45.6789",
    "123456789.0",
    "123–45–6789",
    "１２３４５６７８９",
  ])("%s is read", (ssn) => {
    expect(check({ ssn })).toMatchObject({ value: { ssn: "123456789" }, findings: [] });
  });

  // A spreadsheet's decimal places must not make up for the zeros that it dropped.
  test.each(["12345678", "12345678.0", "1234567.00", "1234567890", "1.23457E+08", "12345678O"])(
    "%s is refused, and is not repeated",
    (ssn) => {
      const { value, findings } = check({ ssn });
      expect(value).toBeNull();
      expect(findings).toMatchObject([{ code: "local-bad-ssn", field: "ssn" }]);
      expect(findings[0]?.message).not.toMatch(/\d{4}/);
    },
  );

  test("eight digits name the likely cause", () => {
    expect(check({ ssn: "12345678" }).findings[0]?.message).toMatch(/8 digits.*zeros/);
  });

  test.each(["000123456", "123006789", "123450000"])("%s is never issued, which only warns", (ssn) => {
    expect(check({ ssn })).toMatchObject({ value: { ssn }, findings: [{ severity: "warning" }] });
  });

  test("a correction may leave it blank", () => {
    expect(checkStudent({ ...TYPED, ssn: " " }, TODAY, false).value?.ssn).toBe("");
  });

  test("one typed into a reason is masked", () => {
    expect(checkReason("Was 123-45-6789, on 987654321S27G01002001").value).toBe(
      "Was •••••6789, on •••••4321S27G01002001",
    );
  });
});

test.each<[Partial<TypedStudent>, string, string]>([
  [{ ssn: "" }, "ssn", "local-required"],
  [{ firstName: " ", lastName: "" }, "last_name", "local-no-name"],
  [{ lastName: "x".repeat(36) }, "last_name", "local-too-long"],
  [{ firstName: "A\0na" }, "first_name", "local-bad-text"],
  [{ lastName: "123-45-6789" }, "last_name", "local-bad-text"],
  [{ studentNumber: "123456789" }, "student_number", "local-bad-text"],
  [{ birthDate: "" }, "birth_date", "local-required"],
  [{ birthDate: "2/30/2004" }, "birth_date", "local-bad-date"],
  [{ birthDate: "4/15/04" }, "birth_date", "local-two-digit-year"],
  [{ birthDate: "12/22/2026" }, "birth_date", "local-future-date"],
])("%j is refused", (typed, field, code) => {
  expect(check(typed)).toMatchObject({ value: null, findings: [{ field, code }] });
});

test("typing is tidied, one name is enough, and an unlikely age only warns", () => {
  expect(
    check({ firstName: "", lastName: " de \u200b la\tRo\ufeffe\u0301 ", birthDate: "1/1/2020" }),
  ).toMatchObject({
    value: { firstName: "", lastName: "de la Roé", birthDate: "2020-01-01", studentNumber: "A17" },
    findings: [{ code: "local-unlikely-age" }],
  });
});

test("a look-up needs all three identifiers", () => {
  const { findings } = checkLookUp({ ssn: "", birthDate: "", firstName: "" }, TODAY);
  expect(findings.map(({ field }) => field)).toEqual(["ssn", "birth_date", "first_name"]);
});
