import { expect, test } from "vitest";
import { TODAY } from "../../test/facts";
import { checkEmail, checkPassword } from "./accounts";
import { checkKnownOn } from "./known-on";
import { checkSchool } from "./school";

const EMAIL = "dana.reyes@college.edu";

test.each(["eleven char", "Password1234!", "aaaaaaaaaaaaaa", "Dana.Reyes@college.edu"])(
  "%s is weak",
  (typed) => {
    expect(checkPassword(typed, EMAIL).findings).toMatchObject([{ code: "local-weak-password" }]);
  },
);

test("a few words make a password, kept exactly as typed", () => {
  expect(checkPassword(" Otter lamp gravel", EMAIL).value).toBe(" Otter lamp gravel");
});

test("an email address is one address, in lower case", () => {
  expect(checkEmail(" Dana.Reyes@College.edu ").value).toBe(EMAIL);
  expect(["dana", "a@b.edu, c@d.edu", ""].map((typed) => checkEmail(typed).value)).toEqual([
    null,
    null,
    null,
  ]);
});

test("an OPEID that lost its zeros is refused", () => {
  const school = { schoolName: "Alder", routingId: "", loanCode: "g01002", transferContact: "" };
  expect(checkSchool({ ...school, opeid: "00100200" }).value).toMatchObject({ loanCode: "G01002" });
  expect(checkSchool({ ...school, opeid: "100200" }).findings).toMatchObject([{ field: "opeid" }]);
});

test("“as known on” is blank, or a day up to today", () => {
  const read = ["", "12/21/2026", "12/22/2026"].map((typed) => checkKnownOn(typed, TODAY, "day").value);
  expect(read).toEqual(["", TODAY, null]);
});
