import { and, eq, isNull, type SQL } from "drizzle-orm";
import { z } from "zod";
import { codSchemas, type Reader, users } from "@/db";
import type { Day } from "@/rules/values/day";
import type { SchemaEntry } from "../formats";
import { action, audit, type Context, type Intake, noInput, type Outcome } from "../platform";

const inUse = ({ school }: Context, version?: string): SQL | undefined =>
  and(
    eq(codSchemas.schoolId, school.id),
    isNull(codSchemas.removedOn),
    version === undefined ? undefined : eq(codSchemas.version, version),
  );

export interface LoadedSchema {
  namespace: string;
  text: string;
}

export async function loadedSchema(
  reader: Reader,
  context: Context,
  version: string,
): Promise<LoadedSchema | null> {
  const { namespace, text } = codSchemas;
  return (
    (await reader.select({ namespace, text }).from(codSchemas).where(inUse(context, version)))[0] ?? null
  );
}

/** A version's new XSD replaces its old one. */
export function schemaIntake(context: Context): Intake<SchemaEntry> {
  const { db, school, actor, clock } = context;
  const outcome = async (reader: Reader, { version, text }: SchemaEntry): Promise<Outcome> => ({
    changed: Number((await loadedSchema(reader, context, version))?.text !== text),
    isNew: false,
    findings: [],
  });
  return {
    prepare: ([entry]) => ({
      preview: async () => (entry ? [await outcome(db.read, entry)] : []),
      async load(tx) {
        if (!entry) return [];
        const { version, namespace, text } = entry;
        await tx.lockKeys([`schema:${school.id}`]);
        const done = await outcome(tx, entry);
        if (done.changed === 0) return [done];
        await tx.update(codSchemas).set({ removedOn: clock.today() }).where(inUse(context, version));
        await tx.insertMany(codSchemas, [
          { schoolId: school.id, version, namespace, text, loadedOn: clock.today(), userId: actor.userId },
        ]);
        return [done];
      },
    }),
  };
}

export interface SchemaRow {
  version: string;
  namespace: string;
  loadedOn: Day;
  by: string | null;
}

export const listSchemas = action({
  may: "read-award-defaults",
  input: noInput,
  run(context): Promise<SchemaRow[]> {
    const { version, namespace, loadedOn } = codSchemas;
    return context.db.read
      .select({ version, namespace, loadedOn, by: users.name })
      .from(codSchemas)
      .leftJoin(users, eq(users.id, codSchemas.userId))
      .where(inUse(context))
      .orderBy(version);
  },
});

export const removeSchema = action({
  may: "load-schemas",
  input: z.object({ version: z.string().regex(/^\d\.\d[a-z]$/) }),
  run: (context, { version }) =>
    context.db.write(async (tx) => {
      await tx.update(codSchemas).set({ removedOn: context.clock.today() }).where(inUse(context, version));
      await audit(tx, context, "schema-removed", { version });
    }),
});
