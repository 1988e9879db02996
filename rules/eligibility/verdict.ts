import { newest } from "../calculations/aid-history";
import type { Flag } from "../calculations/flags";
import { isSubsidizedLimit, type LimitCheck } from "../calculations/limit-check";
import type { Position } from "../calculations/position";
import { LIMIT_FLAGS, OVERPAYMENT_STATUSES, programName, UNUSUAL_ENROLLMENT } from "../values/aid-codes";
import { formatAwardYear } from "../values/award-year";
import { withMeaning } from "../values/code-table";
import { factText, sourceText } from "../values/fact-text";
import { keysOf } from "../values/facts";
import { ISIR_FIELDS, type IsirFacts } from "../values/isir-facts";
import { formatLoanStatus } from "../values/loan-statuses";
import { loanType } from "../values/loan-types";
import { formatMoney } from "../values/money";
import { formatPercent } from "../values/percent";
import { type ReasonCode, REASONS } from "./reasons";

export const VERDICTS = ["eligible", "limited", "review", "ineligible"] as const;
export type VerdictState = (typeof VERDICTS)[number];

export interface Reason {
  code: ReasonCode;
  /** The facts behind it, for this student. */
  detail: string;
}

export interface Verdict {
  state: VerdictState;
  /** The weightiest reason, unless the student is plainly eligible. */
  lead: ReasonCode | null;
  reasons: Reason[];
}

export type IsirState = Pick<
  IsirFacts,
  "rejectCodes" | "verificationSelected" | "verificationGroup" | "needsResolving" | "commentCodes"
>;

function flagDetail({ loans, from }: Flag): string {
  const named = loans.map(
    (loan) => `${loanType(loan.loanType ?? "").name} (${formatLoanStatus(loan.status)}). `,
  );
  return `${named.join("")}${from ? `Reported by the ${sourceText(from)}.` : ""}`;
}

function* flagReasons({ flags, history }: Position): Generator<Reason> {
  for (const code of ["fraud", "default", "death", "disability", "bankruptcy"] as const) {
    if (flags[code].raised) yield { code, detail: flagDetail(flags[code]) };
  }
  if (flags.arrangedDefault)
    yield { code: "default-arranged", detail: "The holder reports six payments in a row." };
  for (const { value, from } of flags.overpayments) {
    const year = value.awardYear === null ? "" : `, ${formatAwardYear(value.awardYear)}`;
    const status = withMeaning(OVERPAYMENT_STATUSES, value.status);
    const detail = `${programName(value.program)}${year} (${status}). Reported by the ${sourceText(from)}.`;
    // A status that we do not know blocks, as the stricter reading.
    yield {
      code: value.status === "S" || value.status === "D" ? "overpayment-arranged" : "overpayment",
      detail,
    };
  }
  const unusual = flags.unusualEnrollment;
  if (unusual.raised && unusual.code) {
    const detail = `Flag ${withMeaning(UNUSUAL_ENROLLMENT, unusual.code)}. ${flagDetail(unusual)}`;
    yield { code: "unusual-enrollment", detail };
  }
  // Only a whole extract from that day or later makes up for one that lost records.
  const lost = history.summaries.findLast(({ recordsRejected }) => recordsRejected);
  const whole = history.summaries.findLast(({ recordsRejected }) => recordsRejected === false);
  if (lost && lost.effectiveOn > (whole?.effectiveOn ?? "")) {
    yield {
      code: "history-incomplete",
      detail: `Records for this student in the ${sourceText(lost)} were rejected.`,
    };
  }
  if (flags.default.raised === null && !newest(history, "noHistory")?.value) {
    yield { code: "no-history", detail: "No source has said whether the student is in default." };
  }
}

function measured(check: LimitCheck): string {
  return `${check.label}: ${formatMoney(check.counted)} against a limit of ${formatMoney(check.limit.value)}`;
}

/** What NSLDS says of a limit, where it differs from what we find. */
export function disagreementText({ disagrees, reportedFlag }: LimitCheck): string {
  if (!disagrees || !reportedFlag) return "";
  return `The ${sourceText(reportedFlag.from)} disagrees: it says ${withMeaning(LIMIT_FLAGS, reportedFlag.value)}.`;
}

function* limitReasons({ limits, pell, history }: Position): Generator<Reason> {
  for (const check of limits.checks) {
    const facts = (rest: string): string =>
      [`${measured(check)}${rest}.`, ...check.notes, disagreementText(check)].join(" ").trim();
    if (check.excess > 0) {
      const code = check.state === "over" ? "overborrowed" : "overborrowing-resolved";
      yield { code, detail: facts(`, which is ${formatMoney(check.excess)} over`) };
    } else if (check.disagrees) yield { code: "limit-disagreement", detail: facts("") };
  }
  const full = limits.checks.find((check) => check.room === 0 && !isSubsidizedLimit(check));
  if (limits.room.combined === 0 && full && full.state !== "over") {
    yield { code: "loan-limit", detail: `${measured(full)}.` };
  }
  if (pell.state !== "within") {
    const detail = `${formatPercent(pell.total.used)} used, ${formatPercent(pell.left)} left.`;
    yield { code: pell.state === "reached" ? "pell-limit" : "pell-close", detail };
    if (pell.state === "reached") return;
  }
  const flag = newest(history, "pellFlag");
  if (flag?.value === "E") {
    const detail = `The ${sourceText(flag.from)} says that the Pell limit is reached, yet ${formatPercent(pell.total.used)} is on file.`;
    yield { code: "limit-disagreement", detail };
  }
}

function* isirReasons({ awardYear }: Position, isir: IsirState | null): Generator<Reason> {
  if (!isir) {
    yield { code: "no-isir", detail: `This school has loaded none for ${formatAwardYear(awardYear)}.` };
    return;
  }
  if (isir.rejectCodes) {
    yield { code: "isir-rejected", detail: `Reject ${factText(ISIR_FIELDS.rejectCodes, isir.rejectCodes)}.` };
  }
  if (isir.verificationSelected === "Y" || isir.verificationSelected === "*") {
    yield { code: "isir-verification", detail: `Tracking group ${isir.verificationGroup ?? "not given"}.` };
  }
  if (isir.needsResolving)
    yield { code: "isir-c-flag", detail: `Comment codes: ${isir.commentCodes ?? "none"}.` };
}

const ORDER = keysOf(REASONS);
const STATES = { block: "ineligible", review: "review", limit: "limited", note: "eligible" } as const;

/** The one eligibility verdict. `isir` is the school's latest transaction for the award year. */
export function verdictOf(position: Position, isir: IsirState | null): Verdict {
  const reasons = [...flagReasons(position), ...limitReasons(position), ...isirReasons(position, isir)];
  reasons.sort((a, b) => ORDER.indexOf(a.code) - ORDER.indexOf(b.code));
  const first = reasons[0]?.code;
  const state = first ? STATES[REASONS[first].effect] : "eligible";
  return { state, lead: first && state !== "eligible" ? first : null, reasons };
}

export const VERDICT_WORDS: Readonly<Record<VerdictState, string>> = {
  eligible: "Eligible",
  limited: "Eligible in part",
  review: "Review",
  ineligible: "Not eligible",
};

/** "Eligible", or "Not eligible: loan in default". */
export function headline({ state, lead }: Pick<Verdict, "state" | "lead">): string {
  return lead ? `${VERDICT_WORDS[state]}: ${REASONS[lead].title}` : VERDICT_WORDS[state];
}
