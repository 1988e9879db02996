import { type Award, paidOf } from "../awards/award";
import { isirFindings, pastBound, reasonsAgainstAward } from "../awards/limits";
import { savedCeiling } from "../awards/saved-limits";
import type { AwardSetting } from "../awards/setting";
import { REASONS } from "../eligibility/reasons";
import { MissingParameter } from "../parameters/parameter";
import { type AwardYear, formatAwardYear, readTypedAwardYear } from "../values/award-year";
import type { Cents } from "../values/money";
import { finding } from "./catalogue";
import { type Checked, checked, type Finding } from "./finding";

/** A blank is every year. */
export function checkOptionalYear(typed: string): Checked<{ awardYear: AwardYear | null }> {
  const awardYear = typed.trim() === "" ? null : readTypedAwardYear(typed);
  const wrong = awardYear === null && typed.trim() !== "";
  return checked(
    { awardYear },
    wrong ? [finding("local-bad-code", "award_year", "Give the award year in the form 2026-27.")] : [],
  );
}

export const noVersionFinding = (year: AwardYear): Finding =>
  finding(
    "local-no-version",
    "award_year",
    `This release does not know the Common Record's version for ${formatAwardYear(year)}.`,
  );

export interface Sending {
  /** The amount that the Department has, or will once it answers. Null for an award that is new to it. */
  heldAmount: Cents | null;
  /** The borrower's, or for a grant the student's. */
  hasAddress: boolean;
  hasProgram: boolean;
  hasEligibilityCode: boolean;
}

/** What has come to stand against an award since it was saved. Money that has gone out is reported whatever the student's standing. */
function standingFindings(award: Award, setting: AwardSetting): Finding[] {
  const blocks =
    paidOf(award) > 0 ? [] : reasonsAgainstAward(award, setting).map(({ code }) => REASONS[code]);
  const findings = [
    ...isirFindings(award, setting).filter(({ code }) => code === "cod-024" || paidOf(award) === 0),
    ...blocks.flatMap(({ effect, title }) =>
      effect === "block"
        ? finding("local-not-eligible", "program", `The student is not eligible: ${title}.`)
        : [],
    ),
  ];
  if (findings.length > 0) return findings;
  try {
    const { passedBy, most } = savedCeiling(award, setting);
    const bound = passedBy(award.amount);
    return bound ? [pastBound(award.amount, bound, most ?? 0)] : [];
  } catch (error) {
    if (!(error instanceof MissingParameter)) throw error;
    return [finding("local-no-figures", "award_year", error.message)];
  }
}

/** The edits on an award as it leaves. A cut always goes, since the Department must hear of it. */
export function sendingFindings(award: Award, setting: AwardSetting, sending: Sending): Finding[] {
  const { heldAmount, hasAddress, hasProgram, hasEligibilityCode } = sending;
  if (award.amount === 0) return [];
  const whose = award.borrower ? "parent" : "student";
  const lacking = [
    !hasProgram && "program of study",
    !hasEligibilityCode && "student eligibility code",
  ].filter(Boolean);
  return [
    ...(award.amount > (heldAmount ?? 0) ? standingFindings(award, setting) : []),
    ...(heldAmount === null && award.program !== "pell" && !hasAddress
      ? [
          finding(
            "cod-021",
            "address",
            `The Department needs the ${whose}'s address${award.borrower ? "" : ", and the ISIR has no whole one"}. Enter it on the award's page.`,
          ),
        ]
      : []),
    ...(lacking.length > 0
      ? [
          finding(
            "local-no-program",
            "address",
            `It goes with no ${lacking.join(" and no ")}, which the Department may ask for.`,
          ),
        ]
      : []),
  ];
}
