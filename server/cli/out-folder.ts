import { createWriteStream, existsSync } from "node:fs";
import { access, constants, mkdir, rename, rm } from "node:fs/promises";
import { join, parse, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { downloadKeptFile } from "../outgoing";
import { type Context, randomToken, Refusal } from "../platform";

/** Saves a kept file in the folder, and gives its path. */
export type SaveFile = (context: Context, fileId: number) => Promise<string>;

/** Another installation may share the folder, and nothing is written over. */
function freeName(wanted: string): string {
  const { dir, name, ext } = parse(wanted);
  let path = wanted;
  for (let copy = 2; existsSync(path); copy++) path = join(dir, `${name}-${copy}${ext}`);
  return path;
}

/** Makes sure of the folder before any work is done. */
export async function openOutFolder(given: string): Promise<SaveFile> {
  const folder = resolve(given);
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await access(folder, constants.W_OK);
  } catch {
    throw new Refusal("invalid", `Files cannot be written in ${given}. Name another folder with --out.`);
  }
  return async (context, fileId) => {
    const { name, chunks } = await downloadKeptFile(context, { fileId });
    // Whatever picks files up must never find half of one. They hold SSNs, so only their owner may read them.
    const partial = join(folder, `.partial-${randomToken()}`);
    try {
      await pipeline(chunks, createWriteStream(partial, { mode: 0o600 }));
      const path = freeName(join(folder, name));
      await rename(partial, path);
      return path;
    } finally {
      await rm(partial, { force: true });
    }
  };
}
