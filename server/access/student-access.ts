import { and, eq, gt, sql } from "drizzle-orm";
import { lookUps, schoolStudents, students } from "@/db";
import { type Context, Refusal } from "../platform";

export interface OpenedStudent {
  /** After a merge, the student who was kept. */
  id: number;
  /** False for another school's student, opened by their identifiers. */
  own: boolean;
}

/** The same answer whether the student does not exist or is not this school's. */
export function noSuchStudent(): Refusal {
  return new Refusal(
    "not-found",
    "This school has no such student. Look up another school's student by SSN, birth date and first name.",
  );
}

export const keptStudentId = sql<number>`coalesce(${students.mergedInto}, ${students.id})`.mapWith(Number);

/** The gate to every student: the school's own, or one whom this user has just looked up. */
export async function requireStudent(
  { db, school, actor, clock }: Context,
  studentId: number,
): Promise<OpenedStudent> {
  const [found] = await db.read
    .select({ id: keptStudentId, linked: schoolStudents.studentId })
    .from(students)
    .leftJoin(
      schoolStudents,
      and(eq(schoolStudents.studentId, keptStudentId), eq(schoolStudents.schoolId, school.id)),
    )
    .where(eq(students.id, studentId));
  if (!found) throw noSuchStudent();
  if (found.linked !== null) return { id: found.id, own: true };

  const leave = and(
    eq(lookUps.userId, actor.userId ?? 0),
    eq(lookUps.studentId, found.id),
    eq(lookUps.schoolId, school.id),
    gt(lookUps.expiresAt, clock.wall()),
  );
  if ((await db.read.select({ id: lookUps.id }).from(lookUps).where(leave).limit(1)).length === 0)
    throw noSuchStudent();
  return { id: found.id, own: false };
}

export async function requireOwnStudent(context: Context, studentId: number): Promise<OpenedStudent> {
  const student = await requireStudent(context, studentId);
  if (!student.own)
    throw new Refusal("forbidden", "This is another school's student. Add them to your school first.");
  return student;
}
