import { Readable } from "node:stream";
import { readLines, surveyFile } from "@/server/formats";
import { isRefusal } from "@/server/platform";
import { TODAY } from "./facts";

/** A record built by position, from 1, with no help from the layouts under test. */
export function placed(length: number, fields: Record<number, string>): string {
  return changed(" ".repeat(length), fields);
}

export function changed(record: string, fields: Record<number, string>): string {
  return Object.entries(fields).reduce(
    (line, [start, text]) =>
      line.slice(0, Number(start) - 1) + text + line.slice(Number(start) - 1 + text.length),
    record,
  );
}

/** Reads a file as a load does, short of the database. */
export async function readFile(content: string[] | Buffer, opeid = "00100200") {
  const bytes = Array.isArray(content) ? Buffer.from(content.map((line) => `${line}\r\n`).join("")) : content;
  const open = () => readLines(Readable.from([bytes]), 64 * 1024);
  const seen: string[] = [];
  const survey = await surveyFile(open, { opeid, today: TODAY }, (ssn) => seen.push(ssn));
  const entries = [];
  for await (const batch of survey.entries(open())) entries.push(...batch);
  return {
    kind: survey.kind,
    records: survey.records,
    seen,
    entries,
    rejected: entries.reduce((total, entry) => total + entry.rejected, 0),
    reports: entries.flatMap((entry) => entry.report ?? []),
    findings: [...survey.findings, ...entries.flatMap((entry) => entry.findings)],
  };
}

/** The finding for which a file is refused whole, or null if it is not. Any other error is thrown. */
export async function refusalOf(content: string[] | Buffer) {
  try {
    await readFile(content);
    return null;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return error.detail.findings[0];
  }
}
