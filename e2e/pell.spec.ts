import { expect, expectAccessible, signInAs, test } from "./portal";

test("the Pell file is written from the year-to-date listing", async ({ page }) => {
  await signInAs(page.request, "aid");
  await page.goto("/reports");
  await page.getByRole("link", { name: /Pell year to date/ }).click();
  await page.getByRole("button", { name: "Write the Pell file" }).click();
  await page.getByRole("button", { name: "Write the file" }).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("The file is written");
  await expectAccessible(page);
  const href = await dialog.getByRole("link", { name: /Download/ }).getAttribute("href");
  const lines = (await (await page.request.get(href)).text()).trimEnd().split("\r\n");
  expect(new Set(lines.map(({ length }) => length))).toEqual(new Set([300]));
  expect(lines[0]).toMatch(/^0{9}P20261221 +2027$/);
  expect(Number(lines.at(-1).slice(18, 26))).toBe(lines.length - 2);
});
