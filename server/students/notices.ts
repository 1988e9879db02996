import { and, count, desc, eq, isNull, type SQL } from "drizzle-orm";
import { z } from "zod";
import { notices, only, schools, students } from "@/db";
import { action, audit, auditLook, type Context, pageOf, paging, Refusal, rowId } from "../platform";

const unread = ({ school }: Context): SQL | undefined =>
  and(eq(notices.schoolId, school.id), isNull(notices.readAt));

export async function countNotices(context: Context): Promise<number> {
  return only(await context.db.read.select({ total: count() }).from(notices).where(unread(context))).total;
}

export const listNotices = action({
  may: "read-history",
  input: z.object(paging),
  run: async (context, input) =>
    pageOf(context.settings, input, await countNotices(context), async (limit, offset) => {
      const { id, studentId, message, raisedAt } = notices;
      const rows = await context.db.read
        .select({
          id,
          studentId,
          message,
          raisedAt,
          firstName: students.firstName,
          lastName: students.lastName,
          fromSchool: schools.name,
        })
        .from(notices)
        .innerJoin(students, eq(students.id, studentId))
        .innerJoin(schools, eq(schools.id, notices.fromSchoolId))
        .where(unread(context))
        .orderBy(desc(id))
        .limit(limit)
        .offset(offset);
      await auditLook(context, "students-listed", { shown: rows.map((row) => row.studentId) });
      return rows;
    }),
});

export const clearNotice = action({
  may: "change-students",
  input: z.object({ noticeId: rowId }),
  run: (context, { noticeId }) =>
    context.db.write(async (tx) => {
      const [notice] = await tx
        .select()
        .from(notices)
        .where(and(eq(notices.id, noticeId), eq(notices.schoolId, context.school.id)));
      if (!notice) throw new Refusal("not-found", "This school has no such notice.");
      if (notice.readAt !== null) return;
      await tx
        .update(notices)
        .set({ readAt: context.clock.now(), readBy: context.actor.userId })
        .where(eq(notices.id, noticeId));
      await audit(tx, context, "notice-read", { studentId: notice.studentId, noticeId });
    }),
});
