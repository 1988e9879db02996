import { type Award, type Disbursement, isLoan, isPlus, paidOf, standing } from "../awards/award";
import { paidIntensity } from "../awards/pell";
import { noteFor } from "../awards/prerequisites";
import { cancelled, delayEndsOn, intensityOf, usualPayments } from "../awards/schedule";
import type { AwardSetting } from "../awards/setting";
import type { TypedAward } from "../awards/typed";
import { EARLIEST_PAYMENT_DAYS, LATEST_PAYMENT_DAYS } from "../parameters/disbursing";
import { addDays, type Day, formatDay } from "../values/day";
import { type Cents, dollars, formatMoney, sum } from "../values/money";
import { type AwardFields, MOST_HOURS, MOST_WEEKS } from "./award-fields";
import { finding } from "./catalogue";
import type { Finding } from "./finding";

const MOST_PLUS_DISBURSEMENTS = 4;
const HALF_TIME = 50;

/** What the Department is told of a disbursement. */
const reported = ({ gross, date, intensity, period }: Disbursement): string =>
  [gross, date, intensity, period.begin].join();

export const lastNumber = (disbursements: readonly Disbursement[]): number =>
  disbursements.at(-1)?.number ?? 0;

export interface Payments {
  disbursements: Disbursement[];
  /** Those with no amount yet. */
  open: Set<Disbursement>;
  /** The start of each typed one's field names, such as `payment_1_`. */
  prefixes: Map<number, string>;
}

/** The typed disbursements, in order of number, with each saved one that is left out cancelled. Null when one cannot be read. */
export function readPayments(
  edits: AwardFields,
  typed: TypedAward,
  award: Award,
  setting: AwardSetting,
): Payments | null {
  const saved = setting.before?.disbursements ?? [];
  const given =
    award.program === "other" ? [] : (typed.payments ?? usualPayments(award, typed.credits, setting));
  const count = edits.findings.length;
  const { disbursements, open, prefixes }: Payments = {
    disbursements: [],
    open: new Set(),
    prefixes: new Map(),
  };
  const { asReported } = award;
  let last = lastNumber(saved);
  for (const [at, payment] of given.entries()) {
    const prefix = typed.payments ? `payment_${at + 1}_` : "";
    const was = saved.find(
      ({ number, state }) =>
        String(number) === payment.number && (state !== "cancelled" || asReported) && !prefixes.has(number),
    );
    const date = edits.day(`${prefix}date`, "the disbursement's date", payment.date) ?? "";
    const gross =
      edits.maybeMoney(`${prefix}amount`, "the disbursement's amount", payment.amount) ??
      (was?.state === "released" ? was.gross : null);
    const credits = edits.maybeStudy(`${prefix}credits`, "the credits or hours", payment.credits, MOST_HOURS);
    const read: Disbursement = {
      // A Common Record numbers its own, and can bring back one that was cancelled.
      number: was?.number ?? (asReported && payment.number ? Number(payment.number) : ++last),
      sequence: was?.sequence ?? 1,
      state: was?.state === "released" ? "released" : "scheduled",
      date,
      period: {
        begin:
          edits.maybeDay(`${prefix}period_begin`, "the payment period's first day", payment.periodBegin) ??
          award.period.begin,
        end:
          edits.maybeDay(`${prefix}period_end`, "the payment period's last day", payment.periodEnd) ??
          award.period.end,
      },
      credits,
      weeks: edits.maybeStudy(`${prefix}weeks`, "the weeks", payment.weeks, MOST_WEEKS),
      cost: edits.maybeMoney(`${prefix}cost`, "the period's cost", payment.cost) || null,
      intensity: intensityOf(credits, award),
      gross: gross ?? 0,
      fee: 0,
      net: 0,
    };
    if (award.program === "pell" || award.program === "teach") read.intensity = paidIntensity(award, read);
    if (was?.state === "released" && reported(was) !== reported(read)) read.sequence++;
    prefixes.set(read.number, prefix);
    disbursements.push(gross === 0 && (was || asReported) ? cancelled(was ?? read) : read);
    if (gross === null) open.add(read);
  }
  for (const was of saved.filter(({ number }) => !prefixes.has(number))) {
    if (was.state === "released")
      edits.add(
        "local-fixed",
        "payments",
        `Disbursement ${was.number} is released, so it cannot be left out. Adjust it, to zero if need be.`,
      );
    disbursements.push(cancelled(was));
  }
  return edits.findings.length > count
    ? null
    : { disbursements: disbursements.sort((a, b) => a.number - b.number), open, prefixes };
}

/** Whether a day is one on which a disbursement may be made at all. */
export function dateFindings(
  { period }: Award,
  { number, period: own }: Disbursement,
  date: Day,
  field: string,
): Finding[] {
  const [earliest, latest] = [
    addDays(own.begin, -EARLIEST_PAYMENT_DAYS.value),
    addDays(period.end, LATEST_PAYMENT_DAYS.value),
  ];
  if (date < earliest)
    return [
      finding(
        "dl-2000",
        field,
        `Disbursement ${number} cannot be before ${formatDay(earliest)}, ${EARLIEST_PAYMENT_DAYS.value} days ahead of its payment period.`,
      ),
    ];
  return date > latest
    ? [
        finding(
          "cod-050",
          field,
          `Disbursement ${number} cannot be after ${formatDay(latest)}, ${LATEST_PAYMENT_DAYS.value} days past the award's period.`,
        ),
      ]
    : [];
}

/** A payment is ordered among payments, and a scheduled disbursement among those. Dates that are left as they were pass. */
export function orderFindings(
  award: Award,
  each: Disbursement,
  { before }: AwardSetting,
  field: string,
): Finding[] {
  const { number, state, date } = each;
  const moved = (one: Disbursement): boolean =>
    before?.disbursements.find((was) => was.number === one.number)?.date !== one.date;
  const isAfter = (other: Disbursement): boolean =>
    other.number < number && other.state === state && other.date > date;
  // A grant's periods can be paid in any order.
  const ordered = state === "scheduled" || award.loan !== null;
  return ordered && standing(award).some((other) => isAfter(other) && (moved(other) || moved(each)))
    ? [finding("dl-1180", field, `Disbursement ${number} is dated before an earlier one. Put them in order.`)]
    : [];
}

/** The first scheduled disbursement that its note will not last for. */
export function noteFindings(award: Award, setting: AwardSetting): Finding[] {
  if (!award.loan) return [];
  const scheduled = award.disbursements.filter(({ state }) => state === "scheduled");
  for (const [at, { number, date }] of scheduled.entries()) {
    // A payment that is overdue has not kept the note alive.
    const expiresOn = noteFor(
      award,
      setting,
      scheduled.slice(0, at).filter((each) => each.date >= setting.today),
    )?.expiresOn;
    if (expiresOn && expiresOn < date)
      return [
        finding(
          "local-note-expires",
          "payments",
          `The promissory note expires on ${formatDay(expiresOn)}, before disbursement ${number} on ${formatDay(date)}. The borrower must sign another first.`,
        ),
      ];
  }
  return [];
}

function loanFindings(
  award: Award,
  setting: AwardSetting,
  field: (each: Disbursement, name: string) => string,
): Finding[] {
  const [live, findings]: [Disbursement[], Finding[]] = [standing(award), []];
  const add = (...parts: Parameters<typeof finding>): void => void findings.push(finding(...parts));
  const total = sum(live, ({ gross }) => gross);
  if (total !== award.amount)
    add(
      "dl-1077",
      "payments",
      `The disbursements come to ${formatMoney(total)}, and the loan is ${formatMoney(award.amount)}. Make them the same.`,
    );
  const odd = live.find(({ gross }) => gross % dollars(1) !== 0);
  if (award.amount % dollars(1) !== 0)
    add("local-whole-dollars", "amount", "A loan is made in whole dollars.");
  else if (odd) add("local-whole-dollars", field(odd, "amount"), "A loan is disbursed in whole dollars.");
  if (isPlus(award.program) && live.length > MOST_PLUS_DISBURSEMENTS)
    add("dl-4000", "payments", `A PLUS loan has at most ${MOST_PLUS_DISBURSEMENTS} disbursements.`);
  // Once money is out, what is left need not match it.
  if (
    live.some(({ state }) => state === "released") ||
    award.disbursements.some(({ sequence }) => sequence > 1)
  )
    return findings;
  if (live.length === 1 && !setting.defaults.lowDefaultRate)
    add(
      "dl-4002",
      "payments",
      "A loan needs at least two disbursements, unless the school's default rates are low.",
    );
  const amounts = live.map(({ gross }) => gross);
  if (
    Math.max(...amounts) - Math.min(...amounts) > dollars(1) &&
    live.every(({ intensity }) => intensity === live[0]?.intensity)
  )
    add("local-unequal", "payments", "The disbursements should be nearly equal.");
  const [delay, [first]] = [delayEndsOn(award, setting), live];
  if (delay && first && first.date < delay)
    add(
      "local-first-year-delay",
      field(first, "date"),
      `A first-year, first-time borrower cannot be paid before ${formatDay(delay)}. It will be held until then.`,
    );
  return findings;
}

/** The edits on an award's disbursements, once each has its amount. `caps` is the most for each of a grant's. */
export function paymentFindings(
  award: Award,
  { prefixes }: Payments,
  caps: readonly Cents[] | null,
  setting: AwardSetting,
): Finding[] {
  const findings: Finding[] = [];
  const add = (...parts: Parameters<typeof finding>): void => void findings.push(finding(...parts));
  const field = ({ number }: Disbursement, name: string): string =>
    prefixes.get(number) ? `${prefixes.get(number) ?? ""}${name}` : "payments";
  const savedAs = (number: number): Disbursement | undefined =>
    setting.before?.disbursements.find((old) => old.number === number);
  const live = standing(award);
  if (award.program === "other" || (live.length === 0 && award.asReported && award.program === "pell"))
    return [];
  if (live.length === 0)
    return [finding("local-required", "payments", "Give at least one disbursement, or cancel the award.")];
  if (paidOf(award) > award.amount)
    return [
      finding(
        "dl-3911",
        "amount",
        `${formatMoney(paidOf(award))} is released already. Adjust those disbursements down first.`,
      ),
    ];
  for (const [at, each] of award.disbursements.entries()) {
    const { number, state, date, period, gross } = each;
    if (state === "cancelled") continue;
    const was = savedAs(number);
    if (period.end < period.begin || period.begin < award.period.begin || period.end > award.period.end)
      add(
        "cod-205",
        field(
          each,
          period.begin < award.period.begin || period.begin > award.period.end
            ? "period_begin"
            : "period_end",
        ),
        `The payment period of disbursement ${number} must lie within the award's period.`,
      );
    findings.push(...dateFindings(award, each, date, field(each, "date")));
    findings.push(...orderFindings(award, each, setting, field(each, "date")));
    if (gross === 0)
      add(
        "dl-3050",
        field(each, "amount"),
        `Disbursement ${number} is for nothing. Give it an amount, or take it out.`,
      );
    // One that is left as it was stays held, and must not stop another from being lowered.
    const asksMore = !was || gross > was.gross || (state === "scheduled" && each.intensity < was.intensity);
    if (award.loan && asksMore && state === "scheduled" && each.intensity < HALF_TIME)
      add(
        "local-under-half-time",
        field(each, "credits"),
        `Disbursement ${number} is for ${each.intensity}% of full time, and a loan needs at least half. Check the credits.`,
      );
    const cap = caps?.[at] ?? Infinity;
    if (gross > cap && asksMore)
      add(
        "local-period-ceiling",
        field(each, "amount"),
        `The most for disbursement ${number}'s payment period is ${formatMoney(cap)}.`,
      );
  }
  if (isLoan(award.program))
    return [...findings, ...loanFindings(award, setting, field), ...noteFindings(award, setting)];
  const total = sum(live, ({ gross }) => gross);
  if (total > award.amount)
    add(
      "pell-1450",
      "payments",
      `The disbursements come to ${formatMoney(total)}, which is more than the award of ${formatMoney(award.amount)}.`,
    );
  return findings;
}
