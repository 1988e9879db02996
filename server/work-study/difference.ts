import { changesBetween } from "@/rules/values/fact-text";
import { listName } from "@/rules/values/names";
import { type Earnings, EARNINGS_FIELDS, periodName } from "@/rules/work-study/earnings";
import type { Outcome } from "../platform";
import type { Person } from "../students";

/** What a file replaces, to show side by side, so that it never changes earnings silently. */
export function differenceOf(
  [{ student }]: Person,
  pairs: readonly [before: Earnings, after: Earnings][],
): NonNullable<Outcome["difference"]> {
  const changes = pairs.flatMap(([before, after]) =>
    changesBetween(EARNINGS_FIELDS, before, after).map((change) => ({
      ...change,
      label: `${change.label} for ${periodName(before)}`,
    })),
  );
  return { who: listName(student), changes };
}
