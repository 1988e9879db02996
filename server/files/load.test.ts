import { describe, expect, test } from "vitest";
import { ANA, BEN, crowd, extract, isir, loan, overwrite, OWES_PELL, student } from "@/test/federal-files";
import {
  aidOf,
  bytesOf,
  countsOf,
  everyRow,
  everythingStored,
  rowsOf,
  storedUploads,
  studentRows,
} from "@/test/inspect";
import { chunksOf, load, newInstallation, upload } from "@/test/installation";
import { downloadFindings, downloadRejects } from "../reports";
import { runDueJobs } from "../worker";
import { importFile, listFiles, readFile, tryFile } from ".";

const TWO = extract([
  student(ANA, { loans: [loan(3500, 2023), loan(4500, 2024)], overpayments: [OWES_PELL] }),
  student(BEN, { loans: [loan(2000)] }),
]);
const [ANA_OVERPAYMENT, ANA_FIRST_LOAN, BEN_SUMMARY] = [2, 3, 5];
const spoiled = (at: number, position: number, text: string) =>
  TWO.with(at, overwrite(TWO[at], position, text));
const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === "error");

test("an extract creates its students, and a second load changes nothing", async () => {
  const { aid } = await newInstallation();
  expect(await load(aid, TWO)).toMatchObject({
    kind: "history-extract",
    read: 6,
    accepted: 6,
    newStudents: 2,
  });
  expect((await aidOf(aid, ANA)).totals.subsidized.used).toBe(800_000);
  const before = await studentRows(aid);
  expect(countsOf(await load(aid, TWO))).toEqual({ accepted: 0, unchanged: 6, rejected: 0, newStudents: 0 });
  expect(await studentRows(aid)).toEqual(before);
});

test.each([
  ["cut short", TWO.slice(0, -2), "local-bad-trailer", /cut short/],
  ["with a wrong count", TWO.toSpliced(3, 1), "local-wrong-count", /counts 6 .* holds 5/],
  ["that is a PDF", "%PDF-1.7\n1 0 obj\n<< /Type /Catalog >>\nendobj\n", "local-", /PDF/],
  ["that is empty", "", "local-empty-file", /empty/],
  ["with a line over the limit", [TWO[0], "1".repeat(70_000)], "local-", /64 KB/],
])("a file %s is refused with the cause, and nothing is saved", async (_, content, code, cause) => {
  const { aid } = await newInstallation();
  const before = await studentRows(aid);
  const findings = [{ code: expect.stringContaining(code), message: expect.stringMatching(cause) }];
  expect(await load(aid, content)).toMatchObject({ refused: true, read: 0, findings });
  expect(await tryFile(aid, () => chunksOf(content))).toMatchObject({ refused: true, findings });
  const sent = await upload(aid, content);
  await runDueJobs(aid);
  expect(await readFile(aid, sent)).toMatchObject({ state: "refused", errors: 1 });
  expect(await studentRows(aid)).toEqual(before);
  expect(storedUploads(aid)).toEqual([]);
});

describe("one bad record", () => {
  test("is rejected alone, with its line and field", async () => {
    const { aid } = await newInstallation();
    const result = await load(aid, spoiled(ANA_FIRST_LOAN, 100, "20230231"));
    expect(result).toMatchObject({ read: 6, accepted: 5, rejected: 1 });
    expect(errorsOf(result)).toMatchObject([{ line: 4, field: "period_begin", code: "local-bad-date" }]);
    expect((await aidOf(aid, ANA)).totals.subsidized.used).toBe(450_000);
    const [{ id: fileId }] = (await listFiles(aid, {})).rows;
    expect(String(await bytesOf(await downloadFindings(aid, { fileId })))).toContain("4,error,period_begin");
  });

  test("is offered for mending, and the mended file clears no overpayment", async () => {
    const { aid } = await newInstallation();
    await load(aid, spoiled(ANA_FIRST_LOAN, 100, "20230231"));
    const [{ id: fileId }] = (await listFiles(aid, {})).rows;
    const offered = String(await bytesOf(await downloadRejects(aid, { fileId })));
    expect(offered).not.toContain(BEN.ssn);
    const result = await load(aid, offered.replace("20230231", "20230820"));
    expect(result).toMatchObject({ read: 4, accepted: 1, unchanged: 3, rejected: 0 });
    expect(await aidOf(aid, ANA)).toMatchObject({
      overpayments: [{ program: "PE" }],
      totals: { subsidized: { used: 800_000 } },
    });
  });

  test("that was an overpayment does not pass for its repayment", async () => {
    const { aid } = await newInstallation();
    await load(aid, extract([student(ANA, { overpayments: [OWES_PELL] })], "2026-01-05"));
    expect(await load(aid, spoiled(ANA_OVERPAYMENT, 77, "20X5"))).toMatchObject({ rejected: 1 });
    expect((await aidOf(aid, ANA)).verdict.state).toBe("ineligible");
  });

  test("with an eight-digit SSN is not padded", async () => {
    const { aid } = await newInstallation();
    const result = await load(aid, [isir(ANA), overwrite(isir(BEN), 346, "66633444 ")]);
    expect(result).toMatchObject({ accepted: 1, rejected: 1, newStudents: 1 });
    expect(errorsOf(result)).toMatchObject([{ line: 2, field: "ssn" }]);
  });

  test("that is an ISIR cut short leaves the whole ones to load", async () => {
    const { aid } = await newInstallation();
    const result = await load(aid, [
      isir(ANA),
      isir(BEN).slice(0, 5000),
      isir(ANA, { transactionNumber: 2 }),
    ]);
    expect(result).toMatchObject({ read: 3, accepted: 2, rejected: 1, newStudents: 1 });
    expect(errorsOf(result)).toMatchObject([{ line: 2 }]);
  });

  test("that holds a NUL, which PostgreSQL cannot store, does not stop the load", async () => {
    const { aid } = await newInstallation();
    const lines = [...extract(crowd(20)), ...spoiled(BEN_SUMMARY, 24, "\0")];
    expect(await load(aid, lines)).toMatchObject({ refused: false, read: 46, newStudents: 22 });
    expect(await load(aid, [overwrite(isir(ANA), 380, "\0"), isir(BEN)])).toMatchObject({
      refused: false,
      read: 2,
    });
  });
});

test("an ISIR that does not list the school loads with a warning", async () => {
  const { aid } = await newInstallation();
  expect(await load(aid, [isir(ANA), isir(BEN, { colleges: "009999" })])).toMatchObject({
    accepted: 2,
    findings: [{ line: 2, code: "local-school-not-listed", severity: "warning" }],
  });
});

test("findings past the limit are counted, and warnings do not crowd out errors", async () => {
  const { aid } = await newInstallation({ AIDLEDGER_FINDINGS: "3" });
  const lines = crowd(5).map(({ person }) => isir(person, { colleges: "009999" }));
  lines.push(overwrite(isir(ANA), 338, "20031345"));
  for (const result of [await tryFile(aid, () => chunksOf(lines)), await load(aid, lines)]) {
    expect(result.findings.map(({ line }) => line)).toEqual([1, 2, 6]);
    expect(result.unlisted).toBe(3);
  }
});

test("a dry run and a preview count as the load does, across batches, and write nothing", async () => {
  const { aid } = await newInstallation();
  await load(aid, extract([student(BEN)]));
  const ana = student(ANA, { loans: [loan(3500)] });
  const lines = extract([ana, student(BEN), ...crowd(1100), ana]);
  // Ana's 2 records and the crowd's 2,200 are new. Ben's 1 and Ana's 2 repeats are not.
  const counts = { accepted: 2202, unchanged: 3, rejected: 0, newStudents: 1101 };

  const [all, students] = [await everyRow(aid), await studentRows(aid)];
  expect(countsOf(await tryFile(aid, () => chunksOf(lines)))).toEqual(counts);
  expect(await everyRow(aid)).toEqual(all);
  const sent = await upload(aid, lines);
  await runDueJobs(aid);
  expect(countsOf(await readFile(aid, sent))).toEqual(counts);
  expect(await studentRows(aid)).toEqual(students);
  expect(countsOf(await load(aid, lines))).toEqual(counts);
});

test("a dry run counts as one the student whose SSN a later batch corrects", async () => {
  const { aid } = await newInstallation();
  const personUuid = "aaaaaaaa-0000-4000-8000-aaaaaaaaaaaa";
  const lines = [
    isir(ANA, { personUuid }),
    ...crowd(1100).map(({ person }) => isir(person)),
    isir({ ...ANA, ssn: BEN.ssn }, { personUuid, transactionNumber: 2 }),
  ];
  expect(await tryFile(aid, () => chunksOf(lines))).toMatchObject({ accepted: 1102, newStudents: 1101 });
});

describe("a load that dies midway", () => {
  const lines = extract(crowd(1100));
  async function diedMidway() {
    const site = await newInstallation();
    const onProgress = () => {
      throw new Error("The power went.");
    };
    const dying = importFile(site.aid, { name: "big.txt", chunks: chunksOf(lines) }, { onProgress });
    await expect(dying).rejects.toThrow("The power went.");
    const saved = (await rowsOf(site.aid, "students")).length;
    expect(saved > 0 && saved < 1100).toBe(true);
    return site;
  }
  async function expectLoadedOnce(aid) {
    const loaded = { state: "loaded", accepted: 2200, unchanged: 0, newStudents: 1100 };
    expect(await rowsOf(aid, "files")).toMatchObject([loaded]);
    expect(await rowsOf(aid, "loanVersions")).toHaveLength(1100);
    expect(storedUploads(aid)).toEqual([]);
  }

  test("is finished by the worker", async () => {
    const { aid, clock } = await diedMidway();
    clock.passMinutes(2);
    await runDueJobs(aid);
    await expectLoadedOnce(aid);
  });

  test("is finished by importing the file again", async () => {
    const { aid } = await diedMidway();
    expect(await load(aid, lines)).toMatchObject({ read: 2200, accepted: 2200 });
    await expectLoadedOnce(aid);
  });
});

describe("two loads at once make no twins", () => {
  test("of the same students in opposite orders", async () => {
    const { aid, otherAid } = await newInstallation();
    const people = crowd(600);
    const results = await Promise.all([
      load(aid, extract(people)),
      load(otherAid, extract(people.toReversed())),
    ]);
    expect(results[0].newStudents + results[1].newStudents).toBe(600);
    expect(await rowsOf(aid, "students")).toHaveLength(600);
    expect(await rowsOf(aid, "loans")).toHaveLength(600);
    expect(await rowsOf(aid, "schoolStudents")).toHaveLength(1200);
  });

  test("of people whose SSN was corrected under one FAFSA person UUID", async () => {
    const { aid, otherAid } = await newInstallation();
    const file = (first: string) =>
      crowd(100).map(({ person }, n) => {
        const personUuid = `aaaaaaaa-0000-4000-8000-${String(n).padStart(12, "a")}`;
        return isir({ ...person, ssn: first + person.ssn.slice(3) }, { personUuid });
      });
    await Promise.all([load(aid, file("666")), load(otherAid, file("000"))]);
    expect(await rowsOf(aid, "students")).toHaveLength(100);
  });
});

test("no SSN, award ID or tax answer is stored in clear, even while an upload waits", async () => {
  const { aid } = await newInstallation();
  const loans = [
    loan(3500, 2023, { reference: `${ANA.ssn}S24G01002001` }),
    loan(1000, 2022, { loanType: "SF", reference: `HOLDER${ANA.ssn}X` }),
  ];
  const grants = [{ grantType: "PE", awardYear: 2025, reference: `${ANA.ssn}P25001002001` }];
  const lines = extract([student(ANA, { loans, grants }), student(BEN, { loans: [loan(1), loan(2)] })]);
  // A line that has shifted puts its SSN under other fields, which a finding might quote.
  const shifted = lines.with(-2, `5${" ".repeat(56)}${lines.at(-2).slice(1, 444)}`);
  const careless = {
    email: `ana${ANA.ssn}@mail.example`,
    street: "666-11-2222",
    phone: `1${ANA.ssn}`,
    middleName: ANA.ssn,
  };
  const taxed = overwrite(overwrite(isir(ANA, careless), 7100, "TAXANSWER"), 2900, "FORMULAVALUE");
  expect(await load(aid, shifted, `${ANA.ssn}.txt`)).toMatchObject({ accepted: 6, rejected: 1 });
  expect(await load(aid, [taxed])).toMatchObject({ accepted: 1 });
  await upload(aid, [taxed], "666-11-2222.txt");
  await runDueJobs(aid);

  expect(storedUploads(aid)).toHaveLength(1);
  const stored = await everythingStored(aid);
  expect(stored.includes("Okafor")).toBe(true);
  const secrets = [ANA.ssn, BEN.ssn, "666-11-2222", "TAXANSWER", "FORMULAVALUE"];
  expect(secrets.filter((secret) => stored.includes(secret))).toEqual([]);
});
