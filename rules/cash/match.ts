import type { Day } from "../values/day";
import type { Cents } from "../values/money";
import { type Month, monthOf, monthsFrom } from "../values/month";
import type { Exception } from "./exceptions";

/** The month being reconciled. Each side is taken from the start of the year through its end. */
export interface Cutoff {
  month: Month;
  /** What happened after this day may not have reached the Department's statement. */
  lateAfter: Day;
  /** The months for which the Department's detail is on file, or whose summary says that there was none. */
  detailed: ReadonlySet<Month>;
}

export interface Dated {
  date: Day;
  amount: Cents;
}

export interface Matched {
  exceptions: Exception[];
  /** How many records were compared, and how many of those agree. */
  compared: number;
  agreed: number;
  /** By how much the exceptions put the Department's total above ours. */
  gap: Cents;
  /** What is from the month's last days, and is only taken to be on a statement. */
  late: Dated[];
}

export const nothingMatched = (): Matched => ({ exceptions: [], compared: 0, agreed: 0, gap: 0, late: [] });

/** Whether an entry of ours could be on a statement whose detail we have not seen. */
export const mayBeUnseen = ({ date }: Pick<Dated, "date">, { month, detailed }: Cutoff): boolean =>
  monthsFrom(monthOf(date), month).some((each) => !detailed.has(each));
