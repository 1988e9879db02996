import { cipIntake } from "../academics";
import { awardIntake } from "../awards";
import { cashTableIntake } from "../cash";
import { schemaIntake } from "../cod";
import { commonRecordIntake, commonRecordResponseIntake } from "../common-record";
import { enrollmentIntake } from "../enrollment";
import { type Entry, type Line, type Survey, type Surveyed } from "../formats";
import { overpaymentIntake } from "../overpayments";
import { pellIntake, pellReference } from "../pell";
import type { Context, Intake, Work } from "../platform";
import { reportIntake } from "../students";
import { acknowledgmentIntake, informIntake, withAlerts } from "../transfers";
import { campusBasedIntake, campusBasedResponseIntake, earningsIntake } from "../work-study";

/** Enough to spread a commit's cost, and few enough that others wait only a moment to write. */
const RECORDS_AT_A_TIME = 1000;
const ENTRIES_AT_A_TIME = 250;

export interface Batch extends Work {
  entries: readonly Entry[];
  /** The same batch, without what ends on or before a line. */
  after: (line: number) => Batch;
}

/** A surveyed file, joined to the capability that takes it in. */
export interface Reading
  extends Omit<Surveyed<Survey["kind"], Entry>, "entries">, Pick<Intake<Entry>, "closing" | "finish"> {
  /** The entries after a line, in batches that never split a student. */
  batches: (afterLine: number) => AsyncGenerator<Batch>;
}

function readingOf<E extends Entry>(
  { kind, records, findings, entries }: Surveyed<Survey["kind"], E>,
  { prepare, closing, finish, atATime = ENTRIES_AT_A_TIME, findings: more = [] }: Intake<E>,
  lines: () => AsyncIterable<Line[]>,
): Reading {
  const batchOf = (some: readonly E[]): Batch => {
    const batch: Batch = {
      ...prepare(some),
      entries: some,
      after: (line) =>
        some.every(({ lastLine }) => lastLine > line)
          ? batch
          : batchOf(some.filter(({ lastLine }) => lastLine > line)),
    };
    return batch;
  };
  return {
    kind,
    records,
    findings: [...findings, ...more],
    ...(closing && { closing }),
    ...(finish && { finish }),
    async *batches(afterLine) {
      let [gathered, size]: [E[], number] = [[], 0];
      for await (const some of entries(lines())) {
        for (const entry of some) {
          if (entry.lastLine <= afterLine) continue;
          gathered.push(entry);
          if ((size += entry.records) < RECORDS_AT_A_TIME && gathered.length < atATime) continue;
          yield batchOf(gathered);
          [gathered, size] = [[], 0];
        }
      }
      if (gathered.length > 0) yield batchOf(gathered);
    },
  };
}

/** Hands a file to whoever takes its kind. That may still refuse it whole, as for naming another school as its sender. */
export async function intakeFor(
  context: Context,
  survey: Survey,
  lines: () => AsyncIterable<Line[]>,
  {
    comesAgain,
    direct,
    fileId,
  }: { comesAgain: (ssn: string) => boolean; direct: boolean; fileId: number | null },
): Promise<Reading> {
  switch (survey.kind) {
    case "enrollment":
    case "clearinghouse":
      return readingOf(survey, enrollmentIntake(context, survey, direct), lines);
    case "awards":
      return readingOf(survey, awardIntake(context, comesAgain), lines);
    case "work-study":
      return readingOf(survey, earningsIntake(context, comesAgain), lines);
    case "campus-based":
      return readingOf(survey, await campusBasedIntake(context, survey, { comesAgain, fileId }), lines);
    case "campus-based-response":
    case "campus-based-receipt":
      return readingOf(survey, await campusBasedResponseIntake(context, survey), lines);
    case "cash":
    case "student-accounts":
    case "cash-summary":
    case "cash-detail":
    case "loan-detail":
      return readingOf(survey, cashTableIntake(context, survey.kind), lines);
    case "cip":
      return readingOf(survey, cipIntake(context), lines);
    case "schema":
      return readingOf(survey, schemaIntake(context), lines);
    case "common-record":
      return readingOf(survey, await commonRecordIntake(context, survey, { comesAgain, fileId }), lines);
    case "common-record-response":
    case "common-record-receipt":
      return readingOf(survey, await commonRecordResponseIntake(context, survey), lines);
    case "overpayments":
      return readingOf(survey, overpaymentIntake(context, comesAgain), lines);
    case "pell-disbursement":
      return readingOf(survey.judgedBy(await pellReference(context)), pellIntake(context, comesAgain), lines);
    case "inform":
      return readingOf(survey, await informIntake(context, survey), lines);
    case "acknowledgment":
      return readingOf(survey, await acknowledgmentIntake(context, survey), lines);
    default:
      return readingOf(survey, withAlerts(context, reportIntake(context, comesAgain)), lines);
  }
}
