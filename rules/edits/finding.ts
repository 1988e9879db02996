export type Severity = "error" | "warning";

/** What an edit found. An error stops the record; a warning does not. */
export interface Finding {
  code: string;
  severity: Severity;
  field: string;
  /** What is wrong, why, and what to do. It never repeats an SSN. */
  message: string;
}

/** A finding about a file. `line` is null when it concerns the file as a whole. */
export interface LineFinding extends Finding {
  line: number | null;
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some((finding) => finding.severity === "error");
}

/** Input that passed its edits, or null, with all that was found either way. */
export interface Checked<T> {
  value: T | null;
  findings: Finding[];
}

export function checked<T>(value: T, findings: Finding[]): Checked<T> {
  return { value: hasErrors(findings) ? null : value, findings };
}
