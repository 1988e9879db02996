import { readFileSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ANA, extract, loan, student } from "@/test/federal-files";
import { aidOf, rowsOf, storedUploads } from "@/test/inspect";
import { catchLog, chunksOf, newInstallation, upload } from "@/test/installation";
import { runDueJobs } from "../worker";
import { confirmLoad, discardFile, listFiles, processFile, readFile, receiveUpload, tidyFiles } from ".";

const FILE = extract([student(ANA, { loans: [loan(3500)] })]);

test("an upload is previewed, waits to be confirmed, loads once and is then deleted", async () => {
  const { aid, otherAid } = await newInstallation();
  const sent = await upload(aid, FILE, "C:\\Downloads\\history.txt");
  await expect(confirmLoad(aid, sent)).rejects.toMatchObject({ kind: "stale" });
  await runDueJobs(aid);
  expect(await readFile(aid, sent)).toMatchObject({ state: "previewed", name: "history.txt", accepted: 2 });
  expect(await rowsOf(aid, "students")).toEqual([]);

  await Promise.all([confirmLoad(aid, sent), confirmLoad(aid, sent)]);
  await runDueJobs(aid);
  expect(await readFile(aid, sent)).toMatchObject({ state: "loaded", records: 2, accepted: 2, unchanged: 0 });
  expect((await aidOf(aid, ANA)).totals.subsidized.used).toBe(350_000);
  expect(storedUploads(aid)).toEqual([]);
  await expect(discardFile(aid, sent)).rejects.toMatchObject({ kind: "stale" });
  expect((await listFiles(aid, {})).total).toBe(1);
  expect((await listFiles(otherAid, {})).total).toBe(0);
});

test("a discarded upload is deleted and cannot be loaded", async () => {
  const { aid } = await newInstallation();
  const sent = await upload(aid, FILE);
  await discardFile(aid, sent);
  await runDueJobs(aid);
  expect(await readFile(aid, sent)).toMatchObject({ state: "discarded" });
  expect(storedUploads(aid)).toEqual([]);
  await expect(confirmLoad(aid, sent)).rejects.toMatchObject({ kind: "stale" });
});

test("discarding a file while the worker previews it is no fault", async () => {
  const { aid } = await newInstallation();
  const sent = await upload(aid, FILE);
  // The user's click lands after the envelope is checked, as the worker's first write ends.
  let discarded;
  const write = async (work) => {
    const result = await aid.db.write(work);
    await (discarded ??= discardFile(aid, sent));
    return result;
  };
  await processFile({ ...aid, db: { ...aid.db, write } }, sent.fileId);
  expect(await readFile(aid, sent)).toMatchObject({ state: "discarded", accepted: 0 });
});

test("an upload over the limit is refused, whatever size it claims", async () => {
  const { aid } = await newInstallation({ AIDLEDGER_UPLOAD_MB: "1" });
  const send = (bytes: number | null, size: number) =>
    receiveUpload(aid, { name: "big.txt", bytes, chunks: chunksOf(Buffer.alloc(size, " ")) });
  for (const [claimed, size] of [
    [2 ** 20 + 1, 1],
    [1, 2 ** 20 + 1],
    [null, 2 ** 20 + 1],
  ]) {
    await expect(send(claimed, size)).rejects.toThrow("1 MB");
  }
  expect(storedUploads(aid)).toEqual([]);
  await expect(send(null, 2 ** 20)).resolves.toHaveProperty("fileId");
});

test("a stored copy that was altered is never loaded, and its file shows as stalled", async () => {
  const { aid, clock } = await newInstallation();
  catchLog();
  const sent = await upload(aid, FILE);
  const [path] = storedUploads(aid);
  const bytes = readFileSync(path);
  bytes[100] ^= 1;
  writeFileSync(path, bytes);
  for (let attempt = 0; attempt < 3; attempt++) {
    await runDueJobs(aid);
    clock.passMinutes(5);
  }
  expect(await readFile(aid, sent)).toMatchObject({ state: "checking", stalled: true, accepted: 0 });
});

test("tidying removes uploads left for three days and stray copies, and no others", async () => {
  const { aid, clock } = await newInstallation();
  const previewed = await upload(aid, FILE);
  await runDueJobs(aid);
  // Its preview never ran, as when the worker gave up on it.
  const stuck = await upload(aid, FILE);
  clock.passMinutes(73 * 60);
  const fresh = await upload(aid, FILE);
  writeFileSync(join(dirname(storedUploads(aid)[0]), "stray"), "left by a crash");
  for (const path of storedUploads(aid)) utimesSync(path, 0, 0);

  expect(await tidyFiles(aid)).toBe(3);
  const states = await Promise.all([previewed, stuck, fresh].map((sent) => readFile(aid, sent)));
  expect(states.map(({ state }) => state)).toEqual(["discarded", "discarded", "checking"]);
  expect(storedUploads(aid)).toHaveLength(1);
});
