import { readMigrationFiles } from "drizzle-orm/migrator";
import { expect, onTestFinished, test } from "vitest";
import { ENGINE, openDatabase } from "@/db";
import { type Award, paidOf } from "@/rules/awards/award";
import { cancelled } from "@/rules/awards/schedule";
import { ANA } from "@/test/federal-files";
import { emptyEnvironment, insert, testClock } from "@/test/installation";
import { awardFrom, withPaid } from "@/test/typed-awards";
import { requireSchool } from "../access";
import { readBook } from "../cash";
import { contextAt, createVault, openRuntime, readSettings } from "../platform";
import { storedIdentifiers } from "../students/take-reports";
import { countReporting, listReporting, markYearReported } from ".";

const AIDLEDGER_KEY = "k".repeat(32);

function rowsOf(award: Award, at: number) {
  const [{ program, awardYear, amount }, awardId] = [award, at + 1];
  const kept = { version: 1, facts: JSON.stringify(award), paid: paidOf(award), recheck: false };
  return [
    insert("awards", { studentId: 1, schoolId: 1, program, awardYear, amount, ...kept }),
    insert("award_versions", {
      awardId,
      version: 1,
      facts: kept.facts,
      act: "entered",
      warnings: "[]",
      schoolId: 1,
      source: "entered",
      effectiveOn: "2026-08-24",
      sequence: 1000,
      recordedAt: 0,
    }),
    ...award.disbursements.map(({ number, sequence, state, date, gross, net }) =>
      insert("disbursements", { awardId, schoolId: 1, number, sequence, state, date, gross, net }),
    ),
  ];
}

test("awards from before the Common Record are to be sent, and their payments are on the clock and in the ledger", async () => {
  const settings = readSettings({ ...(await emptyEnvironment()), AIDLEDGER_KEY });
  const vault = createVault(AIDLEDGER_KEY);
  const ana = storedIdentifiers(vault, { ...ANA, middleName: "", suffix: "" });
  const [loan, pell] = [awardFrom(), withPaid(awardFrom({ program: "pell", amount: "" }), 1)];
  const rows = [
    insert("installation", { name: "key", value: vault.fingerprint }),
    insert("schools", { opeid: "00100200", name: "Home College", createdAt: 0 }),
    insert("students", { ...ana, sortName: "lopez ana", confirmedOn: "2026-12-01", version: 1 }),
    ...[
      loan,
      pell,
      awardFrom({ program: "fseog", amount: "500" }),
      { ...loan, amount: 0, disbursements: loan.disbursements.map(cancelled) },
    ].flatMap(rowsOf),
  ];
  const released = readMigrationFiles({ migrationsFolder: `db/migrations/${ENGINE}` }).slice(0, 5);
  const old = openDatabase(settings.dataFolder, settings.databaseUrl);
  await old.migrate(() =>
    released.map(({ sql, hash }, at) => ({ statements: at === 4 ? [...sql, ...rows] : sql, hash })),
  );
  await old.close();

  const runtime = { ...(await openRuntime(settings, process.cwd())), clock: testClock("2026-12-21") };
  onTestFinished(() => runtime.db.close());
  const school = { ...contextAt(runtime, await requireSchool(runtime.db.read, "00100200")), awardYear: 2027 };
  expect(await countReporting(school, undefined)).toMatchObject({ all: 2, "to-send": 2, clock: 1, late: 1 });
  expect((await listReporting(school, {})).rows).toMatchObject([
    { award: { program: "pell" }, state: "not-sent", clocks: [{ number: 1, since: "2026-08-24" }] },
    { award: { program: "subsidized" }, state: "not-sent", clocks: [] },
  ]);
  expect((await readBook(school, { program: "pell", awardYear: 2027 })).days).toEqual([
    { day: "2026-08-24", drawn: 0, paid: paidOf(pell) },
  ]);
  expect(await markYearReported(school, { reason: "Sent from the old system" })).toEqual({ awards: 2 });
  expect(await countReporting(school, undefined)).toMatchObject({ all: 2, "to-send": 0, late: 0 });
});
