import { memoryPages, validateXML } from "xmllint-wasm";
import { hideSsns } from "@/rules/values/ssn";

export interface SchemaError {
  line: number | null;
  message: string;
}

const SHOWN = 10;
/** xmllint's exit code for a schema that it cannot compile. */
const BAD_SCHEMA = 5;

const tidy = (message: string): string =>
  hideSsns(message.replace(/\{[^{}\s]*:[^{}\s]*\}/g, "").replace(/^.*?Schemas? \w+ error : /, "")).slice(
    0,
    400,
  );

/** The first few ways in which a document fails an XSD. The validator sees no files and no network. */
export async function schemaErrors(xml: string, schema: string): Promise<SchemaError[]> {
  const { valid, errors } = await validateXML({ xml, schema, stream: true, maxMemoryPages: memoryPages.GiB });
  if (valid) return [];
  const found = errors
    .slice(0, SHOWN)
    .map(({ loc, message }) => ({ line: loc?.lineNumber ?? null, message: tidy(message) }));
  return found.length > 0 ? found : [{ line: null, message: "The validator gave no reason." }];
}

/** Why an XSD cannot be used, or null if it can. */
export async function schemaFault(schema: string): Promise<string | null> {
  try {
    await validateXML({ xml: "<none/>", schema, maxMemoryPages: memoryPages.GiB });
    return null;
  } catch (error) {
    if (!(error instanceof Error && "code" in error && error.code === BAD_SCHEMA)) throw error;
    return tidy(error.message.split("\n")[0] ?? "");
  }
}
