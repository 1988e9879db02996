import { FieldEdits } from "./fields";
import { type Checked, checked } from "./finding";
import { readEligibilityCode } from "./particulars";

export interface SchoolDetails {
  opeid: string;
  schoolName: string;
  routingId: string;
  loanCode: string;
  transferContact: string;
}

const EIGHT_DIGITS = { pattern: /^\d{8}$/, form: "eight digits, with any zeros at its start" };

function readCodes(edits: FieldEdits, typed: Pick<SchoolDetails, "routingId" | "loanCode">): typeof typed {
  return {
    routingId: edits.code("routing_id", "the routing ID", typed.routingId, EIGHT_DIGITS),
    loanCode: edits.code("loan_code", "the Direct Loan code", typed.loanCode, {
      pattern: /^[GE]\d{5}$/,
      form: "G or E and five digits",
    }),
  };
}

export const SCHOOL_CODE_INPUTS = ["routingId", "loanCode", "eligibilityCode"] as const;
type SchoolCode = (typeof SCHOOL_CODE_INPUTS)[number];

export function checkSchoolCodes(
  typed: Record<SchoolCode, string>,
): Checked<Record<SchoolCode, string | null>> {
  const edits = new FieldEdits();
  const { routingId, loanCode } = readCodes(edits, typed);
  const eligibilityCode = readEligibilityCode(edits, typed.eligibilityCode);
  return checked(
    { routingId: routingId || null, loanCode: loanCode || null, eligibilityCode },
    edits.findings,
  );
}

export function checkSchool(typed: SchoolDetails): Checked<SchoolDetails> {
  const edits = new FieldEdits();
  const school = {
    schoolName: edits.text("school_name", "the school's name", typed.schoolName, {
      most: 120,
      required: true,
    }),
    opeid: edits.code("opeid", "the OPEID", typed.opeid, { ...EIGHT_DIGITS, required: true }),
    ...readCodes(edits, typed),
    transferContact: edits.email("transfer_contact", typed.transferContact, false),
  };
  return checked(school, edits.findings);
}
