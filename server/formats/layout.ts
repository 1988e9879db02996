import { toSnakeCase } from "drizzle-orm/casing";
import { finding } from "@/rules/edits/catalogue";
import type { Finding } from "@/rules/edits/finding";
import { type Codec, Unreadable } from "./codecs";
import type { Line } from "./lines";

/** Positions count from 1 and include both ends, as in the specifications. */
export interface Field<T> {
  start: number;
  end: number;
  codec: Codec<T>;
  /** Written for a null, where the layout wants more than spaces. */
  absent?: string;
}

export type Fields = Record<string, Field<unknown>>;
export type RecordOf<F extends Fields> = { [Key in keyof F]: F[Key] extends Field<infer T> ? T : never };
export type Writable<F extends Fields> = { [Key in keyof F]?: RecordOf<F>[Key] | null | undefined };

export function at<T>(start: number, end: number, codec: Codec<T>): Field<T> {
  return { start, end, codec };
}

/** A field in which the layout wants N/A when there is no value. */
export function orNA<T>(start: number, end: number, codec: Codec<T>): Field<T> {
  return { start, end, codec, absent: "N/A" };
}

/** Lays fields end to end from `start`, for blocks whose widths differ between versions. */
export function from(start: number): <T>(width: number, codec: Codec<T>) => Field<T> {
  let next = start;
  return (width, codec) => at(next, (next += width) - 1, codec);
}

/** A line at its layout's full length, ready to be cut into fields. */
export interface Frame {
  text: string;
  /** The positions count UTF-8 bytes, not characters. */
  inBytes: boolean;
}

/** Programs that write accents pad either by character or by byte; the record's length tells which. */
export function frameOf(line: Line, length: number, inBytes = line.bytes?.length === length): Frame {
  const text = inBytes && line.bytes !== undefined ? line.bytes : line.text;
  return { text: text.length < length ? text.padEnd(length) : text, inBytes };
}

/** One declaration of a fixed-width record, which both reads and writes it. */
export class Layout<F extends Fields> {
  private readonly entries: [string, Field<unknown>][];
  private readonly blank: Record<string, unknown>;

  constructor(
    readonly fields: F,
    /** Goes before a field's name in findings, for a repeated row: `loan_2_`. */
    private readonly prefix = "",
  ) {
    this.entries = Object.entries(fields);
    this.blank = Object.fromEntries(this.entries.map(([key]) => [key, null]));
  }

  /** Adds a finding for each field that cannot be read. The record is sound only if none was added. */
  read(frame: Frame, findings: Finding[]): RecordOf<F> {
    const record = { ...this.blank };
    for (const [key, { start, end, codec }] of this.entries) {
      const raw = frame.text.slice(start - 1, end);
      const value = codec.read(frame.inBytes ? Buffer.from(raw, "latin1").toString() : raw);
      if (value === null) continue;
      if (value instanceof Unreadable) {
        const field = this.prefix + toSnakeCase(key);
        const place = start === end ? `position ${start}` : `positions ${start}–${end}`;
        const message = `Check the ${field.replaceAll("_", " ").replace(/ssn|\bsai\b/, (word) => word.toUpperCase())} at ${place}. ${value.problem}`;
        findings.push(finding(value.code, field, message));
      } else record[key] = value;
    }
    return record as RecordOf<F>;
  }

  /**
   * Writes the given fields into a line of spaces. Text is cut to fit. A number that does not fit
   * is a fault, or with "hold" is written as the nearest that does.
   */
  writeInto(line: Buffer, record: Writable<F>, tooWide: "fault" | "hold" = "fault"): Buffer {
    for (const [key, { start, end, codec, absent }] of this.entries) {
      const value = (record as Record<string, unknown>)[key];
      if (value === undefined) continue;
      const width = end - start + 1;
      let written = value === null ? absent : codec.write(value, width);
      if (written === undefined) continue;
      if (written.length > width) {
        if (tooWide === "fault" || typeof value !== "number")
          throw new RangeError(`${key} does not fit positions ${start}–${end}.`);
        written = (value < 0 ? "-" : "").padEnd(width, "9");
      }
      line.write(written, start - 1, "latin1");
    }
    return line;
  }

  write(record: Writable<F>, length: number): string {
    return this.writeInto(Buffer.alloc(length, " "), record).toString("latin1");
  }
}

/** Whether a line is of full length with its padding, which shows that the file kept its trailing spaces. */
export function keepsPadding(line: Line, length: number): boolean {
  return (line.bytes ?? line.text).length >= length && line.text.endsWith(" ");
}

/** Whether a line stops partway through a zero-padded number, whose first digits would be read as all of it. */
export function endsInsideNumber({ text, bytes }: Line, fields: Fields): boolean {
  if (bytes !== undefined) return false;
  return Object.values(fields).some(({ start, end, codec }) => {
    const part = start <= text.length && text.length < end ? text.slice(start - 1) : "";
    return /^0\d+$/.test(part) && typeof codec.read(part) === "number";
  });
}

/** `least` is where the last field that is never blank ends, for files that lost their trailing spaces. */
export function lengthFinding(
  line: Line,
  length: number,
  least: number,
  filePadded: boolean,
): Finding | null {
  const { text } = line;
  if ((line.bytes ?? text).length < (filePadded ? length : least)) {
    const message = `The record ends at position ${text.length} of ${length}, so it was cut short. Get it again whole.`;
    return finding("local-record-cut", "record", message);
  }
  if (text.length > length && text.trimEnd().length > length) {
    const message = `The record runs past position ${length}. Its fields have shifted, or two records share a line.`;
    return finding("local-record-long", "record", message);
  }
  return null;
}

/**
 * Reads a line with `read`. A line with accents that lost its trailing spaces does not show how
 * it was padded, so if it fails one way it is tried the other. Shifted digits can still be
 * read, so `looksAligned` says whether a record that was read can be believed.
 */
export function readFramed<T>(
  line: Line,
  length: number,
  read: (frame: Frame, findings: Finding[]) => T,
  looksAligned: (record: T) => boolean,
): { record: T; findings: Finding[] } {
  const attempt = (frame: Frame): { record: T; findings: Finding[] } => {
    const findings: Finding[] = [];
    return { record: read(frame, findings), findings };
  };
  const frame = frameOf(line, length);
  const first = attempt(frame);
  // Its accents can bring a line that lost its spaces to the full length in bytes by chance.
  if (line.bytes === undefined || line.bytes.length > length || keepsPadding(line, length)) return first;
  const doubts = ({ record, findings }: typeof first): number =>
    findings.length + (looksAligned(record) ? 0 : 1);
  const second = attempt(frameOf(line, length, !frame.inBytes));
  return doubts(second) < doubts(first) ? second : first;
}
