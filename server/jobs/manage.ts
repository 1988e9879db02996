import { and, count, desc, eq } from "drizzle-orm";
import { z } from "zod";
import { jobs, only, type Reader } from "@/db";
import { action, audit, mutation, pageOf, paging, query, Refusal, router, rowId } from "../platform";

export const listJobs = action({
  may: "operate",
  input: z.object(paging),
  async run({ db, settings }, input) {
    const { total } = only(await db.read.select({ total: count() }).from(jobs));
    return pageOf(settings, input, total, (limit, offset) =>
      db.read.select().from(jobs).orderBy(desc(jobs.id)).limit(limit).offset(offset),
    );
  },
});

export const retryJob = action({
  may: "operate",
  input: z.object({ jobId: rowId }),
  run: (context, { jobId }) =>
    context.db.write(async (tx) => {
      const [job] = await tx
        .update(jobs)
        .set({ state: "waiting", attempts: 0, dueAt: context.clock.wall(), finishedAt: null })
        .where(and(eq(jobs.id, jobId), eq(jobs.state, "failed")))
        .returning();
      if (!job)
        throw new Refusal("not-found", "No failed job has that number. It may have been retried already.");
      await audit(tx, context, "job-retried", { jobId });
    }),
});

/** Whether this work has used up its attempts and waits for the operator. */
export async function hasFailed(reader: Reader, kind: string, subjectId: number): Promise<boolean> {
  const [job] = await reader
    .select({ state: jobs.state })
    .from(jobs)
    .where(eq(jobs.onceKey, `${kind}:${subjectId}`));
  return job?.state === "failed";
}

export const jobsRouter = router({ list: query(listJobs), retry: mutation(retryJob) });
