import { ACADEMIC_YEAR, type Range } from "../parameters/grant-limits";
import {
  DAYS_BEFORE_RECEIVED,
  FIRST_RECEIVED,
  type PellCeilings,
  RECIPIENT_AGES,
} from "../parameters/pell-file";
import { type AwardYear, formatAwardYear } from "../values/award-year";
import { type Day, daysBetween, formatDay, yearOf } from "../values/day";
import { formatCount, formatMoney } from "../values/money";
import { formatPercent } from "../values/percent";
import {
  PELL_CALENDARS,
  PELL_ENROLLMENT_STATUSES,
  PELL_VERIFICATION_STATUSES,
  type PellRecord,
} from "../values/pell-record";
import type { EditCode } from "./catalogue";

/** What a file's records are judged against. */
export interface PellSetting {
  awardYear: AwardYear;
  today: Day;
  ceilings: PellCeilings;
  knowsSchool: (opeid: string) => boolean;
}

/** The format adds the field's name and place. `problem` never quotes the field, which may hold a shifted SSN. */
export interface PellFault {
  code: EditCode;
  key: keyof PellRecord;
  problem: string;
}

type Faults = Generator<PellFault>;
type KeyOf<T> = {
  [Key in keyof PellRecord]: PellRecord[Key] extends T | null ? Key : never;
}[keyof PellRecord];

const fault = (code: EditCode, key: keyof PellRecord, problem: string): PellFault => ({ code, key, problem });

function* within(record: PellRecord, key: KeyOf<number>, { least, most }: Range, when = ""): Faults {
  const value = record[key];
  if (value !== null && (value < least || value > most))
    yield fault("local-out-of-range", key, `It should be ${least} to ${formatCount(most)}${when}.`);
}

function* oneOf(record: PellRecord, key: KeyOf<string>, codes: readonly string[]): Faults {
  const value = record[key];
  if (value !== null && !codes.includes(value))
    yield fault("local-bad-code", key, `The layout's codes for it are ${codes.join(", ")}.`);
}

/** The days on which a student can have first enrolled for an award year. */
export const enrollmentWindow = (year: AwardYear): [first: Day, last: Day] => [
  `${year - 1}-01-01`,
  `${year}-06-30`,
];

function* identifiers(record: PellRecord, { awardYear, knowsSchool }: PellSetting): Faults {
  const [first, last] = [awardYear - RECIPIENT_AGES.value.most, awardYear - RECIPIENT_AGES.value.least];
  for (const key of ["birthDate", "newBirthDate"] as const) {
    const day = record[key];
    if (day !== null && (yearOf(day) < first || yearOf(day) > last))
      yield fault("local-out-of-range", key, `For this award year it should be in ${first} to ${last}.`);
  }
  for (const key of [
    "reportingCampus",
    "attendingCampus",
    "newReportingCampus",
    "newAttendingCampus",
  ] as const) {
    const opeid = record[key];
    if (opeid !== null && !knowsSchool(opeid))
      yield fault(
        "local-campus-unknown",
        key,
        "No school here has that OPEID. Correct it, or have the operator add the school.",
      );
  }
}

const NEW_FIELDS = ["newBirthDate", "newFirstName", "newReportingCampus", "newAttendingCampus"] as const;

function* changes(record: PellRecord): Faults {
  yield* oneOf(record, "actionCode", ["A", "C"]);
  const given = (["newSsn", ...NEW_FIELDS] as const).filter((key) => record[key] !== null);
  if (record.actionCode === "A") {
    for (const key of given)
      yield fault("local-must-be-blank", key, "An add (A) leaves it blank. Send a change as action C.");
  } else if (given.length > 0) {
    // The layout asks for these four with any change, and for the new SSN only when it changes.
    for (const key of NEW_FIELDS.filter((each) => record[each] === null))
      yield fault(
        "local-required",
        key,
        "When any identifier changes, this one is repeated even if it has not.",
      );
  }
}

function* application(record: PellRecord, { ceilings }: PellSetting): Faults {
  yield* within(record, "disbursementNumber", { least: 1, most: 99 });
  yield* within(record, "transactionNumber", { least: 1, most: 99 });
  const most = ceilings.sai ?? Infinity;
  yield* within(record, "sai", { least: 0, most });
  yield* oneOf(record, "secondaryUsed", ["S", "O"]);
  if (record.secondaryUsed !== null && (record.secondarySai === null || record.secondarySai > most))
    yield fault(
      "local-must-be-blank",
      "secondaryUsed",
      "It is blank unless a secondary figure that qualifies for Pell is given.",
    );
  yield* oneOf(record, "verificationStatus", Object.keys(PELL_VERIFICATION_STATUSES));
}

function* amounts(record: PellRecord, { ceilings, awardYear }: PellSetting): Faults {
  const limits = [
    ["scheduledAward", ceilings.scheduled, formatMoney],
    ["paidToDate", ceilings.amount, formatMoney],
    ["originationAmount", ceilings.amount, formatMoney],
    ["overawardDisallowed", ceilings.amount, formatMoney],
    ["totalEligibilityUsed", ceilings.used, formatPercent],
    ["segmentEligibilityUsed", ceilings.used, formatPercent],
  ] as const;
  for (const [key, most, format] of limits) {
    if (most !== null && record[key] > most)
      yield fault(
        "local-out-of-range",
        key,
        `For ${formatAwardYear(awardYear)} it can be at most ${format(most)}.`,
      );
  }
  yield* oneOf(record, "overawardFlag", ["P"]);
  if (record.overawardFlag === "P")
    yield fault(
      "local-potential-overaward",
      "overawardFlag",
      "The student may have had too much Pell this year. Look at their grants at other schools.",
    );
}

const { clock: CLOCK, credit: CREDIT } = ACADEMIC_YEAR.value;

/** The layout lets a clock-hour year be far shorter than an award's edits do. */
export const HOURS_IN_YEAR: Readonly<Record<string, Range>> = {
  5: { least: 100, most: CLOCK.hours.most },
  6: CREDIT.hours,
};

function* hours(record: PellRecord): Faults {
  const range = HOURS_IN_YEAR[record.academicCalendar];
  if (range) {
    const when = ` under calendar ${record.academicCalendar}`;
    yield* within(record, "hoursToComplete", { least: 0, most: range.most }, when);
    yield* within(record, "hoursInYear", range, when);
  } else if (Object.hasOwn(PELL_CALENDARS, record.academicCalendar)) {
    // Zeros pass, since they are what a blank is turned into.
    for (const key of ["hoursToComplete", "hoursInYear"] as const)
      if (record[key]) yield fault("local-must-be-blank", key, "Only calendars 5 and 6 give hours.");
  }
}

const FORMULAS = ["1", "2", "3", "4", "5"];

function* weeks(record: PellRecord, { ceilings }: PellSetting): Faults {
  const formula = record.paymentMethodology;
  if (!FORMULAS.includes(formula)) return;
  const least = record.academicCalendar === "5" ? ceilings.clockWeeks : CREDIT.weeks.least;
  for (const [key, from] of [
    ["weeksEnrolled", 0],
    ["weeksInProgram", least],
  ] as const) {
    if (formula === "1") {
      if (record[key] !== null) yield fault("local-must-be-blank", key, "Formula 1 gives no weeks.");
    } else if (record[key] === null) yield fault("local-required", key, `Formula ${formula} needs it.`);
    else yield* within(record, key, { least: from, most: CREDIT.weeks.most });
  }
}

function* study(record: PellRecord, setting: PellSetting): Faults {
  yield* oneOf(record, "academicCalendar", Object.keys(PELL_CALENDARS));
  yield* oneOf(record, "paymentMethodology", FORMULAS);
  yield* oneOf(record, "enrollmentStatus", Object.keys(PELL_ENROLLMENT_STATUSES));
  yield* oneOf(record, "highestEnrollmentStatus", Object.keys(PELL_ENROLLMENT_STATUSES));
  yield* hours(record);
  yield* weeks(record, setting);
}

function* dates(record: PellRecord, { awardYear, today }: PellSetting): Faults {
  const { enrollmentDate: enrolled, receivedDate: received, disbursementDate: paid } = record;
  const [first, last] = enrollmentWindow(awardYear);
  if (enrolled !== null && (enrolled < first || enrolled > last))
    yield fault(
      "local-out-of-range",
      "enrollmentDate",
      `It should be from ${formatDay(first)} to ${formatDay(last)}.`,
    );
  if (record.awardYear !== awardYear)
    yield fault(
      "local-year-differs",
      "awardYear",
      `The header gives ${awardYear}. Each award year has a file of its own.`,
    );
  if (received === null) return;
  if (received > today) yield fault("local-future-date", "receivedDate", "It is after today.");
  else if (received < FIRST_RECEIVED.value)
    yield fault(
      "local-out-of-range",
      "receivedDate",
      `It cannot be before ${formatDay(FIRST_RECEIVED.value)}.`,
    );
  else if (paid !== null && daysBetween(paid, received) > DAYS_BEFORE_RECEIVED.value)
    yield fault(
      "local-date-order",
      "disbursementDate",
      `It is more than ${DAYS_BEFORE_RECEIVED.value} days before the received date.`,
    );
}

/** The layout's edits on a record whose fields could all be read. */
export function pellRecordFaults(record: PellRecord, setting: PellSetting): PellFault[] {
  return [identifiers, changes, application, amounts, study, dates].flatMap((edit) => [
    ...edit(record, setting),
  ]);
}
