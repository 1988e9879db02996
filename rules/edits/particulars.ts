import { type Address, isComplete } from "../common-record/particulars";
import { hideSsns } from "../values/ssn";
import { FieldEdits } from "./fields";
import { type Checked, checked } from "./finding";

export const PARTICULARS_INPUTS = [
  "street",
  "city",
  "state",
  "zip",
  "country",
  "eligibilityCode",
  "programKey",
] as const;
export type TypedParticulars = Record<(typeof PARTICULARS_INPUTS)[number], string>;

export const readEligibilityCode = (edits: FieldEdits, typed: string): string | null =>
  edits.code("eligibility_code", "the student eligibility code", typed, {
    pattern: /^\d\d$/,
    form: "two digits",
  }) || null;

/** An address left wholly blank is none, and the ISIR's is used. */
export function checkParticulars(
  typed: TypedParticulars,
): Checked<{ address: Address | null; eligibilityCode: string | null }> {
  const edits = new FieldEdits();
  const letters = { pattern: /^[A-Z]{2}$/, form: "two letters" };
  const country = edits.code("country", "the country", typed.country, letters);
  const address = {
    street: hideSsns(edits.text("street", "the street", typed.street, { most: 40 })),
    city: hideSsns(edits.text("city", "the city", typed.city, { most: 30 })),
    state: edits.code("state", "the state", typed.state, letters),
    zip: edits.text("zip", "the postal code", typed.zip, { most: 10 }),
    country: country === "US" ? "" : country,
  };
  const given = Object.values(address).some(Boolean);
  if (given && !isComplete(address)) {
    const field =
      (["street", "city", "state", "zip"] as const).find((name) => address[name].length < 2) ?? "street";
    edits.add(
      "cod-021",
      field,
      "Give the street, city, state and ZIP code, or for an address abroad, the street, city and country.",
    );
  }
  return checked(
    { address: given ? address : null, eligibilityCode: readEligibilityCode(edits, typed.eligibilityCode) },
    edits.findings,
  );
}
