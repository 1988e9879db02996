import {
  type Award,
  type AwardProgram,
  type Disbursement,
  paidOf,
  released,
  standing,
} from "../awards/award";
import { paperHolds } from "../awards/holds";
import { cancelled, withFees } from "../awards/schedule";
import type { AwardSetting } from "../awards/setting";
import { resharing, type TypedAward } from "../awards/typed";
import { asTyped } from "../common-record/as-typed";
import { AWARD_FIELDS, DISBURSEMENT_FIELDS, holdsAll } from "../common-record/differences";
import { type AwardReport, isLoanType, numbered, reportOf, wasReleased } from "../common-record/report";
import type { PlacedFinding, SaidAward } from "../common-record/said";
import { keysOf } from "../values/facts";
import { formatMoney } from "../values/money";
import { checkAward, type CheckedAward } from "./award";
import { orderFindings } from "./disbursements";
import { type Finding, hasErrors } from "./finding";
import { centsFinding, placed, reportFindings, type ReportSetting, totalFindings } from "./report";
import { inSequence, type Sequenced } from "./sequences";

export interface CheckedReport extends Pick<CheckedAward, "value" | "twin">, Pick<Sequenced, "duplicates"> {
  findings: PlacedFinding[];
  /** The document says nothing that is not on file. */
  unchanged: boolean;
}

const OTHER_ELEMENTS: Readonly<Record<string, string>> = {
  award_year: "FinancialAwardYear",
  program: "FinancialAwardAmount",
  payments: "Disbursement",
  requested: "FinancialAwardAmountRequested",
  borrower_ssn: "SSN",
  borrower_birth_date: "BirthDate",
  borrower_first_name: "FirstName",
  borrower_last_name: "LastName",
  borrower_citizenship: "CitizenshipStatusCode",
  borrower_default: "DefaultOverpayCode",
};

/** A finding of the form, at the element that stands for its field. */
function atElement(found: Finding, said: SaidAward, { payments = [] }: TypedAward): PlacedFinding {
  const [, place, name = found.field] = /^payment_(\d+)_(.*)$/.exec(found.field) ?? [];
  const elements = Object.values(place ? DISBURSEMENT_FIELDS : AWARD_FIELDS).find(
    ({ input }) => input === name,
  )?.elements;
  const element =
    (isLoanType(said.type) ? elements?.[0] : elements?.at(-1)) ?? OTHER_ELEMENTS[name] ?? said.type;
  const field = found.code === "cod-024" ? "FPSTransactionNumber" : element;
  return { ...found, field, number: place ? Number(payments[Number(place) - 1]?.number) : null };
}

function requiredFindings(said: SaidAward, whole: AwardReport): PlacedFinding[] {
  const lacks = (element: string, number: number | null = null): PlacedFinding =>
    placed(
      "local-required",
      element,
      `${number === null ? "A new award" : `Disbursement ${number} is new, and`} needs its ${element}.`,
      number,
    );
  const loanDates =
    isLoanType(said.type) && !said.lacksLoanInformation ? (["periodBegin", "periodEnd"] as const) : [];
  return [
    ...(["amount", ...loanDates] as const).flatMap((key) =>
      whole[key] === null ? lacks(AWARD_FIELDS[key].elements[0]) : [],
    ),
    ...whole.disbursements.flatMap(({ number, gross, date }) => [
      ...(gross === null ? [lacks("DisbursementAmount", number)] : []),
      ...(date === null ? [lacks("DisbursementDate", number)] : []),
    ]),
  ];
}

/** What can be said of an award whose student is not known. */
export function checkAlone(said: SaidAward, setting: ReportSetting): PlacedFinding[] {
  const odd = centsFinding(said);
  if (odd) return [odd];
  const last = [...new Map(said.disbursements.map((each) => [each.number, each])).values()];
  return [
    ...reportFindings(said, said, setting),
    ...totalFindings(said.type, { ...said, disbursements: last }, false),
  ];
}

/** The form knows no releases but those on file, so the document's are added after it. */
function withReleases(award: Award, whole: AwardReport): Award {
  const disbursements = award.disbursements.map((each): Disbursement =>
    each.state === "scheduled" && numbered(whole, each.number)?.released
      ? { ...each, state: "released" }
      : each,
  );
  return { ...award, disbursements };
}

/** The award to save, with its fees and the sequence numbers that the document gives. */
function asSaved(award: Award, whole: AwardReport, setting: AwardSetting): Award {
  const sequenceOf = ({ number, sequence }: Disbursement): number =>
    numbered(whole, number)?.sequence ?? sequence;
  const { disbursements, ...rest } = withFees(award, setting);
  return { ...rest, disbursements: disbursements.map((each) => ({ ...each, sequence: sequenceOf(each) })) };
}

/** A payment made late may fall after the next one's scheduled day, so order is judged with the releases. */
function orderOf(award: Award, setting: AwardSetting): PlacedFinding[] {
  return standing(award).flatMap((each) =>
    orderFindings(award, each, setting, "DisbursementDate").map((found) => ({
      ...found,
      number: each.number,
    })),
  );
}

/** An award of zero cancels what is scheduled. What is released must be brought to zero by the document. */
function cancellation(before: Award, whole: AwardReport): Award | PlacedFinding {
  const out = whole.disbursements.find(({ released: paid, gross }) => paid && gross !== 0);
  if (out)
    return placed(
      "dl-3911",
      "FinancialAwardAmount",
      `${formatMoney(out.gross ?? 0)} is released in disbursement ${out.number}. Lower that to zero too.`,
    );
  const disbursements = before.disbursements.map((each) => ({
    ...cancelled(each),
    sequence: numbered(whole, each.number)?.sequence ?? each.sequence,
  }));
  return { ...before, amount: 0, disbursements };
}

function noticesAbout(said: SaidAward, award: Award, setting: AwardSetting): PlacedFinding[] {
  const { before } = setting;
  const notices: PlacedFinding[] = [];
  if (award.cost === 0 && award.program !== "teach" && !before)
    notices.push(
      placed(
        "local-no-cost",
        award.loan ? "DirectLoanAttendanceCost" : "AttendanceCost",
        "The award gives no cost of attendance, so it was not checked against one.",
      ),
    );
  const { transactionNumber, dependency } = award.isir ?? {};
  if (said.transaction !== null && said.transaction !== transactionNumber)
    notices.push(
      placed(
        "local-other-isir",
        "FPSTransactionNumber",
        `The award names ISIR transaction ${said.transaction}. It was checked against the latest, ${transactionNumber}.`,
      ),
    );
  else if (said.dependency !== null && said.dependency !== (dependency === "dependent" ? "D" : "I"))
    notices.push(
      placed(
        "local-other-isir",
        "DependencyStatusCode",
        `The ISIR says that the student is ${dependency}, and the award was checked so.`,
      ),
    );
  const paid = released(award).find(
    ({ number }) => !before?.disbursements.some((was) => was.number === number && wasReleased(was)),
  );
  const holdsOn = (payment: Disbursement | undefined): string[] =>
    (payment ? paperHolds(award, payment.date, setting) : []).flatMap(({ code, message }) =>
      code === "local-first-year-delay" ? [] : message,
    );
  // What was lacking for the last payment has been said.
  const told = holdsOn(paid && before ? released(before).at(-1) : undefined);
  const holds = holdsOn(paid).filter((message) => !told.includes(message));
  if (paid && holds.length > 0)
    notices.push(
      placed(
        "local-paid-without",
        "DisbursementReleaseIndicator",
        `Disbursement ${paid.number} is taken as paid, though it would be held here. ${holds.join(" ")}`,
        paid.number,
      ),
    );
  return notices;
}

/** Whether two versions agree in what a document can give beside its amounts and dates. */
function sameTerms(before: Award, after: Award): boolean {
  const same = <T extends object>(a: T | null | undefined, b: T | null | undefined): boolean =>
    !a || !b || keysOf(a).every((key) => a[key] === b[key]);
  return (["loan", "borrower", "asReported"] as const).every((part) => same(before[part], after[part]));
}

/** The form's edits on an award in a school's document, with those that only a document can fail. */
export function checkReported(
  said: SaidAward,
  program: AwardProgram,
  setting: AwardSetting,
  more: ReportSetting,
): CheckedReport {
  const { before } = setting;
  const onFile = before && reportOf(before);
  const odd = centsFinding(said);
  if (odd) return { value: null, twin: null, findings: [odd], duplicates: new Set(), unchanged: false };
  const { whole, duplicates, findings } = inSequence(said, onFile);
  const refused = { value: null, twin: null, findings, duplicates, unchanged: false };
  const lacking = requiredFindings(said, whole);
  findings.push(...reportFindings(said, whole, more), ...lacking);
  if (
    lacking.length > 0 ||
    said.lacksLoanInformation ||
    findings.some(({ code }) => code === "local-sequence")
  )
    return refused;

  if (before && whole.amount === 0) {
    const value = cancellation(before, whole);
    if ("code" in value) findings.push(value);
    return "code" in value || hasErrors(findings)
      ? refused
      : { ...refused, value, unchanged: before.amount === 0 };
  }
  const typed = asTyped(said, whole, program, setting);
  if (
    before?.loan &&
    whole.amount !== before.amount &&
    said.disbursements.length === 0 &&
    paidOf(before) < before.amount
  ) {
    typed.payments = resharing(
      (typed.payments ?? []).filter(({ amount }) => amount !== "0"),
      before,
    );
    findings.push(
      placed(
        "local-pending-cut",
        "FinancialAwardAmount",
        "The scheduled disbursements were changed to fit the new amount.",
      ),
    );
  }
  const form = checkAward(typed, setting);
  const draft = form.draft && withReleases(form.draft, whole);
  const ofForm = form.findings.flatMap((each) =>
    each.code === "dl-1180" ? [] : atElement(each, said, typed),
  );
  for (const found of [...ofForm, ...(draft ? orderOf(draft, setting) : [])])
    if (
      !findings.some(
        ({ code, number }) => code === found.code && (number === found.number || found.number === null),
      )
    )
      findings.push(found);
  if (!draft || hasErrors(findings)) return refused;
  const value = asSaved(draft, whole, setting);
  const unchanged =
    !!onFile &&
    holdsAll(reportOf(value), onFile) &&
    sameTerms(before, value) &&
    value.disbursements.every(({ number, sequence }) => numbered(onFile, number)?.sequence === sequence);
  if (!unchanged) findings.push(...noticesAbout(said, value, setting));
  return { value, twin: form.twin, findings: unchanged ? [] : findings, duplicates, unchanged };
}
