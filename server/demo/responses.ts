import type { Day } from "@/rules/values/day";
import { downloadKeptFile } from "../outgoing";
import type { Context } from "../platform";

export async function writtenText(context: Context, fileId: number): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of (await downloadKeptFile(context, { fileId })).chunks)
    chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks).toString();
}

export const acceptance = (more = ""): string => `<Response><ResponseCode>A</ResponseCode>${more}</Response>`;

export const rejection = (code: string, field: string): string =>
  `<Response><ResponseCode>R</ResponseCode><EditProcessResult><ResponseErrorCode>${code}</ResponseErrorCode><ResponseErrorField>${field}</ResponseErrorField></EditProcessResult></Response>`;

/** A school's document as the Department's full response to it, still without a verdict on any record. */
export function turnedRound(document: string, type: "RS" | "CB", day: Day): string {
  const ending = `<Response><DocumentTypeCode>${type}</DocumentTypeCode><DocumentStatusCode>A</DocumentStatusCode><ProcessDate>${day}</ProcessDate></Response>`;
  return document
    .replace(
      /<Source>(.*)<\/Source>\s*<Destination>(.*)<\/Destination>/s,
      "<Source>$2</Source><Destination>$1</Destination>",
    )
    .replace(/<\/(CB)?CommonRecord>/, (tag) => ending + tag);
}
