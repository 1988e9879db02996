import type { Index } from "@/rules/edits/work-study-document";
import type { PersonName } from "@/rules/values/names";
import { type Earnings, plainName, reportedDollars } from "@/rules/work-study/earnings";
import type { Verdict } from "../cod/document";
import { responseElement } from "../cod/verdict";
import { conform } from "../xml/conform";
import { element, leaf, type XmlNode } from "../xml/node";
import { STUDENT } from "./layout";

export interface EarningStudent {
  /** The identifiers that the Department holds. */
  index: Index;
  person: Index & PersonName;
  studentNumber: string | null;
  earnings: readonly Earnings[];
}

const LONGEST_ID = 20;

/** An index takes only capitals. */
const plain = (name: string, most = 35): string => plainName(name).toUpperCase().slice(0, most);

/** An element that is left out when it would be empty. */
function group(name: string, children: (XmlNode | null | false)[]): XmlNode | false {
  const node = element(name, children);
  return node.children.length > 0 && node;
}

/** No address goes: the only one that we hold is the FAFSA's, which the Department has. */
export function earningStudent({ index, person, studentNumber, earnings }: EarningStudent): XmlNode {
  // The last name may be blank, but its element must be there.
  const lastName = { ...element("LastName", []), text: plain(index.lastName) };
  return element("Student", [
    element("Index", [leaf("SSN", index.ssn), leaf("BirthDate", index.birthDate), lastName]),
    group("PersonIdentifiers", [
      person.ssn !== index.ssn && leaf("SSN", person.ssn),
      (studentNumber ?? "").length <= LONGEST_ID && leaf("SchoolAssignedPersonID", studentNumber),
    ]),
    group("Birth", [person.birthDate !== index.birthDate && leaf("BirthDate", person.birthDate)]),
    group("Name", [
      leaf("FirstName", plain(person.firstName)),
      leaf("MiddleName", plain(person.middleName)),
      leaf("LastName", plain(person.lastName)),
      leaf("Suffix", plain(person.suffix, 10)),
    ]),
    group("Citizenship", [
      leaf("CitizenshipStatusCode", earnings.findLast(({ citizenship }) => citizenship)?.citizenship),
    ]),
    ...earnings.map((each) =>
      element("FWS", [
        leaf("CalendarYear", each.calendarYear),
        leaf("AwardYear", each.awardYear),
        leaf("FPSTransactionNumber", each.transactionNumber),
        leaf("TotalFWSEarnings", reportedDollars(each)),
      ]),
    ),
  ]);
}

/** How a student who is about to be sent departs from the layout table. */
export const layoutFaults = (student: XmlNode): string[] =>
  conform(student, STUDENT).map(({ message }) => message);

const IN_STANDARD = new Set(["Index", "Note", "FWS", "CalendarYear", "AwardYear", "FPSTransactionNumber"]);

/** A student as a response gives them back. A full one repeats all that was sent. */
export function answeredStudent(
  student: XmlNode,
  verdicts: ReadonlyMap<XmlNode, Verdict>,
  full: boolean,
): XmlNode {
  const answered = (node: XmlNode): XmlNode => {
    const verdict = verdicts.get(node);
    if (!verdict) return node;
    const kept = node.children.filter(({ name }) => (full ? name !== "Response" : IN_STANDARD.has(name)));
    return element(node.name, [...kept.map(answered), responseElement(verdict)]);
  };
  return answered(student);
}
