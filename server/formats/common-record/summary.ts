import { finding } from "@/rules/edits/catalogue";
import type { LineFinding } from "@/rules/edits/finding";
import { formatAwardYear } from "@/rules/values/award-year";
import { formatCount, formatMoney } from "@/rules/values/money";
import type { Envelope } from "../cod/document";
import { childrenNamed, element, leaf, numberOf, scaledOf, textOf, type XmlNode } from "../xml/node";
import { COMMON_RECORD, moneyLeaf } from "./format";

type Totals = ReadonlyMap<string, number>;

const MOST_SUMMARIES = 120;

/** Each is a type and a year, as `summaryKey` gives them. */
const keysIn = (totals: Totals): string[] =>
  [...totals.keys()]
    .flatMap((key) => (key.endsWith(" count") ? key.slice(0, -" count".length) : []))
    .slice(0, MOST_SUMMARIES);

function heading(key: string, totals: Totals): (XmlNode | null)[] {
  const [type, year] = key.split(" ");
  return [
    leaf("FinancialAwardType", type),
    leaf("FinancialAwardYear", year),
    leaf("TotalCount", totals.get(`${key} count`)),
  ];
}

const reported = (key: string, totals: Totals): (XmlNode | null)[] => [
  moneyLeaf("TotalReportedAward", totals.get(`${key} award`)),
  moneyLeaf("TotalReportedDisbursement", totals.get(`${key} disbursement`)),
];

/** A school's summaries, added up from the very elements that are written. */
export class Summaries {
  private readonly totals = new Map<string, number>();

  add(student: XmlNode): void {
    COMMON_RECORD.addUp?.(student, this.totals);
  }

  elements(): XmlNode[] {
    const { totals } = this;
    return keysIn(totals).map((key) =>
      element("ReportedFinancialSummary", [...heading(key, totals), ...reported(key, totals)]),
    );
  }
}

/** `counted` gives, for a type and year, the awards with each response code, and the accepted amounts. */
export function responseSummaries(
  totals: Totals,
  counted: (key: string, name: "A" | "R" | "D" | "award" | "disbursement") => number,
): XmlNode[] {
  return keysIn(totals).map((key) =>
    element("ResponseFinancialSummary", [
      ...heading(key, totals),
      leaf("TotalCountAccepted", counted(key, "A")),
      leaf("TotalCountRejected", counted(key, "R")),
      leaf("TotalCountCorrected", 0),
      leaf("TotalCountDuplicate", counted(key, "D")),
      ...reported(key, totals),
      moneyLeaf("TotalFinancialAwardAccepted", counted(key, "award")),
      moneyLeaf("TotalFinancialDisbursementAccepted", counted(key, "disbursement")),
    ]),
  );
}

function named(key: string): string {
  const [type, year] = key.split(" ");
  return `${formatAwardYear(Number(year))} ${type}`;
}

function findingsIn(school: XmlNode, totals: Totals, isAnswer: boolean): LineFinding[] {
  const given = childrenNamed(school, "ReportedFinancialSummary").map((node) => ({
    node,
    key: `${textOf(node, "FinancialAwardType")} ${numberOf(node, "FinancialAwardYear")}`,
  }));
  const wrong = given
    .filter(({ key }) => !key.startsWith("Counseling"))
    .flatMap(({ node, key }) =>
      (
        [
          ["TotalCount", "count", 0, formatCount],
          ["TotalReportedAward", "award", 2, formatMoney],
          ["TotalReportedDisbursement", "disbursement", 2, formatMoney],
        ] as const
      ).flatMap(([name, total, places, format]) => {
        const [said, found] = [scaledOf(node, name, places), totals.get(`${key} ${total}`) ?? 0];
        if (said === null || said === found) return [];
        const message = `The ${named(key)} summary gives ${Number.isNaN(said) ? "a fraction of a cent" : format(said)} as its ${name}, and the records come to ${format(found)}.`;
        return { ...finding("local-summary", name, message), line: node.line };
      }),
    );
  const missing = keysIn(totals).filter((key) => !isAnswer && !given.some((each) => each.key === key));
  return [
    ...wrong,
    ...missing.map((key) => ({
      ...finding("local-summary", "ReportedFinancialSummary", `The ${named(key)} awards have no summary.`),
      line: school.line,
    })),
  ];
}

/** Where a document's summaries differ from its records. A standard response leaves amounts out, so it has none to add up. */
export function summaryFindings({ root, totals, isAnswer, wantsFullResponse }: Envelope): LineFinding[] {
  if (isAnswer && !wantsFullResponse) return [];
  return childrenNamed(root, "ReportingSchool").flatMap((school) => {
    const found = totals.get(school);
    return found ? findingsIn(school, found, isAnswer) : [];
  });
}
