import { readdirSync } from "node:fs";
import {
  ask,
  expect,
  extractWithBadDate,
  join,
  sendFile,
  signInAs,
  studentPath,
  test,
  trySignIn,
} from "./portal";

const STAFF = ["aid", "registrar", "bursar", "auditor", "admin", "operator"];
const ROLES = [...STAFF, "student"];
/** Holds every role but the operator's at Port Ansel University, and aims at Larkfield's rows. */
const OTHER = "another school's staff";
const EVERYONE = [...ROLES, OTHER, "unacknowledged", "signed out"];
const FINDERS = ["aid", "registrar", "bursar", "auditor"];
const READERS = ["aid", "auditor"];
const ENROLLERS = [...READERS, "registrar"];
const PAYERS = [...READERS, "bursar"];

/** Who may have each page, route and download. tRPC procedures are walked in test/permissions.test.ts. */
const ALLOWED: Record<string, string[]> = {
  "/": [...STAFF, OTHER],
  "/account": [...ROLES, OTHER],
  "/my": ["student"],
  "/privacy": ["unacknowledged"],
  "/sign-in": ["signed out"],
  "/invite/[token]": EVERYONE,
  "/setup/[token]": EVERYONE,
  "/students": [...FINDERS, OTHER],
  "/students/look-up": [...FINDERS, OTHER],
  "/students/new": ["aid", OTHER],
  "/students/[id]": FINDERS,
  "/students/[id]/print": READERS,
  "/students/[id]/student-view": READERS,
  "/transfers": [...READERS, OTHER],
  "/transfers/add": ["aid", OTHER],
  "/transfers/suggestions": [...READERS, OTHER],
  "/transfers/[id]": READERS,
  "/screening": [...READERS, OTHER],
  "/overpayments": [...READERS, OTHER],
  "/overpayments/new": ["aid", OTHER],
  "/overpayments/load": ["aid", OTHER],
  "/overpayments/[id]": READERS,
  "/overpayments/[id]/[letter]": READERS,
  "/enrollment": [...ENROLLERS, OTHER],
  "/enrollment/roster": [...ENROLLERS, OTHER],
  "/enrollment/review": [...ENROLLERS, OTHER],
  "/enrollment/upload": [...ENROLLERS, OTHER],
  "/enrollment/certifications": [...ENROLLERS, OTHER],
  "/enrollment/send": [...ENROLLERS, OTHER],
  "/enrollment/counseling": [...ENROLLERS, OTHER],
  "/enrollment/schedule": [...ENROLLERS, OTHER],
  "/enrollment/timeliness": [...ENROLLERS, OTHER],
  "/enrollment/chronology": [...ENROLLERS, OTHER],
  "/enrollment/certifications/[id]": ENROLLERS,
  "/awards": [...READERS, OTHER],
  "/awards/pay": [...PAYERS, OTHER],
  "/awards/review": [...READERS, OTHER],
  "/awards/load": ["aid", OTHER],
  "/awards/reporting": [...READERS, OTHER],
  "/awards/reporting/documents": [...READERS, OTHER],
  "/awards/work-study": [...READERS, OTHER],
  "/awards/work-study/send": [...READERS, OTHER],
  "/awards/work-study/new": ["aid", OTHER],
  "/awards/work-study/load": ["aid", OTHER],
  "/awards/work-study/[id]": READERS,
  "/awards/[id]": READERS,
  "/awards/[id]/change": ["aid"],
  "/students/[id]/award": ["aid"],
  "/cash": [...PAYERS, OTHER],
  "/cash/load": [...PAYERS, OTHER],
  "/cash/[book]": [...PAYERS, OTHER],
  "/cash/[book]/ledger": [...PAYERS, OTHER],
  "/cash/[book]/months": [...PAYERS, OTHER],
  "/cash/[book]/closeout": [...PAYERS, OTHER],
  "/cash/[book]/[month]": [...PAYERS, OTHER],
  "/cash/[book]/[month]/statement": [...PAYERS, OTHER],
  "/cash/[book]/[month]/evidence": [...PAYERS, OTHER],
  "/conflicts": [...READERS, "operator", OTHER],
  "/conflicts/[id]": READERS,
  "/files": [...READERS, OTHER],
  "/files/[id]": READERS,
  "/reports": [...READERS, OTHER],
  "/reports/aggregates": [...READERS, OTHER],
  "/reports/loans/[name]": [...READERS, OTHER],
  "/reports/pell-year-to-date": [...READERS, OTHER],
  "/reports/transfers": [...READERS, OTHER],
  // It only sends people on to a section.
  "/settings": [],
  "/settings/users": ["admin", "auditor", OTHER],
  "/settings/audit": ["admin", "auditor", OTHER],
  "/settings/transfers": [...READERS, "admin", OTHER],
  "/settings/terms": [...ENROLLERS, "admin", OTHER],
  "/settings/programs": [...ENROLLERS, "admin", OTHER],
  "/settings/outbox": [...ENROLLERS, "admin", OTHER],
  "/settings/common-record": [...READERS, "admin", OTHER],
  "/settings/office": [...READERS, "admin", OTHER],
  "/settings/awards": [...READERS, "admin", OTHER],
  "/settings/figures": ["operator"],
  "/settings/referrals": ["operator"],
  "/settings/schools": ["operator"],
  "/settings/waivers": ["operator"],
  "/settings/jobs": ["operator"],
  "/api/health": EVERYONE,
  "/api/auth/[...nextauth]": EVERYONE,
  "/api/trpc/[trpc]": [...FINDERS, OTHER],
  "/api/files": ["aid", OTHER],
  "/api/files/[id]/findings": READERS,
  "/api/files/[id]/rejects": ["aid"],
  "/api/files/[id]/content": READERS,
  "/api/reports/[name]": [...READERS, OTHER],
  "/api/templates/[kind]": ["aid", OTHER],
  "/api/my-aid": ["student"],
};

/** A route above, where what it is asked for decides. A desk other than the aid office's comes first. */
const BY_DESK: Record<string, string[]> = {
  "/api/reports/awards": [...READERS, OTHER],
  "/api/reports/disbursements": [...PAYERS, OTHER],
  "/reports/loans/pending-disbursements": [...PAYERS, OTHER],
  "/api/reports/funded-disbursements": [...PAYERS, OTHER],
  "/students/[id]?tab=awards": FINDERS,
  "enrollment /api/files": ["registrar", OTHER],
  "enrollment /files/[id]": ENROLLERS,
  "enrollment /api/files/[id]/findings": ENROLLERS,
  "enrollment /api/files/[id]/rejects": ["registrar"],
  "enrollment /api/files/[id]/content": ENROLLERS,
  "enrollment /api/templates/enrollment": ["registrar", OTHER],
  "enrollment /api/reports/enrollment-events": [...ENROLLERS, OTHER],
  "enrollment /api/reports/enrollment-timeliness": [...ENROLLERS, OTHER],
  "enrollment /api/reports/certification?id=[certification]": ENROLLERS,
  "enrollment /students/[id]?tab=enrollment": FINDERS,
  "cash /api/files": ["aid", "bursar", OTHER],
  "cash /files/[id]": PAYERS,
  "cash /api/templates/student-accounts": ["aid", "bursar", OTHER],
  "cash /api/reports/loan-detail?program=direct-loan&award_year=2026-27&month=2026-09": [...PAYERS, OTHER],
  "cip /api/files": ["admin", OTHER],
  "cip /files/[id]": ["admin"],
  "cip /api/files/[id]/findings": ["admin"],
};

test("every page and route is in the table", () => {
  const found = readdirSync("app", { recursive: true, encoding: "utf8" })
    .map((path) => `/${path.replaceAll("\\", "/")}`)
    .filter((path) => /\/(page|route)\.tsx?$/.test(path))
    .map((path) => path.replace(/\/\([^)]*\)|\/[^/]*$/g, "") || "/");
  expect(found.sort()).toEqual(Object.keys(ALLOWED).sort());
});

let fill: (route: string, desk: string) => string;

test.beforeAll(async ({ playwright }) => {
  const aid = await playwright.request.newContext({ baseURL: process.env.DEMO_URL });
  await signInAs(aid, "aid");
  const student = await studentPath(aid, "Desmond Whitlock");
  const fileId = await sendFile(aid, extractWithBadDate("666550001", "Walkthrough"), "loaded");
  const conflicts = [
    ...(await ask(aid, "conflicts.list", {})).rows,
    ...(await ask(aid, "conflicts.list", { settled: true })).rows,
  ];
  const conflict = conflicts.find((row) => row.sides[0]?.firstName === "Gideon");
  const [transfer] = (await ask(aid, "transfers.list", { state: "error" })).rows;
  const filesAt = async (desk: string, direction: string) =>
    (await ask(aid, "files.list", { desk, direction })).rows;
  const written = {
    aid: (await filesAt("aid", "out")).findLast((file) => file.kept).id,
    enrollment: (await filesAt("enrollment", "out")).findLast((file) => file.kept).id,
  };
  const admin = await playwright.request.newContext({ baseURL: process.env.DEMO_URL });
  await signInAs(admin, "admin");
  const sent = {
    aid: fileId,
    enrollment: (await filesAt("enrollment", "in")).find((file) => file.rejected > 0).id,
    cash: (await filesAt("cash", "in"))[0].id,
    cip: await sendFile(admin, Buffer.from("not a list of codes"), "refused", "cip"),
  };
  const [certification] = (await ask(aid, "enrollment.certifications", {})).rows;
  const overpayments = (await ask(aid, "overpayments.list", { view: "open" })).rows;
  const owed = overpayments.find((row) => row.lastName === "Lindqvist");
  const [award] = (await ask(aid, "awards.list", {})).rows;
  const [earnings] = (await ask(aid, "workStudy.list", {})).rows;
  fill = (route, desk) =>
    route
      .replace("/awards/[id]", `/awards/${award.id}`)
      .replace("/overpayments/[id]", `/overpayments/${owed.id}`)
      .replace("/work-study/[id]", `/work-study/${earnings.id}`)
      .replace("[book]", "direct-loan-2027")
      .replace("[month]", "2026-09")
      .replace("[letter]", "notice")
      .replace("[kind]", "overpayments")
      .replace("/transfers/[id]", `/transfers/${transfer.id}`)
      .replace("/files/[id]/content", `/files/${written[desk]}/content`)
      .replace("/students/[id]", student)
      .replace("/files/[id]", `/files/${sent[desk]}`)
      .replace("/certifications/[id]", "/certifications/[certification]")
      .replace("[certification]", certification.id)
      .replace("/conflicts/[id]", `/conflicts/${conflict.id}`)
      .replace("[token]", "no-such-token")
      .replace("/loans/[name]", "/loans/inactive-loans")
      .replace("[name]", "aggregates")
      .replace("[...nextauth]", "session")
      .replace("[trpc]", `students.list?input=${encodeURIComponent("{}")}`);
});

for (const who of EVERYONE) {
  test(`${who} reaches what the table allows and nothing else`, async ({ request }) => {
    if (who === OTHER) await join(request, "elsewhere@test.example", [...FINDERS, "admin"], "09990200");
    else if (who === "unacknowledged") await trySignIn(request, "demo", { role: "aid" });
    else if (who !== "signed out") await signInAs(request, who);

    for (const [route, allowed] of Object.entries({ ...ALLOWED, ...BY_DESK })) {
      const [path, desk = "aid"] = route.split(" ").reverse();
      const upload = path === "/api/files" && {
        method: "POST",
        data: "not a federal file",
        headers: { "x-file-desk": desk },
      };
      const response = await request.fetch(fill(path, desk), { ...upload, maxRedirects: 0 });
      const body = await response.text();
      if (allowed.includes(who)) expect.soft([200, 201], route).toContain(response.status());
      else expect.soft([307, 401, 403, 404], route).toContain(response.status());
      if (who === OTHER || !allowed.includes(who))
        expect
          .soft(body, route)
          .not.toMatch(/Whitlock|Walkthrough|Gideon|Olowe|Vantreight|Annika|Pemberton|transfers@larkfield/);
      // Annika's last name is also a generated one, so the other school's own lists may hold it.
      if (!allowed.includes(who)) expect.soft(body, route).not.toContain("Lindqvist");
      // A page's scripts carry its data too, so the names of amounts are looked for as well.
      if (who === "registrar" || who === "bursar") {
        expect.soft(body, route).not.toMatch(/in default|netAmount|principal|verification/);
        // A bursar pays the disbursements and keeps the cash, so sees those amounts.
        if (who === "registrar" || !/^\/$|awards\/pay|disbursements|cash/.test(route))
          expect.soft(body, route).not.toMatch(/\$\d+,\d{3}|disbursed/);
      }
      expect.soft(response.headers()["cache-control"], route).toContain("no-store");
    }
  });
}

test("a request from another site is refused even with a session", async ({ request }) => {
  await signInAs(request, "aid");
  const headers = { "sec-fetch-site": "cross-site", "content-type": "application/json" };
  expect((await request.post("/api/files", { headers, data: "x" })).status()).toBe(403);
  expect(
    (await request.post("/api/trpc/students.search", { headers, data: { text: "Whitlock" } })).status(),
  ).toBe(403);
});
