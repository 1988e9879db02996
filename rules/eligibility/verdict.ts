import { newest } from "../calculations/aid-history";
import type { Flag } from "../calculations/flags";
import { isSubsidizedLimit, type LimitCheck } from "../calculations/limit-check";
import type { Position } from "../calculations/position";
import { LIMIT_FLAGS, UNUSUAL_ENROLLMENT } from "../values/aid-codes";
import { formatAwardYear } from "../values/award-year";
import { withMeaning } from "../values/code-table";
import { factText, sourceText } from "../values/fact-text";
import { keysOf } from "../values/facts";
import { ISIR_FIELDS, type IsirFacts } from "../values/isir-facts";
import { formatLoanStatus } from "../values/loan-statuses";
import { loanType } from "../values/loan-types";
import { formatMoney } from "../values/money";
import { formatPercent } from "../values/percent";
import { overpaymentReasons } from "./overpayment-reasons";
import { type ReasonCode, REASONS } from "./reasons";
import {
  applyResolutions,
  type Basis,
  type Reason,
  type Resolution,
  type Resolved,
  yearFact,
} from "./resolutions";

export const VERDICTS = ["eligible", "limited", "review", "ineligible"] as const;
export type VerdictState = (typeof VERDICTS)[number];

export interface Verdict {
  state: VerdictState;
  /** The weightiest reason, unless the student is plainly eligible. */
  lead: ReasonCode | null;
  /** Those that stand. */
  reasons: Reason[];
  /** Those that the school has resolved with evidence. */
  resolved: Resolved[];
}

export type IsirState = Pick<
  IsirFacts,
  "rejectCodes" | "verificationSelected" | "verificationGroup" | "needsResolving" | "commentCodes"
>;

export const isSelectedForVerification = ({ verificationSelected }: IsirState): boolean =>
  verificationSelected === "Y" || verificationSelected === "*";

function flagDetail({ loans, from }: Flag): string {
  const named = loans.map(
    (loan) => `${loanType(loan.loanType ?? "").name} (${formatLoanStatus(loan.status)}). `,
  );
  return `${named.join("")}${from ? `Reported by the ${sourceText(from)}.` : ""}`;
}

/** Loans are counted, not named, since a flag can come first and its loan with a later file. */
function flagBasis({ loans }: Flag): Basis {
  const since = loans
    .flatMap(({ statusDate }) => statusDate ?? [])
    .sort()
    .at(-1);
  return { facts: [], amount: Math.max(1, loans.length), ...(since && { since }) };
}

function* flagReasons({ flags, history }: Position): Generator<Reason> {
  for (const code of ["fraud", "default", "death", "disability", "bankruptcy"] as const) {
    const flag = flags[code];
    if (!flag.raised) continue;
    // Fraud that only an overpayment raises ends when that is repaid.
    const entered =
      code === "fraud"
        ? flags.overpayments.find(({ from }) => from.source === "entered" && from === flag.from)?.entered
        : null;
    const ownedBy = entered?.holder === "SCH" && entered.schoolCode;
    yield {
      code,
      detail: flagDetail(flag),
      ...(code !== "bankruptcy" && { basis: flagBasis(flag) }),
      ...(ownedBy && { ownedBy }),
    };
  }
  if (flags.arrangedDefault)
    yield { code: "default-arranged", detail: "The holder reports six payments in a row." };
  yield* overpaymentReasons(flags.overpayments);
  const unusual = flags.unusualEnrollment;
  if (unusual.raised && unusual.code) {
    const detail = `Flag ${withMeaning(UNUSUAL_ENROLLMENT, unusual.code)}. ${flagDetail(unusual)}`;
    yield { code: "unusual-enrollment", detail, basis: { facts: [], amount: Number(unusual.code) || 9 } };
  }
  // Only a whole extract from that day or later makes up for one that lost records.
  const lost = history.summaries.findLast(({ recordsRejected }) => recordsRejected);
  const whole = history.summaries.findLast(({ recordsRejected }) => recordsRejected === false);
  if (lost && lost.effectiveOn > (whole?.effectiveOn ?? "")) {
    yield {
      code: "history-incomplete",
      detail: `Records for this student in the ${sourceText(lost)} were rejected.`,
      basis: { facts: [lost.effectiveOn] },
    };
  }
  if (flags.default.raised === null && !newest(history, "noHistory")?.value) {
    yield {
      code: "no-history",
      detail: "No source has said whether the student is in default.",
      basis: { facts: [] },
    };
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
      const basis = code === "overborrowed" && { basis: { facts: [check.total], amount: check.excess } };
      yield { code, detail: facts(`, which is ${formatMoney(check.excess)} over`), ...basis };
    } else if (check.disagrees)
      yield {
        code: "limit-disagreement",
        detail: facts(""),
        basis: { facts: [check.total], amount: check.counted },
      };
  }
  const full = limits.checks.find((check) => check.room === 0 && !isSubsidizedLimit(check));
  if (limits.room.combined === 0 && full) yield { code: "loan-limit", detail: `${measured(full)}.` };
  if (pell.state !== "within") {
    const detail = `${formatPercent(pell.total.used)} used, ${formatPercent(pell.left)} left.`;
    yield { code: pell.state === "reached" ? "pell-limit" : "pell-close", detail };
    if (pell.state === "reached") return;
  }
  const flag = newest(history, "pellFlag");
  if (flag?.value === "E") {
    const detail = `The ${sourceText(flag.from)} says that the Pell limit is reached, yet ${formatPercent(pell.total.used)} is on file.`;
    yield { code: "limit-disagreement", detail, basis: { facts: ["pell"], amount: pell.total.used } };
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
  const year = yearFact(awardYear);
  if (isSelectedForVerification(isir)) {
    const group = isir.verificationGroup ?? "not given";
    yield { code: "isir-verification", detail: `Tracking group ${group}.`, basis: { facts: [year, group] } };
  }
  if (isir.needsResolving) {
    const basis = { facts: [year, ...(isir.commentCodes?.split(" ") ?? [])] };
    yield { code: "isir-c-flag", detail: `Comment codes: ${isir.commentCodes ?? "none"}.`, basis };
  }
}

const ORDER = keysOf(REASONS);
const STATES = { block: "ineligible", review: "review", limit: "limited", note: "eligible" } as const;

/** The one eligibility verdict. `isir` is the school's latest transaction for the award year, and `resolutions` are its own. */
export function verdictOf(
  position: Position,
  isir: IsirState | null,
  resolutions: readonly Resolution[] = [],
): Verdict {
  const all = [...flagReasons(position), ...limitReasons(position), ...isirReasons(position, isir)];
  all.sort((a, b) => ORDER.indexOf(a.code) - ORDER.indexOf(b.code));
  const { reasons: standing, resolved } = applyResolutions(all, resolutions, position.awardYear);
  // Being over the combined limit says that there is no room. Once that is resolved, there is still none.
  const overCombined = standing.some(
    ({ code, basis }) => code === "overborrowed" && !/subsidized/i.test(basis?.facts[0] ?? ""),
  );
  const reasons = overCombined ? standing.filter(({ code }) => code !== "loan-limit") : standing;
  const first = reasons[0]?.code;
  const state = first ? STATES[REASONS[first].effect] : "eligible";
  return { state, lead: first && state !== "eligible" ? first : null, reasons, resolved };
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
