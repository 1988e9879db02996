import type { Award } from "@/rules/awards/award";
import { fieldNamed } from "@/rules/common-record/differences";

export interface Subject {
  id: number;
  studentId: number;
  award: Award;
}

export interface FieldLink {
  href: string;
  label: string;
}

const ADDRESS = /^(address|Addr|City|StateProvince|Postal|Country|PermanentAddress|Contacts)/;
const PROGRAM = /CIP|PublishedProgram|ProgramCredential|SpecialPrograms|WeeksProgram|StudentEligibility/;
const IDENTITY = /^(SSN|BirthDate|LastName|FirstName|Index|Citizenship)/;
const ISIR = /TransactionNumber|^Dependency|^Verification/;

/** Where the value in a Common Record's element is changed. */
export function fieldLink(
  { id, studentId, award }: Subject,
  element: string,
  number: number | null,
): FieldLink {
  const page = `/awards/${id}`;
  if (ADDRESS.test(element))
    return { href: `${page}?open=${award.borrower ? "parent" : "student"}`, label: "Enter the address" };
  if (PROGRAM.test(element)) return { href: `${page}?open=student`, label: "Check the program and code" };
  if (IDENTITY.test(element)) return { href: `/students/${studentId}`, label: "Check the identifiers" };
  if (ISIR.test(element)) return { href: `/students/${studentId}?tab=isirs`, label: "See the ISIRs" };
  if (/RoutingID/.test(element)) return { href: "/settings/common-record", label: "See the school's codes" };
  const [, field] = fieldNamed(element, number) ?? [];
  const disbursement = award.disbursements.find((each) => each.number === number);
  if (award.amount === 0) return { href: page, label: "See the award" };
  if (disbursement && disbursement.state !== "cancelled" && /^(amount|date)$/.test(field?.input ?? "amount"))
    return { href: `${page}?open=${number}`, label: `Adjust disbursement ${number}` };
  const input = number === null ? field?.input : "payments";
  return input
    ? {
        href: `${page}/change?field=${input}`,
        label: `Go to “${number === null ? field?.label : "Disbursements"}”`,
      }
    : { href: `${page}/change`, label: "Change the award" };
}
