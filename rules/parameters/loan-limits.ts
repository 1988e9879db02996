import type { Day } from "../values/day";
import { type Cents, dollars } from "../values/money";
import { type Citation, type Dated, inForce, type Parameter } from "./parameter";

export const HANDBOOK_LIMITS: Citation = {
  source: "2025-26 FSA Handbook, volume 8, chapter 4",
  standing: "primary",
};
const LAW_OF_2025: Citation = { source: "Public Law 119-21", standing: "second-hand" };

const handbook = (amount: number): Parameter => ({ ...HANDBOOK_LIMITS, value: dollars(amount) });
const newLaw = (amount: number): Parameter => ({ ...LAW_OF_2025, value: dollars(amount) });

export interface LoanLimits {
  undergraduateSubsidized: Parameter;
  dependentCombined: Parameter;
  independentCombined: Parameter;
  graduateSubsidized: Parameter;
  graduateCombined: Parameter;
  healthCombined: Parameter;
  /** A dependent student's annual limit in the first, second and later years. */
  dependentAnnual: readonly [Cents, Cents, Cents];
  /** The caps for borrowers without the exception for continuing students. */
  caps: { graduate: Parameter; professional: Parameter; lifetime: Parameter; parentPlus: Parameter } | null;
}

export const CAPS_BEGIN: Day = "2026-07-01";

/** Continuing borrowers keep the earlier limits for three academic years at most. */
export const EXCEPTION_ENDS: Parameter<Day> = { ...LAW_OF_2025, value: "2029-06-30" };

const BEFORE_CAPS: LoanLimits = {
  undergraduateSubsidized: handbook(23_000),
  dependentCombined: handbook(31_000),
  independentCombined: handbook(57_500),
  graduateSubsidized: handbook(65_500),
  graduateCombined: handbook(138_500),
  healthCombined: handbook(224_000),
  dependentAnnual: [dollars(5_500), dollars(6_500), dollars(7_500)],
  caps: null,
};

const LOAN_LIMITS: Dated<LoanLimits> = [
  { from: "2008-07-01", figures: BEFORE_CAPS },
  {
    from: CAPS_BEGIN,
    figures: {
      ...BEFORE_CAPS,
      caps: {
        graduate: newLaw(100_000),
        professional: newLaw(200_000),
        lifetime: newLaw(257_500),
        parentPlus: newLaw(65_000),
      },
    },
  },
];

export function loanLimitsOn(day: Day): LoanLimits {
  return inForce("aggregate loan limits", LOAN_LIMITS, day);
}

const NSLDS_PRACTICE: Citation = { source: "NSLDS aggregate calculation", standing: "second-hand" };

/** How long after its period ends the undisbursed part of a loan still counts. */
export const PENDING_DAYS: Parameter = { ...NSLDS_PRACTICE, value: 90 };

/** How near a consolidation's date another loan must be paid off to be taken as part of it. */
export const CONSOLIDATION_DAYS: Parameter = { ...NSLDS_PRACTICE, value: 210 };

/** A student this old by December 31 of the award year is independent. */
export const INDEPENDENT_AGE: Parameter = {
  source: "20 U.S.C. 1087vv(d)",
  standing: "second-hand",
  value: 24,
};
