import { describe, expect, test } from "vitest";
import { ANA, BEN, extract, isir, student } from "@/test/federal-files";
import { aidOf, idOf, rowsOf, studentRows } from "@/test/inspect";
import { load, newInstallation } from "@/test/installation";
import { addStudent, correctStudent, openStudent } from ".";

const personUuid = "aaaaaaaa-0000-4000-8000-aaaaaaaaaaaa";
const MARIA = { ...ANA, firstName: "Maria" };

test.each([
  ["three of the first four letters", { firstName: "MARYANN" }, 1, []],
  ["a new last name", { lastName: "Marsh" }, 1, []],
  ["another first name", { firstName: "Paula" }, 2, ["same-ssn"]],
  ["another birth date", { birthDate: "2003-04-16" }, 2, ["same-ssn"]],
  ["another SSN", { ssn: BEN.ssn }, 2, ["same-name-and-birth-date"]],
])("matching with %s", async (_, difference, students, causes) => {
  const { aid } = await newInstallation();
  await load(aid, extract([student(MARIA)]));
  await load(aid, [isir({ ...MARIA, ...difference })]);
  expect(await rowsOf(aid, "students")).toHaveLength(students);
  expect((await rowsOf(aid, "identityConflicts")).map(({ cause }) => cause)).toEqual(causes);
});

test("the FAFSA person UUID matches when nothing else does, and the old SSN still finds them", async () => {
  const { aid } = await newInstallation();
  await load(aid, [isir(ANA, { personUuid })]);
  await load(aid, [isir(BEN, { personUuid, transactionNumber: 2, processedOn: "2026-07-01" })]);
  expect(await rowsOf(aid, "students")).toMatchObject([{ firstName: "Ben", ssnLast4: "4444" }]);
  expect(await idOf(aid, { ...BEN, ssn: ANA.ssn })).toBe(await idOf(aid, BEN));
});

test.each([[[1, 2, 3]], [[3, 2, 1]], [[1, 3, 2]], [[2, 1, 3]]])(
  "of transactions processed on one day, the last names the student, loaded in the order %j",
  async (order) => {
    const { aid } = await newInstallation();
    const names = ["Lopez", "Lopze", "Lopez"];
    const lines = order.map((n) => isir({ ...ANA, lastName: names[n - 1] }, { transactionNumber: n }));
    await load(aid, lines);
    expect((await aidOf(aid, ANA)).student.lastName).toBe("Lopez");
    const before = await studentRows(aid);
    await load(aid, lines);
    expect(await studentRows(aid)).toEqual(before);
  },
);

describe("an extract, which cuts first names and has no middle name, loses neither", () => {
  const full = { ...ANA, firstName: "Alexandrianna", middleName: "Beatriz" };
  const cut = { ...ANA, firstName: "Alexandriann" };
  test.each([
    ["after an older ISIR", [[isir(full)], extract([student(cut)])], "Lopez"],
    ["before an older ISIR", [extract([student(cut)]), [isir(full)]], "Lopez"],
    [
      "when it brings a new last name",
      [[isir(full)], extract([student({ ...cut, lastName: "Marsh" })])],
      "Marsh",
    ],
  ])("%s", async (_, files, lastName) => {
    const { aid } = await newInstallation();
    for (const file of files) await load(aid, file);
    const named = { firstName: "Alexandrianna", middleName: "Beatriz", lastName, confirmedOn: "2026-12-01" };
    expect(await rowsOf(aid, "students")).toMatchObject([named]);
    const before = await studentRows(aid);
    for (const file of files) expect(await load(aid, file)).toMatchObject({ accepted: 0 });
    expect(await studentRows(aid)).toEqual(before);
  });
});

describe("adding a student by hand", () => {
  test("saves once on a double click", async () => {
    const { aid } = await newInstallation();
    const typed = { ...ANA, ssn: "666-11-2222", birthDate: "04/15/2003", studentNumber: "s1" };
    const both = await Promise.all([addStudent(aid, typed), addStudent(aid, typed)]);
    expect(both.map(({ alreadyOnFile }) => alreadyOnFile).sort()).toEqual([false, true]);
    expect(await rowsOf(aid, "students")).toMatchObject([{ birthDate: "2003-04-15", id: both[0].studentId }]);
    expect(await rowsOf(aid, "schoolStudents")).toMatchObject([{ studentNumber: "S1", lead: "no-history" }]);
  });

  test.each([
    [{ ssn: "66611222" }, "ssn"],
    [{ birthDate: "4/15/03" }, "birth_date"],
    [{ firstName: "", lastName: "" }, "last_name"],
    [{ lastName: "Lo\0pez" }, "last_name"],
    [{ studentNumber: "s1" }, "student_number"],
    [{ studentNumber: "666112222" }, "student_number"],
    [{ studentNumber: "S666-11-2222" }, "student_number"],
  ])("refuses %j and saves nothing", async (mistake, field) => {
    const { aid } = await newInstallation();
    await addStudent(aid, { ...BEN, studentNumber: "S1" });
    const before = await studentRows(aid);
    const findings = expect.arrayContaining([expect.objectContaining({ field, severity: "error" })]);
    await expect(addStudent(aid, { ...ANA, ...mistake })).rejects.toMatchObject({ detail: { findings } });
    expect(await studentRows(aid)).toEqual(before);
  });

  test("says nothing of another school's student who has the SSN", async () => {
    const { aid, otherAid } = await newInstallation();
    await addStudent(otherAid, ANA);
    const added = await addStudent(aid, { ...BEN, ssn: ANA.ssn });
    expect(added).toMatchObject({ alreadyOnFile: false, findings: [{ code: "local-identity-conflict" }] });
    expect(JSON.stringify(added)).not.toMatch(/Ana|Lopez|2003|Other College/);
  });
});

describe("correcting identifiers", () => {
  async function withAna() {
    const site = await newInstallation();
    await load(site.aid, extract([student(ANA)]));
    const studentId = await idOf(site.aid, ANA);
    const profile = async () => (await openStudent(site.aid, { studentId })).profile;
    const form = { ...ANA, ssn: "", studentId, version: (await profile()).version, reason: "Saw the papers" };
    return { ...site, form, profile };
  }

  test("keeps the old ones, needs a reason, and saves once on a double click", async () => {
    const { aid, form, profile } = await withAna();
    const typed = { ...form, lastName: "Marsh", ssn: "666119999" };
    await expect(correctStudent(aid, { ...typed, reason: "" })).rejects.toThrow("reason");
    await Promise.all([correctStudent(aid, typed), correctStudent(aid, typed)]);
    expect((await profile()).identities).toMatchObject([
      { lastName: "Marsh", ssnLast4: "9999", current: true, source: "entered", reason: "Saw the papers" },
      { lastName: "Lopez", ssnLast4: "2222", current: false, source: "extract" },
    ]);
  });

  test("is refused on a stale version, with what changed", async () => {
    const { aid, form, profile } = await withAna();
    await correctStudent(aid, { ...form, lastName: "Marsh" });
    const refusal = await correctStudent(aid, { ...form, middleName: "Beatriz" }).catch((error) => error);
    const changes = [{ label: "Last name", before: "Lopez", after: "Marsh" }];
    expect(refusal).toMatchObject({ kind: "stale", detail: { changes } });
    expect(await profile()).toMatchObject({ lastName: "Marsh", middleName: "" });
    await correctStudent(aid, { ...form, middleName: "Beatriz", version: refusal.detail.version });
    expect(await profile()).toMatchObject({ middleName: "Beatriz" });
  });

  test("does not let a stale form wipe a student ID that was given meanwhile", async () => {
    const { aid, form, profile } = await withAna();
    await correctStudent(aid, { ...form, studentNumber: "S1" });
    const refusal = await correctStudent(aid, { ...form, lastName: "Marsh" }).catch((error) => error);
    expect(refusal).toMatchObject({
      kind: "stale",
      detail: { changes: [{ label: "Student ID", after: "S1" }] },
    });
    await correctStudent(aid, {
      ...form,
      lastName: "Marsh",
      studentNumber: "S1",
      version: refusal.detail.version,
    });
    expect(await profile()).toMatchObject({ lastName: "Marsh", studentNumber: "S1" });
  });

  test("refuses the SSN on file as a student ID, which is stored in clear", async () => {
    const { aid, form } = await withAna();
    await expect(correctStudent(aid, { ...form, studentNumber: ANA.ssn })).rejects.toThrow("SSN");
  });

  test("is not undone by a later file that still has the mistake, nor by any file of that day", async () => {
    const { aid, clock, form, profile } = await withAna();
    await correctStudent(aid, { ...form, lastName: "Marsh" });
    await load(aid, extract([student({ ...ANA, lastName: "Lopes" })], "2026-12-21"));
    clock.setDay("2027-01-10");
    await load(aid, extract([student(ANA)], "2027-01-05"));
    expect(await profile()).toMatchObject({ lastName: "Marsh" });
  });
});
