import type { Transaction } from "@/db";
import type { Checked, Finding, LineFinding } from "@/rules/edits/finding";
import type { Change } from "@/rules/values/fact-text";

export type RefusalKind = "signed-out" | "forbidden" | "not-found" | "invalid" | "stale";

export interface RefusalDetail {
  findings: (Finding | LineFinding)[];
  /** For a stale save, what someone else changed, and the version to save against next. */
  changes?: Change[];
  version?: number;
  /** For a file that is refused whole, and must be answered all the same. */
  file?: { kind: string; answer: (tx: Transaction, fileId: number) => Promise<void> };
}

/** An expected "no", with a message that is fit to show. Any other error is a fault. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly kind: RefusalKind,
    message: string,
    readonly detail: RefusalDetail = { findings: [] },
  ) {
    super(message);
  }
}

/** By name, since Next bundles this module more than once and `instanceof` would fail across copies. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === "Refusal";
}

export function invalid(...findings: (Finding | LineFinding)[]): Refusal {
  const errors = findings.filter((finding) => finding.severity === "error");
  return new Refusal("invalid", errors.map((finding) => finding.message).join(" "), { findings });
}

/** The value that passed its edits, or a refusal with their findings. */
export function passed<T>({ value, findings }: Checked<T | null>): T {
  if (value === null) throw invalid(...findings);
  return value;
}
