import { type Cents, formatMoney, sum } from "@/rules/values/money";
import type { ReportColumn } from "../columns";
import type { Total } from "../define";

export interface Amounts {
  gross: Cents;
  net: Cents;
}

const AMOUNTS = [
  { key: "gross", label: "Gross", value: ({ gross }: Amounts) => gross },
  { key: "fee", label: "Fee", value: ({ gross, net }: Amounts) => gross - net },
  { key: "net", label: "Net", value: ({ net }: Amounts) => net },
];

export const AMOUNT_COLUMNS: ReportColumn<Amounts>[] = AMOUNTS.map((each) => ({ ...each, kind: "money" }));

export const amountTotals = (lines: readonly Amounts[]): Total[] =>
  AMOUNTS.map(({ label, value }) => ({ label, value: formatMoney(sum(lines, value)) }));
