import { join } from "node:path";
import { readMigrationFiles } from "drizzle-orm/migrator";
import type { Database } from "./database";
import { ENGINE } from "./kit";
import { openPostgres } from "./postgres";
import { openSqlite } from "./sqlite";

export const SQLITE_FILE = "aidledger.db";

export function openDatabase(dataFolder: string, url: string | undefined): Database {
  if ((url !== undefined) !== (ENGINE === "postgres"))
    throw new Error("DATABASE_URL changed after start-up.");
  return url === undefined ? openSqlite(join(dataFolder, SQLITE_FILE)) : openPostgres(url);
}

export class NewerDatabase extends Error {}

/** Creates or upgrades the tables. `packageFolder` is where AidLedger is installed. */
export function upgradeDatabase(database: Database, packageFolder: string): Promise<void> {
  const known = readMigrationFiles({ migrationsFolder: join(packageFolder, "db", "migrations", ENGINE) });
  return database.migrate((applied) => {
    if (applied.length > known.length) {
      throw new NewerDatabase(
        "This database was written by a newer AidLedger. Upgrade AidLedger to open it.",
      );
    }
    return known.slice(applied.length).map(({ sql, hash }) => ({ statements: sql, hash }));
  });
}
