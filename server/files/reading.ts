import { type Entry, readLines, type Survey, surveyFile } from "../formats";
import type { Context } from "../platform";
import { type SealedReport, sealReport } from "../students";

/** Enough to spread a commit's cost, and few enough that others wait only a moment to write. */
const RECORDS_AT_A_TIME = 1000;
const ENTRIES_AT_A_TIME = 250;

/** Which SSNs a file names more than once, in fixed memory. Two can share a bit, which only costs a little memory later. */
class Repeats {
  private static readonly BITS = 2 ** 25;
  private readonly once = new Uint8Array(Repeats.BITS / 8);
  private readonly again = new Uint8Array(Repeats.BITS / 8);

  private static has(bits: Uint8Array, ssn: string, set = false): boolean {
    const place = (Number(ssn) || 0) % Repeats.BITS;
    const [byte, bit] = [place >> 3, 1 << (place & 7)];
    const was = bits[byte] ?? 0;
    if (set) bits[byte] = was | bit;
    return (was & bit) !== 0;
  }

  readonly see = (ssn: string): void => {
    if (Repeats.has(this.once, ssn, true)) Repeats.has(this.again, ssn, true);
  };

  readonly comesAgain = (ssn: string): boolean => Repeats.has(this.again, ssn);
}

export interface ReadyEntry extends Entry {
  sealed: SealedReport | null;
}

export interface Reading extends Omit<Survey, "entries"> {
  comesAgain: (ssn: string) => boolean;
  /** The entries after a line, in batches that never split a student. */
  batches: (afterLine: number) => AsyncGenerator<ReadyEntry[]>;
}

/** Checks a file's whole envelope, and throws a refusal if it is unsound. `open` starts its bytes from the top. */
export async function startReading(context: Context, open: () => AsyncIterable<Buffer>): Promise<Reading> {
  const { settings, school, clock, vault } = context;
  const lines = (): ReturnType<typeof readLines> => readLines(open(), settings.lineBytes);
  const repeats = new Repeats();
  const { entries, ...survey } = await surveyFile(
    lines,
    { opeid: school.opeid, today: clock.today() },
    repeats.see,
  );
  return {
    ...survey,
    comesAgain: repeats.comesAgain,
    async *batches(afterLine) {
      let [batch, records]: [ReadyEntry[], number] = [[], 0];
      for await (const some of entries(lines())) {
        for (const entry of some) {
          if (entry.lastLine <= afterLine) continue;
          batch.push(Object.assign(entry, { sealed: entry.report && sealReport(vault, entry.report) }));
          if ((records += entry.records) < RECORDS_AT_A_TIME && batch.length < ENTRIES_AT_A_TIME) continue;
          yield batch;
          [batch, records] = [[], 0];
        }
      }
      if (batch.length > 0) yield batch;
    },
  };
}
