import { type Desk, deskFor, DESKS } from "@/rules/values/desks";
import {
  isXml,
  isZip,
  readLines,
  refuseFile,
  surveyFile,
  surveyTable,
  surveyXml,
  workbookRows,
} from "../formats";
import type { Context } from "../platform";
import { intakeFor, type Reading } from "./intakes";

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

async function headOf(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  let head = Buffer.alloc(0);
  for await (const chunk of chunks)
    if ((head = Buffer.concat([head, chunk.subarray(0, 4)])).length >= 4) break;
  return head;
}

/**
 * Checks a file's whole envelope, and throws a refusal if it is unsound. `open` starts its bytes from the top.
 * `desk` is where it was uploaded, and is null for a file that is loaded directly. A dry run has no `fileId`.
 */
export async function startReading(
  context: Context,
  open: () => AsyncIterable<Buffer>,
  desk: Desk | null,
  fileId: number | null = null,
): Promise<Reading> {
  const { settings, school, clock } = context;
  const lines = (): ReturnType<typeof readLines> => readLines(open(), settings.lineBytes);
  const repeats = new Repeats();
  const reader = { opeid: school.opeid, today: clock.today(), longestRow: settings.lineBytes };
  const sheet = isZip(await headOf(open())) && (await workbookRows(open(), settings.workbookBytes));
  const survey = sheet
    ? await surveyTable(() => sheet, repeats.see)
    : (await isXml(open))
      ? await surveyXml({ open, deepest: settings.xmlLevels, longest: settings.lineBytes }, repeats.see)
      : await surveyFile(lines, reader, repeats.see);
  const own = deskFor(survey.kind);
  if (desk !== null && desk !== own)
    throw refuseFile(
      "local-wrong-place",
      `This kind of file is not loaded here. Someone with the role for it loads it under ${DESKS[own].page.label}.`,
    );
  return intakeFor(context, survey, lines, { comesAgain: repeats.comesAgain, direct: desk === null, fileId });
}
