import type { ReportEntry } from "../formats";
import type { Context, Intake } from "../platform";
import { reportPreviewer, sealReport, type Taken, takeReports } from "./take-reports";

/** Takes in ISIRs, extracts and Pell files. `comesAgain` tells whether the file names an SSN more than once. */
export function reportIntake(context: Context, comesAgain: (ssn: string) => boolean): Intake<ReportEntry> {
  const preview = reportPreviewer(context, comesAgain);
  return {
    prepare(entries) {
      const reports = entries.flatMap(({ report }) => (report ? sealReport(context.vault, report) : []));
      const byEntry = (taken: (Taken | null)[]): (Taken | null)[] => {
        let at = 0;
        return entries.map(({ report }) => (report ? (taken[at++] ?? null) : null));
      };
      return {
        load: async (tx, fileId) => byEntry(await takeReports(tx, context, reports, fileId)),
        preview: async () => byEntry(await preview(reports)),
      };
    },
  };
}
