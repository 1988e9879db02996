import { finding } from "../edits/catalogue";
import { dateFindings } from "../edits/disbursements";
import type { Finding } from "../edits/finding";
import { REASONS } from "../eligibility/reasons";
import { sameStanding, standingText } from "../enrollment/enrollment";
import { CURRENT_ENROLLMENT_DAYS, RELEASE_AHEAD_DAYS } from "../parameters/disbursing";
import { MissingParameter } from "../parameters/parameter";
import type { Wait } from "../transfers/wait";
import { entryFor } from "../values/code-table";
import { addDays, type Day, daysBetween, formatDay } from "../values/day";
import { keysOf } from "../values/facts";
import { formatMoney } from "../values/money";
import { type Award, type Disbursement, isPlus, paidOf, released } from "./award";
import { isirFindings, reasonsAgainstAward } from "./limits";
import {
  CREDIT_DECISIONS,
  isFirstTimeBorrower,
  noteFor,
  noteKindFor,
  type Prerequisite,
  type PrerequisiteKind,
  recordedFor,
} from "./prerequisites";
import { doubledText, savedCeiling } from "./saved-limits";
import { delayEndsOn, withReleased } from "./schedule";
import type { AwardSetting } from "./setting";

/** What stops a disbursement. `needs` is what would lift it, where that can be recorded. */
export interface Hold extends Finding {
  needs?: PrerequisiteKind;
  /** What someone who reads no aid history may be told. Without it, they learn only that the payment is held. */
  plain?: string;
}

const hold = (code: Parameters<typeof finding>[0], message: string, needs?: PrerequisiteKind): Hold => ({
  ...finding(code, "payments", message),
  ...(needs && { needs }),
});

const told = (held: Hold, plain = held.message): Hold => ({ ...held, plain });

/** The holds as the business office sees them. */
export function plainHolds(holds: readonly Hold[]): Hold[] {
  const shown = holds.flatMap(({ code, severity, field, plain }) =>
    plain ? { code, severity, field, message: plain } : [],
  );
  return shown.length === holds.length
    ? shown
    : [hold("local-not-eligible", "The aid office holds this payment."), ...shown];
}

/** The most intensity that each status can stand for. */
export const STATUS_INTENSITY: Readonly<Record<string, number>> = { F: 100, Q: 99, H: 74, L: 49 };

function stillStands({ recordedOn, certified }: Prerequisite, { enrollment }: AwardSetting): boolean {
  if (!enrollment || recordedOn > enrollment.standingSince) return true;
  // On one day, only what the aid office saw tells which came first.
  return recordedOn === enrollment.standingSince && !!certified && sameStanding(certified, enrollment);
}

/** The aid office's own word for a payment period stands until the registrar certifies a new status. */
export function statusFor(
  { period }: Disbursement,
  day: Day,
  setting: AwardSetting,
): { status: string; said: string } | null {
  const { enrollment, prerequisites } = setting;
  const confirmed = prerequisites.findLast(
    ({ kind, periodBegin }) => kind === "enrollment" && periodBegin === period.begin,
  );
  if (confirmed?.outcome && stillStands(confirmed, setting))
    return { status: confirmed.outcome, said: `The aid office confirmed status ${confirmed.outcome}` };
  if (!enrollment || daysBetween(enrollment.certifiedOn, day) > CURRENT_ENROLLMENT_DAYS.value) return null;
  return { status: enrollment.status, said: `The registrar has certified ${standingText(enrollment)}` };
}

function enrollmentHolds(award: Award, disbursement: Disbursement, day: Day, setting: AwardSetting): Hold[] {
  const known = statusFor(disbursement, day, setting);
  const held = (message: string): Hold[] => [
    told(hold("local-not-enrolled", message, "enrollment"), "Enrollment is not confirmed for this payment."),
  ];
  if (!known)
    return held(
      "Nothing recent shows that the student is enrolled. The registrar can certify them, or you can confirm it.",
    );
  const most = entryFor(STATUS_INTENSITY, known.status);
  if (most === undefined) return held(`${known.said}, so the student is not attending.`);
  if (award.loan && known.status === "L") return held(`${known.said}, and a loan needs at least half time.`);
  const goesByLoad = award.program === "pell" || award.program === "teach";
  return goesByLoad && disbursement.intensity > most
    ? held(
        `${known.said}, and this payment is for ${disbursement.intensity}% of full time. Change its credits.`,
      )
    : [];
}

function eligibilityHolds(award: Award, { gross }: Disbursement, setting: AwardSetting): Hold[] {
  const reasons = reasonsAgainstAward(award, setting).map(({ code }) => {
    if (
      code !== "isir-verification" ||
      award.program !== "pell" ||
      !setting.defaults.interimPell ||
      /V[45]/.test(setting.isir?.verificationGroup ?? "")
    )
      return hold(
        "local-not-eligible",
        `The verdict holds it: ${REASONS[code].title}. ${REASONS[code].resolution}`,
      );
    const isFirst = released(award).length === 0 && gross * 2 <= (award.scheduled ?? 0) + 100;
    return isFirst
      ? null
      : hold(
          "pell-1302",
          "Until verification is done, only the first Pell payment can be made, up to half the scheduled award.",
        );
  });
  return [...isirFindings(award, setting), ...reasons.filter((each) => each !== null)];
}

/** A grant can be paid as far as its limit reaches. A loan must first be brought within it, since its disbursements are equal. */
function limitHolds(award: Award, disbursement: Disbursement, day: Day, setting: AwardSetting): Hold[] {
  const doubled = doubledText(award, setting);
  if (doubled) return [hold("local-second-award", doubled)];
  try {
    // The fee and TEACH's reduction go by the day of payment, which may not be the one scheduled.
    withReleased(award, disbursement.number, day, setting);
    const disbursements = award.disbursements.map((each) =>
      each.number === disbursement.number ? { ...each, date: day } : each,
    );
    const { payments, passedBy } = savedCeiling({ ...award, disbursements }, setting);
    const bound = passedBy(award.loan ? award.amount : paidOf(award) + disbursement.gross);
    const cap =
      payments?.[award.disbursements.findIndex(({ number }) => number === disbursement.number)] ?? Infinity;
    if (bound)
      return [
        hold(
          bound.code,
          `The most is now ${formatMoney(bound.room)}, because of ${bound.label}. Lower the award first.`,
        ),
      ];
    return disbursement.gross > cap
      ? [
          hold(
            "local-period-ceiling",
            `The most for this payment period is now ${formatMoney(cap)}. Lower the award first.`,
          ),
        ]
      : [];
  } catch (error) {
    if (error instanceof MissingParameter) return [told(hold("local-no-figures", error.message))];
    throw error;
  }
}

function creditHolds(award: Award, day: Day, setting: AwardSetting): Hold[] {
  const credit = recordedFor(award, setting, "credit");
  const held = (message: string): Hold[] => [hold("dl-3000", message, "credit")];
  if (!credit) return held("No credit decision is recorded for the borrower this year.");
  const { outcome, through, endorsedAmount } = credit;
  if (outcome === "pending" || outcome === "denied")
    return held(
      `The credit decision is: ${CREDIT_DECISIONS[outcome].toLowerCase()}. It needs approval, an endorser or an appeal.`,
    );
  if (credit.date > day && released(award).length === 0)
    return held(`The credit decision was not made until ${formatDay(credit.date)}.`);
  if (through && through < day && released(award).length === 0)
    return held(`The credit decision expired on ${formatDay(through)}.`);
  if (outcome === "endorsed" && (endorsedAmount ?? 0) < award.amount)
    return held(`The endorser stands for ${formatMoney(endorsedAmount ?? 0)}, which is less than the loan.`);
  return outcome === "approved" || recordedFor(award, setting, "plus-counseling")
    ? []
    : [
        hold(
          "dl-3000",
          "A borrower with an endorser or an appeal must do PLUS credit counseling.",
          "plus-counseling",
        ),
      ];
}

function noteHolds(award: Award, day: Day, setting: AwardSetting): Hold[] {
  const [note, needs] = [noteFor(award, setting), noteKindFor(award.program)];
  if (!note) return [hold("dl-3090", "No promissory note is on record.", needs)];
  if (note.expiresOn && note.expiresOn < day)
    return [hold("dl-3090", `The promissory note expired on ${formatDay(note.expiresOn)}.`, needs)];
  return note.note && note.note.date > day
    ? [hold("dl-3090", `The promissory note was not signed until ${formatDay(note.note.date)}.`)]
    : [];
}

/** Something done after the day of a payment does not cover it. */
function isDoneBy(day: Day, award: Award, setting: AwardSetting, kind: PrerequisiteKind): boolean {
  const prerequisites = setting.prerequisites.filter(({ date }) => date <= day);
  return recordedFor(award, { prerequisites }, kind) !== undefined;
}

function firstLoanHolds(award: Award, day: Day, setting: AwardSetting): Hold[] {
  const [holds, delay]: [Hold[], Day | null] = [[], delayEndsOn(award, setting)];
  if (
    !award.borrower &&
    isFirstTimeBorrower(award, setting) &&
    !isDoneBy(day, award, setting, "entrance-counseling")
  ) {
    const held = hold(
      "dl-3995",
      "A first-time borrower must do entrance counseling first.",
      "entrance-counseling",
    );
    holds.push(told(held, "Entrance counseling is not on record."));
  }
  if (delay && day < delay) {
    const held = hold(
      "local-first-year-delay",
      `A first-year, first-time borrower cannot be paid before ${formatDay(delay)}.`,
    );
    holds.push(told({ ...held, severity: "error" }, `It cannot be paid before ${formatDay(delay)}.`));
  }
  return holds;
}

function orderHolds({ disbursements }: Award, { number }: Disbursement, day: Day): Hold[] {
  const earlier = disbursements.filter((each) => each.number < number);
  const unpaid = earlier.find(({ state }) => state === "scheduled");
  if (unpaid) return [hold("dl-3055", `Disbursement ${unpaid.number} must be released or cancelled first.`)];
  const later = earlier.findLast(({ state, date }) => state === "released" && date > day);
  return later
    ? [
        hold(
          "dl-1180",
          `It cannot be dated before disbursement ${later.number}, on ${formatDay(later.date)}.`,
        ),
      ]
    : [];
}

/** A school that starts here in mid-year enters awards that it has paid already, and must not pay them again. */
function repeatHolds(award: Award, { net }: Disbursement, day: Day, setting: AwardSetting): Hold[] {
  const { loans, grants } = setting.position.history;
  const reported =
    (award.loan ? loans : grants).find(({ recordId }) => recordId === setting.recordId)?.disbursed ?? 0;
  if (day < setting.today || reported - paidOf(setting.before ?? award) < net) return [];
  const held = hold(
    "local-paid-already",
    `A federal file shows ${formatMoney(reported)} paid on this award already. If that is this disbursement, release it with the day it was paid.`,
  );
  return [held];
}

const TEACH_NEEDS = {
  "teach-agreement": "This year's agreement to serve is not on record.",
  "teach-counseling": "This year's TEACH counseling is not on record.",
} as const;

/** What must be signed, done or decided before a payment on a day, and is not. */
export function paperHolds(award: Award, day: Day, setting: AwardSetting): Hold[] {
  if (award.program === "teach")
    return keysOf(TEACH_NEEDS)
      .filter((kind) => !isDoneBy(day, award, setting, kind))
      .map((kind) => told(hold("local-no-agreement", TEACH_NEEDS[kind], kind)));
  if (!award.loan) return [];
  const credit = isPlus(award.program) ? creditHolds(award, day, setting) : [];
  return [
    ...noteHolds(award, day, setting).map((each) => told(each)),
    ...firstLoanHolds(award, day, setting),
    ...credit.map((each) => told(each, "The PLUS credit requirements are not met.")),
  ];
}

/** The day that a release would carry: the scheduled one, or today once that has passed. */
export const releaseDay = ({ date }: Pick<Disbursement, "date">, today: Day): Day =>
  date > today ? date : today;

/** Everything that stops a disbursement from being made on a day. With none, it is ready to pay. */
export function holdsOn(
  award: Award,
  disbursement: Disbursement,
  day: Day,
  wait: Wait,
  setting: AwardSetting,
): Hold[] {
  const from = addDays(day, setting.defaults.reimbursement ? 0 : -RELEASE_AHEAD_DAYS.value);
  // Someone whose enrollment began too long ago to be listed can only be checked directly.
  const unlisted = wait.state === "not-listed" || wait.state === "removed";
  const waits = !wait.mayPay && !(unlisted && recordedFor(award, setting, "transfer-check"));
  const early =
    setting.today < from
      ? [hold("dl-3080", `It is too early. It can be released from ${formatDay(from)}.`)]
      : [];
  return [
    ...eligibilityHolds(award, disbursement, setting),
    ...limitHolds(award, disbursement, day, setting),
    ...repeatHolds(award, disbursement, day, setting),
    ...(waits ? [hold("local-transfer-wait", wait.reason, unlisted ? "transfer-check" : undefined)] : []),
    ...enrollmentHolds(award, disbursement, day, setting),
    ...paperHolds(award, day, setting),
    ...(award.loan ? orderHolds(award, disbursement, day).map((each) => told(each)) : []),
    ...[...dateFindings(award, disbursement, day, "payments"), ...early].map((each) => told(each)),
  ];
}
