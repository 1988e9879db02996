import type { Reader, Transaction } from "@/db";
import type { Finding, LineFinding } from "@/rules/edits/finding";
import type { Change } from "@/rules/values/fact-text";

/** What came of one entry of a file, beyond what reading it had found. */
export interface Outcome {
  /** How many of its records changed something. */
  changed: number;
  /** The database turned down what could be read: all of it, or this many records. */
  rejected?: boolean | number;
  isNew: boolean;
  /** One that names no line is on the entry's first. */
  findings: (Finding & { line?: number | null })[];
  /** What it changes, to show beside the counts. No two may share a `line`, so XML gives the entry's place instead. */
  difference?: { who: string; changes: Change[]; line?: number };
}

/** A batch of entries, to load or only to try. Both give an outcome for each entry, or null where there was nothing to do. */
export interface Work {
  load: (tx: Transaction, fileId: number) => Promise<(Outcome | null)[]>;
  preview: () => Promise<(Outcome | null)[]>;
}

/** How a capability takes in one kind of file. */
export interface Intake<Entry> {
  /** Warnings about the file as a whole. */
  findings?: LineFinding[];
  /** How many entries make a batch, where they are cheap enough to take more than usual. */
  atATime?: number;
  /** Anything slow that needs no database is done here, before it is locked. */
  prepare: (entries: readonly Entry[]) => Work;
  /** Warnings that only the whole file can give, once every entry has been loaded or tried. */
  closing?: (reader: Reader) => Promise<LineFinding[]>;
  /** Runs once, in the transaction that marks the file loaded. */
  finish?: (tx: Transaction, fileId: number) => Promise<void>;
}
