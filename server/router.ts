import { academicsRouter } from "./academics";
import { accessRouter } from "./access";
import { awardsRouter } from "./awards";
import { cashRouter } from "./cash";
import { commonRecordRouter } from "./common-record";
import { conflictsRouter } from "./conflicts";
import { enrollmentRouter } from "./enrollment";
import { filesRouter } from "./files";
import { jobsRouter } from "./jobs";
import { mailRouter } from "./mail";
import { overpaymentsRouter } from "./overpayments";
import { pellRouter } from "./pell";
import { router } from "./platform";
import { reportsRouter } from "./reports";
import { screeningRouter } from "./screening";
import { studentsRouter } from "./students";
import { transfersRouter } from "./transfers";
import { workStudyRouter } from "./work-study";

export const appRouter = router({
  access: accessRouter,
  students: studentsRouter,
  conflicts: conflictsRouter,
  transfers: transfersRouter,
  overpayments: overpaymentsRouter,
  screening: screeningRouter,
  enrollment: enrollmentRouter,
  academics: academicsRouter,
  awards: awardsRouter,
  commonRecord: commonRecordRouter,
  cash: cashRouter,
  pell: pellRouter,
  files: filesRouter,
  mail: mailRouter,
  reports: reportsRouter,
  jobs: jobsRouter,
  workStudy: workStudyRouter,
});

export type AppRouter = typeof appRouter;
