import { fieldNamed, type ReportField } from "@/rules/common-record/differences";
import type { SaidCounseling, SaidPapers } from "@/rules/common-record/papers";
import { type AwardReport, over } from "@/rules/common-record/report";
import type { SaidAward } from "@/rules/common-record/said";
import type { Answered, PlacedResult } from "@/rules/common-record/tracking";
import { isDay } from "@/rules/values/day";
import { PERCENT_PLACES } from "@/rules/values/percent";
import { hideSsns } from "@/rules/values/ssn";
import type { Verdict } from "../cod/document";
import { verdictOn } from "../cod/verdict";
import {
  child,
  childrenNamed,
  dayOf,
  flagOf,
  numberOf,
  scaledOf,
  scaledText,
  textOf,
  type XmlNode,
} from "../xml/node";
import { loanInformationOf, numberOn } from "./read";

/** Null for a value that cannot be read. */
function valueOf({ kind }: ReportField, text: string): string | number | boolean | null {
  if (kind === "day") return isDay(text.slice(0, 10)) ? text.slice(0, 10) : null;
  if (kind === "flag") return text === "true" || text === "1";
  const value = scaledText(text, { money: 2, percent: PERCENT_PLACES, number: 0 }[kind]);
  return Number.isSafeInteger(value) ? value : null;
}

/** A correction leaves the school's value in its place, and gives the Department's in the edit. */
function correct(report: AwardReport, { results }: Verdict, number: number | null): void {
  const target = number === null ? report : report.disbursements.find((each) => each.number === number);
  for (const { field: element, value: text } of results) {
    const [key, field] = fieldNamed(element, number) ?? [];
    const value = field && text !== null ? valueOf(field, text) : null;
    if (target && key && value !== null) Object.assign(target, { [key]: value });
  }
}

/** What a response says of an award. `above` are the verdicts on its schools and its document, the nearest first. */
export function answerIn(
  node: XmlNode,
  student: XmlNode,
  given: SaidAward,
  above: readonly (Verdict | null)[],
): Omit<Answered, "type" | "ours"> {
  const [own, response] = [verdictOn(node), child(node, "Response")];
  const near = [
    own,
    verdictOn(loanInformationOf(node, student)),
    verdictOn(child(node, "Borrower")),
    verdictOn(student),
  ];
  // An award with no word of its own shares the fate of what holds it.
  const rejected = [...near, ...above].find((each) => each?.code)?.code === "R";
  const parts = childrenNamed(node, "Disbursement").map((each) => ({
    number: numberOn(each),
    verdict: verdictOn(each),
  }));
  const verdicts = [
    ...[...near, ...(rejected ? above : [])].map((verdict) => ({ number: null, verdict })),
    ...parts,
  ];
  const isRejected = ({ verdict }: (typeof parts)[number]): boolean =>
    verdict?.code ? verdict.code === "R" : rejected;
  // Of several sequences of one disbursement, those before the one rejected still stand.
  const taken = given.disbursements.filter((_, at) => parts[at] && !isRejected(parts[at]));
  const said = over(null, { ...given, disbursements: taken });
  for (const { number, verdict } of verdicts) if (verdict?.code === "C") correct(said, verdict, number);
  const [bookedOn, booked] = [dayOf(response, "BookedDate"), scaledOf(response, "BookedAmount", 2) || null];
  const servicer = textOf(response, "LoanServicer");
  return {
    kind: "answered",
    rejected,
    rejectedNumbers: [...new Set(parts.filter(isRejected).map(({ number }) => number))],
    results: verdicts.flatMap(
      ({ number, verdict }) => verdict?.results.map((each): PlacedResult => ({ ...each, number })) ?? [],
    ),
    said,
    booking: bookedOn || booked ? { on: bookedOn, amount: booked } : null,
    servicer: servicer && hideSsns(servicer),
    paper: papersIn(node).status,
  };
}

const SSN_LENGTH = 9;

export function papersIn(award: XmlNode): SaidPapers {
  const response = child(award, "Response");
  const either = (ofNote: string, ofAgreement: string): string | null =>
    textOf(response, award.name === "TEACH" ? ofAgreement : ofNote);
  const endorser = child(response, "Endorser");
  const name = [textOf(child(endorser, "Name"), "FirstName"), textOf(child(endorser, "Index"), "LastName")];
  return {
    status: either("MPNStatusCode", "AgreementToServeStatusCode"),
    reference: hideSsns(either("MPNID", "AgreementToServeID")?.slice(SSN_LENGTH) ?? "") || null,
    expiresOn: dayOf(response, "MPNExpirationDate"),
    counseled: flagOf(response, "EntranceCounseling") === true,
    credit: textOf(response, "CreditDecisionStatus"),
    creditOverride: textOf(response, "CreditOverrideCode"),
    creditDecidedOn: dayOf(response, "CreditDecisionDate"),
    creditExpiresOn: dayOf(response, "CreditDecisionExpirationDate"),
    endorser: hideSsns(name.filter(Boolean).join(" ")) || null,
    endorsedAmount: scaledOf(response, "EndorserAmount", 2) || null,
    plusCounseled: flagOf(response, "PLUSCounselingCompleted") === true,
    plusCounseledOn: dayOf(response, "PLUSCounselingCompleteDate"),
  };
}

export function counselingIn(student: XmlNode): SaidCounseling[] {
  return childrenNamed(student, "Counseling")
    .filter((each) => verdictOn(each)?.code !== "R")
    .map((each) => ({
      type: textOf(each, "CounselingType"),
      awardYear: numberOf(each, "FinancialAwardYear"),
      completedOn: dayOf(each, "CounselingCompleteDate"),
    }));
}
