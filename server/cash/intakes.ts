import type { CashTable } from "@/rules/values/tables";
import type { TableEntry } from "../formats";
import type { Context, Intake } from "../platform";
import { cashIntake } from "./take-cash";
import { lineIntake } from "./take-lines";
import { summaryIntake } from "./take-summaries";

export function cashTableIntake(context: Context, table: CashTable): Intake<TableEntry> {
  if (table === "cash") return cashIntake(context);
  return table === "cash-summary" ? summaryIntake(context) : lineIntake(context, table);
}
