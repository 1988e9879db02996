import { AWARD_TYPES } from "@/rules/common-record/report";
import { type Version, VERSION_NAMES, VERSIONS } from "@/rules/common-record/versions";
import type { Cents } from "@/rules/values/money";
import type { DocumentFormat } from "../cod/document";
import { childrenNamed, leaf, scaledOf, textOf, type XmlNode } from "../xml/node";
import { type Shape, shapeAt } from "../xml/shape";
import { LAYOUTS } from "./layout";

export const ROOT_NAME = "CommonRecord";

export const studentShape = (version: Version): Shape =>
  shapeAt(LAYOUTS[version], "ReportingSchool", "AttendedSchool", "Student");

export function moneyLeaf(name: string, cents: Cents | null | undefined): XmlNode | null {
  return cents === null || cents === undefined
    ? null
    : leaf(name, String(cents).padStart(3, "0").replace(/..$/, ".$&"));
}

const TYPES: ReadonlySet<string> = new Set(Object.values(AWARD_TYPES));
export const awardsOf = ({ children }: XmlNode): XmlNode[] => children.filter(({ name }) => TYPES.has(name));

/** A summary covers one type of award in one year. */
export const summaryKey = (award: XmlNode): string =>
  `${award.name} ${textOf(award, "FinancialAwardYear")?.slice(0, 4) ?? ""}`;

/** What an award adds to its summary, in cents. */
export function summed(award: XmlNode): { count: number; award: number; disbursement: number } {
  let disbursement = 0;
  for (const each of childrenNamed(award, "Disbursement"))
    disbursement += scaledOf(each, "DisbursementAmount", 2) || 0;
  return { count: 1, award: scaledOf(award, "FinancialAwardAmount", 2) || 0, disbursement };
}

export const COMMON_RECORD: DocumentFormat<"common-record"> = {
  rootName: ROOT_NAME,
  kind: "common-record",
  versionsRead: VERSION_NAMES.join(", "),
  layoutFor(namespace) {
    const version = VERSION_NAMES.find((each) =>
      VERSIONS[each].verified
        ? namespace === VERSIONS[each].namespace
        : namespace.replace(/\/\d{4}\//, "") === VERSIONS[each].namespace.replace(/\/\d{4}\//, ""),
    );
    return version ? { version, root: LAYOUTS[version], lenient: !VERSIONS[version].verified } : null;
  },
  // Counseling can be reported by itself, and is then all that there is to count.
  recordsOf(student) {
    const awards = awardsOf(student);
    return awards.length > 0 ? awards : childrenNamed(student, "Counseling");
  },
  addUp(student, totals) {
    for (const award of awardsOf(student))
      for (const [name, more] of Object.entries(summed(award))) {
        const key = `${summaryKey(award)} ${name}`;
        totals.set(key, (totals.get(key) ?? 0) + more);
      }
  },
};
