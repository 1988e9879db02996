import type { Entry, Surveyed } from "../format";
import { readText, refuseFile } from "../lines";
import type { XmlNode } from "../xml/node";
import type { XmlSource } from "../xml/read";
import { schemaFault } from "../xml/validate";

export const XSD = "http://www.w3.org/2001/XMLSchema";

/** The Department's are about 70 KB. */
const MOST_CHARACTERS = 2 * 1024 * 1024;

export interface SchemaEntry extends Entry {
  /** As `5.0c`. */
  version: string;
  namespace: string;
  text: string;
}

export type SchemaSurvey = Surveyed<"schema", SchemaEntry>;

/** One of the Department's XSDs, which must stand alone and compile. */
export async function surveySchema(
  { open }: XmlSource,
  { attributes, line }: XmlNode,
): Promise<SchemaSurvey> {
  const namespace = attributes?.targetNamespace ?? "";
  const version = /^http:\/\/www\.ed\.gov\/FSA\/COD\/(?:CAMPUS_BASED\/)?\d{4}\/v(\d\.\d[a-z])$/.exec(
    namespace,
  )?.[1];
  if (!version)
    throw refuseFile(
      "local-bad-schema",
      "This XSD is not a Common Record schema: its target namespace is not COD's. Load the file as the Department publishes it.",
      line,
    );
  let whole = "";
  for await (const part of readText(open()))
    if ((whole += part).length > MOST_CHARACTERS)
      throw refuseFile("local-file-too-large", "An XSD is at most 2 MB, and this is larger.");
  // It is kept as UTF-8, whatever its declaration said.
  const text = whole.slice(whole.indexOf("<")).replace(/^<\?xml[^>]*\?>/, "");
  const fault = await schemaFault(text);
  if (fault !== null)
    throw refuseFile("local-bad-schema", `This XSD cannot be used. The validator says: ${fault}`);
  const entry = { firstLine: line, lastLine: 1, records: 1, rejected: 0, findings: [], toMend: null };
  return {
    kind: "schema",
    records: 1,
    findings: [],
    async *entries() {
      yield await Promise.resolve([{ ...entry, version, namespace, text }]);
    },
  };
}
