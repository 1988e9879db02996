import { deflateRawSync } from "node:zlib";
import { and, count, eq, type SQL } from "drizzle-orm";
import { fileParts, files, keptFiles, only, type Reader, type Transaction } from "@/db";
import type { Day } from "@/rules/values/day";
import { deskFor } from "@/rules/values/desks";
import type { Context } from "../platform";

/** A federal file that is being written, a part to each transaction. Until it is finished it cannot be downloaded. */
export interface Draft {
  fileId: number;
  kind: string | null;
  day: Day;
  sequence: number;
  bytes: number;
  records: number | null;
  counts: Record<string, number>;
}

export interface NewDraft {
  /** The Department's name for this kind of file, which the file's name starts with. */
  messageClass: string;
  kind: string;
  series: string;
  answers?: number;
  extension?: "txt" | "xml";
  header: (sequence: number) => string;
}

export const partLabel = (fileId: number, start: number): string => `part:${fileId}:${start}`;

/** Adds lines, and adds to the counts that the trailer will give. */
export async function addToDraft(
  tx: Transaction,
  { vault }: Context,
  draft: Draft,
  lines: readonly string[],
  added: { records: number; counts?: Record<string, number> } = { records: lines.length },
): Promise<void> {
  if (lines.length === 0) return;
  const { fileId, bytes: start, counts } = draft;
  const content = Buffer.from(`${lines.join("\r\n")}\r\n`, "latin1");
  const sealed = vault.sealBytes(deflateRawSync(content, { level: 1 }), partLabel(fileId, start));
  await tx.insertMany(fileParts, [{ fileId, start, sealed: sealed.toString("base64url") }]);
  draft.bytes += content.length;
  draft.records = (draft.records ?? 0) + added.records;
  await tx.update(files).set({ bytes: draft.bytes, records: draft.records }).where(eq(files.id, fileId));
  if (!added.counts) return;
  for (const [name, more] of Object.entries(added.counts)) counts[name] = (counts[name] ?? 0) + more;
  await tx.update(keptFiles).set({ counts }).where(eq(keptFiles.fileId, fileId));
}

/** Holds a school's series until the transaction ends, so that no two files take one number. */
export function lockSeries(tx: Transaction, { school }: Context, series: string): Promise<void> {
  return tx.lockKeys([`series:${school.id}:${series}`]);
}

export async function startDraft(tx: Transaction, context: Context, wanted: NewDraft): Promise<Draft> {
  const { school, actor, clock } = context;
  const { messageClass, kind, series, answers, header, extension = "txt" } = wanted;
  const [schoolId, day] = [school.id, clock.today()];
  await lockSeries(tx, context, series);
  const sameDay = and(eq(keptFiles.schoolId, schoolId), eq(keptFiles.series, series), eq(keptFiles.day, day));
  const sequence = 1 + only(await tx.select({ total: count() }).from(keptFiles).where(sameDay)).total;
  const name = `${messageClass}-${school.opeid}-${day.replaceAll("-", "")}-${String(sequence).padStart(2, "0")}.${extension}`;
  const row = { schoolId, userId: actor.userId, name, kind, bytes: 0, records: 0, createdAt: clock.now() };
  const { fileId } = only(
    await tx
      .insert(files)
      .values({ ...row, direction: "out", desk: deskFor(kind), state: "writing" })
      .returning({ fileId: files.id }),
  );
  await tx.insert(keptFiles).values({ fileId, schoolId, series, day, sequence, answers, counts: {} });
  const draft = { fileId, kind, day, sequence, bytes: 0, records: 0, counts: {} };
  await addToDraft(tx, context, draft, [header(sequence)], { records: 0 });
  return draft;
}

/** The unfinished files that meet `where`, which may name the columns of `files` and `keptFiles`. */
export function findDrafts(
  reader: Reader,
  where: SQL | undefined,
): Promise<(Draft & { schoolId: number })[]> {
  const { fileId, schoolId, day, sequence, counts } = keptFiles;
  return reader
    .select({
      fileId,
      schoolId,
      day,
      sequence,
      counts,
      kind: files.kind,
      bytes: files.bytes,
      records: files.records,
    })
    .from(keptFiles)
    .innerJoin(files, eq(files.id, fileId))
    .where(and(eq(files.state, "writing"), where));
}

export async function finishDraft(
  tx: Transaction,
  context: Context,
  draft: Draft,
  trailer: string,
): Promise<void> {
  await addToDraft(tx, context, draft, [trailer], { records: 0 });
  await tx
    .update(files)
    .set({ state: "written", finishedAt: context.clock.now() })
    .where(eq(files.id, draft.fileId));
}
