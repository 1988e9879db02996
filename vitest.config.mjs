import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const resolve = { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } };
const PURE = ["rules/**/*.test.ts", "server/formats/**/*.test.ts", "test/docs.test.ts"];

/** Loading the server's code takes longer than most files' tests, so a worker keeps it from file to file. */
const isolate = false;

const ON_A_DATABASE = ["db/**/*.test.ts", "server/**/*.test.ts", "test/**/*.test.ts"];

/** What an engine can get wrong: migrations, locks, sorting, every procedure, the demo, and each capability's main writes. */
const ENGINE_BOUND = [
  "db/**/*.test.ts",
  "test/permissions.test.ts",
  "server/*/upgrade.test.ts",
  "server/{demo,jobs,reports}/*.test.ts",
  "server/reports/loans/*.test.ts",
  "server/files/load.test.ts",
  "server/students/search.test.ts",
  "server/awards/limits.test.ts",
  "server/transfers/list.test.ts",
  "server/overpayments/overpayments.test.ts",
  "server/enrollment/answer.test.ts",
  "server/work-study/work-study.test.ts",
  "server/common-record/{send,answer}.test.ts",
  "server/cash/{ledger,reconcile,sign-off}.test.ts",
];

/** The tests that need a database run once for each engine, which is chosen as the code loads. */
const onDatabase = (name, DATABASE_URL, include) => ({
  resolve,
  test: {
    name,
    isolate,
    env: { DATABASE_URL },
    globalSetup: DATABASE_URL ? ["scripts/postgres.mjs"] : [],
    include,
    exclude: PURE,
    testTimeout: 180_000,
    hookTimeout: 60_000,
  },
});

const postgres = process.env.AIDLEDGER_TEST_POSTGRES;
// Every test on both engines takes two cores too long, so that is asked for by name.
const onPostgres = process.env.AIDLEDGER_TEST_ALL ? ON_A_DATABASE : ENGINE_BOUND;

export default defineConfig({
  test: {
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
    projects: [
      { resolve, test: { name: "pure", isolate, include: PURE, testTimeout: 30_000 } },
      onDatabase("sqlite", "", ON_A_DATABASE),
      ...(postgres ? [onDatabase("postgres", postgres, onPostgres)] : []),
    ],
  },
});
