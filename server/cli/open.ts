import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { requireSchool } from "../access";
import { type Context, contextAt, openRuntime, readSettings, type Runtime } from "../platform";

/** Where AidLedger is installed: the nearest folder above this code that holds its migrations. */
export function packageFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "db", "migrations"))) {
    if (dirname(folder) === folder)
      throw new Error("The db/migrations folder is missing. Install AidLedger again.");
    folder = dirname(folder);
  }
  return folder;
}

/** Every command creates or upgrades the database before it starts. */
export function openFromEnvironment(): Promise<Runtime> {
  return openRuntime(readSettings(process.env), packageFolder());
}

export async function withRuntime<T>(work: (runtime: Runtime) => Promise<T>): Promise<T> {
  const runtime = await openFromEnvironment();
  try {
    return await work(runtime);
  } finally {
    await runtime.db.close();
  }
}

export function atSchool<T>(opeid: string, work: (context: Context) => Promise<T>): Promise<T> {
  return withRuntime(async (runtime) =>
    work(contextAt(runtime, await requireSchool(runtime.db.read, opeid))),
  );
}
