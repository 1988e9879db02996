import { setImmediate as nextTurn } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { files } from "@/db";
import { pellRecordsOf } from "@/rules/awards/pell/file-records";
import type { PellSetting } from "@/rules/edits/pell-record";
import { pellCeilings } from "@/rules/parameters/pell-file";
import { formatAwardYear } from "@/rules/values/award-year";
import { listName } from "@/rules/values/names";
import { maskSsn } from "@/rules/values/ssn";
import { allFigures } from "../awards";
import { latestPellYear, pellDetail, pellHeader, pellRecordFindings, pellTrailer } from "../formats";
import { addToDraft, finishDraft, type KeptFile, keptFilesWhere, startDraft } from "../outgoing";
import { action, audit, type Context, noInput, Refusal, typed } from "../platform";
import { readPeople } from "../students";
import { recipientsOf, yearAsked } from "./recipients";
import { verificationStatusOf } from "./verification";

const KIND = "pell-disbursement";
const STUDENTS_AT_A_TIME = 200;
const LINES_IN_A_PART = 1000;

export interface WrittenPellFile {
  /** Null when there was nothing to write. */
  fileId: number | null;
  records: number;
  /** Who was left out, and why. */
  notes: string[];
}

/** Each student's records pass the edits that a reader would run, or are left out with a note. */
async function detailsOf(
  context: Context,
  setting: PellSetting,
): Promise<{ lines: string[]; notes: string[] }> {
  const { db, school, vault } = context;
  const entered = (await recipientsOf(context, setting.awardYear)).filter(({ origination }) => origination);
  const byId = new Map(entered.map((each) => [each.studentId, each]));
  const ids = [...byId.keys()];
  const students: { ssn: string; lines: string[] }[] = [];
  const notes: string[] = [];
  for (let from = 0; from < ids.length; from += STUDENTS_AT_A_TIME) {
    for (const person of await readPeople(db.read, ids.slice(from, from + STUDENTS_AT_A_TIME))) {
      const { student } = person[0];
      const { origination, usedElsewhere = 0 } = byId.get(student.id) ?? {};
      if (!origination) continue;
      const ssn = vault.open(student.ssnSealed);
      const verificationStatus = verificationStatusOf(person, school.id, setting.awardYear);
      const paid = { person: { ...student, ssn }, origination, verificationStatus, usedElsewhere };
      const records = pellRecordsOf(paid, school.opeid, setting);
      const fault = records
        .flatMap((record) => pellRecordFindings(record, setting))
        .find(({ severity }) => severity === "error");
      if (fault)
        notes.push(`${listName(student)} (${maskSsn(student.ssnLast4)}) is left out. ${fault.message}`);
      else students.push({ ssn, lines: records.map(pellDetail) });
    }
    // SQLite answers without ever yielding, and other requests must get a turn.
    await nextTurn();
  }
  students.sort((a, b) => Number(a.ssn) - Number(b.ssn));
  return { lines: students.flatMap(({ lines }) => lines), notes };
}

/** Every Pell award that the school has entered for a year, as it stands today. */
export const writePellFile = action({
  may: "enter-awards",
  input: z.object({ awardYear: typed }),
  async run(context, input): Promise<WrittenPellFile> {
    const { db, clock } = context;
    const [awardYear, today] = [yearAsked(context, input.awardYear), clock.today()];
    if (awardYear > latestPellYear(today)) {
      const message = `The layout allows no Pell file for ${formatAwardYear(awardYear)} until January 1, ${awardYear - 1}.`;
      throw new Refusal("invalid", message);
    }
    const ceilings = pellCeilings(awardYear, await allFigures(db.read));
    const { lines, notes } = await detailsOf(context, {
      awardYear,
      today,
      ceilings,
      knowsSchool: () => true,
    });
    const records = lines.length;
    if (records === 0) return { fileId: null, records, notes };
    const heading = { extractDate: today, awardYear };
    return db.write(async (tx) => {
      const draft = await startDraft(tx, context, {
        // The layout names no message class, so this name is ours.
        messageClass: `PELLDISB-${awardYear}`,
        kind: KIND,
        series: `${KIND}-${awardYear}`,
        header: () => pellHeader(heading),
      });
      for (let from = 0; from < records; from += LINES_IN_A_PART)
        await addToDraft(tx, context, draft, lines.slice(from, from + LINES_IN_A_PART));
      await finishDraft(tx, context, draft, pellTrailer(heading, records));
      await audit(tx, context, "pell-file-written", {
        fileId: draft.fileId,
        awardYear,
        records,
        leftOut: notes.length,
      });
      return { fileId: draft.fileId, records, notes };
    });
  },
});

const RECENT = 3;

/** The last few, newest first. The Files page has them all. */
export const recentPellFiles = action({
  may: "read-files",
  input: noInput,
  run: async (context): Promise<KeptFile[]> =>
    (await keptFilesWhere(context, eq(files.kind, KIND))).slice(-RECENT).reverse(),
});
