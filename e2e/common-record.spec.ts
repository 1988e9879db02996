import { existsSync } from "node:fs";
import type { Page } from "@playwright/test";
import { acceptance, turnedRound } from "@/server/demo/responses";
import { ask, expect, expectAccessible, signInAs, test } from "./portal";

const XSD = "../shared/samples/cod/CommonRecord5.0c.xsd";

async function upload(page: Page, file: Parameters<Page["setInputFiles"]>[1]) {
  const input = page.getByLabel("Drop a file here");
  await expect(input).toBeEnabled();
  await input.setInputFiles(file);
  await page.getByRole("button", { name: "Load this file" }).click();
}

test("a rejection leads to its field, and a misdated payment stays open until its correction is accepted", async ({
  page,
}) => {
  await signInAs(page.request, "aid");
  const press = (name: string | RegExp) => page.getByRole("button", { name }).click();
  const row = (name: RegExp) => page.getByRole("row", { name });
  await page.goto("/");
  await page.getByRole("link", { name: /Awards that COD rejected or corrected/ }).click();
  await expect(page.getByText("Version 5.0d, for 2026-27, is unverified.")).toBeVisible();
  await expect(row(/transaction number is not on file.*Edit 024.*days late/)).toBeVisible();
  const attention = page.url();

  await row(/Edit 046/)
    .getByRole("link", { name: /Academic year ends/ })
    .click();
  await expect(page.locator("input[name=academicYearEnd]")).toBeFocused();
  await page.goto(attention);
  const misdated = row(/date is Sep 3, 2026 here, and Sep 7, 2026 at the Department/);
  await misdated.getByRole("link", { name: "Adjust disbursement 1" }).click();
  await expect(page.getByRole("dialog", { name: "Adjust disbursement 1" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page).toHaveURL(/awards\/\d+$/);

  await page.goto(attention);
  await press("Write a Common Record");
  await press("Write the document");
  const href = await page.getByRole("link", { name: "Download the document" }).getAttribute("href");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(misdated).toContainText("A correction is sent");

  const document = await (await page.request.get(href)).text();
  expect(document).toContain("<DisbursementSequenceNumber>02<");
  const response = turnedRound(document, "RS", "2026-12-21").replace(
    /<\/(Disbursement|Pell|TEACH|DLSubsidized|DLUnsubsidized|DLPLUS)>/g,
    `${acceptance()}$&`,
  );
  await page.getByRole("link", { name: "Documents and responses" }).click();
  await upload(page, { name: "response.xml", buffer: Buffer.from(response), mimeType: "text/xml" });
  await page.getByRole("link", { name: "See what is rejected or corrected" }).click();
  await expect(row(/Edit 024/)).toBeVisible();
  await expect(misdated).toHaveCount(0);
});

test("a Parent PLUS loan is held back until it has the parent's address, and its document can be taken back", async ({
  page,
}) => {
  await signInAs(page.request, "aid");
  const press = (name: string | RegExp) => page.getByRole("button", { name }).click();
  await page.goto("/awards/reporting");
  await page
    .getByRole("row", { name: /needs the parent's address/ })
    .getByRole("link", { name: "Enter the address" })
    .click();
  await page.getByLabel("Street").fill("12 O'Neil & Sons Lane");
  await press("Save");
  await expect(page.getByLabel("City")).toHaveAccessibleDescription(/street, city, state and ZIP/);
  await expectAccessible(page);
  await press("Use the student’s address");
  await page.getByLabel("Street").fill("12 O'Neil & Sons Lane");
  await press("Save");
  await expect(page.getByText(/^12 O'Neil & Sons Lane, /)).toBeVisible();
  await expect(page.getByText("Held back.")).toHaveCount(0);
  const award = page.url();

  await page.goto("/awards/reporting/documents");
  await press("Write a Common Record");
  await press("Write the document");
  const href = await page.getByRole("link", { name: "Download the document" }).getAttribute("href");
  expect(await (await page.request.get(href)).text()).toMatch(/12 O(&apos;|')Neil &amp; Sons Lane/i);
  await page.keyboard.press("Escape");
  const [{ name }] = (await ask(page.request, "commonRecord.batches", {})).rows;
  await press(`Take back ${name}`);
  await page.getByLabel("Reason").fill("Written by mistake");
  await press("Take it back");
  await expect(page.getByText("Taken back Dec 21, 2026")).toBeVisible();
  await page.goto(award);
  await expect(page.getByRole("heading", { name: "Common Record Not sent" })).toBeVisible();
});

test("an admin loads the Department's XSD, and removes it", async ({ page }) => {
  test.skip(!existsSync(XSD), "The Department's XSD is not beside the project");
  await signInAs(page.request, "admin");
  await page.goto("/settings/common-record");
  await upload(page, XSD);
  await page.getByRole("link", { name: "Back to the schemas" }).click();
  await expect(page.getByRole("row", { name: /5\.0c/ })).toContainText("Dec 21, 2026, by Addison Demo");
  await page.getByRole("button", { name: "Remove the 5.0c XSD" }).click();
  await expect(page.getByRole("row", { name: /5\.0c/ })).toContainText("Not loaded");
});
