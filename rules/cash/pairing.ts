import { PAIRING_DAYS } from "../parameters/cash";
import { type Day, daysBetween } from "../values/day";
import { type Cents, sum } from "../values/money";

interface Dated {
  date: Day;
  amount: Cents;
}

/** One of our disbursements: its payment first, and then each adjustment. */
export interface Paid {
  number: number;
  reference: string | null;
  moves: [Dated, ...Dated[]];
}

/** A line of the business office's or the Department's. It need not say which disbursement it is. */
export interface Claim extends Dated {
  number: number | null;
  /** The award ID after its SSN, or as much of its start as is known. */
  reference: string | null;
}

export interface Paired<P, C> {
  placed: Map<P, C[]>;
  strays: C[];
}

const fits = ({ number, reference }: Claim, paid: Paid): boolean =>
  (number === null || number === paid.number) &&
  (!reference || !paid.reference || paid.reference.startsWith(reference));

const apart = (a: Dated, b: Dated): number => Math.abs(daysBetween(a.date, b.date));

export function nearest<T>(
  candidates: readonly T[],
  distance: (each: T) => number,
  most = PAIRING_DAYS.value,
): T | undefined {
  return candidates.filter((each) => distance(each) <= most).sort((a, b) => distance(a) - distance(b))[0];
}

/** Pairs one student's lines with their disbursements, the surest first. */
export function pair<P extends Paid, C extends Claim>(all: readonly P[], claims: readonly C[]): Paired<P, C> {
  const [placed, strays, taken] = [new Map<P, C[]>(), [] as C[], new Set<Dated>()];
  const place = (paid: P | undefined, claim: C, move?: Dated): boolean => {
    if (!paid) return false;
    placed.set(paid, [...(placed.get(paid) ?? []), claim]);
    const same = move ?? paid.moves.find((each) => each.amount === claim.amount && !taken.has(each));
    if (same) taken.add(same);
    return true;
  };
  const candidates = (claim: C): P[] => all.filter((paid) => fits(claim, paid));
  const total = (paid: P): Cents => sum(placed.get(paid) ?? [], ({ amount }) => amount);

  const named = (claim: C): boolean => {
    const found = claim.number === null ? [] : candidates(claim);
    return found.length === 1 && place(found[0], claim);
  };
  const sameAmount = (claim: C, days?: number): boolean => {
    const open = candidates(claim).flatMap((paid) =>
      paid.moves.flatMap((move) => (move.amount === claim.amount && !taken.has(move) ? { paid, move } : [])),
    );
    const found = nearest(open, ({ move }) => apart(move, claim), days);
    return place(found?.paid, claim, found?.move);
  };
  // A business office often posts a day's subsidized and unsubsidized loans as one.
  const together = (claim: C): boolean => {
    const open = candidates(claim).filter((paid) => !placed.has(paid));
    const day = nearest(open, ({ moves }) => apart(moves[0], claim))?.moves[0].date;
    const parts = open.filter(({ moves }) => moves[0].date === day);
    if (parts.length < 2 || sum(parts, ({ moves }) => moves[0].amount) !== claim.amount) return false;
    return parts.every((paid) => place(paid, { ...claim, amount: paid.moves[0].amount }));
  };
  const likeliest = (claim: C): boolean => {
    const short = candidates(claim).filter(
      (paid) => (sum(paid.moves, ({ amount }) => amount) - total(paid)) * claim.amount > 0,
    );
    const distance = ({ moves }: P): number => Math.min(...moves.map((move) => apart(move, claim)));
    const paidOut = claim.amount < 0 ? candidates(claim).filter((paid) => total(paid) > 0) : [];
    return place(nearest(short, distance) ?? nearest(paidOut, distance, Infinity), claim);
  };

  let left = claims.filter((claim) => !named(claim));
  if (left.length === 0) return { placed, strays };
  left = left.filter((claim) => !sameAmount(claim, 0));
  // A posting made in error and its reversal belong to no disbursement.
  for (const claim of left) {
    const undone =
      claim.amount < 0 && left.find((each) => each.amount === -claim.amount && !strays.includes(each));
    if (undone) strays.push(undone, claim);
  }
  left = left.filter((claim) => !strays.includes(claim));
  for (const step of [together, (claim: C) => sameAmount(claim), likeliest])
    left = left.filter((claim) => !step(claim));
  return { placed, strays: [...strays, ...left] };
}
