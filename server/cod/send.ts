import { and, desc, eq } from "drizzle-orm";
import { codDocuments, only, type Reader, type Transaction } from "@/db";
import { finding } from "@/rules/edits/catalogue";
import type { AwardYear } from "@/rules/values/award-year";
import { COD, type Heading, schemaErrors } from "../formats";
import { addToDraft, finishDraft, startDraft } from "../outgoing";
import { audit, type Context, invalid, Refusal } from "../platform";
import type { LoadedSchema } from "./schemas";
import { stampAt } from "./stamp";

export type DocumentRow = typeof codDocuments.$inferSelect;

const HUNDREDTH_MS = 10;
const LINES_IN_A_PART = 20_000;

export function requireRoutingId({ school }: Context): string {
  if (school.routingId) return school.routingId;
  throw new Refusal(
    "invalid",
    "This school has no COD routing ID, and every document must carry it. An admin enters it under Settings, Common Record.",
  );
}

/** The heading of the school's next document. It is dated after the last, so that no two share an ID. */
export async function nextHeading(
  reader: Reader,
  context: Context,
  rootName: string,
  namespace: string,
): Promise<Heading> {
  const routingId = requireRoutingId(context);
  const [last] = await reader
    .select({ createdAt: codDocuments.createdAt })
    .from(codDocuments)
    .where(and(eq(codDocuments.schoolId, context.school.id), eq(codDocuments.direction, "out")))
    .orderBy(desc(codDocuments.id))
    .limit(1);
  const now = stampAt(context.clock.now());
  // A last document from a later day means that a training date was moved back.
  const behind = last && last.createdAt >= now && last.createdAt.slice(0, 10) === now.slice(0, 10);
  const createdAt = behind ? stampAt(new Date(last.createdAt).getTime() + HUNDREDTH_MS) : now;
  const source = { role: "School", routingId };
  return {
    rootName,
    namespace,
    documentId: createdAt + routingId,
    createdAt,
    source,
    destination: COD,
    wantsFullResponse: true,
  };
}

/** The refusal of a document that fails the XSD that the school loaded. Null if it passes. */
export async function schemaRefusal(
  lines: readonly string[],
  schema: LoadedSchema,
  version: string,
): Promise<Refusal | null> {
  const errors = await schemaErrors(lines.join("\n"), schema.text);
  if (errors.length === 0) return null;
  const said = errors.map(({ line, message }) => `${line ? `Line ${line}: ` : ""}${message}`);
  return invalid(
    finding(
      "local-fails-schema",
      "document",
      `The document fails the ${version} schema that was loaded, so it was not written. ${said.slice(0, 3).join(" ")}`,
    ),
  );
}

export async function requireValid(...given: Parameters<typeof schemaRefusal>): Promise<void> {
  const refusal = await schemaRefusal(...given);
  if (refusal) throw refusal;
}

export interface Outgoing extends Pick<DocumentRow, "kind" | "version" | "records" | "validated"> {
  heading: Heading;
  messageClass: string;
  awardYear: AwardYear | null;
  lines: readonly string[];
}

/** Keeps a document for download, and enters it in the register. */
export async function keepDocument(
  tx: Transaction,
  context: Context,
  outgoing: Outgoing,
): Promise<DocumentRow> {
  const { heading, messageClass, lines, ...row } = outgoing;
  const [{ kind, records }, { documentId, createdAt }] = [row, heading];
  const draft = await startDraft(tx, context, {
    messageClass,
    kind,
    series: messageClass,
    extension: "xml",
    header: () => lines[0] ?? "",
  });
  const body = lines.slice(1, -1);
  for (let from = 0; from < body.length; from += LINES_IN_A_PART)
    await addToDraft(tx, context, draft, body.slice(from, from + LINES_IN_A_PART), {
      records: from === 0 ? records : 0,
    });
  await finishDraft(tx, context, draft, lines.at(-1) ?? "");
  const { fileId } = draft;
  await audit(tx, context, "document-written", { fileId });
  return only(
    await tx
      .insert(codDocuments)
      .values({ ...row, schoolId: context.school.id, direction: "out", documentId, createdAt, fileId })
      .returning(),
  );
}

export async function findDocument(
  reader: Reader,
  { school }: Context,
  direction: DocumentRow["direction"],
  documentId: string,
): Promise<DocumentRow | undefined> {
  const [found] = await reader
    .select()
    .from(codDocuments)
    .where(
      and(
        eq(codDocuments.schoolId, school.id),
        eq(codDocuments.direction, direction),
        eq(codDocuments.documentId, documentId),
      ),
    );
  return found;
}
