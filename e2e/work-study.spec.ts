import { expect, expectAccessible, signInAs, studentPath, test } from "./portal";

test("earnings are entered on a student's page, sent, and changed", async ({ page }) => {
  await signInAs(page.request, "aid");
  const press = (name: string | RegExp) => page.getByRole("button", { name }).click();
  const awards = `${await studentPath(page.request, "quintero")}?tab=awards`;
  await page.goto(awards);
  await press("Enter earnings");
  await page.getByLabel("Earnings", { exact: true }).fill("1,480.60");
  await page.getByLabel("ISIR transaction").fill("42");
  await press("Enter the earnings");
  await expect(page.getByLabel("ISIR transaction")).toHaveAccessibleDescription(/no transaction 42/);
  await expectAccessible(page);
  await page.getByLabel("ISIR transaction").fill("");
  await press("Enter the earnings");
  await expect(page.getByText("$1,481", { exact: true })).toBeVisible();
  const record = page.url();

  await page.goto("/awards/work-study/send");
  await expect(page.getByText("Version 1.0b is unverified")).toBeVisible();
  await press(/Write a document/);
  await expect(page.getByText("Nothing is waiting to be sent.")).toBeVisible();
  const href = await page
    .getByRole("link", { name: /Download CRCBMYIN/ })
    .first()
    .getAttribute("href");
  expect(await (await page.request.get(href)).text()).toMatch(/QUINTERO.*<TotalFWSEarnings>1481</s);

  await page.goto(record);
  await expect(page.getByText("Sent: $1,481")).toBeVisible();
  await press("Change");
  await page.getByLabel("Earnings", { exact: true }).fill("1500");
  await press("Save");
  await expect(page.getByText("Not sent", { exact: true })).toBeVisible();
  await page.goto(awards);
  await expect(page.getByRole("group", { name: "Work-study earnings" })).toContainText("$1,500");
});
