import { eq } from "drizzle-orm";
import { fileDifferences, fileFindings, fileRejects, files, only, schools, type Transaction } from "@/db";
import type { LineFinding } from "@/rules/edits/finding";
import { deskFor } from "@/rules/values/desks";
import { audit, type Context, contextAt, isRefusal, type Refusal, type Runtime } from "../platform";

import { queueRechecks } from "../students";
import type { Batch, Reading } from "./intakes";
import { startReading } from "./reading";
import { readStored, removeStored } from "./store";
import { countFindings, type FileRow, judgeBatch, NOTHING_YET, recordsRead, type Step } from "./tally";

export interface Watcher {
  onProgress?: (done: number, of: number) => void;
  /** Hands over an answer file, and says where it went. */
  onAnswer?: (context: Context, fileId: number) => Promise<string>;
}

export async function lockFile(tx: Transaction, id: number): Promise<FileRow> {
  await tx.lockRows(files, [id]);
  return only(await tx.select().from(files).where(eq(files.id, id)));
}

async function saveStep(
  tx: Transaction,
  fileId: number,
  { tally, findings, differences = [] }: Step,
  also: Partial<FileRow> = {},
): Promise<void> {
  await tx.insertMany(
    fileFindings,
    findings.map((finding) => ({ ...finding, fileId })),
  );
  await tx.insertMany(
    fileDifferences,
    differences.map((difference) => ({ ...difference, fileId })),
  );
  await tx
    .update(files)
    .set({ ...tally, ...also })
    .where(eq(files.id, fileId));
}

export async function forgetProgress(tx: Transaction, fileId: number): Promise<void> {
  await tx.delete(fileFindings).where(eq(fileFindings.fileId, fileId));
  await tx.delete(fileDifferences).where(eq(fileDifferences.fileId, fileId));
  await tx.update(files).set(NOTHING_YET).where(eq(files.id, fileId));
}

export function findingsOf(refusal: Refusal): LineFinding[] {
  return refusal.detail.findings.map((finding) => ({ line: null, ...finding }));
}

/** Runs `work` only while the file is still in the state it began in: it may have been discarded, or finished by another. */
function whileUnchanged<T>(
  { db }: Runtime,
  file: FileRow,
  work: (tx: Transaction, now: FileRow) => Promise<T>,
): Promise<T | null> {
  return db.write(async (tx) => {
    const now = await lockFile(tx, file.id);
    return now.state === file.state ? work(tx, now) : null;
  });
}

/** Ends the file's work. Its stored copy goes, since an ISIR's raw text must not be kept. */
async function close(
  context: Context,
  file: FileRow,
  end: { loaded: Reading } | { refused: Refusal },
): Promise<void> {
  await whileUnchanged(context, file, async (tx, now) => {
    const step =
      "loaded" in end
        ? countFindings(now, (await end.loaded.closing?.(tx)) ?? [], context.settings.listedFindings)
        : countFindings(now, findingsOf(end.refused), Infinity);
    const refused = "refused" in end ? end.refused.detail.file : undefined;
    await refused?.answer(tx, file.id);
    if ("loaded" in end) {
      await end.loaded.finish?.(tx, file.id);
      await queueRechecks(tx, context);
    }
    await saveStep(tx, file.id, step, {
      state: "loaded" in end ? "loaded" : "refused",
      ...(refused && { kind: refused.kind }),
      storedAs: null,
      finishedAt: context.clock.now(),
    });
  });
  if (file.storedAs) await removeStored(context, file.storedAs);
}

/** The progress and the records commit together, so a load that is killed goes on where it stopped and applies nothing twice. */
function loadBatch(context: Context, file: FileRow, batch: Batch): Promise<Step | null> {
  return whileUnchanged(context, file, async (tx, now) => {
    const { entries, load } = batch.after(now.doneThrough);
    if (!entries[0]) return { tally: now, findings: [] };
    const outcomes = await load(tx, file.id);
    const step = judgeBatch(now, entries, outcomes, context.settings.listedFindings);
    const rejects = entries.flatMap((entry, at) => {
      const toMend = (entry.rejected > 0 || outcomes[at]?.rejected) && entry.toMend;
      return toMend
        ? [{ fileId: file.id, line: entry.firstLine, sealed: context.vault.seal(toMend.join("\n")) }]
        : [];
    });
    await tx.insertMany(fileRejects, rejects);
    await saveStep(tx, file.id, step);
    await audit(tx, context, "records-loaded", {
      fileId: file.id,
      lines: [entries[0].firstLine, step.tally.doneThrough],
    });
    return step;
  });
}

function batchPreviewer(
  context: Context,
  file: FileRow,
  start: Step,
): (batch: Batch) => Promise<Step | null> {
  let step = start;
  return async ({ entries, preview }) => {
    step = judgeBatch(step.tally, entries, await preview(), context.settings.listedFindings);
    return whileUnchanged(context, file, (tx) => saveStep(tx, file.id, step).then(() => step));
  };
}

async function readThrough(
  context: Context,
  file: FileRow,
  storedAs: string,
  watcher: Watcher,
): Promise<void> {
  let reading: Reading;
  try {
    reading = await startReading(
      context,
      () => readStored(context, storedAs),
      file.direct ? null : file.desk,
      file.id,
    );
  } catch (error) {
    if (isRefusal(error)) return close(context, file, { refused: error });
    throw error;
  }

  // A preview starts over; so does a load that had not got past its envelope.
  const start = await whileUnchanged(context, file, async (tx, now): Promise<Step> => {
    if (file.state === "loading" && now.doneThrough > 0) return { tally: now, findings: [] };
    const step = countFindings(NOTHING_YET, reading.findings, context.settings.listedFindings);
    await forgetProgress(tx, file.id);
    await saveStep(tx, file.id, step, {
      kind: reading.kind,
      desk: deskFor(reading.kind),
      records: reading.records,
    });
    return step;
  });
  if (!start) return;

  const handle =
    file.state === "loading"
      ? (batch: Batch) => loadBatch(context, file, batch)
      : batchPreviewer(context, file, start);
  for await (const batch of reading.batches(start.tally.doneThrough)) {
    const step = await handle(batch);
    if (!step) return;
    watcher.onProgress?.(recordsRead(step.tally), reading.records);
  }
  if (file.state === "loading") return close(context, file, { loaded: reading });
  const closing = (await reading.closing?.(context.db.read)) ?? [];
  await whileUnchanged(context, file, (tx, now) =>
    saveStep(tx, file.id, countFindings(now, closing, context.settings.listedFindings), {
      state: "previewed",
    }),
  );
}

/** Previews a file that is `checking`, or loads one that is `loading`. In any other state there is nothing to do. */
export async function processFile(runtime: Runtime, fileId: number, watcher: Watcher = {}): Promise<void> {
  const { files: file, schools: school } = only(
    await runtime.db.read
      .select()
      .from(files)
      .innerJoin(schools, eq(schools.id, files.schoolId))
      .where(eq(files.id, fileId)),
  );
  if (file.storedAs === null || (file.state !== "checking" && file.state !== "loading")) return;
  try {
    await readThrough(contextAt(runtime, school, file.userId), file, file.storedAs, watcher);
  } catch (error) {
    // Whoever discards the file, or finishes it first, takes its stored copy from under us.
    if (await whileUnchanged(runtime, file, () => Promise.resolve(true))) throw error;
  }
}
