import { expect, test } from "vitest";
import { sessions } from "@/db";
import { ROLES } from "@/rules/values/roles";
import { type Context, randomToken } from "@/server/platform";
import { appRouter } from "@/server/router";
import { everyRow } from "./inspect";
import { furnished, type Rows } from "./permission-rows";
import { ACCESS, email } from "./permission-table";
import { apiWith, PASSWORD } from "./requests";

/** These answer to a one-time link, whoever holds it. */
const BY_LINK = ["access.setUp", "access.acceptInvitation"];
const WITHOUT_INPUT =
  /acknowledgePrivacy|stayActive|\.invitations|\.schools|\.profile|\.counts|\.monitor|\.office|\.terms|\.programs|\.schedule|\.totals|\.releaseAll|\.figures|\.schemas|\.sendRejectedAgain|\.resendRejected|\.books|\.owners/;

async function apiAs({ db, vault, clock, actor, school, settings }: Context, acknowledged = true) {
  const [token, now] = [randomToken(), clock.wall()];
  const times = { startedAt: now, seenAt: now, acknowledgedAt: acknowledged ? now : null };
  const session = { tokenHash: vault.hash(token), userId: actor.userId, schoolId: school.id, ...times };
  await db.write((tx) => tx.insert(sessions).values(session));
  return apiWith({ db, vault, clock, settings }, token);
}

/** `allowed` with the answer, or the kind of refusal. */
async function call(api, path: string, rows: Rows) {
  const [router, name] = path.split(".");
  try {
    const answer = await api[router][name](
      WITHOUT_INPUT.test(path) ? undefined : (ACCESS[path][2]?.(rows) ?? {}),
    );
    return { outcome: "allowed", answer };
  } catch (error) {
    // Being told that the new password is too short shows that the call got through, without a slow hash.
    const weak = error.cause?.detail?.findings[0]?.code === "local-weak-password";
    // So does being told that the review is out of date.
    const gotThrough =
      weak || (/enrollment.certify$|cash.prepare|cash.approve/.test(path) && error.cause?.kind === "stale");
    return { outcome: gotThrough ? "allowed" : (error.cause?.kind ?? error.code) };
  }
}

async function outcomes(api, paths: string[], rows: Rows) {
  const found: Record<string, string> = {};
  for (const path of paths) found[path] = (await call(api, path, rows)).outcome;
  return found;
}

const PATHS = Object.keys(ACCESS);
const each = (paths: string[], outcome: (path: string) => string) =>
  Object.fromEntries(paths.map((path) => [path, outcome(path)]));

test("every procedure is in the table", () => {
  expect([...PATHS, ...BY_LINK].sort()).toEqual(Object.keys(appRouter._def.procedures).sort());
});

test.each(ROLES)("the %s role can call its own procedures and no others", async (role) => {
  const { as, home, rows, runtime } = await furnished();
  const api = await apiAs(await as(role, home, role === "student" ? rows.studentId : null));
  const allowed = PATHS.filter((path) => ACCESS[path][0].includes(role));
  const denied = PATHS.filter((path) => !allowed.includes(path));
  const hidden = (path: string) => role === "operator" && path.startsWith("conflicts.");

  const before = await everyRow(runtime);
  expect(await outcomes(api, denied, rows)).toEqual(
    each(denied, (path) => (hidden(path) ? "not-found" : "forbidden")),
  );
  expect(await everyRow(runtime)).toEqual(before);
  expect(await outcomes(api, allowed, rows)).toEqual(each(allowed, () => "allowed"));
});

test("another school's staff see and change nothing of the home school's", async () => {
  const { as, other, rows, runtime } = await furnished();
  const api = await apiAs(await as(["aid", "registrar", "bursar", "auditor", "admin"], other));
  const aimed = PATHS.filter((path) => ACCESS[path][1] !== "own");
  const before = await everyRow(runtime);
  expect(await outcomes(api, aimed, rows)).toEqual(each(aimed, (path) => ACCESS[path][1]));
  expect(await everyRow(runtime)).toEqual(before);

  const answers: Record<string, unknown> = {};
  for (const path of PATHS.filter((path) => !aimed.includes(path))) {
    const { outcome, answer } = await call(api, path, rows);
    expect(outcome, path).toBe("allowed");
    answers[path] = answer;
  }
  expect(JSON.stringify(answers)).not.toMatch(/Lopez|Okafor|Walsh|invited@|"reference":"Home draw"/);
  expect(answers).toMatchObject({
    "access.users": { total: 2 },
    "access.auditTrail": { total: 0 },
    "students.list": { total: 1 },
    "students.notices": { total: 0 },
    "conflicts.list": { total: 0 },
    "files.list": { total: 1 },
    "transfers.list": { total: 0 },
    "transfers.counts": { alert: 0 },
    "transfers.search": { matches: [{ transfer: null }] },
    "transfers.writeInform": { fileId: null },
    "overpayments.list": { total: 0 },
    "overpayments.counts": { all: 0, owed: 0 },
    "screening.list": { total: 0 },
    "academics.terms": [],
    "academics.programs": [],
    "enrollment.certifications": { total: 0 },
    "enrollment.unsent": { total: 0 },
    "enrollment.writeClearinghouse": { fileId: null },
    "enrollment.writeGraduatedWithdrawn": { records: 0 },
    "awards.list": { total: 0 },
    "awards.totals": [],
    "awards.disbursements": { total: 0 },
    "awards.counts": { due: { count: 0 } },
    "awards.releaseAll": { released: 0, held: 0 },
    "awards.reviews": { total: 0 },
    "commonRecord.list": { total: 0 },
    "commonRecord.counts": { all: 0, sent: 0 },
    "commonRecord.batches": { total: 0 },
    "commonRecord.markYearReported": { awards: 0 },
    "cash.book": { onHand: 0 },
    "cash.entries": { total: 0 },
    "cash.exceptions": { total: 0 },
    "workStudy.list": { total: 0 },
    "workStudy.totals": [],
    "workStudy.write": { fileIds: [], held: [] },
    "mail.list": { total: 0 },
    "reports.transfers": { total: 1, rows: [{ alerts: 0 }] },
  });
});

test("signed out, nothing answers, and a made-up link opens nothing", async () => {
  const { runtime, rows } = await furnished();
  const api = apiWith(runtime, randomToken());
  const before = await everyRow(runtime);
  expect(await outcomes(api, PATHS, rows)).toEqual(each(PATHS, () => "signed-out"));
  const form = {
    token: randomToken(),
    name: "Pat",
    email,
    password: PASSWORD,
    opeid: "00555500",
    schoolName: "Third",
  };
  for (const path of BY_LINK) {
    await expect(api.access[path.split(".")[1]](form)).rejects.toMatchObject({ code: "NOT_FOUND" });
  }
  expect(await everyRow(runtime)).toEqual(before);
});

test("before the Privacy Act notice is acknowledged, nothing else answers", async () => {
  const { as, home, rows } = await furnished();
  const api = await apiAs(await as([...ROLES], home, rows.studentId), false);
  const others = PATHS.filter((path) => path !== "access.acknowledgePrivacy");
  expect(await outcomes(api, others, rows)).toEqual(each(others, () => "forbidden"));
  await api.access.acknowledgePrivacy();
  expect((await api.students.list({})).total).toBe(5);
});
