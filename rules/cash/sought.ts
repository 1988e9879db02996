import type { Day } from "../values/day";

/** As much as a line of money says of whose it is. It is stored as it is, so a field is only ever added. */
export interface Sought {
  /** A keyed hash of the SSN, where that was given. */
  ssnHash: string | null;
  ssnLast4: string;
  firstName: string;
  lastName: string;
  birthDate: Day | null;
}
