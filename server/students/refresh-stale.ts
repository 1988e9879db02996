import { and, eq, isNull, lte } from "drizzle-orm";
import { schoolStudents, students } from "@/db";
import type { Runtime } from "../platform";
import { refreshStandings } from "./open-casebook";

const AT_A_TIME = 200;

/** Redoes the standings that the calendar has outdated: a pending amount lapsed, or the award year turned. */
export async function refreshStaleStandings(runtime: Runtime): Promise<number> {
  const stale = await runtime.db.read
    .selectDistinct({ id: students.id })
    .from(schoolStudents)
    .innerJoin(students, eq(students.id, schoolStudents.studentId))
    .where(and(lte(schoolStudents.staleOn, runtime.clock.today()), isNull(students.mergedInto)));
  for (let from = 0; from < stale.length; from += AT_A_TIME) {
    const ids = stale.slice(from, from + AT_A_TIME).map(({ id }) => id);
    await runtime.db.write((tx) => refreshStandings(tx, runtime, ids));
    // Lets other writers, and the job's own heartbeat, have a turn.
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  return stale.length;
}
