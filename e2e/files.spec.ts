import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { hasSamples, sharedPath } from "../test/samples";
import { expect, extractWithBadDate, findStudent, signInAs, test } from "./portal";

async function upload(page: Page, name: string, buffer: Buffer) {
  await page.goto("/files");
  const input = page.getByLabel("Drop a file here");
  await expect(input).toBeEnabled();
  await input.setInputFiles({ name, buffer, mimeType: "application/octet-stream" });
}

test("signs in, uploads a sample ISIR file, finds one of its students and reads the history", async ({
  page,
}) => {
  test.skip(!hasSamples, "The sample ISIR files are not here.");
  await page.goto("/");
  await page.getByRole("button", { name: /^Aid administrator/ }).click();
  await page.getByRole("button", { name: "I understand and agree" }).click();
  await expect(page.getByRole("heading", { name: "Today" })).toBeVisible();

  await upload(
    page,
    "new-students.txt",
    readFileSync(sharedPath("samples/isir/2024-25-contributed-new-students.txt")),
  );
  await expect(page.getByText("This is a preview. Nothing is loaded yet.")).toBeVisible();
  await expect(page.getByRole("listitem").filter({ hasText: "New or changed" })).toHaveText(/ 5$/);
  await page.getByRole("button", { name: "Load this file" }).click();
  await expect(page.getByText("Every record is loaded")).toBeVisible();
  await page.getByRole("link", { name: "See its students" }).click();
  await expect(page.getByText("1–5 of 5")).toBeVisible();

  // The file's second record: born April 15, 1990, with an arranged Pell overpayment, six loans and six grants.
  await findStudent(page, "999-55-0072");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("ROBERT THOMAS JONES");
  await expect(page.getByText("Born Apr 15, 1990").first()).toBeVisible();
  await expect(page.getByText("Pell Grant (S, satisfactory arrangement)")).toBeVisible();
  expect(page.url()).not.toContain("0072");
  await page.getByRole("link", { name: "Loans 6" }).click();
  await expect(page.getByRole("row", { name: /FFEL Consolidation.*AL, abandoned/ })).toBeVisible();
  await page.getByRole("link", { name: "Grants 6" }).click();
  await expect(page.getByRole("row", { name: /Pell Grant.*\$1,040.*\$1,060.*\$1,050/ })).toBeVisible();
});

test("a bad date rejects one record, which is downloaded, mended and sent again", async ({ page }) => {
  await signInAs(page.request, "aid");
  await upload(page, "<b>666-55-0002</b>.txt", extractWithBadDate("666550002", "Mendable"));
  await expect(
    page.getByRole("row", { name: /^4 Rejected Check the period begin at positions 100–107/ }),
  ).toBeVisible();
  await expect(page.getByRole("heading", { level: 1 })).not.toContainText("666");
  await page.getByRole("button", { name: "Load this file" }).click();
  await expect(page.getByText("1 record was rejected. The rest are loaded.")).toBeVisible();

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Download those" }).click(),
  ]);
  const mended = readFileSync(await download.path(), "utf8").replace("20210230", "20210228");
  await upload(page, "mended.txt", Buffer.from(mended));
  await page.getByRole("button", { name: "Load this file" }).click();
  await expect(page.getByRole("listitem").filter({ hasText: "Accepted" })).toHaveText(/ 1$/);

  await findStudent(page, "mendable");
  await expect(page.getByText("$10,000 of $57,500")).toBeVisible();
  await page.getByRole("button", { name: "Why? Combined total" }).click();
  await expect(page.getByRole("dialog")).toContainText("Balance $5,200; only what was disbursed counts");
});

test("a PDF is refused with its cause", async ({ page }) => {
  await signInAs(page.request, "aid");
  await upload(page, "isirs.txt", Buffer.from("%PDF-1.7\n1 0 obj\n"));
  await expect(page.getByRole("status")).toContainText(/refused, and nothing in it was saved.*This is a PDF/);
});

test("the aggregates report downloads, and is listed among the files out", async ({ page }) => {
  await signInAs(page.request, "auditor");
  await page.goto("/reports/aggregates");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Download CSV" }).click(),
  ]);
  // Three full dependent years: 3,500 + 4,500 + 5,500 subsidized, 3 × 2,000 unsubsidized, two and a half years of Pell.
  expect(readFileSync(await download.path(), "utf8")).toMatch(
    /^Marisol,Quintero,.*,13500,6000,19500,19500,250,9500,11500,Eligible,/m,
  );
  await page.goto("/files?show=out");
  await expect(
    page.getByRole("row", { name: /aggregates-00100200-2026-12-21.csv.*Arden Demo/ }).first(),
  ).toBeVisible();
});

test("a tab left open at one school sends nothing to another", async ({ page, context }) => {
  await signInAs(page.request, "aid");
  await page.goto("/files");
  await expect(page.getByLabel("Drop a file here")).toBeEnabled();
  const other = await context.newPage();
  await other.goto("/");
  await expect(other.getByRole("button", { name: "Sign out" })).toBeEnabled();
  await other
    .getByLabel("School", { exact: true })
    .selectOption({ label: "Tamarack Valley Community College" });
  await expect(page.getByRole("dialog", { name: "Another tab switched school" })).toBeVisible();
  // The server refuses it too, whatever the page does.
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "late.txt", mimeType: "text/plain", buffer: Buffer.from("x") });
  await expect(page.getByText(/late.txt was not sent. You switched to Tamarack/)).toBeAttached();
});
