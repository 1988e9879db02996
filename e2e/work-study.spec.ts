import type { Page } from "@playwright/test";
import { ask, call, expect, expectAccessible, signInAs, studentPath, test } from "./portal";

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

async function upload(page: Page, name: string, text: string) {
  await page.goto("/awards/work-study/load");
  const input = page.getByLabel("Drop a file here");
  await expect(input).toBeEnabled();
  await input.setInputFiles({ name, buffer: Buffer.from(text), mimeType: "text/plain" });
}

test("payroll is loaded, replaced and sent, and a rejection is mended", async ({ page }) => {
  await signInAs(page.request, "aid");
  const press = (name: string | RegExp) => page.getByRole("button", { name }).click();
  const { studentId } = (await ask(page.request, "workStudy.list", { state: "accepted" })).rows[0];
  const [{ id, awardYear }] = await ask(page.request, "workStudy.ofStudent", { studentId });
  const { student } = await ask(page.request, "workStudy.read", { earningsId: id });
  const { ssn } = await call(page.request, "students.revealSsn", { studentId });
  const who = [ssn, student.firstName, student.lastName, student.birthDate];
  const rows = [
    "SSN,First Name,Last Name,Birth Date,Calendar Year,Award Year,Earnings,Transaction Number",
    [...who, 2026, awardYear ? "2026-27" : "", '"$4,321.00"', ""].join(),
    [...who, 2021, "", 100, 1].join(),
  ];
  await upload(page, "payroll.csv", rows.join("\r\n"));
  await expect(page.getByRole("row", { name: /Earnings for 2026.*\$4,321/ })).toBeVisible();
  await expectAccessible(page);
  await press("Load this file");
  await expect(page.getByText("1 record was rejected. The rest are loaded.")).toBeVisible();

  const { fileIds } = await call(page.request, "workStudy.write", {});
  const document = await (await page.request.get(`/api/files/${fileIds[0]}/content`)).text();
  const verdict = (inner: string) => `<Response>${inner}</Response>`;
  const edit =
    "<ResponseErrorCode>014</ResponseErrorCode><ResponseErrorField>CitizenshipStatusCode</ResponseErrorField>";
  const response = document
    .replace(
      /<Source>(.*)<\/Source>\s*<Destination>(.*)<\/Destination>/s,
      "<Source>$2</Source><Destination>$1</Destination>",
    )
    .replace(
      /(\d+)<\/TotalFWSEarnings>(?=\s*<\/FWS>)/g,
      (tag, dollars) =>
        tag +
        verdict(
          dollars === "4321"
            ? `<ResponseCode>R</ResponseCode><EditProcessResult>${edit}</EditProcessResult>`
            : "<ResponseCode>A</ResponseCode>",
        ),
    )
    .replace(
      "</CBCommonRecord>",
      `${verdict("<DocumentTypeCode>CB</DocumentTypeCode><DocumentStatusCode>A</DocumentStatusCode><ProcessDate>2026-12-21</ProcessDate>")}$&`,
    );
  await upload(page, "response.xml", response);
  await press("Load this file");
  await expect(page.getByText("The response is loaded, with findings")).toBeVisible();

  await page.goto("/");
  await page.getByRole("link", { name: /Work-study earnings rejected/ }).click();
  await page
    .getByRole("row", { name: /\$4,321/ })
    .getByRole("link", { name: "2026 earnings" })
    .click();
  await expect(page.getByText("Rejected with edit 014.")).toBeVisible();
  await press("Change");
  await page.getByLabel("Citizenship").selectOption("1");
  await press("Save");
  await expect(page.getByText("Not sent", { exact: true })).toBeVisible();
});

test("a school's document that is turned down whole still has its response", async ({ page }) => {
  await signInAs(page.request, "aid");
  const [{ fileId }] = (await ask(page.request, "workStudy.documents", {})).rows;
  const document = await (await page.request.get(`/api/files/${fileId}/content`)).text();
  await upload(page, "next-year.xml", document.replace("<CreatedDateTime>2026", "<CreatedDateTime>2027"));
  await expect(page.getByText("This file was refused")).toBeVisible();
  const href = await page.getByRole("link", { name: /Download CRCBMYOP/ }).getAttribute("href");
  expect(await (await page.request.get(href)).text()).toContain("<ResponseErrorCode>006<");
});
