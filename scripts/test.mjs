// Everything that `npm test` checks, in two lanes that keep two cores busy.
import { startPostgres } from "./postgres.mjs";
import { runBeside } from "./run.mjs";

/** Runs steps in order until one fails, and gives that one's title. */
async function inOrder(steps) {
  for (const [title, ...command] of steps) {
    console.log(`\n== ${title}`);
    const start = Date.now();
    const passed = await runBeside(...command);
    console.log(
      `== ${title} ${passed ? "passed" : "FAILED"} in ${Math.round((Date.now() - start) / 1000)} s`,
    );
    if (!passed) return [title];
  }
  return [];
}

/** Runs lists of steps at the same time, and ends this process if any failed. */
async function sideBySide(...lists) {
  const failed = (await Promise.all(lists.map(inOrder))).flat();
  if (failed.length === 0) return;
  console.error(`\nFailed: ${failed.join(", ")}`);
  process.exit(1);
}

const postgres = process.env.AIDLEDGER_TEST_POSTGRES ?? (await startPostgres());
if (!postgres && process.env.CI) {
  console.error("PostgreSQL is not installed, and CI must test it.");
  process.exit(1);
}
const noPostgres = "PostgreSQL is not installed, so the server tests run on SQLite only.";
if (!postgres) console.warn(noPostgres);

const vitest = (projects) => [
  "vitest",
  ["run", "--reporter=verbose", `--project=${projects}`],
  { AIDLEDGER_TEST_POSTGRES: postgres ?? "" },
];

await sideBySide(
  [["Build", "node", ["scripts/build.mjs", "--if-stale"]]],
  [
    ["Format", "prettier", ["--check", "--log-level=warn", "."]],
    ["Unit tests", ...vitest("pure")],
  ],
);
// The browser tests run one at a time, so they start early. Types and lint read files that the build rewrites.
await sideBySide(
  [["Browser tests", "playwright", ["test"]]],
  [
    ["Types", "tsc", ["--noEmit"]],
    ["Lint", "eslint", ["--max-warnings=0", "."]],
    ["Server tests", ...vitest("!pure")],
  ],
);
if (!postgres) console.warn(noPostgres);
