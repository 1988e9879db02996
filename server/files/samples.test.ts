import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { load, newInstallation } from "@/test/installation";
import { everythingStored, rowsOf, studentRows } from "@/test/inspect";
import { hasSamples, sharedPath } from "@/test/samples";

/** Each sample, with its records cut from the raw lines by the layout's positions. */
function samples() {
  return readdirSync(sharedPath("samples", "isir")).map((name) => {
    const bytes = readFileSync(sharedPath("samples", "isir", name));
    const lines = bytes.toString("latin1").split(/\r?\n/);
    const records = lines
      .filter((line) => /^\d/.test(line))
      .map((line) => ({
        transaction: line.slice(37, 73).trim(),
        person: line.slice(73, 109).trim(),
        born: line.slice(337, 345),
        ssn: line.slice(345, 354),
      }));
    return { name, bytes, records };
  });
}

test.skipIf(!hasSamples)("the Department's sample ISIRs all load, once, with no SSN in clear", async () => {
  const { aid } = await newInstallation();
  const files = samples();
  expect(files.length).toBeGreaterThanOrEqual(8);
  let accepted = 0;
  for (const { name, bytes, records } of files) {
    const result = await load(aid, bytes, name);
    expect(result, name).toMatchObject({ kind: "isir", read: records.length, rejected: 0, refused: false });
    accepted += result.accepted;
  }
  const records = files.flatMap((file) => file.records);
  const isirs = await rowsOf(aid, "isirs");
  expect(isirs).toHaveLength(accepted);
  expect(new Set(isirs.map((row) => row.transactionUuid ?? ""))).toEqual(
    new Set(records.map((record) => record.transaction)),
  );

  // One SSN under two birth dates and two person UUIDs is two people.
  const studentOf = new Map(isirs.map((row) => [row.personUuid, row.studentId]));
  const sharers = records.flatMap((a) =>
    records.filter((b) => a.ssn === b.ssn && a.born < b.born && a.person !== b.person).map((b) => [a, b]),
  );
  expect(sharers.length).toBeGreaterThan(0);
  const linked = (a, b) => records.some((c) => c.person === a.person && c.ssn === b.ssn && c.born === b.born);
  for (const [a, b] of sharers.filter(([a, b]) => !linked(a, b) && !linked(b, a))) {
    expect(studentOf.get(a.person)).not.toBe(studentOf.get(b.person));
  }

  const before = await studentRows(aid);
  for (const { name, bytes, records } of files) {
    expect(await load(aid, bytes, name), name).toMatchObject({ accepted: 0, unchanged: records.length });
  }
  expect(await studentRows(aid)).toEqual(before);

  const numbers = new Set((await everythingStored(aid)).match(/(?<!\d)\d{9}(?!\d)/g));
  expect(records.map(({ ssn }) => ssn).filter((ssn) => numbers.has(ssn))).toEqual([]);
});
