import type { DocumentFormat } from "../cod/document";
import { DOCUMENT } from "./layout";
import { awardIn, earningsOf } from "./read";
import { addAward } from "./summary";

export const ROOT_NAME = "CBCommonRecord";
export const VERSION = "1.0b";
export const NAMESPACE = "http://www.ed.gov/FSA/COD/CAMPUS_BASED/2024/v1.0b";

export const CAMPUS_BASED: DocumentFormat<"campus-based"> = {
  rootName: ROOT_NAME,
  kind: "campus-based",
  versionsRead: `version ${VERSION} of the Campus-Based Common Record`,
  // The layout table gives every element and its place, so a school's document is held to it.
  layoutFor: (namespace) =>
    namespace === NAMESPACE ? { version: VERSION, root: DOCUMENT, lenient: false } : null,
  // FSEOG is "for future use", and the Department ignores it.
  recordsOf: earningsOf,
  addUp(student, totals) {
    for (const award of earningsOf(student)) addAward(totals, awardIn(award));
  },
};
