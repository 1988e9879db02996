import type { Page } from "@playwright/test";
import {
  ask,
  expect,
  expectAccessible,
  extractWithBadDate,
  invitationPath,
  sendFile,
  signInAs,
  studentPath,
  test,
  trySignIn,
} from "./portal";

/** Checks each page on a desk screen in the light theme, then on a phone in the dark one. Axe is slow, so pages take those in turn unless all is asked for. */
async function check(page: Page, ...paths: string[]) {
  for (const [at, path] of paths.entries()) {
    await page.goto(path);
    // A long table repeats itself, and axe takes most of its time over the contrast of each cell.
    await page.addStyleTag({ content: "tbody > tr:nth-child(n + 9) { display: none }" });
    for (const [colorScheme, width] of [
      ["light", 1360],
      ["dark", 375],
    ] as const) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 820 });
      if (process.env.AIDLEDGER_TEST_ALL || colorScheme === (at % 2 === 0 ? "light" : "dark"))
        await expectAccessible(page);
      const overflow = await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);
      expect.soft(overflow, `${path} scrolls sideways at ${width}px`).toBeLessThanOrEqual(0);
    }
  }
}

test("pages before sign-in", async ({ page }) => {
  await check(
    page,
    "/sign-in",
    "/invite/used",
    invitationPath("new@test.example", "bursar", "00100200"),
    "/no-such-page",
  );
  await trySignIn(page.request, "demo", { role: "aid" });
  await check(page, "/privacy");
});

test("a student's record", async ({ page }) => {
  await signInAs(page.request, "aid");
  const [quintero, whitlock] = [
    await studentPath(page.request, "quintero"),
    await studentPath(page.request, "whitlock"),
  ];
  const tabs = ["loans", "grants", "overpayments", "isirs", "timeline"].map(
    (tab) => `${quintero}?tab=${tab}`,
  );
  await check(
    page,
    whitlock,
    ...tabs,
    `${quintero}?on=2025-01-01`,
    `${whitlock}/print`,
    `${whitlock}/student-view`,
  );
  await page.goto(quintero);
  await page.getByRole("button", { name: "Why? Room left to borrow" }).click();
  await expectAccessible(page);
});

test("the aid office's other pages", async ({ page }) => {
  await signInAs(page.request, "aid");
  const file = await sendFile(page.request, extractWithBadDate("666550005", "Previewed"), "previewed");
  const [conflict] = (await ask(page.request, "conflicts.list", {})).rows;
  await check(
    page,
    "/",
    "/students",
    "/students/new",
    "/students/look-up",
    "/conflicts",
    `/conflicts/${conflict.id}`,
  );
  await check(
    page,
    "/files",
    `/files/${file}`,
    "/reports",
    "/reports/aggregates",
    "/reports/pell-year-to-date",
    "/reports/loans/thirty-day-warning",
    "/account",
    "/settings/users",
    "/students/99999999",
  );
});

test("transfer monitoring", async ({ page }) => {
  await signInAs(page.request, "aid");
  const { rows } = await ask(page.request, "transfers.list", {});
  const students = ["Sarkissian", "Luckett"].map(
    (name) => `/transfers/${rows.find((row) => row.lastName === name).id}`,
  );
  await check(page, "/transfers", "/transfers/add", "/transfers/suggestions", ...students);
  await check(page, "/reports/transfers", "/settings/transfers", "/settings/outbox");
});

test("overpayments and screening", async ({ page }) => {
  await signInAs(page.request, "aid");
  const { rows } = await ask(page.request, "overpayments.list", {});
  const one = `/overpayments/${rows.find((row) => row.lastName === "Okonkwo").id}`;
  await check(page, "/overpayments", "/overpayments/new", "/overpayments/load", "/screening");
  await check(page, one, `${one}/notice`, `${one}/referral`, "/settings/office");
});

test("reporting awards", async ({ page }) => {
  await signInAs(page.request, "aid");
  const [open] = (await ask(page.request, "commonRecord.list", { view: "attention" })).rows;
  await check(page, "/awards/reporting?show=attention", "/awards/reporting/documents", `/awards/${open.id}`);
  await check(page, "/settings/common-record");
});

test("cash", async ({ page }) => {
  await signInAs(page.request, "bursar");
  const sections = [
    "",
    "/ledger?show=cash",
    "/months",
    "/closeout",
    "/2026-11",
    "/2026-10/statement",
    "/2026-10/evidence",
  ];
  await check(page, "/cash", "/cash/load", ...sections.map((section) => `/cash/direct-loan-2027${section}`));
});

test("work-study", async ({ page }) => {
  await signInAs(page.request, "aid");
  const [rejected] = (await ask(page.request, "workStudy.list", { state: "rejected" })).rows;
  await check(
    page,
    ...["", "/send", "/new", "/load", `/${rejected.id}`].map((path) => `/awards/work-study${path}`),
  );
});

test("enrollment", async ({ page }) => {
  await signInAs(page.request, "registrar");
  const [certification] = (await ask(page.request, "enrollment.certifications", {})).rows;
  const sections = [
    ...["roster?show=errors", "roster?show=dates", "review", "upload", "send", "counseling", "schedule"],
    ...["certifications", `certifications/${certification.id}`, "timeliness?show=late", "chronology"],
  ];
  await check(page, "/enrollment", ...sections.map((section) => `/enrollment/${section}`));
  await check(page, await studentPath(page.request, "eastwick"), "/settings/terms");
});

test("awards", async ({ page }) => {
  await signInAs(page.request, "aid");
  const [review] = (await ask(page.request, "awards.reviews", {})).rows;
  const [one, student] = [`/awards/${review.awardId}`, await studentPath(page.request, "lockridge")];
  await check(page, "/awards", "/awards/pay", "/awards/review", "/awards/load", "/settings/awards");
  await check(page, one, `${one}/change`, `${student}?tab=awards`, `${student}/award`);
});

for (const [role, paths] of Object.entries({
  admin: ["/settings/users", "/settings/audit", "/settings/programs"],
  operator: [
    "/",
    "/settings/schools",
    "/settings/referrals",
    "/settings/waivers",
    "/settings/figures",
    "/settings/jobs",
  ],
  student: ["/my", "/account"],
})) {
  test(`the ${role}'s pages`, async ({ page }) => {
    await signInAs(page.request, role);
    await check(page, ...paths);
  });
}
