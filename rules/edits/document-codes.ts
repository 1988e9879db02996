import { type Edit, error, warning } from "./edit";

/** The edits on XML, and those that every kind of COD document shares. */
export const DOCUMENT_EDITS = {
  "cod-210": error(
    "XML is malformed, or fails its schema. A school's document is refused whole; in a response, only that student's records are.",
  ),
  "local-xml-dtd": error("XML has a DTD or an entity declaration. It is refused whole."),
  "local-xml-too-deep": error("XML is nested past the limit. It is refused whole."),
  "local-unknown-version": error("A document is in a schema version that is not read. It is refused whole."),
  "local-unknown-element": warning(
    "A response, or a document whose XSD we lack, has an element that we do not know. It is passed over.",
  ),
  "local-bad-schema": error("An XSD is not COD's, or does not compile. It is refused."),
  "local-fails-schema": error(
    "A document to be sent fails the XSD that the school loaded. It is not written.",
  ),
  "local-no-routing-id": warning(
    "The school has given no routing ID, so a document's sender or recipient cannot be checked.",
  ),
  "local-unknown-document": warning("A receipt or response answers no document that was written here."),
  "local-attended-school": error("A document's attended school is not this school."),
  "local-summary": warning("A document's summary differs from the records in it."),
  "cod-002": error("A document's reporting school is not this school."),
  "cod-003": error("A document's ID has been used before. It is refused whole."),
  "cod-004": error(
    "A document is from another school, or an answer is addressed to one. It is refused whole.",
  ),
  "cod-006": error("A document is dated in the future. It is refused whole."),
  "cod-007": error("A document has no records. It is refused whole."),
  "cod-011": error("A document names an SSN that none of the school's students has had."),
  "cod-012": error("A document names a student's SSN with another birth date or last name."),
  "cod-021": error("An address that the record needs is missing or incomplete."),
} as const satisfies Record<string, Edit>;

/** Conditions that COD numbers too, where our code comes from another specification. */
const COD_NUMBERS: Readonly<Record<string, string>> = {
  "dl-1136": "046",
  "dl-3080": "051",
  "rfms-410": "069",
  "rfms-411": "068",
};

/** The number that a response gives a finding. An error with none is 996, and such a warning is not answered. */
export function codNumber({ code, severity }: { code: string; severity: string }): string | null {
  return /^cod-(\d{3})$/.exec(code)?.[1] ?? COD_NUMBERS[code] ?? (severity === "error" ? "996" : null);
}
