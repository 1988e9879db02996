import { type CodeTable, withMeaning } from "./code-table";
import { factPicker, type FactFields, type Facts } from "./facts";
import { IDENTITY_FIELDS } from "./identity-facts";
import {
  DEPENDENCY_MODELS,
  GRADE_LEVELS,
  NSLDS_MATCHES,
  NSLDS_RESULTS,
  POSTSCREENING_REASONS,
  REJECT_CODES,
  VERIFICATION_SELECTIONS,
} from "./isir-codes";

/** Lists of codes are kept as one text with spaces between. */
function meanings(table: CodeTable): (codes: string) => string {
  return (codes) =>
    codes
      .split(" ")
      .map((code) => withMeaning(table, code))
      .join("; ");
}

/** What is kept of an ISIR beside its NSLDS block. Tax and financial answers are never read. */
export const ISIR_FIELDS = {
  receivedOn: { kind: "day", label: "Received" },
  processedOn: { kind: "day", label: "Processed" },
  systemReason: { kind: "text", label: "System-generated reason" },
  dependency: { kind: "text", label: "Dependency", explain: meanings(DEPENDENCY_MODELS) },
  gradeLevel: { kind: "text", label: "Grade level", explain: meanings(GRADE_LEVELS) },
  sai: { kind: "number", label: "SAI" },
  provisionalSai: { kind: "number", label: "Provisional SAI" },
  pellEligible: { kind: "flag", label: "Pell eligible" },
  maximumPell: { kind: "text", label: "Maximum Pell indicator" },
  minimumPell: { kind: "text", label: "Minimum Pell indicator" },
  iasg: { kind: "text", label: "IASG indicator" },
  fallenHeroes: { kind: "text", label: "Children of Fallen Heroes indicator" },
  firstBachelors: { kind: "text", label: "Bachelor's degree answer" },
  teacherCertification: { kind: "text", label: "Teacher certification answer" },
  unsubsidizedOnly: { kind: "text", label: "Unsubsidized only answer" },
  graduateFlag: { kind: "text", label: "Graduate flag" },
  workforceProgram: { kind: "text", label: "Workforce program answer" },
  professionalJudgment: { kind: "text", label: "Professional judgment" },
  dependencyOverride: { kind: "text", label: "Dependency override" },
  verificationGroup: { kind: "text", label: "Verification group" },
  verificationSelected: { kind: "text", label: "Verification", explain: meanings(VERIFICATION_SELECTIONS) },
  needsResolving: { kind: "flag", label: "C flag" },
  rejectCodes: { kind: "text", label: "Rejects", explain: meanings(REJECT_CODES) },
  commentCodes: { kind: "text", label: "Comment codes" },
  nsldsTransaction: { kind: "text", label: "NSLDS transaction" },
  nsldsResult: { kind: "text", label: "NSLDS result", explain: meanings(NSLDS_RESULTS) },
  nsldsMatch: { kind: "text", label: "NSLDS match", explain: meanings(NSLDS_MATCHES) },
  postscreeningReasons: { kind: "text", label: "Postscreening", explain: meanings(POSTSCREENING_REASONS) },
  changedAreas: { kind: "text", label: "NSLDS marks as changed" },
  morePell: { kind: "flag", label: "More Pell than shown" },
  moreLoans: { kind: "flag", label: "More loans than shown" },
  moreTeach: { kind: "flag", label: "More TEACH than shown" },
  ...IDENTITY_FIELDS,
  phone: { kind: "text", label: "Phone" },
  email: { kind: "text", label: "Email" },
  street: { kind: "text", label: "Street" },
  city: { kind: "text", label: "City" },
  state: { kind: "text", label: "State" },
  zip: { kind: "text", label: "ZIP" },
  country: { kind: "text", label: "Country" },
  colleges: { kind: "text", label: "Colleges listed" },
} as const satisfies FactFields;

export type IsirFacts = Facts<typeof ISIR_FIELDS>;

export const pickIsirFacts = factPicker(ISIR_FIELDS);
