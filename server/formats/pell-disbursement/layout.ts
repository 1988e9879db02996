import type { Day } from "@/rules/values/day";
import type { PellRecord } from "@/rules/values/pell-record";
import * as c from "../codecs";
import { at, type Field, Layout } from "../layout";

export const RECORD_LENGTH = 300;
export const PROVIDER = "P";
export const SORTS_FIRST = "000000000";
export const SORTS_LAST = "999999999";

/** The layout's word for a date that is not known. */
const PLUG_DATE = "00010101";

const NOT_DIGITS = new c.Unreadable(
  "local-bad-number",
  "It should be filled with digits, with zeros in front.",
);
const NOT_A_DATE = new c.Unreadable("local-bad-date", "It should be a real date, as CCYYMMDD.");

/** Stricter than other files' numbers: there is no sign, no N/A and no padding with spaces. */
const digits: c.Codec<string | null> = {
  read: (raw) => (/^\d+$/.test(raw) ? raw : raw.trim() === "" ? null : NOT_DIGITS),
  write: (value) => value,
};

function numberIn(unit: number): c.Codec<number | null> {
  return {
    read(raw) {
      const value = digits.read(raw);
      return typeof value === "string" ? Number(value) * unit : value;
    },
    write: (value, width) => String(Math.round(value / unit)).padStart(width, "0"),
  };
}

const optionalNumber = numberIn(1);
/** Amounts too, which are in cents. */
const number = c.required(optionalNumber);
/** A fraction to four places: 01234 is 12.34%. */
const fraction = c.required(numberIn(100));

/** Zeros and N/A, which other files use for no date, are faults here. */
const optionalDate: c.Codec<Day | null> = {
  read: (raw) => (raw.trim() === "" ? null : (c.date.read(raw) ?? NOT_A_DATE)),
  write: (value, width) => c.date.write(value, width),
};
const date = c.required(optionalDate);

function orPlug(start: number, end: number, codec: c.Codec<Day | null>): Field<Day | null> {
  const read = (raw: string): ReturnType<typeof codec.read> => (raw === PLUG_DATE ? null : codec.read(raw));
  return { start, end, codec: { ...codec, read }, absent: PLUG_DATE };
}

const unlessBlank = <T>(codec: c.Codec<T>): c.Codec<T | null> => ({
  read: (raw) => (raw.trim() === "" ? null : codec.read(raw)),
  write: (value, width) => codec.write(value, width),
});

const firstName = c.name("NFN");
const code = c.required(c.code);

const HEADING = {
  sortField: at(1, 9, c.required(digits)),
  dataProvider: at(10, 10, code),
  extractDate: at(11, 18, date),
  awardYear: at(297, 300, number),
};

export const HEADER = new Layout(HEADING);
export const TRAILER = new Layout({ ...HEADING, recordCount: at(19, 26, number) });

export const DETAIL = new Layout<{ [Key in keyof PellRecord]: Field<PellRecord[Key]> }>({
  ssn: at(1, 9, c.ssn),
  birthDate: at(10, 17, date),
  firstName: at(18, 29, firstName),
  reportingCampus: at(30, 37, c.required(digits)),
  attendingCampus: at(38, 45, c.required(digits)),
  newSsn: at(46, 54, unlessBlank(c.ssn)),
  newBirthDate: at(55, 62, optionalDate),
  newFirstName: at(63, 74, unlessBlank(firstName)),
  newReportingCampus: at(75, 82, digits),
  newAttendingCampus: at(83, 90, digits),
  lastName: at(91, 125, c.required(unlessBlank(c.name("NLN")))),
  middleInitial: at(126, 126, c.verbatim),
  originalSsn: at(127, 135, c.ssn),
  nameCode: at(136, 137, c.verbatim),
  batchNumber: at(138, 163, c.required(c.text)),
  disbursementNumber: at(164, 165, number),
  transactionNumber: at(170, 171, number),
  sai: at(172, 176, number),
  secondarySai: at(177, 181, optionalNumber),
  secondaryUsed: at(182, 182, c.code),
  costOfAttendance: at(183, 189, number),
  highestCost: at(190, 196, number),
  scheduledAward: at(197, 203, number),
  paidToDate: at(204, 210, number),
  originationAmount: at(211, 217, number),
  enrollmentDate: orPlug(218, 225, date),
  academicCalendar: at(226, 226, code),
  verificationStatus: at(227, 227, code),
  paymentMethodology: at(228, 228, code),
  enrollmentStatus: at(229, 229, c.code),
  highestEnrollmentStatus: at(230, 230, c.code),
  hoursToComplete: at(231, 234, optionalNumber),
  hoursInYear: at(235, 238, optionalNumber),
  weeksEnrolled: at(239, 240, optionalNumber),
  weeksInProgram: at(241, 242, optionalNumber),
  incarcerated: at(243, 243, c.flag),
  totalEligibilityUsed: at(244, 248, fraction),
  segmentEligibilityUsed: at(249, 253, fraction),
  overawardFlag: at(254, 254, c.code),
  overawardDisallowed: at(255, 261, number),
  receivedDate: orPlug(262, 269, optionalDate),
  disbursementDate: orPlug(270, 277, optionalDate),
  postedDate: at(278, 285, date),
  actionCode: at(296, 296, code),
  awardYear: at(297, 300, number),
});
