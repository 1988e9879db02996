import type { Total } from "../calculations/totals";
import { sourceText } from "../values/fact-text";
import { NOT_APPLICABLE } from "../values/facts";

export interface WorkingLine {
  label: string;
  value: string;
  note?: string;
  /** A subtotal or the answer. */
  strong?: boolean;
}

/** What "Why?" opens: a figure's inputs, its rule and the rule's source. */
export interface Working {
  title: string;
  lines: WorkingLine[];
  rules: string[];
  sources: string[];
}

export const STRICTER_RULE =
  "Where NSLDS's figure and the one from the records on file differ, the higher is used.";

const ENTERED_RULE =
  "Awards entered here since NSLDS's figure are added to it, net of reductions. A source that repeats the figure and does not list the award has not heard of it.";

const PELL_FILE_RULE =
  "A Pell disbursement file gives no lifetime figure, so what it shows paid since NSLDS's is added too (our own rule).";

export const stricterRules = ({ entered, withPellFile }: Total): string[] =>
  entered === 0 ? [STRICTER_RULE] : [ENTERED_RULE, ...(withPellFile ? [PELL_FILE_RULE] : []), STRICTER_RULE];

/** "+$3,500" or "−50%". */
export function signed(change: number, format: (value: number) => string): string {
  return `${change < 0 ? "−" : "+"}${format(Math.abs(change))}`;
}

/** The closing lines of any total: what is on file, what was reported and entered since, and which is used. */
export function stricterLines(
  total: Total,
  onFile: string,
  format: (value: number) => string,
): WorkingLine[] {
  const { reported, entered } = total;
  const value = reported && (reported.value === NOT_APPLICABLE ? "N/A" : format(reported.value));
  const since = total.withPellFile ? "Entered here or in a Pell file since" : "Entered here since";
  return [
    { label: onFile, value: format(total.calculated), strong: true },
    {
      label: "Reported by NSLDS",
      value: value ?? "Not reported",
      ...(reported && { note: sourceText(reported.from) }),
    },
    ...(entered === 0 ? [] : [{ label: since, value: signed(entered, format) }]),
    { label: "Used for eligibility", value: format(total.used), strong: true },
  ];
}
