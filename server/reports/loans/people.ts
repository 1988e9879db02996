import { among, students } from "@/db";
import { formatCount } from "@/rules/values/money";
import type { Context } from "../../platform";
import { type Person, readPeople } from "../../students";
import type { Total } from "../define";
import { grouped } from "./batches";

interface OfStudent {
  /** The student who was kept, after any merge. */
  studentId: number;
}

export const studentIdsIn = (rows: readonly OfStudent[]): number[] => [
  ...new Set(rows.map(({ studentId }) => studentId)),
];

export const studentCount = (rows: readonly OfStudent[]): Total => ({
  label: "Students",
  value: formatCount(studentIdsIn(rows).length),
});

/** One student's rows keep their order. */
export async function byName<Row extends OfStudent>({ db }: Context, rows: readonly Row[]): Promise<Row[]> {
  const own = grouped(rows, ({ studentId }) => studentId);
  const ordered = await db.read
    .select({ id: students.id })
    .from(students)
    .where(among(students.id, [...own.keys()]))
    .orderBy(students.sortName, students.birthDate, students.id);
  return ordered.flatMap(({ id }) => own.get(id) ?? []);
}

/** Whole histories, so only for a page or a batch. */
export async function peopleIn({ db }: Context, rows: readonly OfStudent[]): Promise<Map<number, Person>> {
  const people = await readPeople(db.read, studentIdsIn(rows));
  return new Map(people.map((person) => [person[0].student.id, person]));
}
