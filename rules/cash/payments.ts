import type { Disbursement } from "../awards/award";
import type { Day } from "../values/day";
import { type Cents, sum } from "../values/money";
import { effectOn, type Move, PAYMENT_KINDS, type PaymentKind } from "./ledger";

/** A ledger entry about one disbursement. One that credits `unbooked` is its booking, and moves no cash. */
export interface Payment extends Move {
  number: number;
  /** The day the money moved. */
  date: Day;
  /** For a booking. */
  bookedOn: Day | null;
  gross: Cents;
  /** The version of the award that brought it about. */
  awardVersion: number;
}

export interface PaidVersion {
  version: number;
  on: Day;
  disbursements: readonly Pick<Disbursement, "number" | "state" | "date" | "gross" | "net">[];
}

/** Before any day, for what is booked as soon as it is paid. */
export const ALWAYS: Day = "";

const later = (a: Day, b: Day): Day => (a > b ? a : b);

/** Once booked, a loan stays so. Null for one that the ledger has never had as booked. */
export function bookedSince(posted: readonly Payment[]): Day | null {
  const first = posted.find(({ debit }) => debit === "booked");
  return first ? (first.bookedOn ?? ALWAYS) : null;
}

function bookings(all: readonly Payment[], bookedOn: Day): Payment[] {
  return [...new Set(all.map(({ number }) => number))].flatMap((number) =>
    PAYMENT_KINDS.flatMap((kind): Payment | [] => {
      const own = all.filter((each) => each.number === number && each.kind === kind);
      const [amount, last] = [
        sum(own, (each) => effectOn("unbooked", each)),
        own.findLast(({ debit }) => debit === "unbooked"),
      ];
      if (!last || amount === 0) return [];
      const gross = sum(own, (each) => effectOn("unbooked", { ...each, amount: each.gross }));
      return {
        ...last,
        debit: "booked",
        credit: "unbooked",
        amount,
        gross,
        bookedOn: later(bookedOn, last.date),
      };
    }),
  );
}

/** The entries that bring the ledger up to an award's later versions, and to its booking. */
export function paymentsFor(
  posted: readonly Payment[],
  versions: readonly PaidVersion[],
  bookedOn: Day | null,
): Payment[] {
  const all = [...posted];
  for (const { version: awardVersion, on, disbursements } of versions)
    for (const { number, state, date, ...amounts } of disbursements) {
      const post = (kind: PaymentKind, day: Day, amount: Cents, gross: Cents): void => {
        const debit = bookedOn !== null && bookedOn <= day ? "booked" : "unbooked";
        all.push({
          kind,
          debit,
          credit: "cash",
          amount,
          gross,
          number,
          date: day,
          bookedOn: null,
          awardVersion,
        });
      };
      const own = all.filter((each) => each.number === number && each.credit === "cash");
      const [first, isPaid] = [own.findLast(({ kind }) => kind === "disbursement"), state === "released"];
      const net = (isPaid ? amounts.net : 0) - sum(own, ({ amount }) => amount);
      const gross = (isPaid ? amounts.gross : 0) - sum(own, (each) => each.gross);
      if (first && isPaid && first.date !== date) {
        post("disbursement", first.date, -first.amount, -first.gross);
        post("disbursement", date, first.amount, first.gross);
      }
      if (net === 0 && gross === 0) continue;
      if (first) post("disbursement-adjustment", later(on, isPaid ? date : first.date), net, gross);
      else post("disbursement", date, net, gross);
    }
  return [...all.slice(posted.length), ...(bookedOn === null ? [] : bookings(all, bookedOn))];
}
