import { inflateRawSync } from "node:zlib";
import { and, eq, gte, type SQL } from "drizzle-orm";
import { z } from "zod";
import { fileParts, files, keptFiles } from "@/db";
import { deskFor, DESKS } from "@/rules/values/desks";
import { action, auditLook, type Context, demand, type Download, Refusal, rowId } from "../platform";
import { partLabel } from "./draft";

export interface KeptFile {
  id: number;
  name: string;
  kind: string | null;
  records: number | null;
}

/** The school's finished files that meet `where`, oldest first. */
export function keptFilesWhere({ db, school }: Context, where: SQL | undefined): Promise<KeptFile[]> {
  return db.read
    .select({ id: files.id, name: files.name, kind: files.kind, records: files.records })
    .from(keptFiles)
    .innerJoin(files, eq(files.id, keptFiles.fileId))
    .where(and(eq(keptFiles.schoolId, school.id), eq(files.state, "written"), where))
    .orderBy(files.id);
}

export async function keptFile(context: Context, fileId: number): Promise<KeptFile | undefined> {
  return (await keptFilesWhere(context, eq(keptFiles.fileId, fileId)))[0];
}

export function answersTo(context: Context, fileId: number): Promise<KeptFile[]> {
  return keptFilesWhere(context, eq(keptFiles.answers, fileId));
}

const PARTS_AT_A_TIME = 8;

async function* contentOf({ db, vault }: Context, fileId: number): AsyncGenerator<Buffer> {
  for (let start = 0; ;) {
    const next = and(eq(fileParts.fileId, fileId), gte(fileParts.start, start));
    const parts = await db.read
      .select()
      .from(fileParts)
      .where(next)
      .orderBy(fileParts.start)
      .limit(PARTS_AT_A_TIME);
    if (parts.length === 0) return;
    for (const { sealed } of parts) {
      // A part opens only at the place where it was written, so a missing one is noticed.
      const content = inflateRawSync(
        vault.openBytes(Buffer.from(sealed, "base64url"), partLabel(fileId, start)),
      );
      start += content.length;
      yield content;
    }
  }
}

/** A federal file, exactly as it was written. It holds full SSNs. */
export const downloadKeptFile = action({
  may: "handle-files",
  input: z.object({ fileId: rowId }),
  async run(context, { fileId }): Promise<Download> {
    const file = await keptFile(context, fileId);
    if (!file) throw new Refusal("not-found", "This school has no such file to download.");
    demand(context, DESKS[deskFor(file.kind ?? "")].download);
    await auditLook(context, "file-downloaded", { fileId });
    return {
      name: file.name,
      contentType: `${file.name.endsWith(".xml") ? "application/xml" : "text/plain"}; charset=us-ascii`,
      chunks: contentOf(context, fileId),
    };
  },
});
