import { finding } from "@/rules/edits/catalogue";
import type { LineFinding } from "@/rules/edits/finding";
import type { ReportedAward } from "@/rules/edits/work-study-document";
import { share } from "@/rules/values/money";
import type { Envelope } from "../cod/document";
import { childrenNamed, element, leaf, numberOf, textOf, type XmlNode } from "../xml/node";

type Summed = Pick<ReportedAward, "calendarYear" | "awardYear" | "earnings">;
type Totals = ReadonlyMap<string, number>;

/** A summary covers one calendar year, or one award year within it. */
export const periodKey = ({ calendarYear, awardYear }: Omit<Summed, "earnings">): string =>
  `${calendarYear ?? ""}/${awardYear ?? ""}`;

/** A total is in whole dollars, even of amounts that are turned down for their pennies. */
export const wholeDollars = (cents: number | null): number => share(cents || 0, 1, 100);

export function addAward(totals: Map<string, number>, award: Summed): void {
  const [key, amount] = [periodKey(award), wholeDollars(award.earnings)];
  const adds = {
    [`${key} count`]: 1,
    [`${key} funds`]: amount,
    [`${award.calendarYear ?? ""} earnings`]: amount,
  };
  for (const [name, more] of Object.entries(adds)) totals.set(name, (totals.get(name) ?? 0) + more);
}

const periodsIn = (totals: Totals): string[] =>
  [...totals.keys()].flatMap((name) => /^(.*) count$/.exec(name)?.[1] ?? []).sort();

function periodElements(key: string): (XmlNode | null)[] {
  const [calendarYear, awardYear] = key.split("/");
  return [
    leaf("FinancialAwardType", "FWS"),
    leaf("CalendarYear", calendarYear),
    leaf("AwardYear", awardYear),
  ];
}

/** Under an award year, `TotalFWSEarnings` is the whole calendar year's. Without one, the reference has the two amounts equal. */
function figuresOf(totals: Totals, key: string): Record<string, number> {
  const [calendarYear = "", awardYear] = key.split("/");
  const funds = totals.get(`${key} funds`) ?? 0;
  return {
    TotalCount: totals.get(`${key} count`) ?? 0,
    TotalReportedFunds: funds,
    TotalFWSEarnings: awardYear ? (totals.get(`${calendarYear} earnings`) ?? 0) : funds,
  };
}

export function schoolSummaries(awards: readonly Summed[]): XmlNode[] {
  const totals = new Map<string, number>();
  for (const award of awards) addAward(totals, award);
  return periodsIn(totals).map((key) =>
    element("SchoolFinancialSummary", [
      ...periodElements(key),
      ...Object.entries(figuresOf(totals, key)).map(([name, figure]) => leaf(name, figure)),
    ]),
  );
}

export interface Taken {
  /** The duplicates included. */
  accepted: number;
  duplicates: number;
  dollars: number;
}

export function responseSummaries(totals: Totals, takenIn: (key: string) => Taken): XmlNode[] {
  return periodsIn(totals).map((key) => {
    const [count, { accepted, duplicates, dollars }] = [totals.get(`${key} count`) ?? 0, takenIn(key)];
    return element("ResponseFinancialSummary", [
      ...periodElements(key),
      leaf("TotalCount", count),
      leaf("TotalCountAccepted", accepted),
      leaf("TotalCountRejected", count - accepted),
      leaf("TotalCountDuplicate", duplicates),
      leaf("TotalReportedFunds", totals.get(`${key} funds`)),
      leaf("TotalFinancialAwardAccepted", dollars),
    ]);
  });
}

/** The reference says that summaries are verified, and gives no edit for one that is wrong. So these only warn. */
export function summaryFindings({ totals: bySchool }: Envelope): LineFinding[] {
  return [...bySchool].flatMap(([school, totals]) => {
    const warn = ({ line }: XmlNode, field: string, message: string): LineFinding => ({
      ...finding("local-summary", field, message),
      line,
    });
    const named = (key: string): string => key.replace(/\/$/, "").replace("/", ", award year ");
    const given = childrenNamed(school, "SchoolFinancialSummary")
      .filter((node) => textOf(node, "FinancialAwardType") === "FWS")
      .map((node) => ({
        node,
        key: periodKey({
          calendarYear: numberOf(node, "CalendarYear"),
          awardYear: numberOf(node, "AwardYear"),
        }),
      }));
    const wrong = given.flatMap(({ node, key }) =>
      Object.entries(figuresOf(totals, key))
        .filter(([name, figure]) => numberOf(node, name) !== figure)
        .map(([name, figure]) =>
          warn(
            node,
            name,
            `${name} for ${named(key)} is ${numberOf(node, name) ?? "missing"}, and the records come to ${figure}.`,
          ),
        ),
    );
    const missing = periodsIn(totals)
      .filter((key) => !given.some((each) => each.key === key))
      .map((key) =>
        warn(school, "SchoolFinancialSummary", `The earnings for ${named(key)} have no summary.`),
      );
    return [...wrong, ...missing];
  });
}
