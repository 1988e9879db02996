import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { everyRow } from "@/test/inspect";
import { newRuntime } from "@/test/installation";
import { createVault, KEY_FILE, openRuntime, readSettings } from ".";

test("a database opens only with the key it was made with, which it does not hold", async () => {
  const { env, runtime } = await newRuntime();
  const path = join(env.AIDLEDGER_DATA, KEY_FILE);
  const key = readFileSync(path, "utf8").trim();
  expect(statSync(path).mode & 0o077).toBe(0);
  expect(JSON.stringify(await everyRow(runtime))).not.toContain(key);
  const reopen = (more = {}) => openRuntime(readSettings({ ...env, ...more }));

  await expect(reopen({ AIDLEDGER_KEY: "x".repeat(40) })).rejects.toThrow("not the key");
  rmSync(path);
  await expect(reopen()).rejects.toThrow("key to this database is missing");
  expect(existsSync(path)).toBe(false);
  const again = await reopen({ AIDLEDGER_KEY: key });
  await again.db.close();
  expect(again.vault.open(runtime.vault.seal("666112222"))).toBe("666112222");
});

test("sealing never repeats itself, and neither it nor the hash means anything under another key", () => {
  const [vault, other] = [createVault("a".repeat(32)), createVault("b".repeat(32))];
  expect(vault.seal("666112222")).not.toBe(vault.seal("666112222"));
  expect(() => other.open(vault.seal("666112222"))).toThrow();
  expect(vault.hash("666112222")).not.toBe(other.hash("666112222"));
  expect(() => vault.openBytes(vault.sealBytes(Buffer.from("piece"), "file:0"), "file:1")).toThrow();
});

test.each([
  ["AIDLEDGER_TODAY", "2026-02-30"],
  ["AIDLEDGER_KEY", "short"],
  ["AIDLEDGER_UPLOAD_MB", "0"],
  ["AIDLEDGER_URL", "aid.example.edu"],
  ["DATABASE_URL", "mysql://db"],
])("%s=%s is refused by name", (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(name);
});
