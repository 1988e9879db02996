import { openRuntime, readSettings, type Runtime } from "../platform";

// Next bundles this module more than once, and SQLite must have one writer in each process.
const shared = globalThis as { aidLedgerRuntime?: Promise<Runtime> | undefined };

/** `serve` has already created or upgraded the database. */
export function webRuntime(): Promise<Runtime> {
  shared.aidLedgerRuntime ??= openRuntime(readSettings(process.env)).catch((error: unknown) => {
    shared.aidLedgerRuntime = undefined;
    throw error;
  });
  return shared.aidLedgerRuntime;
}
