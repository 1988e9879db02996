import { listConflicts, settleConflict } from "@/server/conflicts";
import type { Context } from "@/server/platform";
import { exportReport } from "@/server/reports";
import { ANA } from "./federal-files";
import { bytesOf } from "./inspect";

/** She shares Ana's SSN, so the two records can be merged. */
export const NITA = { ...ANA, firstName: "Nita", lastName: "Marsh" };
export const DEE = { ssn: "666778888", firstName: "Dee", lastName: "Young", birthDate: "2000-06-11" };

export async function mergeIntoEarlier(aid: Context) {
  const [{ id: conflictId }] = (await listConflicts(aid, {})).rows;
  await settleConflict(aid, { conflictId, decision: "keep-earlier", reason: "Saw the papers" });
}

/** Runs a report, and gives each row as these columns with "|" between. */
export const linesOf =
  (name: string, columns: string) =>
  async (by: Context, parameters: Record<string, string> = {}): Promise<string[]> => {
    const rows = JSON.parse(
      String(await bytesOf(await exportReport(by, { name, parameters, format: "json" }))),
    );
    return rows.map((row) =>
      columns
        .split(" ")
        .map((key) => String(row[key]).replace(/^null$/, ""))
        .join("|"),
    );
  };
