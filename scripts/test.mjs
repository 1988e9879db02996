// Everything that `npm test` checks, cheapest first.
import { startPostgres } from "./postgres.mjs";
import { runBin } from "./run.mjs";

function step(title, ...command) {
  console.log(`\n== ${title}`);
  runBin(...command);
}

const postgres = process.env.AIDLEDGER_TEST_POSTGRES ?? (await startPostgres());
if (!postgres && process.env.CI) {
  console.error("PostgreSQL is not installed, and CI must test it.");
  process.exit(1);
}
const noPostgres = "PostgreSQL is not installed, so the server tests run on SQLite only.";
if (!postgres) console.warn(noPostgres);

step("Format", "prettier", ["--check", "--log-level=warn", "."]);
step("Types", "tsc", ["--noEmit"]);
step("Lint", "eslint", ["--max-warnings=0", "."]);
step("Build", "node", ["scripts/build.mjs", "--if-stale"]);
step("Unit and server tests", "vitest", ["run", "--reporter=verbose"], {
  AIDLEDGER_TEST_POSTGRES: postgres ?? "",
});
step("Browser tests", "playwright", ["test"]);
if (!postgres) console.warn(noPostgres);
