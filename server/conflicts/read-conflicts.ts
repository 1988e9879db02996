import { and, count, desc, eq, ne, type SQL } from "drizzle-orm";
import { z } from "zod";
import { identityConflicts, only } from "@/db";
import { historyOf } from "@/rules/calculations/aid-history";
import { allSchools } from "../access";
import { action, auditLook, type Context, may, pageOf, paging, rowId } from "../platform";
import { type Person, type Profile, profileOf, readPeople, shown, type ShownIdentifiers } from "../students";
import { type Conflict, requireConflict, spansSchools, withinReach } from "./reach";

/** Each side is read alone, as it would stand if a merge were undone. */
async function sidesOf({ db }: Context, conflicts: readonly Conflict[]): Promise<Map<number, Person>> {
  const ids = [...new Set(conflicts.flatMap(({ earlierId, laterId }) => [earlierId, laterId]))];
  return new Map((await readPeople(db.read, ids)).map(([own]) => [own.student.id, [own]]));
}

function canSee(context: Context, [{ links }]: Person): boolean {
  return (
    may(context, "operate") || links.some((link) => link.schoolId === context.school.id && !link.throughMerge)
  );
}

function filtered(context: Context, settled: boolean): SQL | undefined {
  return and((settled ? ne : eq)(identityConflicts.state, "open"), withinReach(context));
}

export async function countConflicts(context: Context, settled = false): Promise<number> {
  return only(
    await context.db.read
      .select({ total: count() })
      .from(identityConflicts)
      .where(filtered(context, settled)),
  ).total;
}

export interface ConflictRow extends Pick<Conflict, "id" | "cause" | "state" | "raisedAt"> {
  spans: boolean;
  /** Null for a student whom the user could not open. */
  sides: (ShownIdentifiers | null)[];
}

export const listConflicts = action({
  may: "read-conflicts",
  input: z.object({ settled: z.boolean().default(false), ...paging }),
  run: async (context, input) =>
    pageOf(
      context.settings,
      input,
      await countConflicts(context, input.settled),
      async (limit, offset): Promise<ConflictRow[]> => {
        const rows = await context.db.read
          .select({ conflict: identityConflicts, spans: spansSchools })
          .from(identityConflicts)
          .where(filtered(context, input.settled))
          .orderBy(desc(identityConflicts.id))
          .limit(limit)
          .offset(offset);
        const people = await sidesOf(
          context,
          rows.map(({ conflict }) => conflict),
        );
        for (const [id, person] of people) if (!canSee(context, person)) people.delete(id);
        await auditLook(context, "students-listed", { shown: [...people.keys()] });
        return rows.map(({ conflict: { id, cause, state, raisedAt, earlierId, laterId }, spans }) => ({
          id,
          cause,
          state,
          raisedAt,
          spans,
          sides: [people.get(earlierId), people.get(laterId)].map((person) =>
            person ? shown(person[0].student) : null,
          ),
        }));
      },
    ),
});

export interface ConflictSide {
  profile: Profile;
  /** Whether the user can open the student's page. */
  opens: boolean;
  schools: string[];
  held: { isirs: number; loans: number; grants: number };
}

export interface ConflictView extends Pick<
  Conflict,
  "id" | "cause" | "state" | "raisedAt" | "settledAt" | "reason"
> {
  spans: boolean;
  maySettle: boolean;
  sides: (ConflictSide | null)[];
}

export const readConflict = action({
  may: "read-conflicts",
  input: z.object({ conflictId: rowId }),
  async run(context, { conflictId }): Promise<ConflictView> {
    const { db, school } = context;
    const conflict = await requireConflict(db.read, context, conflictId);
    const [people, schools] = [await sidesOf(context, [conflict]), await allSchools(db.read)];
    const sides = [people.get(conflict.earlierId), people.get(conflict.laterId)].map(
      (person): ConflictSide | null => {
        if (!person || !canSee(context, person)) return null;
        const [{ student, links, record }] = person;
        const { loans, grants } = historyOf(record, student.birthDate);
        const at = (id: number): boolean => links.some((link) => link.schoolId === id && !link.throughMerge);
        return {
          profile: profileOf(person, school.id),
          opens: at(school.id) && may(context, "read-students"),
          schools: schools.filter(({ id }) => at(id)).map(({ name }) => name),
          held: {
            isirs: record.isirs.filter((isir) => isir.schoolId === school.id).length,
            loans: loans.length,
            grants: grants.length,
          },
        };
      },
    );
    for (const side of sides)
      if (side) await auditLook(context, "conflict-viewed", { studentId: side.profile.id, conflictId });
    const { id, cause, state, raisedAt, settledAt, reason, spans, maySettle } = conflict;
    return {
      id,
      cause,
      state,
      raisedAt,
      settledAt,
      spans,
      maySettle,
      sides,
      reason: sides.includes(null) ? null : reason,
    };
  },
});
