import { randomUUID } from "node:crypto";
import { mkdir, open, readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { refuseFile } from "../formats";
import type { Runtime } from "../platform";

/*
 * A stored file is a run of frames, each a four-byte length and a sealed piece, ending in an
 * empty piece. Each is sealed with its place, so none can be moved or dropped unnoticed.
 */
const PIECE_BYTES = 256 * 1024;

const folderOf = ({ settings }: Runtime): string => join(settings.dataFolder, "files");

export interface Stored {
  storedAs: string;
  bytes: number;
  digest: string;
}

export function tooLarge(limit: number): Error {
  return refuseFile(
    "local-file-too-large",
    `The file is over the limit of ${limit / 1024 / 1024} MB. Load it from the command line.`,
  );
}

export async function storeFile(
  runtime: Runtime,
  chunks: AsyncIterable<Uint8Array>,
  limit = Infinity,
): Promise<Stored> {
  const storedAs = randomUUID();
  await mkdir(folderOf(runtime), { recursive: true, mode: 0o700 });
  const file = await open(join(folderOf(runtime), storedAs), "wx", 0o600);
  const hasher = runtime.vault.hasher();
  let [bytes, frames] = [0, 0];
  const writeFrame = async (piece: Uint8Array): Promise<void> => {
    const sealed = runtime.vault.sealBytes(piece, `${storedAs}:${frames++}`);
    const length = Buffer.alloc(4);
    length.writeUInt32BE(sealed.length);
    await file.writeFile(Buffer.concat([length, sealed]));
  };
  try {
    for await (const chunk of chunks) {
      if ((bytes += chunk.length) > limit) throw tooLarge(limit);
      hasher.update(chunk);
      for (let at = 0; at < chunk.length; at += PIECE_BYTES)
        await writeFrame(chunk.subarray(at, at + PIECE_BYTES));
    }
    await writeFrame(new Uint8Array());
    await file.sync();
    return { storedAs, bytes, digest: hasher.digest("base64url") };
  } catch (error) {
    await removeStored(runtime, storedAs);
    throw error;
  } finally {
    await file.close();
  }
}

export async function* readStored(runtime: Runtime, storedAs: string): AsyncGenerator<Buffer> {
  const file = await open(join(folderOf(runtime), storedAs));
  const take = async (length: number): Promise<Buffer> => {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(Math.min(length, 2 * PIECE_BYTES)));
    if (bytesRead < length) throw new Error("The stored copy of the file is damaged.");
    return buffer;
  };
  try {
    for (let frame = 0; ; frame++) {
      const sealed = await take((await take(4)).readUInt32BE());
      const piece = runtime.vault.openBytes(sealed, `${storedAs}:${frame}`);
      if (piece.length === 0) return;
      yield piece;
    }
  } finally {
    await file.close();
  }
}

export function removeStored(runtime: Runtime, storedAs: string): Promise<void> {
  return rm(join(folderOf(runtime), storedAs), { force: true });
}

/** Stored files last written before this moment. */
export async function storedBefore(runtime: Runtime, moment: number): Promise<string[]> {
  await mkdir(folderOf(runtime), { recursive: true, mode: 0o700 });
  const old: string[] = [];
  for (const name of await readdir(folderOf(runtime))) {
    const written = await stat(join(folderOf(runtime), name)).catch(() => null);
    if (written && written.mtimeMs < moment) old.push(name);
  }
  return old;
}
