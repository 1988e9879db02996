import { expect, test, vi } from "vitest";
import { ENGINE } from "@/db";
import { REASONS } from "@/rules/eligibility/reasons";
import { awardYearOf } from "@/rules/values/award-year";
import { addDays } from "@/rules/values/day";
import { ROLES } from "@/rules/values/roles";
import { everyRow } from "@/test/inspect";
import { newInstallation, newRuntime } from "@/test/installation";
import { listPrograms, listTerms } from "../academics";
import { requireSchool, sessionOf, signInToDemo } from "../access";
import { listAwards, listDisbursements, listReviews, readDefaults, readAward, tryAward } from "../awards";
import { listBooks, listExceptions, readMonth } from "../cash";
import { countReporting } from "../common-record";
import { listConflicts } from "../conflicts";
import {
  countRoster,
  listCounseling,
  listRoster,
  listUnsent,
  readEnrollment,
  readSchedule,
  runRosters,
} from "../enrollment";
import { contextAt } from "../platform";
import { LOAN_REPORTS, showReport } from "../reports";
import { listScreenings } from "../screening";
import { listStudents, openOwnAid, readAid } from "../students";
import { listTransfers, suggestTransfers } from "../transfers";
import { ensureDemo } from ".";

/** Each story's verdict, and a reason that it exists to show. */
const STORIES = {
  Quintero: ["eligible"],
  Whitlock: ["ineligible", "default"],
  Ashby: ["eligible", "default-arranged"],
  Renwick: ["eligible", "bankruptcy"],
  Falkner: ["review", "disability"],
  Prescott: ["ineligible", "fraud"],
  Haverly: ["ineligible", "overpayment"],
  Solberg: ["eligible", "overpayment-arranged"],
  Oduya: ["ineligible", "overborrowed"],
  Tillery: ["review", "limit-disagreement"],
  Marchetti: ["limited", "pell-limit"],
  Beaumont: ["eligible", "pell-close"],
  Varga: ["review", "unusual-enrollment"],
  Achterberg: ["eligible"],
  Corliss: ["eligible"],
  Brandt: ["eligible"],
  Suharti: ["eligible"],
  Harrowgate: ["review", "death"],
  Stroud: ["ineligible", "isir-rejected"],
  Kowalczyk: ["review", "isir-verification"],
  Adeyemi: ["review", "isir-c-flag"],
  Birchall: ["limited", "loan-limit"],
  Navarrete: ["limited", "overborrowing-resolved"],
  Pemberton: ["ineligible", "overborrowed"],
  Castellanos: ["ineligible", "default"],
  Yarborough: ["eligible"],
  Fairbanks: ["review", "history-incomplete"],
  Eastwick: ["eligible", "overpayment-grace"],
  Lindqvist: ["ineligible", "overpayment"],
  Okonkwo: ["eligible", "overpayment-arranged"],
  Ashgrove: ["review", "no-history"],
  Talmadge: ["review", "no-isir"],
};

/** A demo takes long to make, so each is put to several checks. */
async function demoOn(day: string, students: number, onStart = vi.fn()) {
  const { runtime, clock } = await newRuntime({ AIDLEDGER_SERVING_DEMO: "1" });
  clock.setDay(day);
  await ensureDemo(runtime, onStart, students);
  const at = async (opeid = "00100200") => contextAt(runtime, await requireSchool(runtime.db.read, opeid));
  return { day, runtime, at, staff: await at() };
}
type Demo = Awaited<ReturnType<typeof demoOn>>;

async function tellsItsStories({ runtime, staff }: Demo) {
  const { rows } = await listStudents(staff, { rows: 500 });
  const aidOf = (name: string) => readAid(staff, { studentId: rows.find((row) => row.lastName === name).id });
  for (const [name, [state, reason]] of Object.entries(STORIES)) {
    const { verdict } = await aidOf(name);
    expect.soft(verdict.state, `${name}: ${verdict.headline}`).toBe(state);
    if (reason)
      expect
        .soft(
          verdict.reasons.map(({ code }) => code),
          name,
        )
        .toContain(reason);
  }
  expect(new Set(Object.values(STORIES).flatMap(([, reason]) => reason ?? []))).toEqual(
    new Set(Object.keys(REASONS)),
  );
  expect((await aidOf("Haverly")).overpayments).toMatchObject([{ program: "PE", balance: 41_500 }]);
  expect((await aidOf("Pemberton")).totals.subsidized.used).toBe(2_380_000);
  const changed = (await listScreenings(staff, { view: "held" })).rows.map(
    ({ lastName, changes }) => `${lastName} ${changes[0].code}`,
  );
  expect(changed.sort()).toEqual(["Castellanos 01", "Fairbanks 99", "Lindqvist 02", "Pemberton 09"]);
  expect((await aidOf("Tillery")).limits).toContainEqual(
    expect.objectContaining({ counted: 4_000_000, limit: 5_750_000, disagrees: true }),
  );
  expect((await listConflicts(staff, {})).rows.map(({ spans }) => spans).sort()).toEqual([false, true]);

  for (const role of ROLES) {
    const { context } = await sessionOf(runtime, await signInToDemo(runtime, role));
    expect(context.actor.roles).toEqual([role]);
    if (role === "student") expect((await openOwnAid(context, undefined)).profile.lastName).toBe("Quintero");
  }
  expect(
    await signInToDemo({ ...runtime, settings: { ...runtime.settings, demo: false } }, "aid"),
  ).toBeNull();
}

async function hasTransfersInEveryState({ staff }: Demo) {
  const listed = [
    ...(await listTransfers(staff, {})).rows,
    ...(await listTransfers(staff, { state: "removed" })).rows,
  ];
  expect(
    Object.fromEntries(
      listed.map(({ lastName, state, match }) => [lastName, match === "matched" ? state : match]),
    ),
  ).toEqual({
    Sarkissian: "alert",
    Penhallow: "alert",
    Olowe: "error",
    Thistlewood: "unconfirmed",
    Nakagawa: "waiting",
    Luckett: "waiting",
    Oakeshott: "waiting",
    Calloway: "clear",
    Drummond: "clear",
    Vantreight: "expired",
    Brightwater: "removed",
    Montclair: "unknown",
    Graves: "mismatch",
  });
  expect((await suggestTransfers(staff, {})).rows.map(({ lastName }) => lastName)).toContain("Villalobos");
}

async function hasRostersOpenAndLate({ day, runtime, at }: Demo) {
  const [larkfield, tamarack] = [await at("00100200"), await at("09990100")];
  for (const college of [larkfield, tamarack, await at("09990200")]) {
    expect((await listTerms(college, undefined)).at(-1).endsOn > addDays(day, 330)).toBe(true);
    expect((await listPrograms(college, undefined)).filter(({ name }) => !name)).toEqual([]);
    expect((await readSchedule(college, undefined)).settings.presidentEmail).toMatch(/\.example$/);
  }
  const states = async (college: typeof larkfield) =>
    (await readSchedule(college, undefined)).rosters.map(({ state }) => state).join(" ");
  expect(await states(larkfield)).toMatch(/^(certified )+certified-late (certified ){3}open$/);
  expect(await states(tamarack)).toMatch(/^(certified )+late$/);

  const counts = await countRoster(larkfield, undefined);
  expect(counts).toMatchObject({ changed: 4, errors: 3, overdue: 1, dates: 1 });
  expect(counts.same).toBeGreaterThan(0);
  expect(counts.unanswered).toBeGreaterThan(counts.roster / 2);
  const names = ({ rows }: { rows: { lastName: string }[] }) => rows.map(({ lastName }) => lastName).sort();
  expect(names(await listCounseling(larkfield, {}))).toEqual(["Birchall", "Eastwick", "Navarrete"]);
  expect(names(await listUnsent(larkfield, {}))).toEqual(["Birchall", "Eastwick", "Navarrete", "Tillery"]);

  const { rows } = await listRoster(larkfield, { rows: 500 });
  const historyOf = (name: string) =>
    readEnrollment(larkfield, { studentId: rows.find((row) => row.lastName === name).studentId });
  expect((await historyOf("Eastwick")).grace).not.toBeNull();
  expect((await historyOf("Oduya")).timeline.some(({ corrected }) => corrected)).toBe(true);
  expect(new Set((await historyOf("Quintero")).timeline.map(({ schoolId }) => schoolId)).size).toBe(2);
  expect(await runRosters(runtime)).toEqual({ opened: 0, notices: 0, extracts: 0 });
}

async function hasPaymentsHeldForEachCause({ day, at }: Demo, delay: object) {
  const [larkfield, tamarack] = [await at(), await at("09990100")];
  for (const college of [larkfield, tamarack, await at("09990200")]) {
    const { defaults } = await readDefaults(college, { awardYear: awardYearOf(day) });
    expect(defaults.periods.map(({ optional }) => optional)).toEqual([false, false, true]);
  }
  const { rows } = await listDisbursements(larkfield, { rows: 500 });
  const held = rows.filter(({ holds }) => holds.length > 0);
  expect(rows.length - held.length).toBe(20);
  expect(
    Object.fromEntries(held.map(({ lastName, holds }) => [lastName, holds.map(({ code }) => code).join()])),
  ).toEqual({
    Blackwood: "local-not-eligible",
    Oakeshott: "local-transfer-wait",
    Dunmore: "local-not-enrolled",
    Farraday: "dl-3090",
    Greenhalgh: "dl-3995",
    Hawthorne: "dl-3000",
    ...delay,
  });
  const reviews = async (college: typeof larkfield) =>
    (await listReviews(college, {})).rows.map(({ lastName, kind }) => `${lastName} ${kind}`);
  expect(await reviews(larkfield)).toEqual(
    expect.arrayContaining(["Northcott isir", "Dunmore enrollment", "Oakeshott rfms-411", "Ingleby note"]),
  );
  expect(await reviews(tamarack)).toContain("Oakeshott rfms-411");
}

async function hasAwardsToTry({ staff }: Demo) {
  const [{ rows: students }, { rows: awards }] = [
    await listStudents(staff, { rows: 500 }),
    await listAwards(staff, { rows: 500 }),
  ];
  const idOf = (name: string) => students.find(({ lastName }) => lastName === name).id;
  const awardsOf = (name: string) => awards.filter(({ lastName }) => lastName === name);
  const paymentsOf = (name: string) =>
    awardsOf(name).map(({ award }) => award.disbursements.map((each) => `${each.state} ${each.sequence}`));
  expect(paymentsOf("Quintero")).toEqual(Array(3).fill(["released 1", "scheduled 1"]));
  expect((await readAid(staff, { studentId: idOf("Quintero") })).totals.combined.used).toBe(19_500_00);
  expect(paymentsOf("Lockridge")).toEqual([["released 2", "scheduled 1"]]);
  expect(paymentsOf("Merriweather")).toEqual([["released 1", "cancelled 1"]]);
  expect(JSON.stringify(await readAward(staff, { awardId: awardsOf("Jessop")[0].id }))).toContain(
    "declined the subsidized loan",
  );
  expect((await listReviews(staff, {})).rows.map(({ kind }) => kind)).not.toContain("reported");

  for (const name of Object.keys(LOAN_REPORTS))
    expect.soft((await showReport(staff, { name })).page.total, name).toBeGreaterThan(0);

  expect(["Applegate", "Rutherford", "Sinclair"].flatMap(awardsOf)).toEqual([]);
  const tried = (name: string, program: string, gradeLevel = "1") =>
    tryAward(staff, { studentId: idOf(name), program, gradeLevel });
  expect(await tried("Applegate", "pell")).toMatchObject({ findings: [], ceiling: { most: 6045_00 } });
  expect((await tried("Rutherford", "subsidized", "5")).ceiling.most).toBe(1500_00);
  expect((await tried("Sinclair", "unsubsidized")).findings[0].message).toMatch(/14.*professional judgment/);
  // Two are rejected and one is misdated, so none of their September payments is accepted.
  expect(await countReporting(staff, undefined)).toMatchObject({ attention: 3, late: 3 });
}

async function hasClosedMonthsAndAnOpenOne({ staff }: Demo) {
  const books = (await listBooks(staff, undefined)).filter(({ program }) => program === "direct-loan");
  const book = books.find(({ months }) => months[0].state === "closed");
  expect(book.months.map(({ state }) => state).join(" ")).toMatch(/^(closed )+missing running$/);
  const open = { program: book.program, awardYear: book.awardYear, month: book.openMonth };
  await readMonth(staff, open);
  return (await listExceptions(staff, open)).rows.map(({ cause }) => cause);
}

const SLOW = { timeout: 240_000 };

test("the demo tells its stories, lets each role in, and is filled only once", SLOW, async () => {
  const onStart = vi.fn();
  const demo = await demoOn("2026-12-21", 100, onStart);
  for (const check of [tellsItsStories, hasTransfersInEveryState, hasRostersOpenAndLate, hasAwardsToTry])
    await check(demo);
  expect(await hasClosedMonthsAndAnOpenOne(demo)).toEqual(expect.arrayContaining(["rejected", "date"]));
  await ensureDemo(demo.runtime, onStart, 100);
  expect(onStart).toHaveBeenCalledOnce();
});

// The other days try the calendar, which is the same on both engines.
const onOtherDays = test.runIf(ENGINE === "sqlite");
const someOf = <Day>(days: Day[]) => (process.env.AIDLEDGER_TEST_ALL ? days : days.slice(0, 1));

onOtherDays.each(
  someOf([
    ["2026-09-10", { Pennywhistle: "local-first-year-delay" }],
    ["2027-01-18", { Pennywhistle: "local-first-year-delay" }],
    ["2027-04-20", {}],
    ["2027-07-02", {}],
  ]),
)("the demo of %s has its transfers, its held payments and its months", SLOW, async (day, delay) => {
  const demo = await demoOn(day, 0);
  await hasTransfersInEveryState(demo);
  await hasPaymentsHeldForEachCause(demo, delay);
  await hasClosedMonthsAndAnOpenOne(demo);
});

onOtherDays.each(someOf(["2027-07-02", "2027-05-16", "2027-08-27"]))(
  "the demo of %s has a year of rosters, an open one and a late one",
  SLOW,
  async (day) => {
    await hasRostersOpenAndLate(await demoOn(day, 100));
  },
);

test("the demo refuses a real database and leaves it alone", async () => {
  const { runtime } = await newInstallation();
  const before = await everyRow(runtime);
  await expect(ensureDemo(runtime, vi.fn(), 30)).rejects.toThrow("real records");
  expect(await everyRow(runtime)).toEqual(before);
});
