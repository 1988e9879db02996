import { finding } from "@/rules/edits/catalogue";
import type { Identifiers } from "@/rules/edits/identity";
import type { PellSetting } from "@/rules/edits/pell-record";
import type { AddedFigures } from "@/rules/parameters/award-figures";
import { pellCeilings } from "@/rules/parameters/pell-file";
import { formatAwardYear } from "@/rules/values/award-year";
import { isSameSchool } from "@/rules/values/opeid";
import { type Format, onLine, type ReadFor, type Surveyed } from "../format";
import type { Line } from "../lines";
import { checkEnvelope, type Envelope, roleOf, ssnOn } from "./envelope";
import { type Detail, readDetail } from "./record";
import { distance, entryOf, type EntrySetting, type PellEntry, personOf } from "./student-entry";

/** What the edits need from the database. */
export interface PellReference {
  opeids: readonly string[];
  figures: readonly AddedFigures[];
}

export interface PellSurvey {
  kind: "pell-disbursement";
  records: number;
  judgedBy: (reference: PellReference) => Surveyed<"pell-disbursement", PellEntry>;
}

/** A sorted file keeps each grant's records together, so only an unsorted one costs any memory. */
function rankKeeper(sorted: boolean): EntrySetting["isOvertaken"] {
  const highest = new Map<string, string>();
  return (grant, rank) => {
    if (sorted) return false;
    const overtaken = rank < (highest.get(grant) ?? "");
    if (!overtaken) highest.set(grant, rank);
    return overtaken;
  };
}

/** A student's records run until the identifiers change. A rejected one stays with those that share its SSN. */
async function* entries(
  lines: AsyncIterable<Line[]>,
  envelope: Envelope,
  setting: PellSetting,
  opeid: string,
): AsyncGenerator<PellEntry[]> {
  const shared = { envelope, opeid, isOvertaken: rankKeeper(envelope.sorted) };
  let details: Detail[] = [];
  let person: Identifiers | null = null;
  for await (const batch of lines) {
    const finished: PellEntry[] = [];
    for (const line of batch) {
      if (roleOf(line) !== "detail") continue;
      const detail = readDetail(line, setting);
      const next = detail.record && personOf(detail.record);
      if (
        details[0] &&
        (ssnOn(details[0].line) !== ssnOn(line) || (person && next && distance(person, next) > 0))
      ) {
        finished.push(entryOf(details, shared));
        [details, person] = [[], null];
      }
      details.push(detail);
      person ??= next;
    }
    yield finished;
  }
  if (details.length > 0) yield [entryOf(details, shared)];
}

function judged(
  envelope: Envelope,
  { opeid, today }: ReadFor,
  { opeids, figures }: PellReference,
): ReturnType<PellSurvey["judgedBy"]> {
  const { awardYear, records, header } = envelope;
  const ceilings = pellCeilings(awardYear, figures);
  // No list of each school's locations is kept, so any location of a school here is known.
  const knowsSchool = (campus: string): boolean => opeids.some((each) => isSameSchool(each, campus));
  const message = `AidLedger holds no maximum Pell Grant for ${formatAwardYear(awardYear)}, so this file's amounts are not checked against one.`;
  return {
    kind: "pell-disbursement",
    records,
    findings:
      ceilings.scheduled === null
        ? onLine(header.number, [finding("local-no-ceiling", "award_year", message)])
        : [],
    entries: (lines) => entries(lines, envelope, { awardYear, today, ceilings, knowsSchool }, opeid),
  };
}

/** An SSN and a birth date, a first name, then two OPEIDs. */
const OPENS_AS_DETAIL = /^\d{17}[^\d,;\t]{12}\d{16}/;

export const PELL_FILE: Format<PellSurvey> = {
  // A file whose header is lost or damaged is a Pell file still, and is refused for that.
  recognises: (opening) =>
    opening.some((line) => ["header", "trailer"].includes(roleOf(line)) || OPENS_AS_DETAIL.test(line.text)),

  async survey(lines, reader, sawStudent) {
    const envelope = await checkEnvelope(lines, reader.today, sawStudent);
    return {
      kind: "pell-disbursement",
      records: envelope.records,
      judgedBy: (reference) => judged(envelope, reader, reference),
    };
  },
};
