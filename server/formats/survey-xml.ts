import { hideSsns } from "@/rules/values/ssn";
import { CAMPUS_BASED } from "./campus-based/format";
import type { DocumentSurvey } from "./cod/document";
import { type SchemaSurvey, surveySchema, XSD } from "./cod/schema";
import { surveyDocument } from "./cod/survey";
import { COMMON_RECORD } from "./common-record/format";
import { refuseFile } from "./lines";
import type { XmlNode } from "./xml/node";
import { readXml, type XmlSource } from "./xml/read";

export type XmlSurvey = DocumentSurvey<"common-record"> | DocumentSurvey<"campus-based"> | SchemaSurvey;

async function rootOf(source: XmlSource): Promise<{ root: XmlNode; namespace: string }> {
  let found: { root: XmlNode; namespace: string } | undefined;
  const reading = readXml(source, {
    onRoot: (root, namespace) => void (found = { root, namespace }),
    isPiece: (_, depth) => depth === 2,
  });
  await reading.next();
  await reading.return(null);
  if (!found) throw refuseFile("local-empty-file", "The file is empty: it holds no records.");
  return found;
}

/** Tells an XML file's kind from its root, and checks it. */
export async function surveyXml(source: XmlSource, sawStudent: (ssn: string) => void): Promise<XmlSurvey> {
  const { root, namespace } = await rootOf(source);
  if (root.name === COMMON_RECORD.rootName) return surveyDocument(source, COMMON_RECORD, sawStudent);
  if (root.name === CAMPUS_BASED.rootName) return surveyDocument(source, CAMPUS_BASED, sawStudent);
  if (root.name === "schema" && namespace === XSD) return surveySchema(source, root);
  throw refuseFile(
    "local-unknown-file",
    `This XML's root is ${hideSsns(root.name).slice(0, 60)}, so it is neither a Common Record nor its schema.`,
    root.line,
  );
}
