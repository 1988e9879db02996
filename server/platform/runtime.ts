import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eq } from "drizzle-orm";
import { type Database, installation, NewerDatabase, openDatabase, type Reader, upgradeDatabase } from "@/db";
import { type Clock, systemClock } from "./clock";
import { Refusal } from "./refusal";
import type { Settings } from "./settings";
import { createVault, randomToken, type Vault } from "./vault";

/** What one process has in hand, whoever it is working for. */
export interface Runtime {
  db: Database;
  vault: Vault;
  clock: Clock;
  settings: Settings;
}

export const KEY_FILE = "aidledger.key";

export async function installationFact(reader: Reader, name: "key" | "demo"): Promise<string | undefined> {
  const [row] = await reader.select().from(installation).where(eq(installation.name, name));
  return row?.value;
}

function keyFor(settings: Settings, isNewDatabase: boolean): string {
  if (settings.key !== undefined) return settings.key;
  const path = join(settings.dataFolder, KEY_FILE);
  if (!existsSync(path)) {
    if (!isNewDatabase) {
      throw new Refusal(
        "invalid",
        `The key to this database is missing. Put it back at ${path}, or set AIDLEDGER_KEY.`,
      );
    }
    writeFileSync(path, `${randomToken()}\n`, { mode: 0o600, flag: "wx", flush: true });
  }
  return readFileSync(path, "utf8").trim();
}

/** The first key to open a database is its key from then on. */
function vaultFor(db: Database, settings: Settings): Promise<Vault> {
  return db.write(async (tx) => {
    await tx.lockKeys(["key"]);
    const expected = await installationFact(tx, "key");
    const vault = createVault(keyFor(settings, expected === undefined));
    if (expected === undefined)
      await tx.insert(installation).values({ name: "key", value: vault.fingerprint });
    else if (expected !== vault.fingerprint) {
      throw new Refusal(
        "invalid",
        `This is not the key that the database was made with. Check AIDLEDGER_KEY and ${KEY_FILE}.`,
      );
    }
    return vault;
  });
}

/** Opens the database, and with `packageFolder` first creates or upgrades it. */
export async function openRuntime(settings: Settings, packageFolder?: string): Promise<Runtime> {
  mkdirSync(settings.dataFolder, { recursive: true, mode: 0o700 });
  const db = openDatabase(settings.dataFolder, settings.databaseUrl);
  try {
    if (packageFolder !== undefined) await upgradeDatabase(db, packageFolder);
    return { db, vault: await vaultFor(db, settings), clock: systemClock(settings.fixedToday), settings };
  } catch (error) {
    await db.close();
    throw error instanceof NewerDatabase ? new Refusal("invalid", error.message) : error;
  }
}
