import { id, index, table, text, whole } from "../kit";

export const jobs = table(
  "jobs",
  {
    id: id(),
    kind: text().notNull(),
    /** What the job works on, such as a file's ID. */
    subjectId: whole(),
    /** Keeps the same work from being queued twice. */
    onceKey: text().notNull().unique("jobs_once"),
    state: text({ enum: ["waiting", "running", "done", "failed"] }).notNull(),
    attempts: whole().notNull(),
    /** When a waiting job is due, or when a running job's worker is taken for dead. */
    dueAt: whole().notNull(),
    error: text(),
    createdAt: whole().notNull(),
    finishedAt: whole(),
  },
  (t) => [index("jobs_due").on(t.state, t.dueAt)],
);
