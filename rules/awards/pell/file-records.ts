import { percentUsedBy } from "../../calculations/percent-used";
import type { Identifiers } from "../../edits/identity";
import { enrollmentWindow, HOURS_IN_YEAR, type PellSetting } from "../../edits/pell-record";
import { ACADEMIC_YEAR } from "../../parameters/grant-limits";
import { type Cents, share, sum } from "../../values/money";
import { nameKey } from "../../values/names";
import type { PellRecord } from "../../values/pell-record";
import type { Percent } from "../../values/percent";
import { STUDY_SCALE } from "../award";
import type { Origination } from "./year-to-date";

export interface Paid {
  person: Identifiers;
  origination: Origination;
  verificationStatus: string;
  /** The student's share of this year's Pell at other schools. */
  usedElsewhere: Percent;
}

/** Each school's share is rounded, so a sum can be this far over a limit that it keeps. */
const ROUNDING: Percent = 100;

const whole = (hundredths: number): number => share(hundredths, 1, STUDY_SCALE);

type Study = "hoursToComplete" | "hoursInYear" | "weeksEnrolled" | "weeksInProgram";

/** Year-round Pell can pay for more than the layout's most, which is then what is written. */
function studyOf({ award, planned, calendar, formula }: Origination): Pick<PellRecord, Study> {
  const hours = HOURS_IN_YEAR[calendar];
  const mostWeeks = ACADEMIC_YEAR.value.credit.weeks.most;
  return {
    hoursToComplete: hours ? Math.min(hours.most, whole(sum(planned, ({ credits }) => credits ?? 0))) : null,
    hoursInYear: hours && award.hoursInYear ? whole(award.hoursInYear) : null,
    weeksEnrolled:
      formula === "1" ? null : Math.min(mostWeeks, whole(sum(planned, ({ weeks }) => weeks ?? 0))),
    weeksInProgram: formula === "1" ? null : whole(award.weeksInYear),
  };
}

/**
 * A record for each payment, with the running total. An award with none gets one for $0, so that a
 * reader learns of it, or learns that a payment was taken back.
 */
export function pellRecordsOf(
  { person, origination, verificationStatus, usedElsewhere }: Paid,
  opeid: string,
  { awardYear, today, ceilings }: PellSetting,
): PellRecord[] {
  const { award, payments, planned, enrolledOn } = origination;
  const [first, last] = enrollmentWindow(awardYear);
  const grant = {
    ssn: person.ssn,
    birthDate: person.birthDate,
    firstName: person.firstName,
    lastName: person.lastName,
    middleInitial: person.middleName.charAt(0),
    originalSsn: person.ssn,
    nameCode: nameKey(person.lastName).slice(0, 2).toUpperCase(),
    reportingCampus: opeid,
    attendingCampus: opeid,
    newSsn: null,
    newBirthDate: null,
    newFirstName: null,
    newReportingCampus: null,
    newAttendingCampus: null,
    batchNumber: `AL${awardYear}${opeid}${today.replaceAll("-", "")}`,
    transactionNumber: award.isir?.transactionNumber ?? 1,
    // The field has no sign.
    sai: Math.max(0, award.isir?.sai ?? 0),
    secondarySai: null,
    secondaryUsed: null,
    costOfAttendance: award.cost,
    highestCost: Math.max(award.cost, ...planned.map(({ cost }) => cost ?? 0)),
    scheduledAward: award.scheduled ?? 0,
    originationAmount: origination.amount,
    enrollmentDate: enrolledOn !== null && first <= enrolledOn && enrolledOn <= last ? enrolledOn : null,
    academicCalendar: origination.calendar,
    verificationStatus,
    paymentMethodology: origination.formula,
    enrollmentStatus: origination.enrollmentStatus,
    highestEnrollmentStatus: origination.highestStatus,
    ...studyOf(origination),
    incarcerated: null,
    overawardDisallowed: 0,
    receivedDate: null,
    awardYear,
  };
  let paidToDate: Cents = 0;
  return (payments.length > 0 ? payments : [null]).map((payment, at) => {
    paidToDate += payment?.gross ?? 0;
    const used = percentUsedBy({ percentUsed: null, disbursed: paidToDate, scheduled: award.scheduled });
    return {
      ...grant,
      disbursementNumber: payment?.number ?? 1,
      paidToDate,
      segmentEligibilityUsed: Math.min(used, ceilings.used),
      totalEligibilityUsed: Math.min(used + usedElsewhere, ceilings.used),
      overawardFlag: used + usedElsewhere > ceilings.used + ROUNDING ? "P" : null,
      disbursementDate: payment?.date ?? null,
      // Only the Department posts, and the field cannot be blank.
      postedDate: payment?.date ?? today,
      actionCode: at === 0 ? "A" : "C",
    };
  });
}
