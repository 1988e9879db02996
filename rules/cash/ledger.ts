import type { Day } from "../values/day";
import type { Cents } from "../values/money";
import { type Month, monthAfter, monthOf } from "../values/month";

/** `funding` is the one account with a credit balance. The others say where it has got to. */
export const ACCOUNTS = {
  funding: "Funding level",
  available: "Available to draw",
  cash: "Cash on hand",
  unbooked: "Paid, unbooked",
  booked: "Paid, booked",
} as const;
export type Account = keyof typeof ACCOUNTS;

/** Movements of cash between the Department and the school. */
export const CASH_KINDS = ["drawdown", "return", "adjustment"] as const;
export type CashKind = (typeof CASH_KINDS)[number];

export const PAYMENT_KINDS = ["disbursement", "disbursement-adjustment"] as const;
export type PaymentKind = (typeof PAYMENT_KINDS)[number];

export type EntryKind = "funding" | CashKind | PaymentKind;

export const ENTRY_KINDS: Readonly<Record<EntryKind, string>> = {
  funding: "Funding level",
  drawdown: "Drawdown",
  return: "Return",
  adjustment: "Drawdown adjustment",
  disbursement: "Disbursement",
  "disbursement-adjustment": "Disbursement adjustment",
};

/** An amount moved between two accounts. A negative one runs the other way, as a reversal does. */
export interface Move {
  kind: EntryKind;
  debit: Account;
  credit: Account;
  amount: Cents;
}

export const ACCOUNTS_FOR: Readonly<Record<"funding" | CashKind, Pick<Move, "debit" | "credit">>> = {
  funding: { debit: "available", credit: "funding" },
  drawdown: { debit: "cash", credit: "available" },
  adjustment: { debit: "cash", credit: "available" },
  return: { debit: "available", credit: "cash" },
};

/** What a move adds to an account. */
export const effectOn = (account: Account, { debit, credit, amount }: Omit<Move, "kind">): Cents =>
  debit === account ? amount : credit === account ? -amount : 0;

export type Balances = Record<Account, Cents>;

/** Each account's balance on its usual side. */
export function balancesOf(moves: readonly Move[]): Balances {
  const balances = { funding: 0, available: 0, cash: 0, unbooked: 0, booked: 0 };
  for (const { debit, credit, amount } of moves) {
    balances[debit] += amount;
    balances[credit] -= amount;
  }
  return { ...balances, funding: 0 - balances.funding };
}

/** Drawdowns and their adjustments, less returns. */
export const netDrawn = ({ funding, available }: Balances): Cents => funding - available;

/** A closed month takes nothing more, so what is dated in one lands in the first that is open. */
export function landingMonth(day: Day, closedThrough: Month | null): Month {
  return closedThrough !== null && monthOf(day) <= closedThrough ? monthAfter(closedThrough) : monthOf(day);
}
