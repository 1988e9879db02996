import manifest from "@/package.json" with { type: "json" };
import type { Day } from "@/rules/values/day";
import { child, element, leaf, type MaybeNode, type XmlNode } from "../xml/node";
import { endTag, startTag, XML_DECLARATION, xmlLines, XSI } from "../xml/write";
import type { Envelope, Party, Step, Verdict } from "./document";
import { resultElements } from "./verdict";

export const COD: Party = { role: "COD", routingId: "00000001" };
export const STUDENT_DEPTH = 3;
/** COD takes six characters, and rejects a Campus-Based document that gives none. */
const SOFTWARE_VERSION = manifest.version.slice(0, 6);

export interface Heading extends Pick<
  Envelope,
  "namespace" | "documentId" | "createdAt" | "source" | "destination" | "wantsFullResponse"
> {
  rootName: string;
}

const party = (name: string, { role, routingId }: Party): XmlNode =>
  element(name, [element(role, [leaf("RoutingID", routingId)])]);

/** Everything up to the first `ReportingSchool`. */
export function openingLines(heading: Heading): string[] {
  const {
    rootName: name,
    namespace,
    documentId,
    createdAt,
    source,
    destination,
    wantsFullResponse,
  } = heading;
  const transmission = element("TransmissionData", [
    leaf("DocumentID", documentId),
    leaf("CreatedDateTime", createdAt),
    party("Source", source),
    party("Destination", destination),
    element("Software", [leaf("SoftwareProvider", "AidLedger"), leaf("SoftwareVersion", SOFTWARE_VERSION)]),
    leaf("FullResponseCode", wantsFullResponse ? "F" : "S"),
  ]);
  const root = startTag({ name, attributes: { xmlns: namespace, "xmlns:xsi": XSI } }, 0);
  return xmlLines(transmission, 1, [XML_DECLARATION, root]);
}

export function closingLines(rootName: string, last?: MaybeNode): string[] {
  return [...(last ? xmlLines(last, 1) : []), endTag(rootName, 0)];
}

/** A whole document from one school. `summaries` go before its students. */
export function schoolDocumentLines(
  heading: Heading,
  summaries: readonly XmlNode[],
  students: readonly string[],
): string[] {
  const routing = (): MaybeNode => leaf("RoutingID", heading.source.routingId);
  const attended = element("AttendedSchool", [routing()]);
  const school = element("ReportingSchool", [routing(), ...summaries]);
  return [
    ...openingLines(heading),
    ...stepLines({ opens: true, school, attended: null }, null),
    ...stepLines({ opens: true, school, attended }, null),
  ].concat(students, endTag(attended.name, 2), endTag(school.name, 1), closingLines(heading.rootName));
}

/** An opening repeats what the school gave, and a close carries `response`. */
export function stepLines({ opens, school, attended }: Step, response: XmlNode | null): string[] {
  const [node, depth] = attended ? [attended, 2] : [school, 1];
  if (!opens) return [...(response ? xmlLines(response, depth + 1) : []), endTag(node.name, depth)];
  const given = node.children.filter(({ name }) => name !== "AttendedSchool" && name !== "Response");
  return [startTag(node, depth), ...given.flatMap((each) => xmlLines(each, depth + 1))];
}

/** An answer goes back under the document's own ID. Null if too little of that could be read to address one. */
export function answerHeading(envelope: Envelope, createdAt: string): Heading | null {
  const { root, namespace, documentId, source, wantsFullResponse } = envelope;
  const given = child(child(root, "TransmissionData"), "Source")?.children.length === 1;
  if (!given || !/^.{1,30}$/su.test(documentId) || !/^.{1,8}$/su.test(source.routingId)) return null;
  return {
    rootName: root.name,
    namespace,
    documentId,
    createdAt,
    source: COD,
    destination: source,
    wantsFullResponse,
  };
}

export function documentResponse(type: string, { code, results }: Verdict, processedOn: Day): XmlNode {
  return element("Response", [
    leaf("DocumentTypeCode", type),
    leaf("DocumentStatusCode", code),
    leaf("ProcessDate", processedOn),
    ...resultElements(results),
  ]);
}
