import { schools } from "@/db";
import { allFigures } from "../awards";
import type { PellEntry, PellReference } from "../formats";
import type { Context, Intake, Outcome } from "../platform";
import { reportIntake } from "../students";

export async function pellReference({ db }: Context): Promise<PellReference> {
  const known = await db.read.select({ opeid: schools.opeid }).from(schools);
  return { opeids: known.map(({ opeid }) => opeid), figures: await allFigures(db.read) };
}

/** A Pell file loads as any report does, except that an entry which moves a grant reports on two students. */
export function pellIntake(context: Context, comesAgain: (ssn: string) => boolean): Intake<PellEntry> {
  const reports = reportIntake(context, comesAgain);
  return {
    prepare(entries) {
      const { load, preview } = reports.prepare(
        entries.flatMap((entry) => [{ ...entry, report: entry.takenFrom }, entry]),
      );
      const byEntry = (outcomes: (Outcome | null)[]): (Outcome | null)[] =>
        entries.map((_, at) => {
          const [from, to] = [outcomes[2 * at], outcomes[2 * at + 1] ?? null];
          return from && to ? { ...to, changed: Math.max(from.changed, to.changed) } : to;
        });
      return {
        load: async (tx, fileId) => byEntry(await load(tx, fileId)),
        preview: async () => byEntry(await preview()),
      };
    },
  };
}
