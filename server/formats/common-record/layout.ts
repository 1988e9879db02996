import { CONTACTS, EDIT_RESULTS, ROUTING_ID, SSN, TRANSMISSION, VERDICT } from "../cod/layout";
import type { Version } from "@/rules/common-record/versions";
import {
  BOOLEAN,
  DATE,
  DATE_TIME,
  decimal,
  integer,
  matching,
  oneOf,
  type Parts,
  type Shape,
  shape,
  text,
  YEAR,
  YEAR_MONTH,
} from "../xml/shape";

/* The Common Record's elements. 5.0b and 5.0c follow the Department's XSDs. Where 5.0d puts its new ones is our guess. */

const MONEY = decimal(0, 999_999_999.99);
const TOTAL = decimal(0, 999_999_999_999.99);
const COUNT = integer(0, 999_999_999);
const TWO_DIGITS = integer(1, 99);
const THOUSANDTHS = decimal(0, 999.999, 3);
const TENTHS = decimal(0, 999.9, 1);
const SIGNED_TENTHS = decimal(-999.9, 999.9, 1);
const LETTER = text(1, 1);
const TYPE = oneOf("Pell", "DLSubsidized", "DLUnsubsidized", "DLPLUS", "TEACH", "Counseling");

const NOTE: Parts = { "Note?": shape({ "SchoolNoteMessage?~": text(20) }) };
const INDEX = shape({ SSN, BirthDate: DATE, "LastName?": text(35) });
const LICENSE = shape({ "DriversLicenseState?": text(), "DriversLicenseNumber?": text(20) });
const REACH: Parts = { "Contacts?": CONTACTS, "Citizenship?": shape({ "CitizenshipStatusCode?~": LETTER }) };
const GIVEN_NAMES: Parts = { "FirstName?~ MiddleName?~": text(35) };

const PERSON: Parts = {
  Index: INDEX,
  "PersonIdentifiers?": shape({
    "SSN?": SSN,
    "DriversLicense?": LICENSE,
    "SchoolAssignedPersonID?~": text(20),
  }),
  "Birth?": shape({ "BirthDate?": DATE }),
  "Name?": shape({ ...GIVEN_NAMES, "LastName?": text(35), "Suffix?": text(10, 1) }),
  ...REACH,
  ...NOTE,
};

const programLength = (most: number): Parts => ({
  "PublishedPgmLengthYears? PublishedPgmLengthMonths?": decimal(0, most, 3),
  "PublishedPgmLengthWeeks? WeeksProgramsAcademicYear?": THOUSANDTHS,
  "SpecialPrograms?": LETTER,
  "ProgramCredentialLevel?": integer(0, 99),
});

const NUMBERED: Parts = { "FinancialAwardNumber?": integer(1, 999), "FinancialAwardID?": text(21) };

const AWARD: Parts = {
  "AwardKey?": integer(),
  FinancialAwardYear: YEAR,
  "FPSTransactionNumber?": TWO_DIGITS,
  "FinancialAwardAmount?~": MONEY,
  ...NOTE,
};

const QUALIFICATION: Parts = {
  "StudentEligibilityCode?~ AbilityToBenefitTestAdministratorCode?~ AbilityToBenefitTestCode?~": text(2),
  "AbilityToBenefitStateCode?~": text(),
  "AbilityToBenefitCompletionDate?~": DATE,
};

const LOAN: Parts = {
  ...AWARD,
  "DependencyStatusCode?~": oneOf("I", "D"),
  "EntranceCounseling?~": BOOLEAN,
  "DefaultOverpayCode?": text(1),
  ...NUMBERED,
  "DirectLoanAttendanceCost?~": COUNT,
  "FinancialAwardCreateDate?~": DATE,
  "ProgramOfStudy?~": text(3),
  ...QUALIFICATION,
};

const BOOKING: Parts = { "BookedAmount?": MONEY, "BookedDate?": DATE };

const LOAN_RESPONSE: Parts = {
  ...VERDICT,
  "EMPNIndicator?": BOOLEAN,
  "MPNID?": text(23),
  "MPNStatusCode?": LETTER,
  "MPNLinkIndicator?": BOOLEAN,
  "MPNExpirationDate?": DATE,
  "PaymentToServicerAmount?~": decimal(-9_999_999.99, 9_999_999.99, 2),
  "PaymentToServicerDate?": DATE,
  ...BOOKING,
  "LoanServicer?": text(50),
  "YTDDisbursementAmount?": MONEY,
  "EntranceCounseling?~": BOOLEAN,
  "CalculatedPublishedPgmLengthYears?": THOUSANDTHS,
  "AnticipatedSubUsagePeriod? ActualSubUsagePeriod?": TENTHS,
  "AcademicYearLength?": integer(0, 9999),
  "LoanPeriodLength?": decimal(0, 9999.999, 3),
  "MaxSubEligibilityPeriod?": TENTHS,
  "RemainingActualSubEligibilityPeriod? RemainingAnticipatedSubEligibilityPeriod?": SIGNED_TENTHS,
  "SumAnticipatedSubUsagePeriods? AnticipatedNonCredTeacherCertSubUsagePeriod?": TENTHS,
  "ActualNonCredTeacherCertSubUsagePeriod?": TENTHS,
  "RemainingActualNonCredTeacherCertSubEligibilityPeriod?": SIGNED_TENTHS,
  "RemainingAnticipatedNonCredTeacherCertSubEligibilityPeriod?": SIGNED_TENTHS,
  "SumAnticipatedNonCredTeacherCertSubUsagePeriods?": TENTHS,
  "InformedBorrowingComplete?~": BOOLEAN,
  "InformedBorrowingCompletionDate?~": DATE,
  // Its bound is past what a number holds exactly.
  "InformedBorrowingID?~": matching(
    /^\s*\+?0*[1-9]\d{0,17}\s*$/,
    "a whole number from 1, of at most 18 digits",
  ),
};

const APPLICATION_ID = integer(-Infinity, 9_999_999_999);

const PLUS_RESPONSE = shape({
  ...LOAN_RESPONSE,
  "ApplicationSubmissionReason?": text(30),
  "PreviousApplicationID?": APPLICATION_ID,
  "Endorser?": shape({ Index: INDEX, "Name?": shape(GIVEN_NAMES), "DriversLicense?": LICENSE, ...REACH }),
  "EndorserAmount?": MONEY,
  "OriginalCreditDecisionStatus? CreditDecisionStatus? CreditActionChoice? CreditAppealStatus?": LETTER,
  "CreditDecisionDate? CreditDecisionExpirationDate?": DATE,
  "CreditOverrideCode?": LETTER,
  "ApplicationLoanAmount?": MONEY,
  "MaximumLoanIndicator? UnknownLoanAmount?": BOOLEAN,
  "ApplicationCompleteDate?": DATE,
  "AwardRangeRequestedStartDate? AwardRangeRequestedEndDate?": YEAR_MONTH,
  "DefermentOption? SixMonthDefermentOption? SchoolCreditBalanceOption?": BOOLEAN,
  "CreditBalanceOption?": oneOf("S", "B"),
  "CreditActionStatus?": LETTER,
  "ReconsiderationEligible? PLUSCounselingCompleted?": BOOLEAN,
  "PLUSCounselingCompleteDate?": DATE,
  "PLUSCounselingException? CreditRequirementsMet? EndorserApproved?": BOOLEAN,
  "PLUSCounselingExpirationDate?": DATE,
  "RelationshipToStudent?": oneOf("P", "A", "S", "O"),
});

const GRANT_USE: Parts = { "TotalEligibilityUsed?": THOUSANDTHS, "ScheduledGrant?~": MONEY };
const GRANT_FLAGS: Parts = {
  "NegativePendingAmount?": MONEY,
  "FSACode{0,3}": oneOf("SA", "CE", "PO"),
  "FPSVerificationIndicator?": BOOLEAN,
  "HighestFPSTransactionNumber?": TWO_DIGITS,
};

const TEACH_RESPONSE = shape({
  ...VERDICT,
  "YTDDisbursementAmount?": MONEY,
  ...GRANT_USE,
  "ElectronicAgreementToServeIndicator?": BOOLEAN,
  "AgreementToServeID?": text(23),
  "AgreementToServeStatusCode?": LETTER,
  "AgreementToServeLinkIndicator?": BOOLEAN,
  ...BOOKING,
  ...GRANT_FLAGS,
  "LoanServicer?": text(50),
  "EntranceCounseling?~": BOOLEAN,
});

const SUMMARY: Parts = { FinancialAwardType: TYPE, FinancialAwardYear: YEAR, TotalCount: COUNT };
const REPORTED_TOTALS: Parts = { "TotalReportedAward? TotalReportedDisbursement?": TOTAL };

const SCHOOL_RESPONSE = shape({
  "ResponseFinancialSummary{0,120}": shape({
    ...SUMMARY,
    "TotalCountAccepted? TotalCountRejected? TotalCountCorrected? TotalCountDuplicate?": COUNT,
    "TotalCountVerificationSelected? TotalCountSSAdministration?": COUNT,
    ...REPORTED_TOTALS,
    "TotalFinancialAwardAccepted?": TOTAL,
    "TotalFinancialDisbursementAccepted? TotalFundedDisbursementAccepted? TotalNonFundedDisbursementAccepted?":
      decimal(-999_999_999_999.99, 999_999_999_999.99),
    "TotalFinancialAwardCorrected?": TOTAL,
  }),
  ...VERDICT,
});

function disbursement(version: Version, own: Parts, ofProgram: Parts = {}): Shape {
  const cip = shape(
    { "ProgramCIPCode?": text(20), ...programLength(99.999), ...ofProgram },
    { attributes: { Number: integer(1, 3) } },
  );
  return shape(
    {
      "DisbursementAmount?~": MONEY,
      "DisbursementDate?~": DATE,
      "DisbursementReleaseIndicator?~": BOOLEAN,
      "DisbursementSequenceNumber?~": TWO_DIGITS,
      "EnrollmentSchoolCode?": text(8, 8),
      "PaymentPeriodStartDate?~ PaymentPeriodEndDate?~": DATE,
      "EnrollmentStatus?": LETTER,
      "EnrollmentIntensity?": integer(0, 100),
      "ProgramCIPCode{0,3}": text(20),
      ...programLength(99.999),
      ...(version !== "5.0b" && { "CIP{0,3}": cip }),
      "ProgramCIPCodeYear?": YEAR,
      "ProgramAttendanceBeginDate? EnrollmentStatusEffectiveDate?": DATE,
      ...NOTE,
      ...own,
      "Response?": shape({ ...VERDICT, "PreviousSequenceNumber?~": TWO_DIGITS }),
    },
    { attributes: { Number: TWO_DIGITS } },
  );
}

function student(version: Version): Shape {
  const latest = (parts: Parts): Parts => (version === "5.0d" ? parts : {});
  const level: Parts = { "StudentLevelCode?~": text(version === "5.0d" ? 2 : 1, 1) };
  const ofGrant = (ofProgram?: Parts): Shape =>
    disbursement(version, { "IncarceratedStudentIndicator?~": BOOLEAN }, ofProgram);
  const ofLoan = disbursement(version, {
    "FirstDisbursementIndicator?~": BOOLEAN,
    "DisbursementNetAmount?~ DisbursementFeeAmount?~ InterestRebateAmount?~": MONEY,
    "DisbursementConfirmationIndicator?~": BOOLEAN,
    ...latest({ "InstitutionalLimitApplied?~": BOOLEAN }),
  });
  const loanEnd: Parts = { "Response?": shape(LOAN_RESPONSE), "Disbursement{0,2000}": ofLoan };
  const exception = latest({ "LoanLimitException?~": text() });
  return shape({
    ...PERSON,
    "DLLoanInformation{0,60}": shape(
      {
        "OriginationFeePercent?~ InterestRebatePercent?~": decimal(0, 100, 3),
        "PromissoryNotePrintCode?~": oneOf("S", "R", "Z", "V", "O"),
        "DisclosureStatementPrintCode?~": LETTER,
        ...level,
        "FinancialAwardBeginDate?~ FinancialAwardEndDate?~ AcademicYearBeginDate?~ AcademicYearEndDate?~":
          DATE,
        ...programLength(999.999),
        "Response?": shape(VERDICT),
      },
      { attributes: { AwardKey: integer() } },
    ),
    "Pell*": shape({
      ...AWARD,
      ...NUMBERED,
      "AttendanceCost?~": MONEY,
      "LowTuitionFeesCode?~": oneOf("1", "2", "3", "4", " "),
      "IncarceratedIndicator?~": BOOLEAN,
      "VerificationStatusCode?~": text(1),
      "EnrollmentDate?~": DATE,
      "AdditionalEligibilityIndicator?": BOOLEAN,
      ...QUALIFICATION,
      "Response?": shape({
        ...VERDICT,
        "YTDDisbursementAmount?": MONEY,
        "IASGEligible? CFHEligible?": BOOLEAN,
        ...GRANT_USE,
        ...GRANT_FLAGS,
        "LifetimeEligibilityUsed?": decimal(0, 9999.999, 3),
        "NewFPSTransactionNumber?": TWO_DIGITS,
        "ProfessionalJudgmentFlag?": text(1),
        ...latest({ "WorkforcePellEligible?~": text() }),
      }),
      "Disbursement{0,2000}": ofGrant(latest({ "WorkforcePellTuitionAndFees?~": MONEY })),
    }),
    "DLSubsidized*=": shape({
      ...LOAN,
      "VerificationStatusCode?~": text(1),
      "GraduateStudentEligibilityOverride?~": BOOLEAN,
      ...loanEnd,
    }),
    "DLUnsubsidized*=": shape({
      ...LOAN,
      "HPPAIndicator?~ AdditionalUnsubsidizedEligibilityIndicator?~ PreprofessionalCourseworkIndicator?~":
        BOOLEAN,
      ...loanEnd,
    }),
    "DLPLUS*=": shape({
      ...LOAN,
      "FinancialAwardAmountRequested?~": MONEY,
      "ApplicationID?": APPLICATION_ID,
      Borrower: shape({
        ...PERSON,
        "DefaultOverpayCode?": text(1),
        "Response?": shape({ ...VERDICT, ...exception }),
      }),
      "Response?": PLUS_RESPONSE,
      "Disbursement{0,400}": ofLoan,
      "BorrowerType?~": text(),
    }),
    "TEACH*=": shape({
      ...AWARD,
      ...NUMBERED,
      ...level,
      "EnrollmentDate?~": DATE,
      "TeacherExpertIndicator?~ EntranceCounseling?~": BOOLEAN,
      ...QUALIFICATION,
      "Response?": TEACH_RESPONSE,
      "Disbursement{0,2000}": ofGrant(),
    }),
    "Counseling*": shape({
      "FinancialAwardYear?": YEAR,
      "CounselingType?": text(),
      "CounselingSequenceNumber?": integer(1, 999),
      "CounselingCompleteDate?": DATE,
      "Response?": shape(VERDICT),
    }),
    "Response?": shape({
      ...VERDICT,
      "SubsidizedUsageLimitApplies?": BOOLEAN,
      "SumActualSubUsagePeriods? SumActualNonCredTeacherCertSubUsagePeriods?": TENTHS,
      ...exception,
    }),
  });
}

const root = (version: Version): Shape =>
  shape({
    TransmissionData: TRANSMISSION,
    "ReportingSchool*": shape({
      RoutingID: ROUTING_ID,
      "ReportedFinancialSummary{0,120}": shape({ ...SUMMARY, ...REPORTED_TOTALS }),
      "AttendedSchool*": shape({
        RoutingID: ROUTING_ID,
        "Student*": student(version),
        "Response?": shape(VERDICT),
      }),
      "Response?": SCHOOL_RESPONSE,
    }),
    "Receipt?": DATE_TIME,
    "Response?": shape({
      "DocumentTypeCode?": text(2, 2),
      "DocumentStatusCode?": oneOf("A", "R", "D"),
      "ProcessDate?": DATE,
      ...EDIT_RESULTS,
    }),
  });

export const LAYOUTS: Readonly<Record<Version, Shape>> = {
  "5.0b": root("5.0b"),
  "5.0c": root("5.0c"),
  "5.0d": root("5.0d"),
};
