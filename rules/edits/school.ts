import { FieldEdits } from "./fields";
import { type Checked, checked } from "./finding";

export interface SchoolDetails {
  opeid: string;
  schoolName: string;
  routingId: string;
  loanCode: string;
  transferContact: string;
}

export function checkSchool(typed: SchoolDetails): Checked<SchoolDetails> {
  const edits = new FieldEdits();
  const eightDigits = { pattern: /^\d{8}$/, form: "eight digits, with any zeros at its start" };
  const school = {
    schoolName: edits.text("school_name", "the school's name", typed.schoolName, {
      most: 120,
      required: true,
    }),
    opeid: edits.code("opeid", "the OPEID", typed.opeid, { ...eightDigits, required: true }),
    routingId: edits.code("routing_id", "the routing ID", typed.routingId, eightDigits),
    loanCode: edits.code("loan_code", "the Direct Loan code", typed.loanCode, {
      pattern: /^[GE]\d{5}$/,
      form: "G or E and five digits",
    }),
    transferContact: edits.email("transfer_contact", typed.transferContact, false),
  };
  return checked(school, edits.findings);
}
