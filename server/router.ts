import { accessRouter } from "./access";
import { conflictsRouter } from "./conflicts";
import { filesRouter } from "./files";
import { jobsRouter } from "./jobs";
import { router } from "./platform";
import { reportsRouter } from "./reports";
import { studentsRouter } from "./students";

export const appRouter = router({
  access: accessRouter,
  students: studentsRouter,
  conflicts: conflictsRouter,
  files: filesRouter,
  reports: reportsRouter,
  jobs: jobsRouter,
});

export type AppRouter = typeof appRouter;
