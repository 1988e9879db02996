import { expect, test } from "vitest";
import type { Finding } from "@/rules/edits/finding";
import { NOT_APPLICABLE } from "@/rules/values/facts";
import { dollars as $ } from "@/rules/values/money";
import { placed } from "@/test/fixed-width";
import { type Fields, Layout } from "../layout";
import { FORMER_NAME, GRANT, HEADER, LOAN, OVERPAYMENT, STUDENT, SUMMARY, TRAILER } from "./layout";

/** A field's first position in section 3 of the NSLDS layouts, text that fills it, and what that means. */
type Row = [start: number, text: string, value: unknown];

const text = (start: number, value: string): Row => [start, value, value];
const yes = (start: number): Row => [start, "Y", true];
/** Each amount and date is made from its position, so that no two can be swapped unseen. */
const amount = (start: number): Row => [start, `${100_000 + start}`, $(100_000 + start)];
const date = (start: number): Row => [start, `${1800 + start}0214`, `${1800 + start}-02-14`];

/** Six-digit amounts that follow one another. */
function amounts(start: number, names: string[]): Record<string, Row> {
  return Object.fromEntries(names.map((name, at) => [name, amount(start + 6 * at)]));
}

const KINDS = ["Subsidized", "Unsubsidized", "Combined"];
const byLevel = (level: string) => [
  ...[...KINDS, "Unallocated"].map((kind) => `${level}${kind}Principal`),
  ...KINDS.map((kind) => `${level}${kind}Pending`),
  ...[...KINDS, "Unallocated"].map((kind) => `${level}${kind}Total`),
];
const overall = (part: string) => KINDS.map((kind) => kind.toLowerCase() + part);

const RECORDS: Record<string, [{ fields: Fields }, Record<string, Row>]> = {
  header: [
    HEADER,
    {
      recordType: text(1, "0"),
      title: text(2, "TSM ALERT HEADER"),
      schoolCode: text(48, "00100201"),
      servicerCode: text(56, "12345678"),
      reportType: text(64, "E"),
      date: date(65),
      sequence: [73, "12", 12],
    },
  ],
  trailer: [
    TRAILER,
    { recordType: text(1, "9"), title: text(2, "FAH TRAILER"), recordCount: [48, "100000042", 100_000_042] },
  ],
  student: [
    STUDENT,
    {
      recordType: text(1, "5"),
      ssn: text(2, "123456789"),
      firstName: text(11, "CHRISTABELLE"),
      lastName: text(23, "W".repeat(35)),
      birthDate: date(58),
      recipientCode: text(66, "00100201"),
    },
  ],
  "type 1": [
    SUMMARY,
    {
      defaulted: yes(74),
      discharge: text(75, "P"),
      arrangements: yes(76),
      bankruptcy: yes(77),
      ...amounts(78, overall("Principal")),
      ...amounts(102, [...overall("Pending"), ...overall("Total")]),
      perkinsPrincipal: amount(144),
      perkinsThisYear: [150, "N/A", NOT_APPLICABLE],
      directNote: text(156, "A"),
      pellChanged: yes(157),
      loansChanged: yes(158),
      aggregatesChanged: yes(159),
      submittedFirstName: text(160, "CHRISTABELLE"),
      submittedLastName: text(172, "W".repeat(35)),
      submittedBirthDate: date(207),
      plusNote: text(215, "I"),
      undergraduateSubsidizedFlag: text(216, "C"),
      undergraduateCombinedFlag: text(217, "E"),
      ...amounts(218, ["unallocatedPrincipal", "parentPlusPrincipal", "unallocatedTotal", "parentPlusTotal"]),
      acgChanged: yes(242),
      smartChanged: yes(243),
      graduatePlusNote: text(244, "C"),
      fraud: yes(245),
      ...amounts(246, ["graduatePlusPrincipal", "graduatePlusTotal"]),
      graduateSubsidizedFlag: text(258, "N"),
      graduateCombinedFlag: text(259, "R"),
      teachConverted: yes(261),
      ...amounts(262, ["teachLoanPrincipal", "teachLoanTotal", "teachUndergraduate"]),
      teachUndergraduateUsed: [280, "1000000", 1_000_000],
      ...amounts(287, ["teachUndergraduateLeft", "teachGraduate"]),
      teachGraduateUsed: [299, "0500000", 500_000],
      teachGraduateLeft: amount(306),
      teachChanged: yes(312),
      teachAggregatesChanged: yes(313),
      teachLoansChanged: yes(314),
      ...amounts(315, byLevel("undergraduate")),
      undergraduateYear: [381, "2025", 2025],
      undergraduateDependency: text(385, "D"),
      ...amounts(386, byLevel("graduate")),
      graduateYear: [452, "2027", 2027],
      graduateDependency: text(456, "I"),
      pellUsed: [457, "0100000", 1_000_000],
      unusualEnrollment: text(464, "2"),
      pellFlag: text(465, "H"),
      usageLimitApplies: yes(466),
      subsidizedUsage: [467, "001500", 1_500],
      iasgUsed: [473, "0050000", 500_000],
      iasgFlag: text(480, "N"),
      iasgChanged: yes(481),
    },
  ],
  "type 2": [
    FORMER_NAME,
    { firstName: text(74, "CHRISTABELLE"), middleName: text(86, "Q"), lastName: text(87, "W".repeat(35)) },
  ],
  "type 3": [
    OVERPAYMENT,
    {
      program: text(74, "SE"),
      status: text(76, "S"),
      awardYear: [77, "2026", 2026],
      contact: text(81, "00100201"),
    },
  ],
  "type 4": [
    GRANT,
    {
      scheduled: amount(74),
      disbursed: amount(80),
      awardYear: [92, "2026", 2026],
      transactionNumber: text(101, "03"),
      lastDisbursedOn: date(103),
      verificationStatus: text(111, "VVV"),
      sai: [114, "-01500", -1_500],
      awarded: amount(120),
      schoolCode: text(126, "00100201"),
      changed: yes(134),
      postedOn: date(135),
      percentUsed: [143, "1375000", 1_375_000],
      grantType: text(150, "TG"),
      paymentCode: text(152, "01"),
      highSchoolProgram: text(154, "OH0001"),
      academicLevel: text(160, "6"),
      reference: text(161, "123456789H26001002001"),
      cipCode: text(182, "24.0102"),
      grantSequence: text(193, "002"),
      levelPercentUsed: [196, "0250000", 250_000],
      convertedToLoan: yes(204),
      convertedOn: date(205),
      additionalEligibility: yes(213),
      veteranDependent: yes(214),
      firstPell: yes(215),
      fallenHeroChild: yes(216),
    },
  ],
  "type 5": [
    LOAN,
    {
      loanType: text(74, "D1"),
      status: text(76, "RP"),
      statusDate: date(78),
      principal: amount(86),
      principalDate: date(92),
      periodBegin: date(100),
      periodEnd: date(108),
      guarantorCode: text(116, "555"),
      academicLevel: text(119, "A"),
      contactType: text(120, "DLS"),
      netAmount: amount(123),
      contactCode: text(129, "00000580"),
      schoolCode: text(137, "00100201"),
      extraUnsubsidized: text(145, "P"),
      capitalizedInterest: yes(146),
      lastDisbursedOn: date(147),
      disbursed: amount(155),
      lenderCode: text(161, "899577"),
      servicerCode: text(167, "700580"),
      changed: yes(173),
      ...amounts(174, [
        "reportedSubsidized",
        "reportedUnsubsidized",
        "reportedCombined",
        "reportedUnallocated",
        "lastDisbursement",
      ]),
      perkinsCancellation: text(204, "PT"),
      amount: amount(207),
      loanDate: date(213),
      reference: text(221, "123456789S26G01002001"),
      subsidyStatus: text(242, "L"),
      subsidyStatusDate: date(243),
      academicYearBegin: date(251),
      academicYearEnd: date(259),
      reaffirmed: yes(267),
      statutoryRate: [268, "005250", 52_500],
      interestRate: [274, "006390", 63_900],
    },
  ],
};

test.each(Object.entries(RECORDS))(
  "%s: each field is read and written in its place",
  (_, [{ fields }, rows]) => {
    const layout = new Layout(fields);
    const line = placed(500, Object.fromEntries(Object.values(rows).map(([start, raw]) => [start, raw])));
    const values = Object.fromEntries(Object.entries(rows).map(([key, [, , value]]) => [key, value]));
    const findings: Finding[] = [];
    expect(layout.read({ text: line, inBytes: false }, findings)).toEqual(values);
    expect(layout.write(values, 500)).toBe(line);
    // Neighbouring flags hold the same text, so only their positions tell them apart.
    for (const [key, [start]] of Object.entries(rows))
      expect([key, fields[key]?.start]).toEqual([key, start]);
  },
);
