import type { AwardYear } from "../values/award-year";
import type { Day } from "../values/day";
import { type Cents, dollars, share } from "../values/money";
import { type Percent, percent } from "../values/percent";
import { type AddedFigures, pellFigures } from "./award-figures";
import { ACADEMIC_YEAR, PELL_YEAR_ROUND, type Range } from "./grant-limits";
import { type Citation, MissingParameter, type Parameter } from "./parameter";

const LAYOUT: Citation = { source: "NSLDS's Pell disbursement file layout", standing: "primary" };

/** The award years that the layout was written for, whose ceilings it prints. */
export const LAYOUT_YEARS: Parameter<Range> = { ...LAYOUT, value: { least: 2001, most: 2002 } };

/** The award year less the year of birth. */
export const RECIPIENT_AGES: Parameter<Range> = { ...LAYOUT, value: { least: 12, most: 99 } };

export const FIRST_RECEIVED: Parameter<Day> = { ...LAYOUT, value: "1993-07-01" };

/** How long before a record was received its disbursement can be. */
export const DAYS_BEFORE_RECEIVED: Parameter = { ...LAYOUT, value: 30 };

/** The most that a year's records can give. Null where there is nothing to check against. */
export interface PellCeilings {
  scheduled: Cents | null;
  /** For what is awarded, paid or disallowed. */
  amount: Cents | null;
  used: Percent;
  sai: number | null;
  /** The shortest academic year in clock hours. */
  clockWeeks: number;
}

const PRINTED: Parameter<PellCeilings> = {
  ...LAYOUT,
  value: { scheduled: dollars(3750), amount: dollars(3750), used: percent(100), sai: 3550, clockWeeks: 30 },
};

function maximumGrant(year: AwardYear, added: readonly AddedFigures[]): Cents | null {
  try {
    return pellFigures(year, added).maximum.value;
  } catch (error) {
    if (error instanceof MissingParameter) return null;
    throw error;
  }
}

/** Later years take their own maximum and year-round Pell. The SAI has no ceiling, since some get Pell at any SAI. */
export function pellCeilings(year: AwardYear, added: readonly AddedFigures[]): PellCeilings {
  if (year <= LAYOUT_YEARS.value.most) return PRINTED.value;
  const scheduled = maximumGrant(year, added);
  const used = PELL_YEAR_ROUND.value;
  return {
    scheduled,
    // A school that pays whole dollars may round the last half dollar up.
    amount: scheduled && dollars(share(scheduled, used, dollars(percent(100)))),
    used,
    sai: null,
    clockWeeks: ACADEMIC_YEAR.value.clock.weeks.least,
  };
}
