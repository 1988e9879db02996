import type { Loan } from "../../calculations/aid-history";
import { HANDBOOK_TRANSFERS } from "../../parameters/annual-limits";
import { isGraduateLevel } from "../../values/aid-codes";
import { boundOf, moneyLine } from "../package/bounds";
import { kindOf, takenBy } from "../package/history-loans";
import type { Bound } from "../situation";
import type { LoanCase } from "./loan-case";
import { reducedForPartTime } from "./part-time";
import { proratedBounds } from "./proration";
import { type Portion, type YearLimit, yearLimitOf } from "./year-limit";
import { loansInYear, sharingTheLimit } from "./year-loans";

function annualBound(label: string, year: YearLimit, loans: readonly Loan[], { situation }: LoanCase): Bound {
  return boundOf({
    label,
    code: "dl-1055",
    taken: loans.map((loan) => takenBy(loan, situation)),
    ...year,
    rules: [
      ...year.rules,
      "Loans at any school count against it where their academic year overlaps this one.",
    ],
    citations: [...year.citations, ...(loans.length > 0 ? [HANDBOOK_TRANSFERS] : [])],
  });
}

function portionBounds(loan: LoanCase, portion: Portion, loans: readonly Loan[]): Bound[] {
  const year = reducedForPartTime(yearLimitOf(loan, portion), loan);
  const bound =
    portion === "subsidized"
      ? annualBound("the annual subsidized limit", year, loans, loan)
      : annualBound("the annual limit", year, sharingTheLimit(loans, loan), loan);
  return [...proratedBounds(loan, portion, loans), bound];
}

/** For an undergraduate who was a graduate student earlier in the year. */
function bothLevelsBound(loan: LoanCase, loans: readonly Loan[]): Bound {
  const { graduate } = loan.annual;
  const year = {
    limit: graduate.value,
    lines: [moneyLine("Graduate limit", graduate.value)],
    rules: [
      "Graduate loans do not use the undergraduate limit, but the year's loans together may not pass the graduate one.",
    ],
    citations: [graduate],
  };
  return annualBound("the annual limit for both levels", year, sharingTheLimit(loans, loan), loan);
}

/** The limits on one academic year's subsidized and unsubsidized loans. */
export function annualBounds(loan: LoanCase): Bound[] {
  const all = loansInYear(loan);
  const atLevel = loan.graduate ? all : all.filter(({ academicLevel }) => !isGraduateLevel(academicLevel));
  const subsidized = atLevel.filter((other) => kindOf(other) === "subsidized");
  return [
    ...(loan.award.program === "subsidized" ? portionBounds(loan, "subsidized", subsidized) : []),
    ...portionBounds(loan, "combined", atLevel),
    ...(atLevel.length < all.length ? [bothLevelsBound(loan, all)] : []),
  ];
}
