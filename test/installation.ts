import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import pg from "pg";
import { inject, onTestFinished, vi } from "vitest";
import { openDatabase, upgradeDatabase } from "@/db";
import type { Role } from "@/rules/values/roles";
import { addSchool, grantRoles, insertUser } from "@/server/access";
import { importFile, receiveUpload } from "@/server/files";
import {
  type Clock,
  COMMAND_LINE,
  type Context,
  contextAt,
  openRuntime,
  readSettings,
  type School,
} from "@/server/platform";

async function onServer(statement: string) {
  const client = new pg.Client({ connectionString: process.env.DATABASE_URL });
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

const uniqueName = (prefix: string) => prefix + randomUUID().replaceAll("-", "");
const urlOf = (name: string) => Object.assign(new URL(process.env.DATABASE_URL), { pathname: name }).href;

async function newTemplate() {
  const name = uniqueName(inject("templatePrefix"));
  await onServer(`create database ${name}`);
  const db = openDatabase("", urlOf(name));
  await upgradeDatabase(db, process.cwd()).finally(() => db.close());
  return name;
}

/** PostgreSQL copies a database far faster than it migrates one. Each worker has its own, as one in use cannot be copied. */
let template: Promise<string> | undefined;

async function newEnvironment({ fromTemplate }: { fromTemplate: boolean }) {
  const AIDLEDGER_DATA = mkdtempSync(join(tmpdir(), "aidledger-test-"));
  onTestFinished(() => rmSync(AIDLEDGER_DATA, { recursive: true, force: true }));
  if (!process.env.DATABASE_URL) return { AIDLEDGER_DATA, DATABASE_URL: "" };
  const name = uniqueName("test_");
  const from = fromTemplate ? `template ${await (template ??= newTemplate())}` : "";
  await onServer(`create database ${name} ${from}`);
  onTestFinished(() => onServer(`drop database ${name} with (force)`));
  return { AIDLEDGER_DATA, DATABASE_URL: urlOf(name) };
}

/** An empty data folder and, on PostgreSQL, an empty database, as environment variables. Both go when the test ends. */
export function emptyEnvironment() {
  return newEnvironment({ fromTemplate: false });
}

/** The SQL that adds a row to a database of an older release. */
export function insert(table: string, row: Record<string, unknown>) {
  const columns = Object.keys(row).map((key) => key.replace(/[A-Z]/g, (upper) => `_${upper.toLowerCase()}`));
  const values = Object.values(row).map((value) => (typeof value === "string" ? `'${value}'` : value));
  return `insert into ${table} (${columns.join()}) values (${values.join()})`;
}

/** A clock that moves only when told to, and by a millisecond each time it is read. */
export function testClock(day: string) {
  let [today, now] = [day, new Date(`${day}T09:00:00`).getTime()];
  const clock: Clock = { today: () => today, now: () => now++, wall: () => now };
  return {
    ...clock,
    setDay(next: string) {
      [today, now] = [next, new Date(`${next}T09:00:00`).getTime()];
    },
    passMinutes(minutes: number) {
      now += minutes * 60_000;
    },
  };
}

/** A database with nothing in it yet, on whichever engine is under test. Call it inside a test. */
export async function newRuntime(settings: Record<string, string> = {}) {
  const env = { ...(await newEnvironment({ fromTemplate: true })), ...settings };
  const clock = testClock("2026-12-21");
  const runtime = { ...(await openRuntime(readSettings(env), process.cwd())), clock };
  onTestFinished(() => runtime.db.close());
  return { env, clock, runtime };
}

/** A new installation with two schools, and an aid administrator at each. */
export async function newInstallation(settings: Record<string, string> = {}) {
  const { env, clock, runtime } = await newRuntime(settings);
  const operator = { ...runtime, actor: COMMAND_LINE };
  const home = await addSchool(operator, { opeid: "00100200", schoolName: "Home College" });
  const other = await addSchool(operator, { opeid: "00999900", schoolName: "Other College" });

  /** A new user with these roles, as the context that their requests would have. */
  async function as(
    roles: Role | Role[],
    school: School = home,
    studentId: number | null = null,
  ): Promise<Context> {
    const held = [roles].flat();
    const userId = await runtime.db.write(async (tx) => {
      const id = await insertUser(tx, runtime, {
        email: `${randomUUID()}@test.example`,
        name: "Test User",
        passwordHash: null,
      });
      await grantRoles(tx, { userId: id, schoolId: school.id, roles: held, studentId });
      return id;
    });
    return { ...contextAt(runtime, school), actor: { userId, sessionId: null, roles: held, studentId } };
  }

  return { env, clock, runtime, home, other, as, aid: await as("aid"), otherAid: await as("aid", other) };
}

type Content = Iterable<string> | string | Buffer;

/** Lines, text or bytes as a file's stream. */
export function chunksOf(content: Content) {
  const bytes =
    Buffer.isBuffer(content) || typeof content === "string" ? content : `${[...content].join("\r\n")}\r\n`;
  return Readable.from([Buffer.from(bytes)]);
}

/** Loads a file as `aidledger import` would. */
export function load(context: Context, content: Content, name = "test.txt") {
  return importFile(context, { name, chunks: chunksOf(content) });
}

/** Sends a file as the browser would. The worker has yet to preview it. */
export function upload(context: Context, content: Content, name = "test.txt") {
  return receiveUpload(context, { name, bytes: null, chunks: chunksOf(content) });
}

/** Keeps the faults that a test expects out of its output, and gives them to look at. */
export function catchLog() {
  const logged = vi.spyOn(console, "error").mockImplementation(() => undefined);
  onTestFinished(() => logged.mockRestore());
  return logged;
}
