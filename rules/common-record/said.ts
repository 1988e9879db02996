import type { Finding } from "../edits/finding";
import type { AwardYear } from "../values/award-year";
import type { Day } from "../values/day";
import type { Cents } from "../values/money";
import type { Percent } from "../values/percent";
import type { Address } from "./particulars";
import type { AwardReport, AwardType, DisbursementReport } from "./report";

/* All that is read from a Common Record. Null is a value that was not given, and NaN an amount with a fraction of a cent. */

export interface SaidPerson {
  ssn: string;
  birthDate: Day;
  lastName: string;
  firstName: string;
  address: Address | null;
  /** 1 is a citizen, 2 an eligible noncitizen and 3 neither. */
  citizenship: string | null;
  inDefault: boolean | null;
}

export interface SaidDisbursement extends DisbursementReport {
  net: Cents | null;
  /** F, Q, H or L. */
  status: string | null;
  cipCodes: string[];
  specialProgram: string | null;
  credentialLevel: number | null;
}

export interface SaidAward extends AwardReport {
  type: AwardType;
  awardYear: AwardYear;
  /** Whole, so it starts with an SSN. */
  awardId: string | null;
  /** It names loan information that the student's block lacks. */
  lacksLoanInformation: boolean;
  rebatePercent: Percent | null;
  dependency: string | null;
  requested: Cents | null;
  eligibilityCode: string | null;
  yearRound: boolean | null;
  health: boolean | null;
  plusDenied: boolean | null;
  preparatory: boolean | null;
  borrower: SaidPerson | null;
  disbursements: SaidDisbursement[];
}

/** `field` is an element's name, and `number` its disbursement's where it has one. */
export type PlacedFinding = Finding & { number: number | null };

const AWARD_ID = /^(\d{9})([A-Z]\d{2}[A-Z\d]\d{8})$/;

/** An award ID's SSN, and the rest of it. Null if it is not in that form. */
export function splitAwardId(awardId: string | null): { ssn: string; reference: string } | null {
  const [, ssn, reference] = AWARD_ID.exec(awardId?.toUpperCase() ?? "") ?? [];
  return ssn && reference ? { ssn, reference } : null;
}
