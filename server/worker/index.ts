import { setTimeout as sleep } from "node:timers/promises";
import { entryFor } from "@/rules/values/code-table";
import { recheckAllAwards } from "../awards";
import { postAllAwards } from "../cash";
import { runRosters } from "../enrollment";
import { processFile, tidyFiles } from "../files";
import { claimJob, enqueue, type Job, perform } from "../jobs";
import { deliverMail } from "../mail";
import { logFault, type Runtime } from "../platform";
import { postscreen } from "../screening";
import { refreshStaleStandings } from "../students";
import { monitorTransfers } from "../transfers";

type DailyJob = (runtime: Runtime, onFile?: Parameters<typeof monitorTransfers>[1]) => Promise<string>;

/** Run once a day, and by `aidledger run`. Each says what it did, and tells `onFile` of any file that it writes. */
export const DAILY_JOBS: Readonly<Record<string, DailyJob>> = {
  standings: async (runtime) => `Standings brought up to date: ${await refreshStaleStandings(runtime)}`,
  tidy: async (runtime) => `Abandoned uploads removed: ${await tidyFiles(runtime)}`,
  async postscreen(runtime) {
    const { checked, found } = await postscreen(runtime);
    return `Students screened again: ${checked}. Changes put on work lists: ${found}`;
  },
  async monitor(runtime, onFile) {
    const { checked, alerts } = await monitorTransfers(runtime, onFile);
    return `Transfer students checked: ${checked}. Alerts raised: ${alerts}`;
  },
  async "award-review"(runtime) {
    const { checked, raised } = await recheckAllAwards(runtime);
    // The same changes move the cash ledger. Posting them now saves the next person to open it the wait.
    await postAllAwards(runtime);
    return `Awards checked again: ${checked}. Put on review lists: ${raised}`;
  },
  async rosters(runtime, onFile) {
    const { opened, notices, extracts } = await runRosters(runtime, onFile);
    return `Rosters opened: ${opened}. Notices sent: ${notices}. Scheduled extracts written: ${extracts}`;
  },
};

const IDLE_MS = 250;

function workOf(runtime: Runtime, { kind, subjectId }: Job): Promise<unknown> {
  if ((kind === "preview" || kind === "load") && subjectId !== null) return processFile(runtime, subjectId);
  if (kind === "mail" && subjectId !== null) return deliverMail(runtime, subjectId);
  const daily = entryFor(DAILY_JOBS, kind);
  return daily ? daily(runtime) : Promise.reject(new Error(`This version has no job named ${kind}.`));
}

/** Runs jobs, of any kind or of one, until none is due. */
export async function runDueJobs(runtime: Runtime, kind?: string): Promise<void> {
  for (let job = await claimJob(runtime, kind); job; job = await claimJob(runtime, kind)) {
    const claimed = job;
    await perform(runtime, claimed, () => workOf(runtime, claimed)).catch((error: unknown) =>
      logFault(`job ${claimed.id}`, error),
    );
  }
}

/** Today's jobs are queued whenever a worker first sees the day, so one missed while the server was down still runs. */
export function queueDailyJobs(runtime: Runtime): Promise<void> {
  return runtime.db.write(async (tx) => {
    for (const kind of Object.keys(DAILY_JOBS))
      await enqueue(tx, runtime, { kind, occasion: runtime.clock.today() });
  });
}

/** Works until the process ends. A job cut off by that is taken up again when its lease lapses. */
export async function runWorker(runtime: Runtime): Promise<never> {
  for (let queuedOn = ""; ; await sleep(IDLE_MS)) {
    try {
      const today = runtime.clock.today();
      if (queuedOn !== today) await queueDailyJobs(runtime);
      queuedOn = today;
      await runDueJobs(runtime);
    } catch (error) {
      logFault("worker", error);
      await sleep(20 * IDLE_MS);
    }
  }
}
