import { and, eq, or, type SQL, sql } from "drizzle-orm";
import { identityConflicts, type Reader, schoolStudents } from "@/db";
import { type Context, may, Refusal } from "../platform";

export type Conflict = typeof identityConflicts.$inferSelect;

const { earlierId, laterId } = identityConflicts;
const linksOfPair = sql`from ${schoolStudents} as link where link.student_id in (${earlierId}, ${laterId})`;

/** Settling it would change a student whom more than one school holds. */
export const spansSchools = sql<boolean>`(select count(distinct link.school_id) ${linksOfPair}) > 1`.mapWith(
  Boolean,
);

/** A school sees the conflicts that touch its students, and the operator those that span schools. */
export function withinReach(context: Context): SQL | undefined {
  const ours = sql`exists (select 1 ${linksOfPair} and link.school_id = ${context.school.id})`;
  return (
    or(may(context, "read-history") ? ours : undefined, may(context, "operate") ? spansSchools : undefined) ??
    sql`1 = 0`
  );
}

export async function requireConflict(
  reader: Reader,
  context: Context,
  id: number,
): Promise<Conflict & { spans: boolean; maySettle: boolean }> {
  const [found] = await reader
    .select({ conflict: identityConflicts, spans: spansSchools })
    .from(identityConflicts)
    .where(and(eq(identityConflicts.id, id), withinReach(context)));
  if (!found) throw new Refusal("not-found", "This school has no such identity conflict.");
  return {
    ...found.conflict,
    spans: found.spans,
    maySettle: may(context, found.spans ? "operate" : "change-students"),
  };
}
