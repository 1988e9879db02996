import type { fileDifferences, files } from "@/db";
import type { LineFinding } from "@/rules/edits/finding";
import { type Entry, onLine } from "../formats";
import type { Outcome } from "../platform";

export type FileRow = typeof files.$inferSelect;
export type Tally = Pick<
  FileRow,
  "doneThrough" | "accepted" | "unchanged" | "rejected" | "newStudents" | "errors" | "warnings"
>;

export const NOTHING_YET: Tally = {
  doneThrough: 0,
  accepted: 0,
  unchanged: 0,
  rejected: 0,
  newStudents: 0,
  errors: 0,
  warnings: 0,
};

export const recordsRead = ({ accepted, unchanged, rejected }: Tally): number =>
  accepted + unchanged + rejected;

export type Difference = Omit<typeof fileDifferences.$inferSelect, "fileId">;

export interface Step {
  tally: Tally;
  /** The findings to keep. Errors and warnings each have the whole limit, so that warnings never crowd errors out. */
  findings: LineFinding[];
  differences?: Difference[];
}

export function countFindings(before: Tally, found: readonly LineFinding[], limit: number): Step {
  const { doneThrough, accepted, unchanged, rejected, newStudents, errors, warnings } = before;
  const tally = { doneThrough, accepted, unchanged, rejected, newStudents, errors, warnings };
  return {
    tally,
    findings: found.filter(({ severity }) => ++tally[severity === "error" ? "errors" : "warnings"] <= limit),
  };
}

/** Counts what came of each record of a batch that was loaded or previewed. */
export function judgeBatch(
  before: Tally,
  entries: readonly Entry[],
  outcomes: readonly (Outcome | null)[],
  limit: number,
): Step {
  const tally = { ...before };
  const found: LineFinding[] = [];
  const differences: Difference[] = [];
  for (const [at, entry] of entries.entries()) {
    const taken = outcomes[at];
    const sound = taken?.rejected === true ? 0 : entry.records - entry.rejected - (taken?.rejected || 0);
    const accepted = Math.min(sound, taken?.changed ?? 0);
    tally.accepted += accepted;
    tally.unchanged += sound - accepted;
    tally.rejected += entry.records - sound;
    tally.newStudents += Number(taken?.isNew ?? false);
    tally.doneThrough = entry.lastLine;
    for (const each of taken?.findings ?? []) found.push(...onLine(each.line ?? entry.firstLine, [each]));
    for (const each of entry.findings) found.push(each);
    if (taken?.difference) differences.push({ line: entry.firstLine, ...taken.difference });
  }
  return { ...countFindings(tally, found, limit), differences };
}

/** What `aidledger import --json` prints. */
export interface ImportResult {
  /** Null when the file was refused before its kind was known. */
  kind: string | null;
  read: number;
  accepted: number;
  unchanged: number;
  rejected: number;
  findings: LineFinding[];
  /** Findings past the limit, which are counted and not listed. */
  unlisted: number;
  newStudents: number;
  refused: boolean;
  /** The answer files: their names, or on the command line their paths. */
  outputs: string[];
}

export function resultOf(
  kind: string | null,
  tally: Tally,
  kept: readonly LineFinding[],
  limit: number,
  refused = false,
): ImportResult {
  const { accepted, unchanged, rejected, newStudents } = tally;
  const findings = kept
    .toSorted((a, b) => a.severity.localeCompare(b.severity))
    .slice(0, limit)
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0))
    .map(({ line, field, code, severity, message }) => ({ line, field, code, severity, message }));
  const unlisted = tally.errors + tally.warnings - findings.length;
  return {
    kind,
    read: recordsRead(tally),
    accepted,
    unchanged,
    rejected,
    findings,
    unlisted,
    newStudents,
    refused,
    outputs: [],
  };
}
