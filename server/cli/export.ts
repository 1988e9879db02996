import { and, gte, inArray } from "drizzle-orm";
import { toCamelCase, toSnakeCase } from "drizzle-orm/casing";
import { files, keptFiles } from "@/db";
import { VERSIONS } from "@/rules/common-record/versions";
import { EXTRACT_INPUTS } from "@/rules/edits/enrollment-forms";
import { checkDay } from "@/rules/edits/known-on";
import { listBatches, writeCommonRecord } from "../common-record";
import { writeClearinghouseFile, writeGraduatedWithdrawn } from "../enrollment";
import { keptFilesWhere } from "../outgoing";
import { writePellFile } from "../pell";
import { type Context, passed, Refusal } from "../platform";
import { ALERT_FORMS, writeInformFile } from "../transfers";
import { writeCampusBased } from "../work-study";
import { atSchool } from "./open";
import { openOutFolder } from "./out-folder";

interface Export {
  parameters: readonly string[];
  /** The kept files to save. */
  files: (context: Context, parameters: Record<string, string>) => Promise<number[]>;
  /** What to say when there are none. */
  nothing?: string;
}

const camelCased = (parameters: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(parameters).map(([name, value]) => [toCamelCase(name), value]));

function responseAsked(typed = "full"): "full" | "standard" {
  const response = (["full", "standard"] as const).find((each) => each === typed.toLowerCase());
  if (!response) throw new Refusal("invalid", "The response is full or standard.");
  return response;
}

/** `again` is a document's ID, or `last`. */
async function batchAgain(context: Context, again: string): Promise<number[]> {
  const [batch] = (await listBatches(context, { documentId: again === "last" ? "" : again, rows: 1 })).rows;
  if (!batch || again === "")
    throw new Refusal("not-found", "This school wrote no such Common Record. Give its document ID, or last.");
  return [batch.fileId];
}

export const EXPORTS = {
  "common-record": {
    parameters: ["award_year", "response", "again"],
    async files(context, { award_year: awardYear, response, again }) {
      if (again !== undefined) return batchAgain(context, again);
      const { documents, held, warned } = await writeCommonRecord(context, {
        awardYear,
        response: responseAsked(response),
      });
      for (const { who, award, message } of held) console.error(`Held back: ${who}, ${award}. ${message}`);
      if (warned > 0)
        console.error(
          `Awards sent with no program of study or no student eligibility code: ${warned}. The Department may ask for them.`,
        );
      if (documents.some(({ version, validated }) => !validated && !VERSIONS[version].verified))
        console.error(
          "Unverified: 5.0d is written from its published differences, since its XSD is not loaded.",
        );
      return documents.map(({ fileId }) => fileId);
    },
    nothing: "No award is ready to send, so no document was written.",
  },
  inform: {
    parameters: ["request"],
    async files(context, { request = "T" }) {
      const wanted = (["T", "B"] as const).find((each) => each === request.toUpperCase());
      if (!wanted)
        throw new Refusal("invalid", "The request is T, to monitor, or B, to get each history too.");
      const { fileId } = await writeInformFile(context, { request: wanted });
      return fileId === null ? [] : [fileId];
    },
    nothing: "Everyone on the transfer list has been sent, so no file was written.",
  },
  alerts: {
    parameters: ["since"],
    async files(context, { since = "" }) {
      const day = passed(checkDay(since, "since", "the first day")) || context.clock.today();
      const found = await keptFilesWhere(
        context,
        and(inArray(files.kind, ALERT_FORMS), gte(keptFiles.day, day)),
      );
      return found.map(({ id }) => id);
    },
    nothing: "The monitor has written no alert file in that time.",
  },
  "pell-disbursements": {
    parameters: ["award_year"],
    async files(context, parameters) {
      const { fileId, notes } = await writePellFile(context, camelCased(parameters));
      for (const note of notes) console.error(note);
      return fileId === null ? [] : [fileId];
    },
    nothing:
      "The school has entered no Pell award for that year that the file could carry, so none was written.",
  },
  "campus-based": {
    parameters: ["calendar_year", "response"],
    async files(context, { calendar_year: calendarYear, response: typed }) {
      const response = responseAsked(typed);
      const { fileIds, validated, held } = await writeCampusBased(context, { calendarYear, response });
      for (const { who, period, message } of held) console.error(`Held back: ${who}, ${period}. ${message}`);
      if (fileIds.length > 0 && !validated)
        console.error("Unverified: checked against the 1.0b layout table, since its XSD is not loaded.");
      return fileIds;
    },
    nothing: "No work-study earnings are ready to send, so no document was written.",
  },
  clearinghouse: {
    parameters: ["term", "term_begin", "term_end"],
    async files(context, parameters) {
      const { fileId, notes } = await writeClearinghouseFile(context, camelCased(parameters));
      for (const note of notes) console.error(note);
      return fileId === null ? [] : [fileId];
    },
    nothing: "The school has certified nobody whom the file could carry, so none was written.",
  },
  "graduated-withdrawn": {
    parameters: EXTRACT_INPUTS.map(toSnakeCase),
    files: async (context, parameters) => [
      (await writeGraduatedWithdrawn(context, camelCased(parameters))).fileId,
    ],
  },
} satisfies Record<string, Export>;

export interface ExportOptions {
  school: string;
  out: string;
  param?: Record<string, string>;
}

export function exportCommand(
  kind: keyof typeof EXPORTS,
  { school, out, param = {} }: ExportOptions,
): Promise<void> {
  const { parameters, files: filesOf, nothing }: Export = EXPORTS[kind];
  if (Object.keys(param).some((name) => !parameters.includes(name)))
    throw new Refusal(
      "invalid",
      `The ${kind} export takes only ${parameters.length === 1 ? "this parameter" : "these parameters"}: ${parameters.join(", ")}.`,
    );
  return atSchool(school, async (context) => {
    const save = await openOutFolder(out);
    const fileIds = await filesOf(context, param);
    for (const fileId of fileIds) console.log(await save(context, fileId));
    if (fileIds.length === 0) console.error(nothing);
  });
}
