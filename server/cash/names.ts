import { type Who, withStudents } from "../awards";
import { auditLook, type Context } from "../platform";

export interface AboutStudent {
  /** Null for what is about no student of the school's. */
  student: Who | null;
}

export async function named<Row extends { studentId: number | null }>(
  { db, school }: Context,
  rows: readonly Row[],
): Promise<(Row & AboutStudent)[]> {
  const ids = [...new Set(rows.flatMap(({ studentId }) => studentId ?? []))];
  const found = await withStudents(
    db.read,
    school.id,
    ids.map((id) => ({ id, studentId: id })),
  );
  const byId = new Map(found.map(({ id, ...who }) => [id, who]));
  return rows.map((row) => ({ ...row, student: byId.get(row.studentId ?? 0) ?? null }));
}

/** Likewise for a page, with the look audited. */
export async function withNames<Row extends { studentId: number | null }>(
  context: Context,
  rows: readonly Row[],
): Promise<(Row & AboutStudent)[]> {
  const all = await named(context, rows);
  const shown = [...new Set(all.flatMap(({ student }) => student?.studentId ?? []))];
  if (shown.length > 0) await auditLook(context, "students-listed", { shown });
  return all;
}
