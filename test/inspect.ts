import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { is, Table } from "drizzle-orm";
import * as schema from "@/db/schema";
import type { Context, Runtime } from "@/server/platform";
import { readAid, searchStudents } from "@/server/students";

export const TABLES = Object.fromEntries(Object.entries(schema).filter(([, each]) => is(each, Table)));

/** Tables that note that a file came, whatever became of it. */
const PAPERWORK = ["files", "fileFindings", "fileRejects", "jobs", "auditTrail"];

/** Every row of every table, in an order that is the same on both engines. */
export async function everyRow({ db }: Runtime, except: string[] = []) {
  const rows: Record<string, string[]> = {};
  for (const [name, table] of Object.entries(TABLES)) {
    if (except.includes(name)) continue;
    rows[name] = (await db.read.select().from(table)).map((row) => JSON.stringify(row)).sort();
  }
  return rows;
}

/** All that is known of students. */
export const studentRows = (runtime: Runtime) => everyRow(runtime, PAPERWORK);

export const rowsOf = ({ db }: Runtime, table: keyof typeof schema) => db.read.select().from(TABLES[table]);

/** The database's rows and the bytes of each file in the data folder, as one text to search. */
export async function everythingStored(runtime: Runtime) {
  const folder = runtime.settings.dataFolder;
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name)));
  const contents = paths
    .filter((path) => statSync(path).isFile())
    .map((path) => readFileSync(path, "latin1"));
  return [JSON.stringify(await everyRow(runtime)), ...contents].join("\n");
}

export function storedUploads({ settings }: Runtime) {
  const folder = join(settings.dataFolder, "files");
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
}

/** The ID of the school's one student with this SSN and first name. */
export async function idOf(context: Context, { ssn, firstName }: { ssn: string; firstName: string }) {
  const { students } = await searchStudents(context, { text: ssn });
  const found = students.filter((each) => each.firstName === firstName);
  if (found.length !== 1) throw new Error(`${found.length} students are ${firstName} with that SSN.`);
  return found[0].id;
}

export async function aidOf(context: Context, person: Parameters<typeof idOf>[1], knownOn = "") {
  return readAid(context, { studentId: await idOf(context, person), knownOn });
}

export async function bytesOf({ chunks }: { chunks: AsyncIterable<Buffer | string> }) {
  const pieces: Buffer[] = [];
  for await (const chunk of chunks) pieces.push(Buffer.from(chunk));
  return Buffer.concat(pieces);
}

/** What a result says of a file's records. */
export function countsOf({ accepted, unchanged, rejected, newStudents }: Record<string, unknown>) {
  return { accepted, unchanged, rejected, newStudents };
}
