// Writes the next migration for both engines from db/schema. Usage: npm run migrations -- NAME
import { runBin } from "./run.mjs";

const [name] = process.argv.slice(2);
if (!name) {
  console.error("Name the migration: npm run migrations -- add_overpayments");
  process.exit(2);
}
// The address only selects the engine; nothing connects to it.
for (const DATABASE_URL of ["", "postgres://"])
  runBin("drizzle-kit", ["generate", `--name=${name}`], { DATABASE_URL });
