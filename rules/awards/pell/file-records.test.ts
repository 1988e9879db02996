import { expect, test } from "vitest";
import { ANA } from "@/test/federal-files";
import { awardFrom, withPaid } from "@/test/typed-awards";
import { pellRecordFaults } from "../../edits/pell-record";
import { pellCeilings } from "../../parameters/pell-file";
import type { Award, Disbursement } from "../award";
import { pellRecordsOf } from "./file-records";
import { originationOf } from "./year-to-date";

const SETTING = {
  awardYear: 2027,
  today: "2027-06-15",
  ceilings: pellCeilings(2027, []),
  knowsSchool: () => true,
};
const FULL = withPaid(awardFrom({ program: "pell", amount: "7395" }), 1, 2);

const changing = (more: Partial<Award>, ...each: Partial<Disbursement>[]): Award => ({
  ...FULL,
  ...more,
  disbursements: FULL.disbursements.map((one, at) => ({ ...one, ...each[at] })),
});

function lastRecord(awards: Award[], usedElsewhere = 0) {
  const paid = {
    person: { ...ANA, middleName: "" },
    origination: originationOf(awards),
    verificationStatus: "N",
    usedElsewhere,
  };
  const record = pellRecordsOf(paid, "00100200", SETTING).at(-1);
  expect(
    pellRecordFaults(record, SETTING).filter(({ code }) => code !== "local-potential-overaward"),
  ).toEqual([]);
  return record;
}

test("a clock-hour award gives hours and weeks, and no enrollment status", () => {
  const half = { credits: 450_00, weeks: 13_00 };
  const award = changing(
    { calendar: "clock-hour", formula: "4", hoursInYear: 900_00, weeksInYear: 26_00 },
    half,
    half,
  );
  expect(lastRecord([award])).toMatchObject({
    academicCalendar: "5",
    paymentMethodology: "4",
    hoursToComplete: 900,
    hoursInYear: 900,
    weeksEnrolled: 26,
    weeksInProgram: 26,
    enrollmentStatus: null,
  });
});

test("terms at different loads are status 5, with the highest beside it", () => {
  expect(lastRecord([changing({ calendar: "quarter" }, { intensity: 50 }, { intensity: 83 })])).toMatchObject(
    {
      academicCalendar: "2",
      enrollmentStatus: "5",
      highestEnrollmentStatus: "2",
    },
  );
});

test("Pell at other schools joins the total, and past 150% sets the flag", () => {
  expect(lastRecord([FULL], 50_0000)).toMatchObject({
    segmentEligibilityUsed: 100_0000,
    totalEligibilityUsed: 150_0000,
    overawardFlag: null,
  });
  expect(lastRecord([FULL], 60_0000)).toMatchObject({ totalEligibilityUsed: 150_0000, overawardFlag: "P" });
});

test("a cancelled award adds nothing to the one that replaced it", () => {
  const cancelled = changing({ amount: 0, cost: 1 }, { state: "cancelled" }, { state: "cancelled" });
  expect(lastRecord([FULL, cancelled])).toMatchObject({
    originationAmount: 7395_00,
    paidToDate: 7395_00,
    costOfAttendance: 30_000_00,
  });
});
