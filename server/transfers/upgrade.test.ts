import { readMigrationFiles } from "drizzle-orm/migrator";
import { expect, onTestFinished, test } from "vitest";
import { ENGINE, openDatabase } from "@/db";
import { ANA } from "@/test/federal-files";
import { emptyEnvironment, insert, load, testClock } from "@/test/installation";
import { at, HOME, informFile, informLine, written } from "@/test/transfers";
import { requireSchool } from "../access";
import { contextAt, createVault, openRuntime, readSettings } from "../platform";
import { storedIdentifiers } from "../students/take-reports";
import { termsOf } from "../students/identity";
import { listTransfers, readTransferProfile } from ".";

const AIDLEDGER_KEY = "k".repeat(32);

test("a database from before transfer monitoring keeps its profile and student, and answers an inform file", async () => {
  const settings = readSettings({ ...(await emptyEnvironment()), AIDLEDGER_KEY });
  const vault = createVault(AIDLEDGER_KEY);
  const ana = storedIdentifiers(vault, { ...ANA, middleName: "", suffix: "" });
  const from = { source: "entered", effectiveOn: "2026-12-01", sequence: 0, recordedAt: 0, schoolId: 1 };
  const rows = [
    insert("installation", { name: "key", value: vault.fingerprint }),
    insert("schools", { opeid: HOME, name: "Home College", createdAt: 0 }),
    insert("transfer_profiles", { schoolId: 1, contactEmail: "aid@home.example", format: "extract" }),
    insert("students", { ...ana, sortName: "lopez ana", confirmedOn: "2026-12-01", version: 1 }),
    insert("identity_versions", { ...ana, ...from, studentId: 1, former: false }),
    ...termsOf(ana).map((term) => insert("search_terms", { studentId: 1, term })),
  ];
  const [first] = readMigrationFiles({ migrationsFolder: `db/migrations/${ENGINE}` });
  const old = openDatabase(settings.dataFolder, settings.databaseUrl);
  await old.migrate(() => [{ statements: [...first.sql, ...rows], hash: first.hash }]);
  await old.close();

  const runtime = { ...(await openRuntime(settings, process.cwd())), clock: testClock("2026-12-21") };
  onTestFinished(() => runtime.db.close());
  const school = contextAt(runtime, await requireSchool(runtime.db.read, HOME));
  expect(await readTransferProfile(school, undefined)).toMatchObject({
    contactEmail: "aid@home.example",
    waitStarts: "listed",
    version: 1,
  });
  expect(await load(school, informFile([informLine(ANA, "B")]))).toMatchObject({ accepted: 1 });
  expect(at((await written(school, "FAHEXTOP"))[0][1], 2, 10)).toBe(ANA.ssn);
  expect((await listTransfers(school, {})).rows).toMatchObject([{ studentId: 1, payableOn: "2026-12-28" }]);
});
