import { isNotNull } from "drizzle-orm";
import { schools } from "@/db";
import { finding } from "@/rules/edits/catalogue";
import type { Finding, LineFinding } from "@/rules/edits/finding";
import { onHeading, ownRoutingId, schoolFinding } from "../cod";
import { campusBased, child, type Envelope, type Step, textOf } from "../formats";
import type { Context } from "../platform";

const STAMP_LENGTH = 22;
const padded = (routingId: string | null): string => (routingId ?? "").padStart(8, "0");

/** The edits on a document as a whole that the Campus-Based record adds to the Common Record's. */
export function campusBasedFindings(envelope: Envelope): LineFinding[] {
  const { root, documentId, source } = envelope;
  const software = child(child(root, "TransmissionData"), "Software");
  const found: Finding[] = ["SoftwareProvider", "SoftwareVersion"]
    .filter((name) => textOf(software, name) === null)
    .map((name) => finding("cod-218", name, `The document must give its ${name}.`));
  if (padded(documentId.slice(STAMP_LENGTH)) !== padded(source.routingId))
    found.push(
      finding("cod-001", "DocumentID", "The document's ID must end in the routing ID of its Source."),
    );
  return [...found.map((each) => onHeading(envelope, each)), ...campusBased.summaryFindings(envelope)];
}

export type SchoolCheck = (where: Pick<Step, "school" | "attended">) => Finding[];

/** Why a school's part of a document is not this school's to load, under this record's own numbers. */
export async function schoolCheck(context: Context, envelope: Envelope): Promise<SchoolCheck> {
  const own = ownRoutingId(context, envelope);
  const known = await context.db.read
    .select({ routingId: schools.routingId })
    .from(schools)
    .where(isNotNull(schools.routingId));
  return (where) => {
    const wrong = schoolFinding(own, where);
    if (!wrong) return [];
    const exists = known.some(({ routingId }) => routingId === padded(textOf(where.school, "RoutingID")));
    const code = wrong.code !== "cod-002" ? "cod-034" : exists ? "cod-100" : "cod-002";
    return [finding(code, wrong.field, wrong.message)];
  };
}
