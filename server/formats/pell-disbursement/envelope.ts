import type { Finding } from "@/rules/edits/finding";
import { LAYOUT_YEARS } from "@/rules/parameters/pell-file";
import type { AwardYear } from "@/rules/values/award-year";
import { type Day, yearOf } from "@/rules/values/day";
import { formatCount } from "@/rules/values/money";
import { type Fields, frameOf, type Layout, lengthFinding, type RecordOf } from "../layout";
import { isBlank, isTransport, type Line, refuseFile } from "../lines";
import { DETAIL, HEADER, PROVIDER, RECORD_LENGTH, TRAILER } from "./layout";

export interface PellHeading {
  extractDate: Day;
  awardYear: AwardYear;
}

export interface Envelope extends PellHeading {
  header: Line;
  records: number;
  /** In order of SSN, so that each student's records are together. */
  sorted: boolean;
}

/** No field gives a record's type. A student can have either SSN, but then a birth date's digit follows it. */
export function roleOf(line: Line): "header" | "trailer" | "detail" | "nothing" {
  if (isTransport(line) || isBlank(line)) return "nothing";
  const sortField = /^(0{9}|9{9})(?:[A-Za-z]|\D\d{8}[\d ]{8} {20})/.exec(line.text)?.[1];
  return sortField === undefined ? "detail" : sortField.startsWith("0") ? "header" : "trailer";
}

const { ssn: SSN } = DETAIL.fields;
export const ssnOn = ({ text }: Line): string => text.slice(SSN.start - 1, SSN.end);

/** The last award year that a file can be for. */
export const latestPellYear = (today: Day): AwardYear => yearOf(today) + 1;

type Which = "header" | "trailer";

const bad = (which: Which, line: Line, field: string, message: string): Error =>
  refuseFile(`local-bad-${which}`, message, line.number, field);

function readWhole<F extends Fields & typeof HEADER.fields>(
  layout: Layout<F>,
  line: Line,
  which: Which,
): RecordOf<F> {
  const findings: Finding[] = [];
  const record = layout.read(frameOf(line, RECORD_LENGTH), findings);
  const fault = lengthFinding(line, RECORD_LENGTH, RECORD_LENGTH, true) ?? findings[0];
  if (fault) throw bad(which, line, fault.field, `The ${which} cannot be read. ${fault.message}`);
  if (record.dataProvider !== PROVIDER)
    throw bad(
      which,
      line,
      "data_provider",
      `The ${which}'s data provider, at position 10, is not P for Pell.`,
    );
  return record;
}

function readHeader(line: Line, today: Day): PellHeading {
  const { extractDate, awardYear } = readWhole(HEADER, line, "header");
  if (extractDate > today)
    throw bad(
      "header",
      line,
      "extract_date",
      "The header's extract date, at positions 11–18, is after today.",
    );
  const [first, last] = [LAYOUT_YEARS.value.least, latestPellYear(today)];
  if (awardYear < first || awardYear > last) {
    const message = `The header's award year, at positions 297–300, should be ${first} to ${last}. It is the year in which the award year ends.`;
    throw bad("header", line, "award_year", message);
  }
  return { extractDate, awardYear };
}

function checkTrailer(line: Line, envelope: Envelope): void {
  const { extractDate, awardYear, recordCount } = readWhole(TRAILER, line, "trailer");
  const differs = (field: string): Error =>
    bad(
      "trailer",
      line,
      field,
      `The trailer's ${field.replace("_", " ")} is not the header's. Parts of two files may have been joined.`,
    );
  if (extractDate !== envelope.extractDate) throw differs("extract_date");
  if (awardYear !== envelope.awardYear) throw differs("award_year");
  if (recordCount === envelope.records) return;
  // A count that is out by a million or more may be part of an SSN out of place.
  const stated = recordCount - envelope.records < 1_000_000 ? formatCount(recordCount) : "a million or more";
  const message = `The trailer counts ${stated} records, and the file holds ${formatCount(envelope.records)}. Records were lost or added; get the file again.`;
  throw refuseFile("local-wrong-count", message, line.number, "record_count");
}

/** Checks that there is one header, then details, then one trailer that agrees with both. */
export async function checkEnvelope(
  lines: AsyncIterable<Line[]>,
  today: Day,
  sawStudent: (ssn: string) => void,
): Promise<Envelope> {
  let envelope: Envelope | undefined;
  let [ended, last, previous] = [false, 0, ""];
  for await (const batch of lines) {
    for (const line of batch) {
      const role = roleOf(line);
      if (role === "nothing") continue;
      last = line.number;
      if (ended)
        throw bad("trailer", line, "file", "Records follow the trailer. Load each Pell file by itself.");
      if (!envelope) {
        if (role !== "header")
          throw bad(
            "header",
            line,
            "file",
            "The Pell file does not start with its header: nine zeros, P and a date. Get the whole file again.",
          );
        envelope = { ...readHeader(line, today), header: line, records: 0, sorted: true };
      } else if (role === "header") {
        throw bad(
          "header",
          line,
          "file",
          "A second header comes before the trailer. Load each Pell file by itself.",
        );
      } else if (role === "trailer") {
        checkTrailer(line, envelope);
        ended = true;
      } else {
        const ssn = ssnOn(line);
        envelope.records++;
        envelope.sorted &&= previous <= ssn;
        sawStudent((previous = ssn));
        const { start, end } = DETAIL.fields.newSsn;
        const changed = line.text.slice(start - 1, end);
        if (changed.trim() === "" || changed === ssn) continue;
        // The student goes by the new SSN too, so their records may be apart even in a sorted file.
        envelope.sorted = false;
        sawStudent(changed);
      }
    }
  }
  if (envelope && ended) return envelope;
  throw refuseFile(
    "local-bad-trailer",
    "The Pell file has no trailer, so it was cut short. Get the whole file again.",
    last,
  );
}
