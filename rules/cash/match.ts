import type { Day } from "../values/day";
import type { Cents } from "../values/money";
import type { Month } from "../values/month";
import type { Exception } from "./exceptions";

/** The month being reconciled. Each side is taken from the start of the year through its end. */
export interface Cutoff {
  month: Month;
  /** What happened after this day may not have reached the Department's statement. */
  lateAfter: Day;
  /** The months for which the Department's detail is on file. */
  detailed: ReadonlySet<Month>;
}

export interface Matched {
  exceptions: Exception[];
  /** How many records were compared, and how many of those agree. */
  compared: number;
  agreed: number;
  /** What the differences add to the Department's adjusted balance. */
  gap: Cents;
}
