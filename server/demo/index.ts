import { Readable } from "node:stream";
import { eq } from "drizzle-orm";
import { installation, users } from "@/db";
import { awardYearOf } from "@/rules/values/award-year";
import { type Day, typedDay } from "@/rules/values/day";
import { type Role, ROLES } from "@/rules/values/roles";
import {
  addSchool,
  allSchools,
  demoEmail,
  grantRoles,
  hasUsers,
  insertUser,
  requireSchool,
  schoolWithOpeid,
} from "../access";
import { recheckAllAwards } from "../awards";
import { importFile } from "../files";
import {
  COMMAND_LINE,
  type Context,
  contextAt,
  installationFact,
  Refusal,
  type Runtime,
  systemClock,
} from "../platform";
import { addStudent, refreshStaleStandings } from "../students";
import { awardLives } from "./award-cast";
import { playAwards } from "./awards";
import { playCash } from "./cash";
import { enrollmentScenes } from "./enrollment";
import { federalFiles } from "./federal-files";
import { COLLEGES, FIRST_ORDINARY_SEED, LARKFIELD, type Life, ordinaryLife, TAMARACK } from "./life";
import { playOverpayments } from "./overpayments";
import { seeded } from "./random";
import type { Scene, Stage } from "./stage";
import { storyLives } from "./stories";
import { playTransfers } from "./transfers";
import { playWorkStudy } from "./work-study";

export { FIRST_NAMES, LAST_NAMES } from "./names";
export { seeded } from "./random";

const SEED = 1965;

const DEMO_USERS: Readonly<Record<Role, string>> = {
  aid: "Avery Demo",
  registrar: "Reese Demo",
  bursar: "Blake Demo",
  auditor: "Arden Demo",
  admin: "Addison Demo",
  student: "Marisol Quintero",
  operator: "Oakley Demo",
};

export function demoLives(today: Day, count: number): Life[] {
  const [lives, applicants, random] = [storyLives(today), awardLives(today), seeded(SEED)];
  while (lives.length + applicants.length < count)
    lives.push(ordinaryLife(random, lives.length + FIRST_ORDINARY_SEED, awardYearOf(today)));
  return [...lives, ...applicants];
}

/** Gives students their IDs at their latest college, as staff would, and returns the demo student's record. */
async function numberStudents(
  contextFor: (opeid: string) => Promise<Context>,
  lives: readonly Life[],
): Promise<number | null> {
  let first: number | null = null;
  for (const [serial, life] of lives.entries()) {
    const opeid = life.years.at(-1)?.opeid ?? LARKFIELD;
    const studentNumber = `${COLLEGES.find((college) => college.opeid === opeid)?.schoolName[0] ?? "S"}${400_100 + serial}`;
    const { studentId } = await addStudent(await contextFor(opeid), {
      ...life,
      birthDate: typedDay(life.birthDate),
      studentNumber,
    });
    first ??= studentId;
  }
  return first;
}

/** Gives the user's ID. The aid administrator and the registrar work at two colleges. */
async function addUser(runtime: Runtime, role: Role, studentId: number | null = null): Promise<number> {
  const opeids = role === "aid" || role === "registrar" ? [LARKFIELD, TAMARACK] : [LARKFIELD];
  const schools = await Promise.all(opeids.map((opeid) => requireSchool(runtime.db.read, opeid)));
  return runtime.db.write(async (tx) => {
    const email = demoEmail(role);
    const [existing] = await tx.select().from(users).where(eq(users.email, email));
    const userId =
      existing?.id ?? (await insertUser(tx, runtime, { email, name: DEMO_USERS[role], passwordHash: null }));
    for (const { id: schoolId } of schools)
      await grantRoles(tx, { userId, schoolId, roles: [role], studentId });
    return userId;
  });
}

async function loadDemoFile(
  context: Context,
  name: string,
  lines: Iterable<string>,
  rejected = 0,
): Promise<void> {
  const text = [...lines].join("\r\n");
  if (text === "") return;
  const result = await importFile(context, { name, chunks: Readable.from([Buffer.from(text)]) });
  if (result.refused || result.rejected !== rejected)
    throw new Error(`The demo's own file ${name} did not load as it should.`);
}

/** Fills an empty database with the demo. Its history is loaded as federal files, each on the day it would have come. */
export async function ensureDemo(runtime: Runtime, onStart: () => void, students = 2000): Promise<void> {
  const { db, clock } = runtime;
  const state = await installationFact(db.read, "demo");
  if (state === "ready") return;
  if (state === undefined) {
    if ((await allSchools(db.read)).length > 0 || (await hasUsers(db.read))) {
      throw new Refusal(
        "invalid",
        "This database holds real records, so it cannot serve the demo. Give the demo its own AIDLEDGER_DATA, with no DATABASE_URL.",
      );
    }
    await db.write((tx) => tx.insert(installation).values({ name: "demo", value: clock.today() }));
  }
  onStart();
  // A start that was cut off goes on with the same date, and so the same files.
  const today = state ?? clock.today();
  for (const college of COLLEGES) {
    if (!(await schoolWithOpeid(db.read, college.opeid)))
      await addSchool({ ...runtime, actor: COMMAND_LINE }, college);
  }
  const contextOn = async (day: Day, opeid: string): Promise<Context> =>
    contextAt({ ...runtime, clock: systemClock(day) }, await requireSchool(db.read, opeid));

  const playing = async (role: Role): Promise<Stage["staff"]> => {
    const userId = await addUser(runtime, role);
    return async (day, opeid) => {
      const context = await contextOn(day, opeid);
      return contextAt(context, context.school, userId);
    };
  };
  const stage = {
    staff: await playing("aid"),
    registrar: await playing("registrar"),
    bursar: await playing("bursar"),
    load: loadDemoFile,
  };

  const lives = demoLives(today, students);
  const arrivals = federalFiles(
    lives,
    COLLEGES.map((college) => college.opeid),
    today,
  ).map(({ day, opeid, name, lines }): Scene => ({
    day,
    play: async () => loadDemoFile(await contextOn(day, opeid), name, lines()),
  }));
  // A roster asks about everyone who has aid on file, so it must open before later years' files have come.
  const scenes = [...arrivals, ...(await enrollmentScenes(stage, lives, today))];
  for (const { play } of scenes.sort((a, b) => a.day.localeCompare(b.day))) await play();
  const studentId = await numberStudents((opeid) => contextOn(today, opeid), lives);
  for (const role of ROLES) await addUser(runtime, role, role === "student" ? studentId : null);
  await playTransfers(stage, today);
  await playAwards(stage, lives, today);
  await refreshStaleStandings(runtime);
  await playOverpayments(stage, lives, today);
  await playWorkStudy(stage, lives, today);
  await playCash(stage, today);
  await recheckAllAwards({ ...runtime, clock: systemClock(today) });
  await db.write((tx) =>
    tx.update(installation).set({ value: "ready" }).where(eq(installation.name, "demo")),
  );
}
