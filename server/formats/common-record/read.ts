import { type Address, isComplete } from "@/rules/common-record/particulars";
import { type AwardType, isLoanType } from "@/rules/common-record/report";
import type { SaidAward, SaidDisbursement, SaidPerson } from "@/rules/common-record/said";
import { PERCENT_PLACES } from "@/rules/values/percent";
import { hideSsns } from "@/rules/values/ssn";
import { child, childrenNamed, dayOf, flagOf, numberOf, scaledOf, textOf, type XmlNode } from "../xml/node";

const centsOf = (node: XmlNode | undefined, name: string): number | null => scaledOf(node, name, 2);
/** An address is kept and compared, so a pasted space or a Mac's separate accents must not make it another. */
const tidy = (text: string): string => hideSsns(text.normalize("NFC").replace(/\s+/g, " "));
const wordsOf = (node: XmlNode | undefined, name: string): string => tidy(textOf(node, name) ?? "");

function addressIn(person: XmlNode): Address | null {
  const given = child(child(person, "Contacts"), "PermanentAddress");
  if (!given) return null;
  const address = {
    street: tidy(
      childrenNamed(given, "AddressLine")
        .map(({ text }) => text.trim())
        .join(", "),
    ),
    city: wordsOf(given, "City"),
    state: wordsOf(given, "StateProvinceCode"),
    zip: textOf(given, "PostalCode") ?? "",
    country: wordsOf(given, "CountryCode"),
  };
  return isComplete(address) ? address : null;
}

/** A `Student` or a `Borrower`, by the identifiers in its index. The schema lets an SSN drop its leading zeros. */
export function personIn(person: XmlNode): SaidPerson {
  const index = child(person, "Index");
  const inDefault = textOf(person, "DefaultOverpayCode");
  return {
    ssn: (textOf(index, "SSN") ?? "").replaceAll("-", "").padStart(9, "0"),
    birthDate: dayOf(index, "BirthDate") ?? "",
    lastName: textOf(index, "LastName") ?? "",
    firstName: textOf(child(person, "Name"), "FirstName") ?? "",
    address: addressIn(person),
    citizenship: textOf(child(person, "Citizenship"), "CitizenshipStatusCode"),
    inDefault: inDefault === null ? null : inDefault === "Y",
  };
}

export const numberOn = ({ attributes }: XmlNode): number => Number(attributes?.Number);

function disbursementIn(node: XmlNode): SaidDisbursement {
  const programs = [node, ...childrenNamed(node, "CIP")];
  const first = programs[1] ?? node;
  return {
    number: numberOn(node),
    sequence: numberOf(node, "DisbursementSequenceNumber"),
    released: flagOf(node, "DisbursementReleaseIndicator"),
    gross: centsOf(node, "DisbursementAmount"),
    date: dayOf(node, "DisbursementDate"),
    fee: centsOf(node, "DisbursementFeeAmount"),
    periodBegin: dayOf(node, "PaymentPeriodStartDate"),
    periodEnd: dayOf(node, "PaymentPeriodEndDate"),
    intensity: numberOf(node, "EnrollmentIntensity"),
    net: centsOf(node, "DisbursementNetAmount"),
    status: textOf(node, "EnrollmentStatus"),
    cipCodes: programs.flatMap((each) =>
      childrenNamed(each, "ProgramCIPCode").map(({ text }) => text.trim()),
    ),
    specialProgram: textOf(first, "SpecialPrograms"),
    credentialLevel: numberOf(first, "ProgramCredentialLevel"),
  };
}

/** The block that a loan shares with its student's other loans, by its key. */
export function loanInformationOf(award: XmlNode, student: XmlNode): XmlNode | undefined {
  const key = isLoanType(award.name as AwardType) ? numberOf(award, "AwardKey") : null;
  return student.children.find(
    ({ name, attributes }) => name === "DLLoanInformation" && Number(attributes?.AwardKey) === key,
  );
}

/** `node` is one of `awardsOf(student)`. */
export function awardIn(node: XmlNode, student: XmlNode): SaidAward {
  const type = node.name as AwardType;
  const [isLoan, shared, borrower] = [
    isLoanType(type),
    loanInformationOf(node, student),
    child(node, "Borrower"),
  ];
  const level = textOf(isLoan ? shared : node, "StudentLevelCode");
  return {
    type,
    awardYear: numberOf(node, "FinancialAwardYear") ?? 0,
    awardId: textOf(node, "FinancialAwardID"),
    lacksLoanInformation: isLoan && !shared && textOf(node, "AwardKey") !== null,
    transaction: numberOf(node, "FPSTransactionNumber"),
    amount: centsOf(node, "FinancialAwardAmount"),
    cost: centsOf(node, isLoan ? "DirectLoanAttendanceCost" : "AttendanceCost"),
    // A level that is no number is one that no edit knows.
    gradeLevel: level === null ? null : /^\d+$/.test(level) ? Number(level) : -1,
    periodBegin: isLoan ? dayOf(shared, "FinancialAwardBeginDate") : dayOf(node, "EnrollmentDate"),
    periodEnd: dayOf(shared, "FinancialAwardEndDate"),
    academicYearBegin: dayOf(shared, "AcademicYearBeginDate"),
    academicYearEnd: dayOf(shared, "AcademicYearEndDate"),
    feePercent: scaledOf(shared, "OriginationFeePercent", PERCENT_PLACES),
    rebatePercent: scaledOf(shared, "InterestRebatePercent", PERCENT_PLACES),
    dependency: textOf(node, "DependencyStatusCode"),
    requested: centsOf(node, "FinancialAwardAmountRequested"),
    eligibilityCode: textOf(node, "StudentEligibilityCode"),
    yearRound: flagOf(node, "AdditionalEligibilityIndicator"),
    health: flagOf(node, "HPPAIndicator"),
    plusDenied: flagOf(node, "AdditionalUnsubsidizedEligibilityIndicator"),
    preparatory: flagOf(node, "PreprofessionalCourseworkIndicator"),
    borrower: borrower ? personIn(borrower) : null,
    disbursements: childrenNamed(node, "Disbursement").map(disbursementIn),
  };
}
