import { expect, test } from "vitest";
import { ANA, BEN, crowd, CY, extract, loan, student } from "@/test/federal-files";
import { idOf, rowsOf } from "@/test/inspect";
import { load, newInstallation } from "@/test/installation";
import { listAuditTrail } from "../access";
import { addStudent, listStudents, openOwnAid, openStudent, readAid, searchStudents } from ".";
import { adoptStudent } from "./enter-student";
import { lookUpStudent } from "./look-up";
import { revealSsn } from "./open-student";

test("search finds the school's own students however they are typed", async () => {
  const { aid, otherAid } = await newInstallation();
  await addStudent(aid, { ...ANA, firstName: "José", lastName: "de la Peña", studentNumber: "S_100" });
  await addStudent(aid, { ...BEN, firstName: "Siobhán", lastName: "O'Brien-Wu", studentNumber: "SX100" });
  await addStudent(aid, { ...ANA, ssn: "000123456", firstName: "", lastName: "Suharti" });
  await load(aid, extract([student(CY, { formerNames: [{ firstName: "Cyrus", lastName: "Kessler" }] })]));
  await addStudent(otherAid, { ...CY, ssn: "666778888", lastName: "Elsewhere", studentNumber: "E1" });

  const searches = {
    "de la Peña": [
      "jose pena",
      "PEÑA, JOSÉ",
      "delapena",
      "pen jo",
      "s_100",
      "S_1",
      "666-11-2222",
      ANA.ssn,
      "2222",
    ],
    "O'Brien-Wu": ["o'brien", "O’Brien", "obrien", "brien", "wu siobhan", "obha", "xxx-xx-4444", " sx100 "],
    Suharti: ["suharti", "000123456"],
    Tran: ["kessler", "cyrus", "kess cy"],
  };
  const found = async (text: string) => (await searchStudents(aid, { text })).students.map((s) => s.lastName);
  for (const [lastName, texts] of Object.entries(searches)) {
    for (const text of texts) expect(await found(text), text).toEqual([lastName]);
  }
  const special = [
    "%",
    "_",
    "S%1",
    "'",
    '"',
    "\\",
    "' or 1=1 --",
    "\0",
    "\ud800",
    " ",
    "jose tran",
    "123456",
  ];
  for (const text of [...special, "elsewhere", "666778888", "8888", "E1"])
    expect(await found(text), text).toEqual([]);
  expect((await searchStudents(aid, { text: "kessler" })).students[0].byFormerName).toBe(true);
  expect((await searchStudents(aid, { text: "tran" })).students[0].byFormerName).toBe(false);
});

test("a search with many matches says that there are more", async () => {
  const { aid } = await newInstallation();
  await load(aid, extract(crowd(40)));
  expect(await searchStudents(aid, { text: "sam" })).toMatchObject({ more: true, students: { length: 12 } });
  expect(await searchStudents(aid, { text: "sam crowddj" })).toMatchObject({
    more: false,
    students: { length: 1 },
  });
});

test("the list sorts without regard to case or accents, and pages within its limit", async () => {
  const { aid } = await newInstallation();
  for (const [person, lastName] of [
    [ANA, "Zhou"],
    [BEN, "Ávila"],
    [CY, "de Wit"],
  ]) {
    await addStudent(aid, { ...person, lastName });
  }
  const names = async (asked) => (await listStudents(aid, asked)).rows.map(({ lastName }) => lastName);
  expect(await names({})).toEqual(["Ávila", "de Wit", "Zhou"]);
  expect(await names({ rows: 2, page: 9, descending: true })).toEqual(["Ávila"]);
  await expect(names({ rows: 501 })).rejects.toThrow("500");
});

test("a registrar finds students and learns nothing of their aid", async () => {
  const { aid, as } = await newInstallation();
  await load(aid, extract([student(ANA, { loans: [loan(3500)] })]));
  const [registrar, studentId] = [await as("registrar"), await idOf(aid, ANA)];
  expect((await searchStudents(registrar, { text: "ana" })).students).toMatchObject([{ standing: null }]);
  expect(await openStudent(registrar, { studentId })).toMatchObject({ aid: null, isirs: [], timeline: [] });
  for (const asked of [{ sort: "combined" }, { verdict: "eligible" }, { reason: "default" }]) {
    await expect(listStudents(registrar, asked)).rejects.toMatchObject({ kind: "forbidden" });
  }
  await expect(openStudent(registrar, { studentId, with: ["timeline"] })).rejects.toMatchObject({
    kind: "forbidden",
  });
});

test("another school's student opens only by all three identifiers, to that user, for an hour", async () => {
  const { aid, otherAid, as, clock } = await newInstallation();
  await load(otherAid, extract([student(ANA, { loans: [loan(3500)] })]));
  const misses = [{ ssn: BEN.ssn }, { birthDate: "2003-04-16" }, { firstName: "Paula" }];
  const answers = await Promise.all(
    misses.map((miss) => lookUpStudent(aid, { ...ANA, ...miss }).catch(String)),
  );
  expect([...new Set(answers)]).toEqual([expect.stringContaining("No student matches")]);

  const found = await lookUpStudent(aid, { ...ANA, firstName: "ÁNA" });
  expect((await readAid(aid, found)).totals.combined.used).toBe(350_000);
  expect((await searchStudents(aid, { text: "lopez" })).students).toEqual([]);
  await expect(readAid(await as("aid"), found)).rejects.toMatchObject({ kind: "not-found" });
  clock.passMinutes(61);
  await expect(readAid(aid, found)).rejects.toMatchObject({ kind: "not-found" });

  await adoptStudent(aid, await lookUpStudent(aid, ANA));
  expect((await listStudents(aid, {})).rows).toMatchObject([
    { lastName: "Lopez", standing: { combined: 350_000 } },
  ]);
});

test("every look at a student is audited, and only revealing gives the SSN", async () => {
  const { aid, as, home } = await newInstallation();
  await load(aid, extract([student(ANA), student(BEN)]));
  const studentId = await idOf(aid, ANA);
  const [auditor, ana] = [await as("auditor"), await as("student", home, studentId)];
  const shown = [
    await searchStudents(auditor, { text: ANA.ssn }),
    await openStudent(auditor, { studentId, with: ["aid", "isirs", "timeline"] }),
    await openOwnAid(ana, undefined),
  ];
  expect(shown[2].profile.lastName).toBe("Lopez");
  expect(JSON.stringify(shown)).not.toMatch(/666-?11-?2222|ssnSealed|ssnHash/);
  expect(await revealSsn(auditor, { studentId })).toEqual({ ssn: "666-11-2222" });

  const trail = (await rowsOf(aid, "auditTrail")).sort((a, b) => a.id - b.id);
  expect(trail.filter(({ userId }) => userId === auditor.actor.userId)).toMatchObject([
    { event: "students-listed", detail: { shown: [studentId] } },
    { event: "student-viewed", studentId },
    { event: "ssn-revealed", studentId },
  ]);
  expect(trail.filter(({ userId }) => userId === ana.actor.userId)).toMatchObject([
    { event: "student-viewed" },
  ]);
  expect((await listAuditTrail(auditor, { event: "ssn-revealed", studentId })).total).toBe(1);
  expect(JSON.stringify(trail)).not.toContain(ANA.ssn);
});

test("the list narrows to one of the school's own files", async () => {
  const { aid, otherAid, runtime } = await newInstallation();
  await load(aid, extract([student(ANA), student(BEN)]));
  await load(otherAid, extract([student(BEN), student(CY)], "2026-12-05"));
  await load(aid, extract([student(CY)], "2026-12-10"));
  const files = (await rowsOf(runtime, "files")).map(({ id }) => Number(id)).sort();
  const names = async (fileId: number) =>
    (await listStudents(aid, { fileId })).rows.map(({ lastName }) => lastName);
  expect(await Promise.all(files.map(names))).toEqual([["Lopez", "Okafor"], [], ["Tran"]]);
});
