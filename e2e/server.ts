import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const environment = (data: string) => ({
  ...process.env,
  AIDLEDGER_DATA: data,
  DATABASE_URL: "",
  AIDLEDGER_URL: "",
});

export function aidledger(data: string, ...args: string[]) {
  return execFileSync("node", ["dist/cli.js", ...args], {
    env: environment(data),
    encoding: "utf8",
    stdio: "pipe",
  }).trim();
}

/** The production build, on a free port and an empty data folder. */
export async function startServer(flags: string[], settings: Record<string, string> = {}) {
  const data = mkdtempSync(join(tmpdir(), "aidledger-browser-"));
  const server = spawn("node", ["dist/cli.js", "serve", "--port", "0", ...flags], {
    env: { ...environment(data), ...settings },
    stdio: ["ignore", "pipe", "inherit"],
  });
  let printed = "";
  const url = await new Promise<string>((resolve, reject) => {
    server.on("exit", () => reject(new Error(`The server ended: ${printed}`)));
    server.stdout.on("data", (text) => {
      const ready = /ready at (\S+)\n/.exec((printed += text));
      if (ready) resolve(ready[1]);
    });
  });
  async function stop() {
    server.kill();
    await once(server, "exit");
    rmSync(data, { recursive: true, force: true, maxRetries: 10 });
  }
  return { url, data, printed, stop };
}
