import type { Booking } from "@/rules/common-record/tracking";
import type { Version } from "@/rules/common-record/versions";
import type { Cents } from "@/rules/values/money";
import type { Verdict } from "../cod/document";
import { responseElement } from "../cod/verdict";
import { inOrder } from "../xml/conform";
import { leaf, type MaybeNode, type XmlNode } from "../xml/node";
import { type Shape, shapeAt } from "../xml/shape";
import { moneyLeaf, studentShape } from "./format";

export interface AwardVerdict extends Verdict {
  /** One for each `Disbursement`, in order. */
  disbursements: Verdict[];
  /** How the award stands on file, unless it was rejected. */
  held: { paid: Cents; scheduled: Cents | null; hasNote: boolean; booking: Booking | null } | null;
}

/** A standard response keeps only what names each record. */
const NAMING: ReadonlySet<string> = new Set([
  "Index",
  "AwardKey",
  "FinancialAwardYear",
  "FinancialAwardNumber",
  "FinancialAwardID",
  "Borrower",
  "Disbursement",
  "DisbursementSequenceNumber",
]);

function heldElements(type: string, { held }: AwardVerdict): MaybeNode[] {
  if (!held) return [];
  const paid = moneyLeaf("YTDDisbursementAmount", held.paid);
  if (!type.startsWith("DL")) return [paid, moneyLeaf("ScheduledGrant", held.scheduled)];
  return [
    held.hasNote && leaf("MPNStatusCode", "A"),
    held.hasNote && leaf("MPNLinkIndicator", true),
    moneyLeaf("BookedAmount", held.booking?.amount),
    leaf("BookedDate", held.booking?.on),
    paid,
  ];
}

/** A student's block with a result on the student, each award and each disbursement. */
export function answeredStudent(
  student: XmlNode,
  { verdict, awards }: { verdict: Verdict; awards: ReadonlyMap<XmlNode, AwardVerdict> },
  { version, full }: { version: Version; full: boolean },
): XmlNode {
  const isKept = (node: XmlNode): boolean =>
    node.name !== "Response" && (full || NAMING.has(node.name) || awards.has(node));
  const answered = (
    node: XmlNode,
    shape: Shape,
    response: XmlNode | null,
    inner = (each: XmlNode): XmlNode => each,
  ): XmlNode =>
    inOrder(
      { ...node, children: [...node.children.filter(isKept).map(inner), ...(response ? [response] : [])] },
      shape,
    );

  function answeredAward(node: XmlNode): XmlNode {
    const own = awards.get(node);
    if (!own) return node;
    const shape = shapeAt(studentShape(version), node.name);
    let at = 0;
    return answered(node, shape, responseElement(own, heldElements(node.name, own)), (each) => {
      if (each.name === "Borrower") return answered(each, shapeAt(shape, each.name), null);
      const part = each.name === "Disbursement" && own.disbursements[at++];
      return part ? answered(each, shapeAt(shape, each.name), responseElement(part)) : each;
    });
  }
  return answered(student, studentShape(version), responseElement(verdict), answeredAward);
}
