import type { Cents } from "../values/money";
import type { CashSummary } from "./summary";

/** What a month's matching found. It is stored as it is, so a field is only ever added. */
export interface Evidence {
  ours: CashSummary;
  department: CashSummary | null;
  /** Net paid to students from the start of the year through the month, by our awards and by their accounts. */
  paid: { ours: Cents; accounts: Cents };
  /** How many lines are on file for the month itself. */
  lines: { postings: number; loanDetail: number; cashDetail: number };
  /** Disbursements and cash movements, from the start of the year. */
  compared: number;
  agreed: number;
}
