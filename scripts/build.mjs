// Builds the command and the web app. With --if-stale, only when a source file has changed since the last build.
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildCommand } from "./command.mjs";
import { runBin } from "./run.mjs";

const SOURCES = [
  "app",
  "components",
  "db",
  "rules",
  "server",
  "next.config.mjs",
  "package-lock.json",
  "scripts/command.mjs",
];
const STAMP = "dist/built-from";

function fingerprint() {
  const hash = createHash("sha256");
  const paths = SOURCES.filter((source) => existsSync(source)).flatMap((source) =>
    statSync(source).isFile()
      ? [source]
      : readdirSync(source, { recursive: true }).map((name) => join(source, name)),
  );
  for (const path of paths.sort()) {
    if (statSync(path).isFile() && !path.endsWith(".test.ts")) hash.update(path).update(readFileSync(path));
  }
  return hash.digest("hex");
}

const sources = fingerprint();
const built = [STAMP, "dist/cli.js", ".next/BUILD_ID"].every((path) => existsSync(path));
if (!(process.argv.includes("--if-stale") && built && readFileSync(STAMP, "utf8") === sources)) {
  await buildCommand("dist/cli.js");
  chmodSync("dist/cli.js", 0o755);
  if (!process.argv.includes("--command-only")) {
    runBin("next", ["build", "--webpack"], { NEXT_TELEMETRY_DISABLED: "1" });
    writeFileSync(STAMP, sources);
  }
}
