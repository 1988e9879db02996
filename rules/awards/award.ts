import type { Dependency } from "../calculations/dependency";
import { type AwardYear, firstDayOf } from "../values/award-year";
import { addDays, type Day } from "../values/day";
import { keysOf } from "../values/facts";
import { type Cents, sum } from "../values/money";
import type { Percent } from "../values/percent";

/** Earlier years are history only. */
export const FIRST_ENTERED_YEAR: AwardYear = 2025;

export const AWARD_PROGRAMS = {
  pell: "Pell Grant",
  subsidized: "Direct Subsidized Loan",
  unsubsidized: "Direct Unsubsidized Loan",
  "parent-plus": "Parent PLUS Loan",
  "grad-plus": "Graduate PLUS Loan",
  teach: "TEACH Grant",
  fseog: "FSEOG",
  other: "Other aid",
} as const;

export type AwardProgram = keyof typeof AWARD_PROGRAMS;
export const PROGRAM_CODES = keysOf(AWARD_PROGRAMS);

export const isPlus = (program: AwardProgram): boolean =>
  program === "parent-plus" || program === "grad-plus";
export const isLoan = (program: AwardProgram): boolean =>
  program === "subsidized" || program === "unsubsidized" || isPlus(program);

/** COD's levels. The school gives this; what the student told the FAFSA never decides it. */
export const GRADE_LEVELS = {
  0: "first year, never attended",
  1: "first year",
  2: "second year",
  3: "third year",
  4: "fourth year",
  5: "fifth year or later",
  6: "first-year graduate",
  7: "continuing graduate",
} as const;
export type GradeLevel = keyof typeof GRADE_LEVELS;

export const isGraduate = (level: GradeLevel): boolean => level >= 6;

export interface Period {
  begin: Day;
  end: Day;
}

export const overlap = (a: Period, b: Period): boolean => a.begin <= b.end && b.begin <= a.end;

export const periodOfYear = (year: AwardYear): Period => ({
  begin: firstDayOf(year),
  end: addDays(firstDayOf(year + 1), -1),
});

/** Credits, hours and weeks are held in hundredths. */
export const STUDY_PLACES = 2;
export const STUDY_SCALE = 100;

/** What a payment period holds. Each is null where it was not given. */
export interface Study {
  /** The student's credits in the period. Null means full time. Under Pell formulas 4 and 5A, its clock or credit hours. */
  credits: number | null;
  /** Weeks of instruction in the period. */
  weeks: number | null;
  /** A full-year cost that replaces the award's for this period, as under half time. */
  cost: Cents | null;
}

export interface Disbursement extends Study {
  /** From 1. A number is never used twice. */
  number: number;
  /** From 1. It rises with each change after release. */
  sequence: number;
  state: "scheduled" | "released" | "cancelled";
  date: Day;
  period: Period;
  /** Whole percent of full time. */
  intensity: number;
  gross: Cents;
  fee: Cents;
  net: Cents;
}

export const CALENDARS = {
  semester: "Semesters",
  trimester: "Trimesters",
  quarter: "Quarters",
  nonstandard: "Nonstandard terms",
  "clock-hour": "Clock hours",
  "non-term": "Credit hours without terms",
} as const;
export type Calendar = keyof typeof CALENDARS;

export const hasNoTerms = (calendar: Calendar): boolean =>
  calendar === "clock-hour" || calendar === "non-term";

export const PELL_FORMULAS = ["1", "2", "3", "4", "5A", "5B"] as const;

/** How the student's program is measured. The school's defaults give it, and an award can differ. */
export interface Measure {
  calendar: Calendar;
  formula: (typeof PELL_FORMULAS)[number];
  /** Full time in one term. */
  fullTimeCredits: number;
  /** In the program's academic year. */
  weeksInYear: number;
  /** Clock or credit hours in the program's academic year. */
  hoursInYear: number | null;
  /** The school pays Pell in whole dollars. */
  wholeDollars: boolean;
}

export const COURSEWORK = {
  program: "A degree or certificate program",
  "undergraduate-preparatory": "Preparatory for an undergraduate program",
  "graduate-preparatory": "Preparatory for a graduate program",
  "teacher-certification": "Teacher certification",
  professional: "A professional degree",
} as const;

export const HEALTH_PROGRAMS = {
  none: "None",
  higher: "Medicine, osteopathy, dentistry, veterinary, optometry, podiatry or naturopathy",
  lower: "Pharmacy, public health, chiropractic, clinical psychology or health administration",
} as const;

export const PRORATIONS = {
  none: "None",
  "short-program": "The program is shorter than an academic year",
  "final-period": "The final period of study is shorter than an academic year",
} as const;

export interface LoanTerms {
  coursework: keyof typeof COURSEWORK;
  health: keyof typeof HEALTH_PROGRAMS;
  /** Months in a health program's academic year, 9 to 12. */
  healthMonths: number;
  proration: keyof typeof PRORATIONS;
  /** What the short program or final period holds. */
  prorationHours: number | null;
  prorationWeeks: number | null;
  /** The student keeps the limits from before July 2026, as a continuing borrower. */
  exception: boolean;
  /** For PLUS, what the borrower asked for. */
  requested: Cents | null;
  /** Parent PLUS borrowed for this student that is not entered in this portal: in all, and in this academic year. */
  earlierParentPlus: Cents;
  earlierParentPlusThisYear: Cents;
}

export const CITIZENSHIPS = {
  citizen: "U.S. citizen or national",
  "eligible-noncitizen": "Eligible noncitizen",
  ineligible: "Not eligible",
} as const;

/** A parent. Their SSN is stored apart, encrypted. */
export interface Borrower {
  /** A keyed hash of the SSN, by which notes and credit decisions are theirs. */
  key: string;
  ssnLast4: string;
  firstName: string;
  lastName: string;
  birthDate: Day;
  citizenship: keyof typeof CITIZENSHIPS;
  inDefault: boolean;
}

export const OTHER_AID = {
  grant: "Non-federal grant or scholarship",
  "work-study": "Work-study",
  loan: "Private or state loan",
  resource: "Another resource",
} as const;

/** What the ISIR gave when the award was last saved. */
export interface IsirBasis {
  transactionNumber: number;
  sai: number | null;
  dependency: Dependency;
}

/** One award as it stands. It is stored as it is, so a field is only ever added. */
export interface Award extends Measure {
  program: AwardProgram;
  awardYear: AwardYear;
  /** Zero once cancelled. */
  amount: Cents;
  gradeLevel: GradeLevel;
  period: Period;
  academicYear: Period;
  /** For the award's period; for Pell, for a full year at full time. */
  cost: Cents;
  /** Aid for the period that is not entered here as an award. */
  otherAid: Cents;
  isir: IsirBasis | null;
  /** For Pell, the scheduled award. */
  scheduled: Cents | null;
  /** For a loan, its fee; for TEACH, the statutory reduction. Both go by the first disbursement's date. */
  feePercent: Percent | null;
  loan: LoanTerms | null;
  borrower: Borrower | null;
  other: { kind: keyof typeof OTHER_AID; name: string } | null;
  disbursements: Disbursement[];
  /** It came in a Common Record, which has no calendar. Its cost is then 0 where none was given. */
  asReported?: {
    yearRound: boolean;
    /** No document has said when the grant's period begins, so its first disbursement's date stands in. */
    startAssumed?: boolean;
  };
}

export const standing = ({ disbursements }: Pick<Award, "disbursements">): Disbursement[] =>
  disbursements.filter(({ state }) => state !== "cancelled");
export const released = ({ disbursements }: Pick<Award, "disbursements">): Disbursement[] =>
  disbursements.filter(({ state }) => state === "released");
export const paidOf = (award: Pick<Award, "disbursements">): Cents =>
  sum(released(award), ({ gross }) => gross);

export const awardName = ({ program, other }: Pick<Award, "program" | "other">): string =>
  other?.name ?? AWARD_PROGRAMS[program];

/** The years that pages offer: two back, as far as awards are entered, and the one ahead. */
export const enteredYears = (current: AwardYear): AwardYear[] =>
  [current - 2, current - 1, current, current + 1].filter((year) => year >= FIRST_ENTERED_YEAR);
