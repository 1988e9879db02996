import type { AwardYear } from "./award-year";
import type { Day } from "./day";
import type { Cents } from "./money";
import type { Percent } from "./percent";

export const PELL_CALENDARS = {
  1: "nonstandard terms",
  2: "quarters",
  3: "semesters",
  4: "trimesters",
  5: "clock hours",
  6: "credit hours without terms",
} as const;

export const PELL_ENROLLMENT_STATUSES = {
  1: "full time",
  2: "three-quarter time",
  3: "half time",
  4: "under half time",
  5: "other",
} as const;

export const PELL_VERIFICATION_STATUSES = {
  N: "not selected",
  A: "verified as accurate",
  W: "without documents",
  T: "within tolerance",
  C: "recalculated by the school",
  R: "reprocessed",
  S: "selected, and not verified",
} as const;

/** One detail record of the Pell disbursement file. Its amounts are the grant's so far, not one payment's. */
export interface PellRecord {
  ssn: string;
  birthDate: Day;
  firstName: string;
  reportingCampus: string;
  attendingCampus: string;
  newSsn: string | null;
  newBirthDate: Day | null;
  /** Null when blank, and empty for a person with no first name. */
  newFirstName: string | null;
  newReportingCampus: string | null;
  newAttendingCampus: string | null;
  lastName: string;
  middleInitial: string;
  originalSsn: string;
  nameCode: string;
  batchNumber: string;
  disbursementNumber: number;
  transactionNumber: number;
  /** The layout's EFC. */
  sai: number;
  secondarySai: number | null;
  secondaryUsed: string | null;
  costOfAttendance: Cents;
  highestCost: Cents;
  scheduledAward: Cents;
  paidToDate: Cents;
  originationAmount: Cents;
  enrollmentDate: Day | null;
  academicCalendar: string;
  verificationStatus: string;
  paymentMethodology: string;
  enrollmentStatus: string | null;
  highestEnrollmentStatus: string | null;
  hoursToComplete: number | null;
  hoursInYear: number | null;
  weeksEnrolled: number | null;
  weeksInProgram: number | null;
  incarcerated: boolean | null;
  totalEligibilityUsed: Percent;
  segmentEligibilityUsed: Percent;
  overawardFlag: string | null;
  overawardDisallowed: Cents;
  receivedDate: Day | null;
  disbursementDate: Day | null;
  postedDate: Day;
  actionCode: string;
  awardYear: AwardYear;
}
