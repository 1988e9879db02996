import type { AwardYear } from "@/rules/values/award-year";
import * as c from "../codecs";
import { at, from, Layout } from "../layout";

/*
 * Only the fields that are kept are declared. Tax and financial answers, which include all of
 * positions 2866–3105 and 7000 on, are never cut from the line.
 */
export const APPLICATION = new Layout({
  yearIndicator: at(1, 1, c.text),
  fafsaUuid: at(2, 37, c.text),
  transactionUuid: at(38, 73, c.text),
  personUuid: at(74, 109, c.text),
  transactionNumber: at(110, 111, c.required(c.number)),
  dependency: at(112, 112, c.code),
  receivedOn: at(125, 132, c.date),
  processedOn: at(133, 140, c.required(c.date)),
  systemReason: at(174, 174, c.code),
  sai: at(176, 181, c.number),
  provisionalSai: at(182, 187, c.number),
  maximumPell: at(191, 191, c.code),
  minimumPell: at(192, 192, c.code),
  firstName: at(243, 277, c.name()),
  middleName: at(278, 292, c.name()),
  lastName: at(293, 327, c.name()),
  suffix: at(328, 337, c.name()),
  birthDate: at(338, 345, c.required(c.date)),
  ssn: at(346, 354, c.ssn),
  phone: at(364, 373, c.text),
  email: at(374, 423, c.text),
  street: at(424, 463, c.text),
  city: at(464, 493, c.text),
  state: at(494, 495, c.text),
  zip: at(496, 505, c.text),
  country: at(506, 507, c.text),
  gradeLevel: at(559, 559, c.code),
  firstBachelors: at(560, 560, c.code),
  teacherCertification: at(561, 561, c.code),
  unsubsidizedOnly: at(578, 578, c.code),
  colleges: at(875, 994, c.codeList(6)),
  professionalJudgment: at(2784, 2784, c.code),
  dependencyOverride: at(2785, 2785, c.code),
  iasg: at(2793, 2793, c.code),
  fallenHeroes: at(2794, 2794, c.code),
  verificationGroup: at(2810, 2811, c.code),
  verificationSelected: at(2812, 2812, c.code),
  nsldsTransaction: at(2814, 2815, c.code),
  nsldsResult: at(2816, 2816, c.code),
  nsldsMatch: at(3876, 3876, c.code),
  postscreeningReasons: at(3877, 3882, c.codeList(2)),
  commentCodes: at(3889, 3948, c.codeList(3)),
  graduateFlag: at(3950, 3950, c.code),
  pellEligible: at(3951, 3951, c.yesOrBlank),
  needsResolving: at(3954, 3954, c.yesOrBlank),
  rejectCodes: at(3958, 4067, c.codeList(2)),
});

export const OVERPAYMENT_ROWS = ["PE", "SE", "PK", "TG", "IA"].map((program, row) => {
  const next = from(4449 + row * 9);
  return {
    program,
    layout: new Layout({ status: next(1, c.code), contact: next(8, c.code) }, `overpayment_${row + 1}_`),
  };
});

/** The change flags, in their order on the record. */
export const CHANGE_AREAS = [
  "default",
  "fraud",
  "discharge",
  "repayment arrangement",
  "bankruptcy",
  "TEACH conversion",
  "overpayments",
  "aggregate loans",
  "Perkins",
  "Pell payments",
  "TEACH Grants",
];

/** Each flag is `#` where its area changed. They are kept as the names of those areas. */
const changedAreas: c.Codec<string | null> = {
  read: (raw) => CHANGE_AREAS.filter((_, place) => raw[place] === "#").join(", ") || null,
  write: (value) => CHANGE_AREAS.map((area) => (value.split(", ").includes(area) ? "#" : "N")).join(""),
};

/** The NSLDS block. From April 27, 2026 it is `wide`: amounts take 15 bytes, and the new loan caps are added. */
function nsldsBlock(wide: boolean) {
  const [width, figure, amount] = wide ? [15, c.wideFigure, c.wideAmount] : [6, c.dollarFigure, c.dollars];
  const next = from(4494);
  /** A field of the wide layout only. In the others it takes no room and reads as blank. */
  const added = <T>(size: number, codec: c.Codec<T | null>) =>
    wide ? next(size, codec) : next<T | null>(0, { read: () => null, write: () => "" });

  const summary = new Layout({
    versionFlag: wide ? at(193, 193, c.code) : added(0, c.code),
    workforceProgram: wide ? at(4088, 4088, c.code) : added(0, c.code),
    defaulted: next(1, c.flag),
    discharge: next(1, c.code),
    fraud: next(1, c.flag),
    arrangements: next(1, c.flag),
    bankruptcy: next(1, c.flag),
    teachConverted: next(1, c.flag),
    limitException: added(1, c.flag),
    borrowedSinceJuly2026: added(1, c.flag),
    subsidizedPrincipal: next(width, figure),
    unsubsidizedPrincipal: next(width, figure),
    combinedPrincipal: next(width, figure),
    unallocatedPrincipal: next(width, figure),
    teachLoanPrincipal: next(width, figure),
    subsidizedPending: next(width, figure),
    unsubsidizedPending: next(width, figure),
    combinedPending: next(width, figure),
    subsidizedTotal: next(width, figure),
    unsubsidizedTotal: next(width, figure),
    combinedTotal: next(width, figure),
    unallocatedTotal: next(width, figure),
    teachLoanTotal: next(width, figure),
    perkinsDisbursed: next(width, figure),
    perkinsThisYear: next(width, figure),
    teachUndergraduate: next(width, figure),
    teachGraduate: next(width, figure),
    parentPlusForStudent: added(width, figure),
    lifetimeTotal: added(width, figure),
    changedAreas: next(CHANGE_AREAS.length, changedAreas),
    morePell: next(1, c.flag),
    moreLoans: next(1, c.flag),
    moreTeach: next(1, c.flag),
    directNote: next(1, c.code),
    plusNote: next(1, c.code),
    graduatePlusNote: next(1, c.code),
    undergraduateSubsidizedFlag: next(1, c.code),
    undergraduateCombinedFlag: next(1, c.code),
    graduateSubsidizedFlag: next(1, c.code),
    graduateCombinedFlag: next(1, c.code),
    graduateCapFlag: added(1, c.code),
    professionalCapFlag: added(1, c.code),
    parentPlusFlag: added(1, c.code),
    lifetimeFlag: added(1, c.code),
    pellFlag: next(1, c.code),
    pellUsed: next(7, c.percentWith(3)),
    usageLimitApplies: next(1, c.flag),
    subsidizedUsage: next(6, c.number),
    unusualEnrollment: next(1, c.code),
  });

  /** Twenty bytes of filler come before each row. */
  const rows = <Row extends Record<string, ReturnType<typeof at<unknown>>>>(
    name: string,
    count: number,
    row: () => Row,
  ) =>
    Array.from({ length: count }, (_, place) => {
      next(20, c.text);
      return new Layout(row(), `${name}_${place + 1}_`);
    });

  return {
    summary,
    pell: rows("pell", 3, () => ({
      row: next(2, c.code),
      verificationStatus: next(3, c.code),
      sai: next(6, c.number),
      schoolCode: next(8, c.code),
      transactionNumber: next(2, c.code),
      lastDisbursedOn: next(8, c.date),
      scheduled: next(width, amount),
      disbursed: next(width, amount),
      percentUsed: next(7, c.percentWith(4)),
      awarded: next(width, amount),
      additionalEligibility: next(1, c.flag),
    })),
    teach: rows("teach", 3, () => ({
      row: next(2, c.code),
      schoolCode: next(8, c.code),
      transactionNumber: next(2, c.code),
      lastDisbursedOn: next(8, c.date),
      scheduled: next(width, amount),
      disbursed: next(width, amount),
      awarded: next(width, amount),
      academicLevel: next(wide ? 3 : 1, c.code),
      awardYear: next(4, c.year),
      convertedToLoan: next(1, c.flag),
      dischargeCode: next(4, c.code),
      discharged: next(width, amount),
      adjustedDisbursed: next(width, amount),
    })),
    loans: rows("loan", 6, () => ({
      row: next(2, c.code),
      whyListed: next(1, c.code),
      changeFlag: next(1, c.code),
      loanType: next(2, c.code),
      netAmount: next(width, amount),
      status: next(2, c.code),
      statusDate: next(8, c.date),
      principal: next(width, amount),
      principalDate: next(8, c.date),
      periodBegin: next(8, c.date),
      periodEnd: next(8, c.date),
      guarantorCode: next(3, c.code),
      contactType: next(3, c.code),
      schoolCode: next(8, c.code),
      contactCode: next(8, c.code),
      academicLevel: next(3, c.code),
      extraUnsubsidized: next(1, c.code),
      capitalizedInterest: next(1, c.flag),
      disbursed: next(width, amount),
      lastDisbursedOn: next(8, c.date),
      subsidyStatus: next(1, c.code),
      subsidyStatusDate: next(8, c.date),
    })),
  };
}

export type NsldsLayouts = ReturnType<typeof nsldsBlock>;

export interface IsirVersion {
  name: string;
  awardYear: AwardYear;
  yearIndicator: string;
  /** Position 193, where the year has two layouts. */
  versionFlag: string | null;
  length: number;
  nslds: NsldsLayouts;
}

const NARROW = nsldsBlock(false);

export const ISIR_VERSIONS: readonly IsirVersion[] = [
  { name: "2024-25", awardYear: 2025, yearIndicator: "5", versionFlag: null, length: 7704, nslds: NARROW },
  { name: "2025-26", awardYear: 2026, yearIndicator: "6", versionFlag: null, length: 7704, nslds: NARROW },
  {
    name: "2026-27-pre-obbba",
    awardYear: 2027,
    yearIndicator: "7",
    versionFlag: " ",
    length: 7944,
    nslds: NARROW,
  },
  {
    name: "2026-27",
    awardYear: 2027,
    yearIndicator: "7",
    versionFlag: "1",
    length: 7944,
    nslds: nsldsBlock(true),
  },
];

/** Decided for each record, since a school holds both layouts of 2026-27. */
export function versionOf(text: string): IsirVersion | undefined {
  return ISIR_VERSIONS.find(
    ({ yearIndicator, versionFlag }) =>
      text[0] === yearIndicator && (versionFlag ?? text[192] ?? " ") === (text[192] ?? " "),
  );
}
