import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { formatCount } from "@/rules/values/money";
import { seeded } from "@/server/demo";
import type { ImportResult } from "@/server/files";
import { LOAN, STUDENT, SUMMARY } from "@/server/formats/history-extract/layout";
import type { Fields } from "@/server/formats/layout";
import type { SearchResult } from "@/server/students";
import { benchAwards } from "./awards";
import { benchCash } from "./cash";
import { benchCommonRecord } from "./common-record";
import { benchEnrollment, ROSTER_STUDENTS } from "./enrollment";
import { benchStudent, LOANS_EACH, OPEID, writeBenchExtract } from "./extract";
import { percentile, report, timed, type Timed } from "./measure";
import { CLI, Portal } from "./portal";
import { benchScreening } from "./screening";
import { benchTransfers } from "./transfers";

// Usage: npm run bench -- [STUDENTS] [--enrollment] [--awards] [--common-record] [--cash] [--no-pages]
const { values: flags, positionals } = parseArgs({
  options: {
    enrollment: { type: "boolean" },
    awards: { type: "boolean" },
    "common-record": { type: "boolean" },
    cash: { type: "boolean" },
    "no-pages": { type: "boolean" },
  },
  allowPositionals: true,
});
const STUDENTS = Number(positionals[0] ?? 100_000);
const [WARM_UP, ROUNDS] = [150, 400];

const folder = mkdtempSync(join(tmpdir(), "aidledger-bench-"));
const env = { ...process.env, AIDLEDGER_DATA: join(folder, "data"), DATABASE_URL: "" };

async function load(path: string, students: number): Promise<Timed> {
  const run = await timed(env, CLI, "import", path, "--school", OPEID, "--json");
  if ((JSON.parse(run.output) as ImportResult).accepted !== students * (1 + LOANS_EACH))
    throw new Error("Not every record was accepted.");
  return run;
}

type Timings = Record<"empty page" | "search" | "history page", number[]>;

/** Takes the three requests in turn, so that anything else on the machine slows them alike. */
async function browse(portal: Portal, goOn: (round: number) => boolean): Promise<Timings> {
  const timings: Timings = { "empty page": [], search: [], "history page": [] };
  const random = seeded(Math.trunc(performance.now()));
  const time = async (name: keyof Timings, request: () => Promise<boolean>): Promise<void> => {
    const start = performance.now();
    if (!(await request())) throw new Error(`The ${name} gave the wrong answer.`);
    timings[name].push(performance.now() - start);
  };
  for (let round = 0; goOn(round); round++) {
    const { ssn, firstName, lastName } = benchStudent(random.between(0, STUDENTS - 1)).person;
    const text = random.pick([
      `${firstName} ${lastName}`,
      `${lastName}, ${firstName.slice(0, 2)}`,
      lastName.slice(0, 3),
      lastName,
      ssn,
      ssn.slice(-4),
    ]);
    await time("empty page", async () => (await portal.request("/reports")).includes("Aggregates"));
    await time(
      "search",
      async () => (await portal.call<SearchResult>("students.search", { text })).students.length > 0,
    );
    await time("history page", async () =>
      (await portal.request(`/students/${random.between(1, STUDENTS)}`)).includes("Room left to borrow"),
    );
  }
  return timings;
}

function reportTimings(timings: Timings, when: string, target?: number): void {
  const empty = percentile(timings["empty page"], 0.95);
  for (const [name, times] of Object.entries(timings)) {
    const p95 = percentile(times, 0.95);
    const measured = `p95 ${p95.toFixed(1)} ms, ${(p95 / empty).toFixed(2)}×, slowest ${percentile(times, 1).toFixed(0)} ms`;
    report(`${name}${when}`, measured, p95 / empty, name === "empty page" ? undefined : target);
  }
}

async function benchAid(): Promise<void> {
  console.log(`${formatCount(STUDENTS)} students, ${formatCount(STUDENTS * LOANS_EACH)} loans\n`);
  const [extract, more] = [join(folder, "extract.txt"), join(folder, "more.txt")];
  await writeBenchExtract(extract, 0, STUDENTS);
  await writeBenchExtract(more, STUDENTS, STUDENTS / 2);
  await timed(env, CLI, "school", "add", "--opeid", OPEID, "--name", "Bench College");

  const places = (fields: Fields): number[][] =>
    Object.values({ ...STUDENT.fields, ...fields }).map(({ start, end }) => [start, end]);
  const positions = JSON.stringify({ 1: places(SUMMARY.fields), 5: places(LOAN.fields) });
  const bare = await timed(env, "bench/bare-load.mjs", extract, join(folder, "bare.db"), positions);
  const real = await load(extract, STUDENTS);
  report("bare script", `${bare.seconds.toFixed(1)} s`);
  report(
    "load",
    `${real.seconds.toFixed(1)} s, ${(real.seconds / bare.seconds).toFixed(2)}×`,
    real.seconds / bare.seconds,
    10,
  );
  report("load, peak memory", `${real.megabytes.toFixed(0)} MB`, real.megabytes, 400);

  await benchScreening(env, folder, STUDENTS, real.seconds);
  await benchTransfers(env, folder, STUDENTS);

  const portal = await Portal.start(env);
  try {
    await browse(portal, (round) => round < WARM_UP);
    reportTimings(await browse(portal, (round) => round < ROUNDS), "", 3);
    let loading = true;
    const [during] = await Promise.all([
      browse(portal, () => loading),
      load(more, STUDENTS / 2).finally(() => (loading = false)),
    ]);
    reportTimings(during, ", during a load");
    console.log(
      `\nDuring the load, all ${formatCount(Object.values(during).flat().length)} requests were answered correctly.`,
    );
  } finally {
    await portal.stop();
  }
}

try {
  console.log(`${cpus().length} × ${cpus()[0]?.model ?? ""}; Node ${process.version}`);
  const [all, withPages] = [
    !flags.enrollment && !flags.awards && !flags["common-record"] && !flags.cash,
    !flags["no-pages"],
  ];
  if (all) await benchAid();
  if (all || flags.enrollment) {
    console.log();
    await benchEnrollment(env, folder, Math.min(STUDENTS, ROSTER_STUDENTS), withPages);
  }
  if (all || flags.awards) {
    console.log();
    await benchAwards(env, folder, STUDENTS, withPages);
  }
  if (all || flags["common-record"]) {
    console.log();
    await benchCommonRecord(env, folder, STUDENTS);
  }
  if (all || flags.cash) {
    console.log();
    await benchCash(env, folder, STUDENTS);
  }
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
