import { and, count, desc, eq } from "drizzle-orm";
import { z } from "zod";
import { auditTrail, only, users } from "@/db";
import { keysOf } from "@/rules/values/facts";
import { action, AUDIT_EVENTS, type AuditEvent, pageOf, paging, rowId } from "../platform";

export const listAuditTrail = action({
  may: "read-audit",
  input: z.object({ event: z.enum(keysOf(AUDIT_EVENTS)).optional(), studentId: rowId.optional(), ...paging }),
  async run({ db, school, settings }, input) {
    const where = and(
      eq(auditTrail.schoolId, school.id),
      input.event && eq(auditTrail.event, input.event),
      input.studentId === undefined ? undefined : eq(auditTrail.studentId, input.studentId),
    );
    const { total } = only(await db.read.select({ total: count() }).from(auditTrail).where(where));
    return pageOf(settings, input, total, async (limit, offset) => {
      const { id, at, event, studentId, detail } = auditTrail;
      const rows = await db.read
        .select({ id, at, event, studentId, detail, user: users.name })
        .from(auditTrail)
        .leftJoin(users, eq(users.id, auditTrail.userId))
        .where(where)
        .orderBy(desc(id))
        .limit(limit)
        .offset(offset);
      return rows.map((row) => ({ ...row, event: row.event as AuditEvent }));
    });
  },
});
