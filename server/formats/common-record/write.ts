import type { Award } from "@/rules/awards/award";
import { statusAt } from "@/rules/common-record/as-typed";
import type { Address } from "@/rules/common-record/particulars";
import {
  type AwardReport,
  type AwardType,
  type DisbursementReport,
  isLoanType,
} from "@/rules/common-record/report";
import type { Version } from "@/rules/common-record/versions";
import { lengthText, type Program } from "@/rules/enrollment/program";
import type { Day } from "@/rules/values/day";
import { formatCip } from "@/rules/values/enrollment-codes";
import { decimalText } from "@/rules/values/money";
import type { PersonName } from "@/rules/values/names";
import { PERCENT_PLACES } from "@/rules/values/percent";
import { conform } from "../xml/conform";
import { element, leaf, type MaybeNode, type XmlNode } from "../xml/node";
import { moneyLeaf, studentShape } from "./format";

interface Identifiers {
  ssn: string;
  birthDate: Day;
  lastName: string;
}

export interface OutgoingPerson extends Identifiers, PersonName {
  /** What the Department holds. Whatever has changed since goes beside it. */
  index: Identifiers;
  address: Address | null;
  studentNumber: string | null;
  citizenship: string | null;
  inDefault: boolean | null;
}

export interface OutgoingAward {
  type: AwardType;
  award: Award;
  /** Only the disbursements that go. */
  report: AwardReport;
  awardId: string | null;
  createdOn: Day;
  eligibilityCode: string | null;
  verification: "V" | "W" | null;
  plusDenied: boolean;
  borrower: OutgoingPerson | null;
  /** The OPEID of the location attended. */
  location: string;
  programs: readonly Program[];
}

export interface Writing {
  version: Version;
  /** Whether a loan's disbursements carry `InstitutionalLimitApplied`. */
  limitFlag: boolean;
}

const cut = (text: string, most: number): string => [...text].slice(0, most).join("").trim();
const two = (number: number | null): string | null =>
  number === null ? null : String(number).padStart(2, "0");
const group = (name: string, children: readonly MaybeNode[]): MaybeNode =>
  children.some(Boolean) && element(name, children);

const [LONGEST_NAME, LONGEST_LINE, MOST_LINES, MOST_PROGRAMS] = [35, 40, 3, 3];

function contacts({ street, city, state, zip, country }: Address): XmlNode {
  const lines = street.match(new RegExp(`.{1,${LONGEST_LINE}}`, "gsu")) ?? [];
  return element("Contacts", [
    element("PermanentAddress", [
      ...lines.slice(0, MOST_LINES).map((line) => leaf("AddressLine", line.trim())),
      leaf("City", cut(city, 30)),
      country === "" && leaf("StateProvinceCode", state),
      leaf("PostalCode", zip),
      leaf("CountryCode", country),
    ]),
  ]);
}

function personElements(person: OutgoingPerson): MaybeNode[] {
  const { index, ssn, birthDate, lastName, address, studentNumber } = person;
  return [
    element("Index", [
      leaf("SSN", index.ssn),
      leaf("BirthDate", index.birthDate),
      leaf("LastName", cut(index.lastName, LONGEST_NAME)),
    ]),
    group("PersonIdentifiers", [
      ssn !== index.ssn && leaf("SSN", ssn),
      studentNumber !== null && studentNumber.length <= 20 && leaf("SchoolAssignedPersonID", studentNumber),
    ]),
    birthDate !== index.birthDate && element("Birth", [leaf("BirthDate", birthDate)]),
    group("Name", [
      leaf("FirstName", cut(person.firstName, LONGEST_NAME)),
      leaf("MiddleName", cut(person.middleName, LONGEST_NAME)),
      lastName !== index.lastName && leaf("LastName", cut(lastName, LONGEST_NAME)),
      leaf("Suffix", cut(person.suffix, 10)),
    ]),
    address && contacts(address),
    group("Citizenship", [leaf("CitizenshipStatusCode", person.citizenship)]),
  ];
}

const LENGTH_ELEMENTS = {
  Y: "PublishedPgmLengthYears",
  M: "PublishedPgmLengthMonths",
  W: "PublishedPgmLengthWeeks",
};

const lengthElements = ({
  length,
  lengthUnit,
  weeksInYear,
  specialProgram,
  credentialLevel,
}: Program): MaybeNode[] => [
  leaf(LENGTH_ELEMENTS[lengthUnit], lengthText(length)),
  weeksInYear !== null && leaf("WeeksProgramsAcademicYear", lengthText(weeksInYear)),
  leaf("SpecialPrograms", specialProgram),
  leaf("ProgramCredentialLevel", credentialLevel),
];

/** 5.0b has room for one program's length, and later versions for each one's. */
function programElements(all: readonly Program[], version: Version): MaybeNode[] {
  const [first] = all;
  if (!first) return [];
  const programs = all.slice(0, MOST_PROGRAMS);
  const code = ({ cipCode }: Program): MaybeNode => leaf("ProgramCIPCode", formatCip(cipCode));
  return [
    ...(version === "5.0b"
      ? [...programs.map(code), ...lengthElements(first)]
      : programs.map((each, at) =>
          element("CIP", [code(each), ...lengthElements(each)], { Number: String(at + 1) }),
        )),
    leaf("ProgramCIPCodeYear", first.cipYear),
  ];
}

function disbursementElement(
  each: DisbursementReport,
  { type, award, location, programs }: OutgoingAward,
  { version, limitFlag }: Writing,
): XmlNode {
  const { number, gross, fee } = each;
  const intensity = each.intensity ?? award.disbursements.find((own) => own.number === number)?.intensity;
  const ofLoan = (): MaybeNode[] => [
    moneyLeaf("DisbursementNetAmount", (gross ?? 0) - (fee ?? 0)),
    moneyLeaf("DisbursementFeeAmount", fee ?? 0),
    moneyLeaf("InterestRebateAmount", 0),
    limitFlag && leaf("InstitutionalLimitApplied", false),
  ];
  return element(
    "Disbursement",
    [
      moneyLeaf("DisbursementAmount", gross),
      leaf("DisbursementDate", each.date),
      leaf("DisbursementReleaseIndicator", each.released),
      leaf("DisbursementSequenceNumber", two(each.sequence)),
      leaf("EnrollmentSchoolCode", location),
      leaf("PaymentPeriodStartDate", each.periodBegin),
      leaf("PaymentPeriodEndDate", each.periodEnd),
      type !== "Pell" && intensity !== undefined && leaf("EnrollmentStatus", statusAt(intensity)),
      leaf("EnrollmentIntensity", each.intensity),
      ...programElements(programs, version),
      ...(isLoanType(type) ? ofLoan() : []),
    ],
    { Number: two(number) ?? "" },
  );
}

function loanInformation({ report }: OutgoingAward, key: number): XmlNode {
  return element(
    "DLLoanInformation",
    [
      report.feePercent !== null &&
        leaf("OriginationFeePercent", decimalText(report.feePercent, PERCENT_PLACES)),
      leaf("InterestRebatePercent", 0),
      leaf("StudentLevelCode", report.gradeLevel),
      leaf("FinancialAwardBeginDate", report.periodBegin),
      leaf("FinancialAwardEndDate", report.periodEnd),
      leaf("AcademicYearBeginDate", report.academicYearBegin),
      leaf("AcademicYearEndDate", report.academicYearEnd),
    ],
    { AwardKey: String(key) },
  );
}

/** What lies between an award's amount and its disbursements. */
function ownElements({
  type,
  award,
  report,
  awardId,
  createdOn,
  eligibilityCode,
  verification,
  plusDenied,
  borrower,
}: OutgoingAward): MaybeNode[] {
  const [eligibility, verified] = [
    leaf("StudentEligibilityCode", eligibilityCode),
    leaf("VerificationStatusCode", verification),
  ];
  const [named, begins] = [
    [leaf("FinancialAwardNumber", awardId?.slice(-3)), leaf("FinancialAwardID", awardId)],
    leaf("EnrollmentDate", report.periodBegin),
  ];
  const { loan, isir, amount, scheduled, asReported } = award;
  if (type === "Pell") {
    const yearRound = asReported?.yearRound === true || amount > (scheduled ?? amount);
    return [
      moneyLeaf("AttendanceCost", report.cost),
      verified,
      begins,
      leaf("AdditionalEligibilityIndicator", yearRound),
      eligibility,
    ];
  }
  if (!loan) return [...named, leaf("StudentLevelCode", report.gradeLevel), begins, eligibility];
  const common = [
    leaf("DependencyStatusCode", isir && (isir.dependency === "dependent" ? "D" : "I")),
    ...named,
    report.cost !== null && leaf("DirectLoanAttendanceCost", decimalText(report.cost, 2)),
    leaf("FinancialAwardCreateDate", createdOn),
    eligibility,
  ];
  if (borrower)
    return [
      ...common,
      moneyLeaf("FinancialAwardAmountRequested", loan.requested ?? amount),
      element("Borrower", [
        ...personElements(borrower),
        borrower.inDefault !== null && leaf("DefaultOverpayCode", borrower.inDefault ? "Y" : "N"),
      ]),
    ];
  if (type === "DLSubsidized") return [...common, verified];
  return [
    ...common,
    leaf("HPPAIndicator", loan.health !== "none"),
    leaf("AdditionalUnsubsidizedEligibilityIndicator", plusDenied),
    loan.coursework === "graduate-preparatory" && leaf("PreprofessionalCourseworkIndicator", true),
  ];
}

/** Each loan has its own `DLLoanInformation`, since two can differ in period or fee. */
export function studentElement(
  student: OutgoingPerson,
  awards: readonly OutgoingAward[],
  writing: Writing,
): XmlNode {
  const loans = awards.filter(({ type }) => isLoanType(type));
  const awardElement = (each: OutgoingAward): XmlNode =>
    element(each.type, [
      loans.includes(each) && leaf("AwardKey", loans.indexOf(each) + 1),
      leaf("FinancialAwardYear", each.award.awardYear),
      leaf("FPSTransactionNumber", two(each.report.transaction)),
      moneyLeaf("FinancialAwardAmount", each.report.amount),
      ...ownElements(each),
      ...each.report.disbursements.map((one) => disbursementElement(one, each, writing)),
    ]);
  return element("Student", [
    ...personElements(student),
    ...loans.map((each, at) => loanInformation(each, at + 1)),
    ...awards.map(awardElement),
  ]);
}

/** One student who did not fit the schema would have the whole document rejected. */
export const layoutFaults = (student: XmlNode, version: Version): string[] =>
  conform(student, studentShape(version)).map(({ message }) => message);
