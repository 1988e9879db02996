import { eq } from "drizzle-orm";
import { codDocuments, type Transaction } from "@/db";
import { finding } from "@/rules/edits/catalogue";
import { hasErrors, type LineFinding } from "@/rules/edits/finding";
import type { Envelope } from "../formats";
import { type Context, invalid } from "../platform";
import { onHeading, partyFindings } from "./screen";
import { type DocumentRow, findDocument } from "./send";

export interface Reply {
  /** The document that it answers. The Department also writes unasked, as when a note is signed. */
  sent: DocumentRow | undefined;
  findings: LineFinding[];
}

const ASKED_FOR = ["RS", "RC", "CB", null];

/** Checks a receipt's or a response's envelope, and refuses one that is unsound or another school's. */
export async function openReply(context: Context, envelope: Envelope): Promise<Reply> {
  const findings = envelope.faults.length > 0 ? envelope.faults : await partyFindings(context, envelope);
  if (hasErrors(findings)) throw invalid(...findings);
  const sent = await findDocument(context.db.read, context, "out", envelope.documentId);
  if (sent || !ASKED_FOR.includes(envelope.verdict?.type ?? null)) return { sent, findings };
  const unknown = finding(
    "local-unknown-document",
    "DocumentID",
    "This answers a document that was not written here. Its records are still matched with this school's own.",
  );
  return { sent, findings: [...findings, onHeading(envelope, unknown)] };
}

/** Notes on a document that it has had a receipt or an answer. A duplicate's answer leaves the first one's standing. */
export async function noteReply(
  tx: Transaction,
  { clock }: Context,
  sent: DocumentRow,
  { receivedOn, verdict }: Envelope,
  isReceipt: boolean,
): Promise<void> {
  const day = verdict?.processedOn ?? receivedOn ?? clock.today();
  const answers = !isReceipt && verdict?.code !== "D";
  await tx
    .update(codDocuments)
    .set({
      receivedOn: sent.receivedOn ?? receivedOn ?? day,
      ...(answers && { answeredOn: day, status: verdict?.code ?? "A", results: verdict?.results ?? [] }),
    })
    .where(eq(codDocuments.id, sent.id));
}
