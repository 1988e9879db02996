export interface Address {
  street: string | null;
  city: string | null;
  state: string | null;
  zip: string | null;
  country: string | null;
}

export const isAbroad = ({ country }: Address): boolean => Boolean(country) && country !== "US";

/** Abroad, a country stands in for the state and the postal code. */
export function isComplete(address: Address): boolean {
  const { street, city, state, zip } = address;
  return Boolean(street && city) && (isAbroad(address) || Boolean(state && zip));
}
