import { finding } from "@/rules/edits/catalogue";
import type { Finding, LineFinding } from "@/rules/edits/finding";
import { formatDay } from "@/rules/values/day";
import { keysOf } from "@/rules/values/facts";
import { formatCount } from "@/rules/values/money";
import { onLine, type ReadFor } from "../format";
import { type Fields, frameOf, keepsPadding, type Layout, type RecordOf } from "../layout";
import { isBlank, isTransport, type Line, refuseFile } from "../lines";
import { type ExtractKind, HEADER, RECORD_LENGTH, STUDENT, TITLES, TRAILER } from "./layout";

export type Header = RecordOf<typeof HEADER.fields>;

/** A damaged header or trailer is still one, so these ask only for the type and a letter where an SSN would be. */
export function roleOf(line: Line): "header" | "trailer" | "detail" | "nothing" {
  const first = line.text[0] ?? " ";
  if (first >= "1" && first <= "5") return "detail";
  if (isTransport(line) || isBlank(line)) return "nothing";
  if (/^0\s*[A-Za-z]/.test(line.text)) return "header";
  return /^9\s*[A-Za-z]/.test(line.text) ? "trailer" : "detail";
}

function readWhole<F extends Fields>(
  layout: Layout<F>,
  line: Line,
  which: "header" | "trailer",
): RecordOf<F> {
  const findings: Finding[] = [];
  const record = layout.read(frameOf(line, RECORD_LENGTH), findings);
  if (!findings[0]) return record;
  throw refuseFile(
    `local-bad-${which}`,
    `The ${which} cannot be read. ${findings[0].message}`,
    line.number,
    findings[0].field,
  );
}

export function readHeader(line: Line): Header & { kind: ExtractKind } {
  const header = readWhole(HEADER, line, "header");
  const kind = keysOf(TITLES).find((each) => TITLES[each].header === header.title);
  if (!kind) {
    throw refuseFile(
      "local-bad-header",
      "The header's title is not FAH HEADER or TSM ALERT HEADER.",
      line.number,
      "title",
    );
  }
  if (header.reportType === "R") {
    const message = "This is the printed report form. Ask NSLDS for the extract form.";
    throw refuseFile("local-bad-header", message, line.number, "report_type");
  }
  return { ...header, kind };
}

function checkTrailer(line: Line, kind: ExtractKind, found: number): void {
  const { title, recordCount } = readWhole(TRAILER, line, "trailer");
  if (title !== TITLES[kind].trailer) {
    throw refuseFile(
      "local-bad-trailer",
      `The trailer's title is not ${TITLES[kind].trailer}.`,
      line.number,
      "title",
    );
  }
  if (recordCount !== found) {
    // A count that is out by a million or more may be an SSN out of place.
    const stated = recordCount - found < 1_000_000 ? formatCount(recordCount) : "a million or more";
    const counts = `The trailer counts ${stated} records, and the file holds ${formatCount(found)}.`;
    throw refuseFile(
      "local-wrong-count",
      `${counts} Records were lost or added; get the file again.`,
      line.number,
      "record_count",
    );
  }
}

function headerWarnings({ schoolCode, date }: Header, { opeid, today }: ReadFor): Finding[] {
  const findings: Finding[] = [];
  if (schoolCode !== opeid) {
    const message = `This extract is addressed to OPEID ${schoolCode}, not ${opeid}. Its students become this school's when it loads.`;
    findings.push(finding("local-other-school", "school_code", message));
  }
  if (date > today) {
    const message = `This extract is dated ${formatDay(date)}, after today. It outranks every file dated before that.`;
    findings.push(finding("local-future-file", "date", message));
  }
  return findings;
}

export interface Envelope {
  kind: ExtractKind;
  records: number;
  /** Some record kept its trailing spaces, so a short one was cut. */
  padded: boolean;
  findings: LineFinding[];
}

const { ssn: SSN } = STUDENT.fields;
export const ssnOn = ({ text }: Line): string => text.slice(SSN.start - 1, SSN.end);

/** Checks every header, trailer and count. A file may hold several extracts, one after another. */
export async function checkEnvelope(
  lines: AsyncIterable<Line[]>,
  reader: ReadFor,
  sawStudent: (ssn: string) => void,
): Promise<Envelope> {
  const envelope: Envelope = { kind: "history-extract", records: 0, padded: false, findings: [] };
  let open: { kind: ExtractKind; found: number; ssn: string } | null = null;
  let last = 0;
  const cutShort = (line: number): Error =>
    refuseFile(
      "local-bad-trailer",
      "The extract has no trailer, so it was cut short. Get the whole file again.",
      line,
    );

  for await (const batch of lines) {
    for (const line of batch) {
      const role = roleOf(line);
      if (role === "nothing") continue;
      last = line.number;
      if (role === "header") {
        if (open) throw cutShort(line.number);
        const header = readHeader(line);
        open = { kind: header.kind, found: 0, ssn: "" };
        envelope.kind = header.kind;
        envelope.padded ||= keepsPadding(line, RECORD_LENGTH);
        if (envelope.findings.length < 100)
          envelope.findings.push(...onLine(line.number, headerWarnings(header, reader)));
      } else if (!open) {
        const message =
          "This record has no header before it. The start of the extract is missing, or text follows its trailer.";
        throw refuseFile("local-bad-header", message, line.number);
      } else if (role === "trailer") {
        checkTrailer(line, open.kind, open.found);
        open = null;
      } else {
        open.found++;
        envelope.records++;
        envelope.padded ||= keepsPadding(line, RECORD_LENGTH);
        const ssn = ssnOn(line);
        if (ssn !== open.ssn || line.text.startsWith("1")) sawStudent((open.ssn = ssn));
      }
    }
  }
  if (open) throw cutShort(last);
  return envelope;
}
