import type { Page } from "@playwright/test";
import { ask, call, expect, expectAccessible, signInAs, test } from "./portal";

const NOVEMBER = "/cash/direct-loan-2027/2026-11";

async function load(page: Page, name: string, text: string) {
  await page.goto("/cash/load");
  const input = page.getByLabel("Drop a file here");
  await expect(input).toBeEnabled();
  await input.setInputFiles({ name, buffer: Buffer.from(text), mimeType: "text/csv" });
  await page.getByRole("button", { name: "Load this file" }).click();
  await expect(page.getByRole("link", { name: "See the cash and its months" })).toBeVisible();
}

test("a month goes from its uploads to its approval, and is then frozen", async ({ page }) => {
  const press = (name: string | RegExp) => page.getByRole("button", { name, exact: true }).click();
  const row = (name: RegExp) => page.getByRole("row", { name });
  await signInAs(page.request, "aid");
  const book = { program: "direct-loan", awardYear: 2027, month: "2026-11" };
  await ask(page.request, "cash.month", book);
  const [{ student, facts }] = (
    await ask(page.request, "cash.exceptions", { ...book, cause: "missing-award" })
  ).rows;
  const { ssn } = await call(page.request, "students.revealSsn", { studentId: student.studentId });
  expect(facts.accounts).toEqual({ amount: 99_000, date: "2026-11-10" });

  await signInAs(page.request, "bursar");
  const cash = [
    "Date,Program,Award Year,Kind,Amount,Reference",
    '11/30/2026,Direct Loan,2026-27,drawdown,"$1,200.00",G5-77',
    "10/15/2026,Direct Loan,2026-27,drawdown,50,G5-78",
  ];
  await load(page, "cash.csv", cash.join("\r\n"));
  await expect(row(/Oct 2026 is closed for Direct Loans 2026-27/)).toBeVisible();
  const reversal = [
    ssn,
    student.firstName,
    student.lastName,
    student.birthDate,
    "direct-loan,2026-27,11/12/2026,(990.00)",
  ];
  await load(
    page,
    "accounts.csv",
    `ssn,first_name,last_name,birth_date,program,award_year,date,net_amount\n${reversal.join()}\n`,
  );
  const summary = await page.request.get(
    "/api/reports/cash-detail?format=csv&program=direct-loan&award_year=2026-27&month=2026-11",
  );
  expect(await summary.text()).toContain("2026-11-30,drawdown,1200,G5-77");

  await page.goto("/");
  await page.getByRole("link", { name: /Reconcile Nov 2026 for Direct Loans/ }).click();
  await expect(row(/Cash receipts/)).toContainText("−$1,200");
  await expect(row(/Missing in our records/)).toHaveCount(0);
  await expect(row(/Rejected Since Sep 2026.*mending the award/)).toBeVisible();
  await expect(page.getByText("Give 2 exceptions a note and an owner.")).toBeVisible();
  await row(/Cash received, G5-77/)
    .getByRole("button", { name: /^Note/ })
    .click();
  await page
    .getByLabel("Note", { exact: true })
    .fill("Drawn on the 30th, so it is on December's statement <b>");
  await expectAccessible(page);
  await press("Save");
  await expect(row(/Cash received, G5-77/)).toContainText("December's statement <b>");
  await row(/Needs a note/)
    .getByRole("checkbox")
    .check();
  await press("Note them");
  await page.getByLabel("Note", { exact: true }).fill("Asked the aid office about the refund");
  await page.getByLabel("Owner").selectOption({ label: "Avery Demo" });
  await press("Save");
  await press("Prepare");
  await press("Sign as prepared");
  await expect(page.getByText("Someone else must now approve it")).toBeVisible();

  await signInAs(page.request, "aid");
  await page.goto(NOVEMBER);
  await press("Approve");
  await press("Approve and close");
  await expect(page.getByText("Nov 2026 is closed, and cannot change")).toBeVisible();

  await page.goto("/cash/direct-loan-2027");
  await press("Enter cash");
  await page.getByLabel("Amount").fill("75");
  await page.getByLabel("Date", { exact: true }).fill("11/20/2026");
  await press("Enter");
  await page.getByLabel("Reason for entering it late").fill("Found on the bank statement");
  await press("Enter");
  await expect(page.getByText("Entered in Direct Loans 2026-27, Dec 2026")).toBeVisible();

  await page.goto(`${NOVEMBER}/evidence`);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByText(/Prepared by Blake Demo/)).toBeVisible();
  await expect(page.getByText(/Approved by Avery Demo/)).toBeVisible();
  await expect(row(/Cash receipts/)).toContainText("$1,200");
  await expect(page.getByRole("navigation", { name: "Main" })).toBeHidden();
});
