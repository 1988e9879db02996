import { bookName } from "@/rules/cash/book";
import { formatDay } from "@/rules/values/day";
import { formatMoney } from "@/rules/values/money";
import { formatMonth } from "@/rules/values/month";
import type { Position } from "@/server/cash";
import type { Step } from "../today/today";
import { bookPath, monthPath } from "./header";
import { excessOf } from "./held-cash";

/** What a book has on a clock. */
export function cashSteps(book: Position): Step[] {
  const [name, steps] = [bookName(book), [] as Step[]];
  const first = book.held.find(({ state }) => state !== "fresh");
  if (first?.returnBy)
    steps.push({
      title: `${formatMoney(excessOf(book.held))} of excess cash in ${name}`,
      note:
        first.state === "overdue"
          ? "Return it now"
          : `Pay it out or return it by ${formatDay(first.returnBy)}`,
      href: bookPath(book),
      tone: first.state === "overdue" ? "bad" : "warn",
    });
  const [next, ...later] = book.months.filter(({ state }) => state === "missing" || state === "prepared");
  if (next)
    steps.push({
      title: `${next.state === "prepared" ? "Approve" : "Reconcile"} ${formatMonth(next.month)} for ${name}`,
      ...(later.length > 0 && {
        note: `${later.length} more ${later.length === 1 ? "month is" : "months are"} missing`,
      }),
      href: monthPath(book, next.month),
      tone: later.length > 0 ? "bad" : "warn",
    });
  return steps;
}
