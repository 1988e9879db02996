// A throwaway PostgreSQL on loopback, for the tests.
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import pg from "pg";

/** Debian keeps the server's programs off the path. */
const DEBIAN = "/usr/lib/postgresql";

function programFolder() {
  const debian = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, "bin")) : [];
  return [...(process.env.PATH ?? "").split(delimiter), ...debian].find((folder) =>
    existsSync(join(folder, "initdb")),
  );
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a server that ends with this process, and gives its address. Null where PostgreSQL is not installed. */
export async function startPostgres() {
  const programs = programFolder();
  if (!programs) return null;
  const [data, port] = [mkdtempSync(join(tmpdir(), "aidledger-postgres-")), await freePort()];
  // PostgreSQL refuses to run as root.
  const idOf = (flag) => Number(execFileSync("id", [flag, "postgres"]));
  const user = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : null;
  if (user) chownSync(data, user.uid, user.gid);
  const run = (program, ...args) =>
    execFileSync(join(programs, program), ["-D", data, ...args], { ...user, cwd: data, stdio: "pipe" });

  run("initdb", "--username=aidledger", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync");
  run(
    "pg_ctl",
    "start",
    "--wait",
    "--log",
    join(data, "log"),
    "-o",
    `-p ${port} -h 127.0.0.1 -k ${data} -c fsync=off -c synchronous_commit=off -c full_page_writes=off -c autovacuum=off -c jit=off`,
  );
  process.once("SIGINT", () => process.exit(130));
  process.once("exit", () => {
    run("pg_ctl", "stop", "--mode=immediate");
    rmSync(data, { recursive: true, force: true });
  });
  return `postgres://aidledger@127.0.0.1:${port}/postgres`;
}

/** Vitest's global setup. It names this run's template databases, and drops them at the end. */
export function setup(project) {
  const prefix = `template_${randomBytes(4).toString("hex")}_`;
  project.provide("templatePrefix", prefix);
  return async () => {
    const client = new pg.Client({ connectionString: project.config.env.DATABASE_URL });
    await client.connect();
    try {
      const { rows } = await client.query("select datname from pg_database where starts_with(datname, $1)", [
        prefix,
      ]);
      for (const { datname } of rows) await client.query(`drop database ${datname} with (force)`);
    } finally {
      await client.end();
    }
  };
}
