import { ACADEMIC_LEVELS, PROGRAM_NAMES } from "./aid-codes";
import { withMeaning } from "./code-table";
import { factPicker, type FactFields, type Facts } from "./facts";
import { referenceText } from "./loan-facts";

export const GRANT_FIELDS = {
  grantType: { kind: "text", label: "Type", explain: (code) => withMeaning(PROGRAM_NAMES, code) },
  reference: { kind: "text", label: "Award ID", explain: referenceText },
  awardYear: { kind: "year", label: "Award year" },
  schoolCode: { kind: "text", label: "School OPEID" },
  scheduled: { kind: "money", label: "Scheduled award" },
  awarded: { kind: "money", label: "Award amount" },
  disbursed: { kind: "money", label: "Disbursed" },
  lastDisbursedOn: { kind: "day", label: "Last disbursed on" },
  postedOn: { kind: "day", label: "Posted by COD on" },
  percentUsed: { kind: "percent", label: "Eligibility used" },
  levelPercentUsed: { kind: "percent", label: "Eligibility used at this level" },
  transactionNumber: { kind: "text", label: "ISIR transaction" },
  verificationStatus: { kind: "text", label: "Verification status" },
  sai: { kind: "number", label: "SAI or EFC" },
  academicLevel: { kind: "text", label: "Level", explain: (code) => withMeaning(ACADEMIC_LEVELS, code) },
  grantSequence: { kind: "text", label: "Grant sequence" },
  additionalEligibility: { kind: "flag", label: "Year-round Pell" },
  firstPell: { kind: "flag", label: "First Pell" },
  veteranDependent: { kind: "flag", label: "Dependent of a deceased veteran" },
  fallenHeroChild: { kind: "flag", label: "Child of a fallen hero" },
  convertedToLoan: { kind: "flag", label: "Turned into a loan" },
  convertedOn: { kind: "day", label: "Turned into a loan on" },
  dischargeCode: { kind: "text", label: "Discharge code" },
  discharged: { kind: "money", label: "Discharged" },
  adjustedDisbursed: { kind: "money", label: "Disbursed after discharge" },
  paymentCode: { kind: "text", label: "ACG payment code" },
  highSchoolProgram: { kind: "text", label: "High school program" },
  cipCode: { kind: "text", label: "CIP code" },
} as const satisfies FactFields;

export type GrantFacts = Facts<typeof GRANT_FIELDS>;

export const pickGrantFacts = factPicker(GRANT_FIELDS);
