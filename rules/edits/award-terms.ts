import {
  type Award,
  type AwardProgram,
  type Borrower,
  CALENDARS,
  CITIZENSHIPS,
  COURSEWORK,
  FIRST_ENTERED_YEAR,
  type GradeLevel,
  HEALTH_PROGRAMS,
  isLoan,
  isPlus,
  type LoanTerms,
  type Measure,
  OTHER_AID,
  overlap,
  PELL_FORMULAS,
  type Period,
  periodOfYear,
  PROGRAM_CODES,
  PRORATIONS,
} from "../awards/award";
import { ordinaryPeriods, periodsWithin, spanOf } from "../awards/defaults";
import { isirBasis } from "../awards/limits";
import { type AwardSetting, siblingsIn } from "../awards/setting";
import type { TypedAward } from "../awards/typed";
import { type AwardYear, awardYearOf, formatAwardYear } from "../values/award-year";
import { addYears, daysBetween } from "../values/day";
import { keysOf } from "../values/facts";
import { type Cents, dollars, share } from "../values/money";
import { hideSsns, ssnDigits } from "../values/ssn";
import { type AwardFields, MOST_HOURS, MOST_WEEKS } from "./award-fields";
import { ssnProblem } from "./identity";

const FIXED = "Cancel this award and enter another.";

function readYear(edits: AwardFields, typed: string, { today }: AwardSetting): AwardYear | null {
  const year = edits.awardYear("award_year", typed, awardYearOf(today) + 1);
  if (year === null || year >= FIRST_ENTERED_YEAR) return year;
  edits.add(
    "local-award-year",
    "award_year",
    `Awards are entered from ${formatAwardYear(FIRST_ENTERED_YEAR)} on. Earlier years come from federal files.`,
  );
  return null;
}

function readPeriods(
  edits: AwardFields,
  typed: TypedAward,
  program: AwardProgram,
  year: AwardYear,
  { defaults }: AwardSetting,
): Pick<Award, "period" | "academicYear"> | null {
  const usual = spanOf(ordinaryPeriods(defaults));
  const day = (field: string, label: string, text: string, otherwise: string | undefined): string | null =>
    text.trim() === "" && otherwise ? otherwise : edits.day(field, label, text);
  const [begin, end] = [
    day("period_begin", "the period's first day", typed.periodBegin, usual?.begin),
    day("period_end", "the period's last day", typed.periodEnd, usual?.end),
  ];
  if (!begin || !end) return null;
  const period = { begin, end };
  if (end <= begin)
    return (
      edits.add("dl-1125", "period_end", "The period must end after it begins. Check both dates."),
      null
    );
  if (!overlap(period, periodOfYear(year)))
    return (
      edits.add(
        "local-award-year",
        "period_begin",
        `No day of this period is in ${formatAwardYear(year)}. Check the dates and the award year.`,
      ),
      null
    );
  if (end >= addYears(begin, 1) && program !== "other")
    edits.add("dl-1126", "period_end", "The period is over 12 months long, which COD may reject.");

  const around = (usual && spanOf([usual, period])) ?? period;
  const [first, last] = [
    day("academic_year_begin", "the academic year's first day", typed.academicYearBegin, around.begin),
    day("academic_year_end", "the academic year's last day", typed.academicYearEnd, around.end),
  ];
  if (!first || !last) return null;
  if (isLoan(program) && (first > begin || last < end))
    return (
      edits.add(
        "dl-1136",
        first > begin ? "academic_year_begin" : "academic_year_end",
        "The loan's period must lie within its academic year. Check all four dates.",
      ),
      null
    );
  if (last <= first)
    return (
      edits.add("local-bad-period", "academic_year_end", "The academic year must end after it begins."),
      null
    );
  if (last >= addYears(first, 1) && isLoan(program))
    edits.add(
      "dl-1135",
      "academic_year_end",
      "The academic year is over 12 months long, which COD may reject.",
    );
  return { period, academicYear: { begin: first, end: last } };
}

export function readMeasure(
  edits: AwardFields,
  typed: Pick<TypedAward, keyof Omit<Measure, "wholeDollars">>,
  usual: Measure,
): Measure {
  return {
    calendar:
      edits.maybeChoice("calendar", "the calendar", typed.calendar, keysOf(CALENDARS)) ?? usual.calendar,
    formula: edits.maybeChoice("formula", "the Pell formula", typed.formula, PELL_FORMULAS) ?? usual.formula,
    fullTimeCredits:
      edits.maybeStudy("full_time_credits", "the credits that are full time", typed.fullTimeCredits, 99) ??
      usual.fullTimeCredits,
    weeksInYear:
      edits.maybeStudy("weeks_in_year", "the weeks in the academic year", typed.weeksInYear, MOST_WEEKS) ??
      usual.weeksInYear,
    hoursInYear:
      edits.maybeStudy("hours_in_year", "the hours in the academic year", typed.hoursInYear, MOST_HOURS) ??
      usual.hoursInYear,
    wholeDollars: usual.wholeDollars,
  };
}

/** A full year's cost, for the share of the school's payment periods that an award covers. Pell always takes the whole. */
export function costFor(
  fullYear: Cents,
  program: AwardProgram,
  period: Period,
  { defaults }: Pick<AwardSetting, "defaults">,
): Cents {
  const [covered, ordinary] = [periodsWithin(defaults, period).length, ordinaryPeriods(defaults).length];
  return program === "pell" || covered === 0 || ordinary === 0 || covered === ordinary
    ? fullYear
    : dollars(share(fullYear, covered, dollars(ordinary)));
}

/** Offices count a term from classes or from move-in, so two awards for it can differ by some days. */
const isMuchTheSame = (a: Period, b: Period): boolean =>
  Math.abs(daysBetween(a.begin, b.begin)) <= 14 && Math.abs(daysBetween(a.end, b.end)) <= 14;

/** Blanks follow the student's other award for the same period, and then the school's usual cost. */
function readBudget(
  edits: AwardFields,
  typed: TypedAward,
  program: AwardProgram,
  year: AwardYear,
  period: Period,
  setting: AwardSetting,
): Pick<Award, "cost" | "otherAid"> {
  const alike = siblingsIn(setting, year).filter(
    (each) => each.program !== "other" && isMuchTheSame(each.period, period),
  );
  const ordinary = spanOf(ordinaryPeriods(setting.defaults));
  const isFullYear = !ordinary || (ordinary.begin === period.begin && ordinary.end === period.end);
  const sibling = alike.findLast((each) => isFullYear || (each.program === "pell") === (program === "pell"));
  const [usual] = setting.defaults.costs;
  const blank = typed.costOfAttendance.trim() === "";
  // A Common Record has no place for TEACH's cost, and another award's could wrongly limit it.
  if (blank && typed.asReported && program === "teach") return { cost: 0, otherAid: 0 };
  const cost = blank
    ? (sibling?.cost ?? (usual && costFor(usual.amount, program, period, setting)))
    : edits.maybeMoney("cost_of_attendance", "the cost of attendance", typed.costOfAttendance);
  if (program !== "other" && !typed.asReported && (cost === undefined || cost === 0))
    edits.add("local-required", "cost_of_attendance", "Enter the cost of attendance.");
  return {
    cost: cost ?? 0,
    otherAid: edits.maybeMoney("other_aid", "the other aid", typed.otherAid) ?? alike.at(-1)?.otherAid ?? 0,
  };
}

function readLoan(
  edits: AwardFields,
  typed: TypedAward,
  program: AwardProgram,
  setting: AwardSetting,
): LoanTerms {
  const months = edits.maybeChoice("health_months", "the months in the academic year", typed.healthMonths, [
    "9",
    "10",
    "11",
    "12",
  ]);
  const forParent = (field: string, text: string): Cents =>
    program === "parent-plus" ? (edits.maybeMoney(field, "the earlier parent PLUS", text) ?? 0) : 0;
  const reported = setting.position.history.summaries.findLast(
    ({ limitException }) => limitException !== null,
  )?.limitException;
  return {
    coursework:
      edits.maybeChoice("coursework", "the coursework", typed.coursework, keysOf(COURSEWORK)) ?? "program",
    health:
      edits.maybeChoice("health", "the health profession", typed.health, keysOf(HEALTH_PROGRAMS)) ?? "none",
    healthMonths: Number(months ?? 9),
    proration: edits.maybeChoice("proration", "the proration", typed.proration, keysOf(PRORATIONS)) ?? "none",
    prorationHours: edits.maybeStudy("proration_hours", "the hours", typed.prorationHours, MOST_HOURS),
    prorationWeeks: edits.maybeStudy("proration_weeks", "the weeks", typed.prorationWeeks, MOST_WEEKS),
    exception: typed.exception.trim() === "" ? reported === true : edits.flag("exception", typed.exception),
    requested: isPlus(program)
      ? edits.maybeMoney("requested", "the amount asked for", typed.requested)
      : null,
    earlierParentPlus: forParent("earlier_parent_plus", typed.earlierParentPlus),
    earlierParentPlusThisYear: forParent("earlier_parent_plus_this_year", typed.earlierParentPlusThisYear),
  };
}

function readBorrower(
  edits: AwardFields,
  typed: TypedAward,
  { before, today, birthDate: studentBorn, identify }: AwardSetting,
): Borrower {
  const name = (field: string, label: string, text: string): string => {
    if (hideSsns(text) !== text) edits.add("local-bad-text", field, `Take the number out of ${label}.`);
    return edits.text(field, label, text, { most: 35 });
  };
  const [firstName, lastName] = [
    name("borrower_first_name", "the parent's first name", typed.borrowerFirstName),
    name("borrower_last_name", "the parent's last name", typed.borrowerLastName),
  ];
  if (!firstName && !lastName)
    edits.add("dl-4010", "borrower_last_name", "Give the parent's first or last name.");
  const birthDate =
    edits.pastDay("borrower_birth_date", "the parent's birth date", typed.borrowerBirthDate, today) ?? "";
  if (birthDate === studentBorn)
    edits.add("dl-1010", "borrower_birth_date", "This is the student's birth date. Give the parent's.");

  let { key, ssnLast4 } = before?.borrower ?? { key: "", ssnLast4: "" };
  const digits = ssnDigits(typed.borrowerSsn);
  const problem = ssnProblem(digits);
  if (digits === "") {
    if (key === "") edits.add("local-required", "borrower_ssn", "Enter the parent's SSN.");
  } else if (problem || !digits) edits.add("local-bad-ssn", "borrower_ssn", problem ?? "");
  else {
    const who = identify(digits);
    if (who.isStudent) edits.add("dl-4001", "borrower_ssn", "This is the student's SSN. Give the parent's.");
    else if (key !== "" && key !== who.key)
      edits.add("local-fixed", "borrower_ssn", `A loan cannot move to another borrower. ${FIXED}`);
    [key, ssnLast4] = [who.key, digits.slice(-4)];
  }
  const field = "borrower_citizenship";
  if (typed.borrowerCitizenship.trim() === "") edits.add("dl-1090", field, "Give the parent's citizenship.");
  const citizenship =
    edits.maybeChoice(field, "the parent's citizenship", typed.borrowerCitizenship, keysOf(CITIZENSHIPS)) ??
    "citizen";
  if (citizenship === "ineligible")
    edits.add("dl-1100", field, "A PLUS borrower must be a citizen or an eligible noncitizen.");
  const inDefault = edits.flag("borrower_default", typed.borrowerDefault);
  if (inDefault)
    edits.add(
      "dl-1025",
      "borrower_default",
      `A parent in default cannot borrow.${before ? " Cancel the loan instead." : ""}`,
    );
  return { key, ssnLast4, firstName, lastName, birthDate, citizenship, inDefault };
}

function readGradeLevel(
  edits: AwardFields,
  typed: string,
  year: AwardYear,
  setting: AwardSetting,
): GradeLevel | null {
  const sibling = siblingsIn(setting, year).findLast(({ program }) => program !== "other");
  if (typed.trim() === "" && sibling) return sibling.gradeLevel;
  const code = edits.choice("grade_level", "the grade level", typed.trim().replace(/\.0+$/, ""), [
    "0",
    "1",
    "2",
    "3",
    "4",
    "5",
    "6",
    "7",
  ]);
  return code === null ? null : (Number(code) as GradeLevel);
}

/** An award's terms, with no amount or disbursements yet. Null when too much is wrong to work out its limits. */
export function readTerms(edits: AwardFields, typed: TypedAward, setting: AwardSetting): Award | null {
  const { before, defaults } = setting;
  const [program, awardYear] = [
    edits.choice("program", "the program", typed.program, PROGRAM_CODES),
    readYear(edits, typed.awardYear, setting),
  ];
  if (!program || !awardYear) return null;
  if (before && (before.program !== program || before.awardYear !== awardYear))
    return (edits.add("local-fixed", "program", `An award's program and year cannot change. ${FIXED}`), null);
  const periods = readPeriods(edits, typed, program, awardYear, setting);
  const gradeLevel = program === "other" ? 1 : readGradeLevel(edits, typed.gradeLevel, awardYear, setting);
  const count = edits.findings.length;
  const budget = periods && readBudget(edits, typed, program, awardYear, periods.period, setting);
  if (!periods || !budget || gradeLevel === null || edits.findings.length > count) return null;
  return {
    program,
    awardYear,
    amount: 0,
    gradeLevel,
    ...periods,
    ...budget,
    ...readMeasure(edits, typed, before ?? defaults),
    isir: isirBasis(setting),
    scheduled: null,
    feePercent: null,
    loan: isLoan(program) ? readLoan(edits, typed, program, setting) : null,
    borrower: program === "parent-plus" ? readBorrower(edits, typed, setting) : null,
    other:
      program === "other"
        ? {
            kind:
              edits.maybeChoice("other_kind", "the kind of aid", typed.otherKind, keysOf(OTHER_AID)) ??
              "grant",
            name: hideSsns(
              edits.text("other_name", "the aid's name", typed.otherName, { most: 80, required: true }),
            ),
          }
        : null,
    disbursements: [],
    ...(typed.asReported && { asReported: typed.asReported }),
  };
}
