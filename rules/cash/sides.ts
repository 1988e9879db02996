import type { Day } from "../values/day";
import { type Cents, sum } from "../values/money";
import type { Month } from "../values/month";
import type { Side } from "./exceptions";
import type { Account, EntryKind } from "./ledger";
import { type Cutoff, type Dated, mayBeUnseen } from "./match";
import { type Claim, type Paid, undoneIn } from "./pairing";

export interface LedgerPayment extends Dated {
  awardId: number;
  number: number;
  reference: string | null;
  kind: EntryKind;
  debit: Account;
  credit: Account;
  month: Month;
}

/** A posting to a student's account, or a line of the Department's detail. */
export interface OutsideLine extends Claim {
  month: Month;
  kind: EntryKind;
  /** Only the Department says this. */
  unbooked: boolean;
}

/** What the Department's responses say of a disbursement that it has not accepted as it stands. */
export interface Unaccepted {
  rejected: boolean;
  /** It is in a document that has had no answer. */
  sent: boolean;
  held: Side | null;
}

export interface PaymentCutoff extends Cutoff {
  /** The months with any figures of the Department's, in order. */
  stated: readonly Month[];
}

export interface Disbursed extends Paid {
  awardId: number;
  /** Those that moved cash. */
  entries: LedgerPayment[];
  unbooked: Cents;
}

/** A side as it stands at the month's end, and its total once later months are counted too. */
export interface Standing {
  now: Side | null;
  ever: Cents;
}

export const EVER: Month = "9999-12";

export const totalOf = (lines: readonly Pick<Dated, "amount">[]): Cents => sum(lines, ({ amount }) => amount);

export function disbursedIn(ledger: readonly LedgerPayment[], { month }: Cutoff): Disbursed[] {
  const all: Disbursed[] = [];
  for (const entry of ledger) {
    const { awardId, number, reference, kind, debit, credit, amount } = entry;
    let own = all.find((each) => each.awardId === awardId && each.number === number);
    if (!own) all.push((own = { awardId, number, reference, moves: [entry], entries: [], unbooked: 0 }));
    if (entry.month <= month)
      own.unbooked += debit === "unbooked" ? amount : credit === "unbooked" ? -amount : 0;
    if (credit !== "cash") continue;
    own.entries.push(entry);
    // A change of date is a reversal and a new payment, so the last one stands.
    if (kind === "disbursement") own.moves[0] = entry;
    else own.moves.push(entry);
  }
  return all;
}

/** The day on which a side has the payment made: any that is not ours, among lines that are neither undone nor an adjustment of ours. */
function paidOn(lines: readonly Dated[], [payment, ...adjustments]: readonly Dated[]): Day | undefined {
  // The Department changes a date by a line of no amount.
  const redated = lines.findLast(({ amount }) => amount === 0);
  const undone = undoneIn(lines);
  const standing = lines.filter((line) => line.amount > 0 && !undone.includes(line));
  const paid = standing.filter(
    (line, at) => at === 0 || !adjustments.some(({ amount }) => amount === line.amount),
  );
  return (redated ?? paid.find(({ date }) => date !== payment?.date) ?? paid[0])?.date;
}

/** `moves` are ours, if any. */
export function sideOf(lines: readonly Dated[], moves: readonly Dated[]): Side | null {
  const [first] = lines;
  if (!first) return null;
  return { amount: totalOf(lines), date: (lines.length > 1 && paidOn(lines, moves)) || first.date };
}

/** Every statement gives all that is still unbooked, so only the latest one's unbooked lines count. */
export function counted(
  lines: readonly OutsideLine[],
  { stated }: PaymentCutoff,
  through: Month,
): OutsideLine[] {
  return lines.filter(
    ({ month, unbooked }) =>
      month <= through && (!unbooked || month === stated.findLast((each) => each <= through)),
  );
}

/** Our entries that no line answers, by its amount or else by its kind. */
function unlistedIn(entries: readonly LedgerPayment[], listed: readonly OutsideLine[]): LedgerPayment[] {
  const left = [...entries];
  const answers = (test: (entry: LedgerPayment) => boolean): boolean => {
    const at = left.findIndex(test);
    return at >= 0 && left.splice(at, 1).length > 0;
  };
  const odd = listed.filter(
    ({ kind, amount }) => amount !== 0 && !answers((each) => each.kind === kind && each.amount === amount),
  );
  for (const { kind } of odd) answers((each) => each.kind === kind);
  return left;
}

/** Where we have not seen the detail, the Department is taken to have what its responses accepted. Those entries are `assumed`. */
export function departmentOf(
  { entries, moves }: Disbursed,
  ours: Standing,
  lines: readonly OutsideLine[],
  cutoff: PaymentCutoff,
  unaccepted?: Unaccepted,
): Standing & { assumed: readonly LedgerPayment[]; unbooked: boolean } {
  const [listed, ever] = [counted(lines, cutoff, cutoff.month), totalOf(counted(lines, cutoff, EVER))];
  const [now, unbooked] = [sideOf(listed, moves), totalOf(listed.filter((line) => line.unbooked)) !== 0];
  if (now?.amount === ours.now?.amount && now?.date === ours.now?.date)
    return { now, ever, unbooked, assumed: [] };
  const [due, later] = [
    entries.filter(({ month }) => month <= cutoff.month),
    lines.filter(({ month }) => month > cutoff.month),
  ];
  // What a later statement lists was not on this one.
  const unseen = unlistedIn(due, [
    ...listed,
    ...later.filter((line) => due.some(({ amount }) => amount === line.amount)),
  ]).filter((entry) => mayBeUnseen(entry, cutoff));
  if (!unaccepted || unseen.length === 0)
    return {
      now: sideOf([...listed, ...unseen], moves),
      ever: ever + totalOf(unseen),
      unbooked,
      assumed: unseen,
    };
  return lines.length > 0
    ? { now, ever, unbooked, assumed: [] }
    : { now: unaccepted.held, ever: unaccepted.held?.amount ?? 0, unbooked, assumed: [] };
}
