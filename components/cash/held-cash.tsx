import type { ReactNode } from "react";
import type { HeldCash } from "@/rules/cash/excess";
import { formatDay } from "@/rules/values/day";
import { type Cents, formatMoney, sum } from "@/rules/values/money";
import { Badge } from "../ui/status";
import type { Column } from "../ui/table";

export const excessOf = (held: readonly HeldCash[]): Cents =>
  sum(held, ({ state, amount }) => (state === "fresh" ? 0 : amount));

function Deadline({ cash: { state, payBy, returnBy } }: { cash: HeldCash }): ReactNode {
  if (state === "fresh") return `Pay it out by ${formatDay(payBy)}`;
  const day = formatDay(returnBy ?? payBy);
  return (
    <>
      <Badge tone={state === "overdue" ? "bad" : "warn"}>Excess</Badge>{" "}
      {state === "overdue"
        ? `Return it now. It could be kept until ${day}`
        : `Pay it out or return it by ${day}`}
    </>
  );
}

export const HELD_COLUMNS: Column<HeldCash>[] = [
  { header: "Came on", nowrap: true, cell: ({ receivedOn }) => formatDay(receivedOn) },
  { header: "Left", right: true, cell: ({ amount }) => formatMoney(amount) },
  {
    header: "Deadline",
    cell: (cash) => (
      <span className="block min-w-48">
        <Deadline cash={cash} />
      </span>
    ),
  },
];
