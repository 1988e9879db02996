import { and, count, desc, eq } from "drizzle-orm";
import { z } from "zod";
import { codDocuments, files, only } from "@/db";
import { type DocumentRow, loadedSchema } from "../cod";
import { campusBased } from "../formats";
import { action, type Page, pageOf, paging } from "../platform";

export type SentDocument = Pick<
  DocumentRow,
  "fileId" | "documentId" | "createdAt" | "records" | "validated" | "answeredOn" | "status"
> & { name: string };

/** The Campus-Based documents written here, the latest first, and whether an XSD will check the next. */
export const listCampusBased = action({
  may: "read-awards",
  input: z.object(paging),
  async run(context, input): Promise<Page<SentDocument> & { hasSchema: boolean }> {
    const { db, school, settings } = context;
    const { id, schoolId, direction, kind, fileId, documentId, createdAt } = codDocuments;
    const { records, validated, answeredOn, status } = codDocuments;
    const where = and(eq(schoolId, school.id), eq(direction, "out"), eq(kind, "campus-based"));
    const { total } = only(await db.read.select({ total: count() }).from(codDocuments).where(where));
    const page = await pageOf(settings, input, total, (limit, offset) =>
      db.read
        .select({ fileId, documentId, createdAt, records, validated, answeredOn, status, name: files.name })
        .from(codDocuments)
        .innerJoin(files, eq(files.id, fileId))
        .where(where)
        .orderBy(desc(id))
        .limit(limit)
        .offset(offset),
    );
    return { ...page, hasSchema: (await loadedSchema(db.read, context, campusBased.VERSION)) !== null };
  },
});
