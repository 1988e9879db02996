import { type Index, presentOf, type ReportedStudent } from "@/rules/edits/work-study-document";
import { campusBased, type StudentEntry } from "../formats";
import type { Context } from "../platform";
import { type StoredIdentifiers, storedIdentifiers } from "../students";

/** A student as a document or a response names them. */
export interface Named {
  entry: StudentEntry;
  said: ReportedStudent;
  index: StoredIdentifiers;
  /** With any change that the document asks for. */
  present: StoredIdentifiers;
}

export function namedIn({ vault }: Context, entry: StudentEntry): Named {
  const said = campusBased.studentIn(entry.student);
  const { firstName, middleName, suffix } = said;
  const stored = (identifiers: Index): StoredIdentifiers =>
    storedIdentifiers(vault, { firstName, middleName, suffix, ...identifiers });
  return { entry, said, index: stored(said.index), present: stored(presentOf(said)) };
}

export const soughtIn = (named: readonly Named[]): StoredIdentifiers[] =>
  named.flatMap(({ index, present }) => (index.ssnHash === present.ssnHash ? index : [index, present]));
