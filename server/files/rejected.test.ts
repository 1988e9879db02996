import { expect, test } from "vitest";
import { ANA, BEN, extract, loan, student } from "@/test/federal-files";
import { idOf } from "@/test/inspect";
import { load, newInstallation } from "@/test/installation";
import { listStudents, readAid } from "../students";

const unreadable = loan(3500, 2024, { statusDate: "2026-02-30" });

test("a student with a rejected record is held for review until the mended records load", async () => {
  const { aid } = await newInstallation();
  await load(aid, extract([student(ANA)], "2026-09-01"));
  const verdict = async () => (await readAid(aid, { studentId: await idOf(aid, ANA) })).verdict.headline;
  const damaged = extract([student(ANA, { loans: [unreadable] })]);
  await load(aid, damaged);
  expect(await verdict()).toBe("Review: part of the history did not load");

  expect(await load(aid, extract([student(ANA, { loans: [loan(3500)] })]))).toMatchObject({
    accepted: 1,
    unchanged: 1,
  });
  await load(aid, damaged);
  expect(await verdict()).toBe("Eligible");
});

test("records that are all rejected hold a known student, and make no new one", async () => {
  const { aid } = await newInstallation();
  await load(aid, extract([student(ANA)], "2026-09-01"));
  const result = await load(aid, extract([ANA, BEN].map((person) => ({ person, loans: [unreadable] }))));
  expect(result).toMatchObject({ read: 2, rejected: 2, accepted: 0, newStudents: 0 });
  expect((await listStudents(aid, {})).rows).toMatchObject([
    { lastName: "Lopez", standing: { lead: "history-incomplete" } },
  ]);
});
