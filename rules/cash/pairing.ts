import { PAIRING_DAYS } from "../parameters/cash";
import { daysBetween } from "../values/day";
import { type Cents, sum } from "../values/money";
import type { Dated } from "./match";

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

export const apart = (a: Dated, b: Dated): number =>
  a.date === b.date ? 0 : Math.abs(daysBetween(a.date, b.date));

function nearest<T>(
  candidates: readonly T[],
  distance: (each: T) => number,
  most = PAIRING_DAYS.value,
): T | undefined {
  return candidates.filter((each) => distance(each) <= most).sort((a, b) => distance(a) - distance(b))[0];
}

/** Each line that a later one takes back in full, with that one. */
export function undoneIn<T extends Dated>(
  lines: readonly T[],
  mayUndo: (line: T) => boolean = () => true,
): T[] {
  const undone: T[] = [];
  for (const [at, line] of lines.entries()) {
    const isIt = (each: T): boolean => each.amount === -line.amount && !undone.includes(each);
    const first = line.amount < 0 && mayUndo(line) && (lines.slice(0, at).findLast(isIt) ?? lines.find(isIt));
    if (first) undone.push(first, line);
  }
  return undone;
}

/** Pairs one student's lines with their disbursements, the surest first. */
export function pair<P extends Paid, C extends Claim>(all: readonly P[], claims: readonly C[]): Paired<P, C> {
  const [placed, taken] = [new Map<P, C[]>(), new Set<Dated>()];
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
  const untaken = (claim: C): { paid: P; move: Dated }[] =>
    candidates(claim).flatMap((paid) =>
      paid.moves.flatMap((move) => (taken.has(move) ? [] : { paid, move })),
    );
  const sameAmount = (claim: C, days?: number): boolean => {
    const found = nearest(
      untaken(claim).filter(({ move }) => move.amount === claim.amount),
      ({ move }) => apart(move, claim),
      days,
    );
    return place(found?.paid, claim, found?.move);
  };
  // A business office often posts a day's two loans as one, and takes both back as one.
  const together = (claim: C): boolean => {
    const open = untaken(claim).filter(({ move }) => move.amount * claim.amount > 0);
    const day = nearest(open, ({ move }) => apart(move, claim))?.move.date;
    const parts = open.filter(({ move }) => move.date === day);
    if (parts.length < 2 || sum(parts, ({ move }) => move.amount) !== claim.amount) return false;
    return parts.every(({ paid, move }) => place(paid, { ...claim, amount: move.amount }, move));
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
  if (left.length === 0) return { placed, strays: left };
  // A posting made in error and its reversal belong to no disbursement.
  const undone = undoneIn(left, (claim) => !untaken(claim).some(({ move }) => move.amount === claim.amount));
  if (undone.length > 0) left = left.filter((claim) => !undone.includes(claim));
  for (const step of [
    (claim: C) => sameAmount(claim, 0),
    together,
    (claim: C) => sameAmount(claim),
    likeliest,
  ])
    left = left.filter((claim) => !step(claim));
  return { placed, strays: [...undone, ...left] };
}
