import type { EditCode } from "../../edits/catalogue";
import type { WorkingLine } from "../../explanations/working";
import { type Citation, cite } from "../../parameters/parameter";
import { type Cents, dollars, formatMoney, sum } from "../../values/money";
import type { Bound } from "../situation";

/** An amount that uses up part of a limit. A negative one gives some back. */
export interface Taken {
  label: string;
  amount: Cents;
  note?: string;
}

export interface Limit {
  label: string;
  code: EditCode;
  limit: Cents;
  /** How the limit was reached. */
  lines: WorkingLine[];
  taken: readonly Taken[];
  rules: string[];
  citations: Citation[];
  /** Grants may have cents. Loans may not. */
  keepCents?: boolean;
}

export const amountTaken = (taken: readonly Taken[]): Cents => sum(taken, ({ amount }) => amount);

export const moneyLine = (label: string, amount: Cents, note?: string): WorkingLine => ({
  label,
  value: formatMoney(amount),
  ...(note !== undefined && { note }),
});

/** A limit less what is taken, with the working that shows it. */
export function boundOf({ label, code, limit, lines, taken, rules, citations, keepCents }: Limit): Bound {
  const left = Math.max(0, limit - amountTaken(taken));
  const room = keepCents ? left : left - (left % dollars(1));
  return {
    label,
    code,
    room,
    secondHand: citations.some(({ standing }) => standing === "second-hand"),
    working: {
      title: `Room under ${label}`,
      lines: [
        ...lines,
        ...taken
          .filter(({ amount }) => amount !== 0)
          .map((each) => moneyLine(each.label, -each.amount, each.note)),
        { strong: true, ...moneyLine("Room", room) },
      ],
      rules,
      sources: [...new Set(citations.map(cite))],
    },
  };
}

/** A rule that leaves no room at all. */
export function barred(
  label: string,
  rule: string,
  citation: Citation,
  code: EditCode = "local-wrong-program",
): Bound {
  return boundOf({ label, code, limit: 0, lines: [], taken: [], rules: [rule], citations: [citation] });
}

export const leastRoom = (bounds: readonly Bound[]): Cents => Math.min(...bounds.map(({ room }) => room));
