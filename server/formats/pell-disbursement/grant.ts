import { percentUsedBy } from "@/rules/calculations/percent-used";
import { type GrantFacts, pickGrantFacts } from "@/rules/values/grant-facts";
import type { PellRecord } from "@/rules/values/pell-record";
import type { Percent } from "@/rules/values/percent";

/** The file's percentages stop at hundredths. */
const FILE_PRECISION: Percent = 100;

/** Lifetime use is kept to three decimals, so the amounts give the share wherever the file's agrees with them. */
function shareUsed({ paidToDate, scheduledAward, segmentEligibilityUsed: given }: PellRecord): Percent {
  const worked = percentUsedBy({ percentUsed: null, disbursed: paidToDate, scheduled: scheduledAward });
  return given === 0 || Math.abs(worked - given) < FILE_PRECISION ? worked : given;
}

/** Where the student attends, once the record's change is made. */
export const campusOf = (record: PellRecord): string => record.newAttendingCampus ?? record.attendingCampus;

export function grantOf(record: PellRecord): GrantFacts {
  return pickGrantFacts({
    grantType: "PE",
    awardYear: record.awardYear,
    schoolCode: campusOf(record),
    scheduled: record.scheduledAward,
    awarded: record.originationAmount,
    disbursed: record.paidToDate,
    lastDisbursedOn: record.disbursementDate,
    postedOn: record.postedDate,
    percentUsed: shareUsed(record),
    transactionNumber: String(record.transactionNumber).padStart(2, "0"),
    verificationStatus: record.verificationStatus,
    sai: record.secondaryUsed === "S" ? record.secondarySai : record.sai,
  });
}

/** What stays where a grant has moved from. History is only added to, so it is brought to nothing. */
export function emptiedGrant({ awardYear, attendingCampus, postedDate }: PellRecord): GrantFacts {
  const nothing = { awarded: 0, disbursed: 0, percentUsed: 0 };
  return pickGrantFacts({
    grantType: "PE",
    awardYear,
    schoolCode: attendingCampus,
    postedOn: postedDate,
    ...nothing,
  });
}
