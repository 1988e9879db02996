import type { Verdict } from "../eligibility/verdict";
import type { Enrollment } from "../enrollment/enrollment";
import type { Day } from "../values/day";
import type { YearDefaults } from "./defaults";
import type { Prerequisite } from "./prerequisites";
import type { EnteredAward, Situation } from "./situation";

/** All that is known of one student at one school when an award is checked or paid. */
export interface AwardSetting extends Situation {
  today: Day;
  birthDate: Day;
  /** The award as it was saved. Null for a new one. */
  before: EnteredAward | null;
  /** For a new award that comes with its ID, the part after the SSN. */
  reference?: string | null;
  verdict: Verdict;
  defaults: YearDefaults;
  /** Those that the school has recorded and not withdrawn, oldest first. */
  prerequisites: Prerequisite[];
  /** What the registrar last certified, and when that status was first certified. */
  enrollment: (Enrollment & { certifiedOn: Day; standingSince: Day }) | null;
  /** Tells whose an SSN is without the rules ever keeping it. */
  identify: (ssn: string) => { key: string; isStudent: boolean };
}

/** This school's other awards for the student in a year. */
export function siblingsIn({ others, opeid }: Situation, awardYear: number): EnteredAward[] {
  return others.filter((other) => other.schoolCode === opeid && other.awardYear === awardYear);
}
