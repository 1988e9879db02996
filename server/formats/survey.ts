import { ACKNOWLEDGMENT_FILE, type AcknowledgmentSurvey } from "./acknowledgment/file";
import { CLEARINGHOUSE_FILE } from "./clearinghouse/file";
import type { EnrollmentSurvey } from "./enrollment/entry";
import type { Format, ReadFor, ReportSurvey } from "./format";
import { HISTORY_EXTRACT } from "./history-extract/file";
import { INFORM_FILE, type InformSurvey } from "./inform/file";
import { ISIR_FILE } from "./isir/file";
import { isTransport, type Line, refuseFile } from "./lines";
import { PELL_FILE, type PellSurvey } from "./pell-disbursement/file";
import type { XmlSurvey } from "./survey-xml";
import { csvRows, findHeader } from "./table/csv";
import { surveyTable, type TableSurvey } from "./table/file";

export type Survey =
  | ReportSurvey
  | InformSurvey
  | AcknowledgmentSurvey
  | TableSurvey
  | EnrollmentSurvey
  | XmlSurvey
  | PellSurvey;

// The first two come first since their detail records open just as an extract's do.
const FORMATS: readonly Format<Survey>[] = [
  ACKNOWLEDGMENT_FILE,
  INFORM_FILE,
  CLEARINGHOUSE_FILE,
  PELL_FILE,
  HISTORY_EXTRACT,
  ISIR_FILE,
];
const OPENING_LINES = 20;

async function openingOf(lines: AsyncIterable<Line[]>): Promise<Line[]> {
  const opening: Line[] = [];
  for await (const batch of lines) {
    // An ISIR file's opening record is spaces with at most a flag in them.
    opening.push(
      ...batch.filter((line) => !isTransport(line) && line.text.trim().length > 1).slice(0, OPENING_LINES),
    );
    if (opening.length >= OPENING_LINES) break;
  }
  return opening;
}

/** Tells a file's kind from its content and checks its envelope. `open` starts the file from the top. */
export async function surveyFile(
  open: () => AsyncIterable<Line[]>,
  reader: ReadFor,
  sawStudent: (ssn: string) => void,
): Promise<Survey> {
  const opening = await openingOf(open());
  if (opening.length === 0)
    throw refuseFile("local-empty-file", "The file is empty: it holds no records. Check that it downloaded.");
  const table = findHeader(opening);
  if (table) return surveyTable(() => csvRows(open(), table, reader.longestRow ?? 64 * 1024), sawStudent);
  const format = FORMATS.find((each) => each.recognises(opening));
  if (!format) {
    const message =
      "This is not an ISIR file, an NSLDS file, a Common Record, a Pell file, a Clearinghouse file or a table that AidLedger reads. Send a federal file as it was written, and start a table from its template.";
    throw refuseFile("local-unknown-file", message, opening[0]?.number);
  }
  return format.survey(open(), reader, sawStudent);
}
