import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { buildCommand } from "@/scripts/command.mjs";
import { readInvitation } from "@/server/access";
import { addStudent } from "@/server/students";
import { answer } from "./answers";
import { awardSite, NEEDY } from "./awards";
import { codPair } from "./common-record";
import { enrollmentSite, table } from "./enrollment";
import { ANA, BEN, extract, isir, loan, overwrite, student } from "./federal-files";
import { everyRow, rowsOf, studentRows } from "./inspect";
import { emptyEnvironment, newInstallation } from "./installation";
import { tokenOf } from "./requests";
import { at, informFile, informLine, loanElsewhere, transferSite } from "./transfers";

let command = "";

// Inside the package, so that the bundle finds its dependencies and migrations as the real one does.
beforeAll(async () => {
  mkdirSync("node_modules/.cache", { recursive: true });
  const folder = mkdtempSync("node_modules/.cache/cli-");
  command = join(folder, "cli.mjs");
  await buildCommand(command);
  return () => rmSync(folder, { recursive: true });
});

function commandIn(env: Record<string, string>) {
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [command, ...args], {
      env: { ...env, AIDLEDGER_TODAY: "2026-12-21" },
      encoding: "utf8",
      // The test's own timeout cannot interrupt a command that hangs.
      timeout: 50_000,
    });
  const file = (lines: string[]) => {
    const path = join(env.AIDLEDGER_DATA, "input.dat");
    writeFileSync(path, lines.join("\n"));
    return path;
  };
  const json = (...args: string[]) => {
    const { status, stdout } = run(...args);
    return [status, JSON.parse(stdout)];
  };
  return { run, file, json };
}

const HOME = ["--school", "00100200"];
const GOOD = extract([student(ANA, { loans: [loan(3500)] })]);
const NOTHING = { read: 0, accepted: 0, unchanged: 0, rejected: 0, outputs: [] };

test("from an empty folder: add a school, import, and report", async () => {
  const { run, file, json } = commandIn(await emptyEnvironment());
  const add = ["school", "add", "--opeid", "00100200", "--name", "Home College", "--loan-code", "G01002"];
  expect(run("init").status).toBe(0);
  expect(run(...add, "--routing-id", "10001002", "--transfer-contact", "aid@home.example").status).toBe(0);
  expect(run(...add)).toMatchObject({ status: 2, stderr: expect.stringContaining("already belongs") });

  expect(json("import", file(GOOD), ...HOME, "--json")).toMatchObject([
    0,
    { ...NOTHING, kind: "history-extract", read: 2, accepted: 2, findings: [] },
  ]);
  expect(run("import", file(GOOD), ...HOME)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("2 unchanged"),
  });

  const report = ["report", "aggregates", ...HOME];
  expect(json(...report, "--format", "json")).toMatchObject([
    0,
    [{ last_name: "Lopez", combined_total: 3500 }],
  ]);
  expect(json(...report, "--format", "json", "--param", "as_known_on=2026-12-20")).toEqual([0, []]);
  expect(run(...report).stdout).toMatch(/^first_name,.*\nAna,Lopez,2003-04-15,2222,/);
  expect(run(...report, "--format", "xlsx")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^PK/),
  });
  expect(run("report", "unheard-of", ...HOME)).toMatchObject({ status: 2, stdout: "" });
});

test("a rejected record exits 1, and a dry run says the same and saves nothing", async () => {
  const { env, runtime } = await newInstallation();
  const { file, json } = commandIn(env);
  const args = ["import", file([isir(ANA), overwrite(isir(BEN), 338, "20020931")]), ...HOME, "--json"];
  const finding = {
    line: 2,
    field: "birth_date",
    code: "local-bad-date",
    severity: "error",
    message: expect.any(String),
  };
  const result = [1, { ...NOTHING, kind: "isir", read: 2, accepted: 1, rejected: 1, findings: [finding] }];
  const before = await everyRow(runtime);
  expect(json(...args, "--dry-run")).toMatchObject(result);
  expect(await everyRow(runtime)).toEqual(before);
  expect(json(...args)).toMatchObject(result);
  expect(await rowsOf(runtime, "students")).toHaveLength(1);
});

test("a refused file or command exits 2, still prints its JSON, and applies nothing", async () => {
  const { env, runtime } = await newInstallation();
  const { file, json } = commandIn(env);
  const before = await studentRows(runtime);
  const refused = (cause: string) => [
    2,
    { ...NOTHING, kind: null, findings: [{ severity: "error", message: expect.stringContaining(cause) }] },
  ];
  expect(json("import", file(GOOD.slice(0, -1)), ...HOME, "--json")).toMatchObject(refused("cut short"));
  expect(json("import", "no-such-file.txt", ...HOME, "--json")).toMatchObject(refused("no file"));
  expect(json("import", file(GOOD), "--school", "00123400", "--json")).toMatchObject(refused("00123400"));
  expect(json("import", file(GOOD), "--json")).toMatchObject(refused("--school"));
  expect(await studentRows(runtime)).toEqual(before);
});

test("an inform file's answers, the monitor's alert and the school's own inform file are saved in --out", async () => {
  const { env, otherLoads } = await transferSite();
  const { run, file, json } = commandIn(env);
  const out = join(env.AIDLEDGER_DATA, "out");
  const saved = (name: string) => join(out, name.replace("-", "-00100200-20261221-"));
  const linesOf = (name: string) => readFileSync(saved(name), "latin1").split("\r\n").slice(0, -1);
  await otherLoads([student(ANA, { loans: [loanElsewhere(1750)] })]);

  const inform = file(informFile([informLine(ANA, "B"), informLine(BEN, "H")]));
  expect(json("import", inform, ...HOME, "--out", out, "--json")).toMatchObject([
    1,
    { kind: "inform", accepted: 1, rejected: 1, outputs: ["TRNINFOP-01.txt", "FAHEXTOP-01.txt"].map(saved) },
  ]);
  expect(at(linesOf("TRNINFOP-01.txt")[1], 74, 79)).toBe("202101");
  expect(statSync(saved("FAHEXTOP-01.txt")).mode & 0o077).toBe(0);

  await otherLoads([student(ANA, { loans: [loanElsewhere(3500)] })]);
  expect(run("run", "monitor", "--out", out)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Alerts raised: 1\n${saved("TRALRTOP-02.txt")}\n`),
  });
  // The alert file again, which does not write over the first copy.
  expect(run("export", "alerts", ...HOME, "--out", out).stdout).toBe(`${saved("TRALRTOP-02-2.txt")}\n`);
  expect(linesOf("TRALRTOP-02-2.txt")).toEqual(linesOf("TRALRTOP-02.txt"));

  const send = () => run("export", "inform", ...HOME, "--out", out, "--param", "request=b");
  expect(send()).toMatchObject({ status: 0, stdout: `${saved("TRNINFIN-01.txt")}\n` });
  expect(linesOf("TRNINFIN-01.txt")).toEqual(informFile([informLine(ANA, "B")]));
  expect(send()).toMatchObject({ status: 0, stdout: "", stderr: expect.stringContaining("no file") });
  expect(json("report", "transfers", ...HOME, "--format", "json")).toMatchObject([
    0,
    [{ last_name: "Lopez", ssn_last4: "2222", sent_on: "2026-12-21", state: "alert", alerts: 1 }],
  ]);
});

test("a sheet of overpayments is imported and reported, and postscreen lists its student", async () => {
  const { env, aid } = await newInstallation();
  await addStudent(aid, ANA);
  const { run, file, json } = commandIn(env);
  const sheet = file([
    "SSN,First Name,Last Name,Birth Date,Type,Award Year,Disbursement Date,Amount,Status",
    "666-11-2222,Ana,Lopez,4/15/2003,pe,2026-27,9/1/2026,$812.50,y",
  ]);
  expect(json("import", sheet, ...HOME, "--json")).toMatchObject([0, { kind: "overpayments", accepted: 1 }]);
  expect(json("report", "overpayments", ...HOME, "--format", "json")).toMatchObject([
    0,
    [{ last_name: "Lopez", type: "PE", award_year: "2026-27", amount: 812.5, status: "Y" }],
  ]);
  expect(run("run", "postscreen").status).toBe(0);
  expect(await rowsOf(aid, "screenings")).toMatchObject([{ changes: [{ code: "02" }] }]);
});

test("a sheet of awards is imported and reported, and the review job lists what a new ISIR changes", async () => {
  const { env, aid, admit } = await awardSite();
  await admit(ANA, NEEDY);
  const { run, file, json } = commandIn(env);
  const row = (program: string, amount: string) =>
    `666-11-2222,Ana,Lopez,4/15/2003,${program},2026-27,${amount},1,8/24/2026,5/7/2027,30000`;
  const sheet = file([
    "SSN,First Name,Last Name,Birth Date,Program,Award Year,Amount,Grade Level,Period Begin,Period End,Cost of Attendance",
    row("Subsidized", "4500"),
    row("subsidized", '"$3,500.00"'),
  ]);
  expect(json("import", sheet, ...HOME, "--json")).toMatchObject([
    1,
    {
      kind: "awards",
      read: 2,
      accepted: 1,
      rejected: 1,
      findings: [{ line: 2, field: "amount", code: "dl-1055" }],
    },
  ]);
  expect(json("report", "awards", ...HOME, "--format", "json")).toMatchObject([
    0,
    [{ last_name: "Lopez", program: "subsidized", amount: 3500, fees: 36, released: 0 }],
  ]);
  await admit(ANA, { transactionNumber: 2, processedOn: "2026-07-01" });
  expect(run("run", "award-review").status).toBe(0);
  expect(await rowsOf(aid, "awardReviews")).toMatchObject([{ kind: "isir" }]);
});

test("a Common Record is exported, answered by a second installation, and its response imported", async () => {
  const { college, answerer, admit } = await codPair();
  await college.enter(await admit(ANA), "pell");
  await college.enter(await college.admit(BEN), "pell");
  const [here, there] = [commandIn(college.env), commandIn(answerer.env)];
  const out = join(college.env.AIDLEDGER_DATA, "out");
  const to = ["--school", "07777800", "--out", out];
  const saved = (name: string, count = "01") => join(out, `${name}-07777800-20261221-${count}.xml`);
  const exported = (...more: string[]) => here.run("export", "common-record", ...to, ...more);

  expect(exported()).toMatchObject({
    status: 0,
    stdout: `${saved("COMRECIN")}\n`,
    stderr: expect.stringContaining("Unverified: 5.0d"),
  });
  expect(exported()).toMatchObject({ status: 0, stdout: "", stderr: expect.stringContaining("No award") });
  expect(readFileSync(exported("--param", "again=last").stdout.trim())).toEqual(
    readFileSync(saved("COMRECIN")),
  );

  // The second installation has no ISIR for Ben.
  const answer = () => there.json("import", saved("COMRECIN"), ...to, "--json");
  expect(answer()).toMatchObject([
    1,
    {
      kind: "common-record",
      read: 2,
      accepted: 1,
      rejected: 1,
      outputs: [saved("CRRC27OP"), saved("COMRECOP")],
    },
  ]);
  expect(answer()).toMatchObject([
    2,
    { findings: [{ code: "cod-003" }], outputs: [saved("CRRC27OP", "02"), saved("COMRECOP", "02")] },
  ]);
  expect(here.json("import", saved("COMRECOP"), ...to, "--json")).toMatchObject([
    0,
    { kind: "common-record-response", accepted: 2, findings: [{ code: "local-cod-rejected" }] },
  ]);
  expect(await college.states()).toEqual(["pell accepted", "pell rejected"]);
});

test("a roster is opened, certified from a sheet, and exported in both enrollment files", async () => {
  const { env, rosterStates } = await enrollmentSite("2026-12-21", [ANA, BEN]);
  const { run, file, json } = commandIn(env);
  const out = ["--out", join(env.AIDLEDGER_DATA, "out")];
  const linesOf = ({ stdout }) => readFileSync(stdout.trim(), "latin1").split("\r\n").slice(0, -1);
  const params = (...given: string[]) => given.flatMap((each) => ["--param", each]);
  expect(run("run", "rosters")).toMatchObject({ status: 0, stdout: expect.stringContaining("opened: 1") });
  const sheet = file(table([ANA, answer("W", "2026-10-20")], [BEN, answer("G", "2026-12-18")]));
  expect(json("import", sheet, ...HOME, "--json")).toMatchObject([0, { kind: "enrollment", accepted: 2 }]);
  expect(await rosterStates()).toEqual(["certified"]);

  const term = params("term=Fall II", "term_begin=2026-10-19", "term_end=2026-12-18");
  const [header, ana] = linesOf(run("export", "clearinghouse", ...HOME, ...out, ...term));
  expect([at(header, 11, 34), at(ana, 218, 233)]).toEqual(["Fall II        Y20261221", "2026101920261218"]);

  const extracted = (...given: string[]) =>
    run("export", "graduated-withdrawn", ...HOME, ...out, ...params(...given));
  const fromM = extracted("begin=2026-07-01", "end=2026-12-21", "last_name_begin=M");
  expect(fromM.stdout).toContain("ERGPFWOP-");
  expect(linesOf(fromM).map((line) => at(line, 1, 10))).toEqual(["0ER GRADUA", `1${BEN.ssn}`, "9000000001"]);
  expect(extracted("begin=2026-07-01")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("(end)"),
  });
});

test("an --out that cannot be written is refused before anything is applied", async () => {
  const { env, runtime, list, otherLoads } = await transferSite();
  const { run, file } = commandIn(env);
  await list(ANA);
  await otherLoads([student(ANA, { loans: [loanElsewhere(1750)] })]);
  const inform = file(informFile([informLine(BEN)]));
  const before = await everyRow(runtime);
  for (const args of [
    ["import", inform, ...HOME],
    ["export", "inform", ...HOME],
    ["run", "monitor"],
  ]) {
    // Not even root can make a folder inside a file.
    expect(run(...args, "--out", join(inform, "out"))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Name another folder"),
    });
  }
  expect(await everyRow(runtime)).toEqual(before);
});

test("user invite prints a working link and nothing else", async () => {
  const { env, runtime, aid, clock } = await newInstallation();
  await addStudent(aid, { ...ANA, studentNumber: "S1" });
  // Links expire by the true time, which may be any day.
  clock.setDay("2009-01-01");
  const invite = (...args: string[]) =>
    commandIn(env).run("user", "invite", "--email", "a@b.example", ...HOME, ...args);
  for (const [role, ...rest] of [["admin"], ["student", "--student", "s1"]]) {
    const { stdout } = invite("--role", role, ...rest);
    expect(stdout).toMatch(/^http:\/\/127\.0\.0\.1:3000\/invite\/\S+\n$/);
    expect(await readInvitation(runtime, tokenOf({ link: stdout.trim() }))).toMatchObject({
      email: "a@b.example",
      role,
    });
  }
  expect(invite("--role", "dean").status).toBe(2);
});

test("--help lists the commands and their options, and an unknown command exits 2", async () => {
  const { run } = commandIn(await emptyEnvironment());
  const { status, stdout } = run("--help");
  expect(status).toBe(0);
  for (const name of ["serve", "init", "school", "user", "import", "export", "report", "run"])
    expect(stdout).toContain(`  ${name}`);
  expect(run("import", "--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--dry-run") });
  expect(run("frobnicate")).toMatchObject({ status: 2, stderr: expect.stringContaining("--help") });
});
