import { and, eq, inArray, isNotNull, lt } from "drizzle-orm";
import { files, schools } from "@/db";
import { contextAt, HOUR, type Runtime } from "../platform";
import { discardFile } from "./receive";
import { removeStored, storedBefore } from "./store";

const PREVIEW_KEPT = 72 * HOUR;

/** Discards uploads that nobody loaded, and stored copies that a crash left behind. Returns how many. */
export async function tidyFiles(runtime: Runtime): Promise<number> {
  const { db, clock } = runtime;
  const abandoned = await db.read
    .select({ fileId: files.id, school: schools })
    .from(files)
    .innerJoin(schools, eq(schools.id, files.schoolId))
    .where(
      and(inArray(files.state, ["checking", "previewed"]), lt(files.createdAt, clock.now() - PREVIEW_KEPT)),
    );
  for (const { fileId, school } of abandoned) await discardFile(contextAt(runtime, school), { fileId });

  // An upload in progress has no row yet, so only copies that have lain still are looked at.
  const old = await storedBefore(runtime, clock.wall() - HOUR);
  const inUse = await db.read
    .select({ storedAs: files.storedAs })
    .from(files)
    .where(isNotNull(files.storedAs));
  const strays = old.filter((name) => !inUse.some(({ storedAs }) => storedAs === name));
  for (const name of strays) await removeStored(runtime, name);
  return abandoned.length + strays.length;
}
