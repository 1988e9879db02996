import { spawnSync } from "node:child_process";
import { delimiter, resolve } from "node:path";

/** Runs a command, with the project's own binaries on the path, and ends this process if it fails. */
export function runBin(command, args, env = {}) {
  const PATH = [resolve("node_modules/.bin"), process.env.PATH].join(delimiter);
  const shell = process.platform === "win32";
  const { status, error } = spawnSync(command, args, {
    stdio: "inherit",
    shell,
    env: { ...process.env, PATH, ...env },
  });
  if (error) console.error(`${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}
