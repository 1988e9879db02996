import type { Program } from "../enrollment/program";
import type { IsirFacts } from "../values/isir-facts";

export interface Address {
  street: string;
  city: string;
  /** Both are needed at home. Abroad, the country is. */
  state: string;
  zip: string;
  /** Blank at home. */
  country: string;
}

/** What the Department asks about a student or a parent beside the award. It is stored as it is, so a field is only ever added. */
export interface Particulars {
  address: Address | null;
  /** How the student qualified to study, by COD's two-digit code. */
  eligibilityCode: string | null;
  /** For a student whom the registrar has not certified. */
  program: Program | null;
}

export const NO_PARTICULARS: Particulars = { address: null, eligibilityCode: null, program: null };

export const isComplete = ({ street, city, state, zip, country }: Address): boolean =>
  street !== "" && city.length >= 2 && (country !== "" || (state !== "" && zip !== ""));

/** Null unless the ISIR's address is complete. */
export function addressOn(isir: IsirFacts | null): Address | null {
  const country = isir?.country === "US" ? "" : (isir?.country ?? "");
  const address = {
    street: isir?.street ?? "",
    city: isir?.city ?? "",
    state: isir?.state ?? "",
    zip: isir?.zip ?? "",
    country,
  };
  return isComplete(address) ? address : null;
}

export const addressText = ({ street, city, state, zip, country }: Address): string =>
  [street, city, `${state} ${zip}`.trim(), country].filter(Boolean).join(", ");
