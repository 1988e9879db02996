import { and, count, desc, eq, type SQL } from "drizzle-orm";
import { z } from "zod";
import { codDocuments, files, only } from "@/db";
import { checkReason } from "@/rules/edits/identity";
import type { DocumentRow } from "../cod";
import {
  action,
  audit,
  type Context,
  type Page,
  pageOf,
  paging,
  passed,
  Refusal,
  rowId,
  typed,
} from "../platform";
import { carriedBy, trackAwards } from "./locked";

export type SentBatch = Omit<DocumentRow, "id" | "schoolId" | "direction" | "kind"> & { name: string };

const writtenAt = ({ school }: Context): SQL | undefined =>
  and(
    eq(codDocuments.schoolId, school.id),
    eq(codDocuments.direction, "out"),
    eq(codDocuments.kind, "common-record"),
  );

/** The Common Records written here, the latest first. */
export const listBatches = action({
  may: "read-awards",
  input: z.object({ documentId: typed, ...paging }),
  async run(context, input): Promise<Page<SentBatch>> {
    const { db, settings } = context;
    const where = and(
      writtenAt(context),
      input.documentId ? eq(codDocuments.documentId, input.documentId.replaceAll("\0", "")) : undefined,
    );
    const { total } = only(await db.read.select({ total: count() }).from(codDocuments).where(where));
    return pageOf(settings, input, total, async (limit, offset) => {
      const found = await db.read
        .select({ document: codDocuments, name: files.name })
        .from(codDocuments)
        .innerJoin(files, eq(files.id, codDocuments.fileId))
        .where(where)
        .orderBy(desc(codDocuments.id))
        .limit(limit)
        .offset(offset);
      return found.map(({ document: { id, schoolId, direction, kind, ...document }, name }) => ({
        ...document,
        name,
      }));
    });
  },
});

/** For a document that was written and never sent. Its awards are to send again, as if it had not been. */
export const withdrawBatch = action({
  may: "enter-awards",
  input: z.object({ fileId: rowId, reason: typed }),
  run: (context, input) =>
    context.db.write(async (tx): Promise<{ awards: number }> => {
      const chosen = and(writtenAt(context), eq(codDocuments.fileId, input.fileId));
      const [found] = await tx.select().from(codDocuments).where(chosen);
      if (!found) throw new Refusal("not-found", "This school wrote no such document.");
      const reason = passed(checkReason(input.reason));
      const { rows, tracker } = await trackAwards(tx, context, await carriedBy(tx, found));
      // Read again under the students' locks, in case its answer was being loaded.
      const { id, receivedOn, withdrawnOn } = only(await tx.select().from(codDocuments).where(chosen));
      if (withdrawnOn) return { awards: 0 };
      if (receivedOn || rows.some((row) => tracker.eventIn(row, id, "answered")))
        throw new Refusal("stale", "The Department has received this document, so it cannot be taken back.");
      const later = rows.some((row) => {
        const last = tracker
          .of(row)
          .findLast(
            ({ exchange, documentId }) =>
              exchange.kind === "sent" && !tracker.eventIn(row, documentId ?? 0, "withdrawn"),
          );
        return last?.documentId !== id;
      });
      if (later)
        throw new Refusal(
          "stale",
          "A later document builds on this one. Take that back first, or send both in order.",
        );
      for (const row of rows) tracker.add(row, { kind: "withdrawn" }, { documentId: id, reason });
      await tx.update(codDocuments).set({ withdrawnOn: context.clock.today() }).where(chosen);
      await audit(tx, context, "document-withdrawn", { fileId: input.fileId });
      return { awards: await tracker.save(tx) };
    }),
});
