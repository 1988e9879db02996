import { readFileSync } from "node:fs";
import { build } from "esbuild";

/** Hundreds of small modules, which took most of a command's start-up to find and read. */
const BUNDLED = ["drizzle-orm", "zod"];

/** Builds the command. `outfile` must be inside the package, to find its other dependencies and its migrations. */
export async function buildCommand(outfile) {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  await build({
    entryPoints: ["server/cli/main.ts"],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    format: "esm",
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    logLevel: "warning",
  });
}
