import { and, eq, ne } from "drizzle-orm";
import { schools } from "@/db";
import { finding } from "@/rules/edits/catalogue";
import type { Finding, LineFinding } from "@/rules/edits/finding";
import { formatDay } from "@/rules/values/day";
import { hideSsns } from "@/rules/values/ssn";
import { child, childrenNamed, type Envelope, type Step, textOf } from "../formats";
import type { Context } from "../platform";
import { findDocument } from "./send";

/** A routing ID is a number, with or without its leading zeros. */
const same = (a: string, b: string): boolean => a.padStart(8, "0") === b.padStart(8, "0");

export function onHeading({ root }: Envelope, found: Finding): LineFinding {
  return { ...found, line: (child(child(root, "TransmissionData"), found.field) ?? root).line };
}

/** The routing ID that a document must carry. A school that has given none is taken at the document's word. */
export function ownRoutingId({ school }: Context, { root, isAnswer, source, destination }: Envelope): string {
  const party = isAnswer ? destination : source;
  const first = textOf(child(root, "ReportingSchool"), "RoutingID");
  return school.routingId ?? (party.role === "School" ? party.routingId : (first ?? party.routingId));
}

/** Whether the school's end of a document is this school, or a servicer that reports for it. */
export async function partyFindings(context: Context, envelope: Envelope): Promise<LineFinding[]> {
  const [{ db, school }, { root, isAnswer }] = [context, envelope];
  const [party, field] = isAnswer ? [envelope.destination, "Destination"] : [envelope.source, "Source"];
  const own = ownRoutingId(context, envelope);
  const reporting = childrenNamed(root, "ReportingSchool").map((each) => textOf(each, "RoutingID") ?? "");
  const named = party.role === "School" ? [party.routingId] : reporting;
  const others = school.routingId
    ? []
    : await db.read
        .select({ id: schools.id })
        .from(schools)
        .where(and(eq(schools.routingId, own.padStart(8, "0")), ne(schools.id, school.id)));
  if (others.length > 0 || (named.length > 0 && !named.some((each) => same(each, own)))) {
    const ours = school.routingId ? `this school's is ${school.routingId}` : "that is another school's";
    const message = `The document is ${isAnswer ? "addressed to" : "from"} routing ID ${hideSsns(named[0] ?? "")}, and ${ours}. Load it at the school with that ID. If that is this school, an admin corrects its ID under Settings, Common Record.`;
    return [onHeading(envelope, finding("cod-004", field, message))];
  }
  const unchecked = `This school has given no routing ID, so ${hideSsns(own)} was taken to be its own. An admin enters it under Settings, Common Record.`;
  return school.routingId ? [] : [onHeading(envelope, finding("local-no-routing-id", field, unchecked))];
}

/** The edits on a school's document as a whole. `fileId` is the file that holds it, whose own load does not make it a duplicate. */
export async function documentFindings(
  context: Context,
  { envelope, records }: { envelope: Envelope; records: number },
  fileId: number | null,
): Promise<LineFinding[]> {
  const { documentId, createdAt, faults } = envelope;
  if (faults.length > 0) return faults;
  const today = context.clock.today();
  const seen = await findDocument(context.db.read, context, "in", documentId);
  // What a load had passed before it was cut off is not judged again.
  if (seen && seen.fileId === fileId) return [];
  const dated = [createdAt.slice(0, 10), /^\d{4}-\d\d-\d\d/.exec(documentId)?.[0] ?? ""].find(
    (day) => day > today,
  );
  const found = [
    documentId === "" && finding("cod-210", "DocumentID", "DocumentID is blank."),
    seen &&
      finding(
        "cod-003",
        "DocumentID",
        `A document with this ID was answered on ${formatDay(seen.answeredOn ?? today)}, so this one is a duplicate. If it is new, give it a new ID.`,
      ),
    dated &&
      finding(
        "cod-006",
        "CreatedDateTime",
        `The document is dated ${formatDay(dated)}, which is after today.`,
      ),
    records === 0 && finding("cod-007", "DocumentID", "The document has no records."),
  ];
  return [
    ...(await partyFindings(context, envelope)),
    ...found.flatMap((each) => (each ? onHeading(envelope, each) : [])),
  ];
}

/** Why a reporting school's part of a document, or an attended school's, is not this school's to load. Null if it is. */
export function schoolFinding(
  own: string,
  { school, attended }: Pick<Step, "school" | "attended">,
): LineFinding | null {
  const wrong = [school, attended].find((each) => each && !same(textOf(each, "RoutingID") ?? "", own));
  if (!wrong) return null;
  const [code, which] =
    wrong === school ? (["cod-002", "reporting"] as const) : (["local-attended-school", "attended"] as const);
  const message = `The ${which} school's routing ID is ${hideSsns(textOf(wrong, "RoutingID") ?? "")}, and this school's is ${own}.`;
  return { ...finding(code, "RoutingID", message), line: wrong.line };
}
