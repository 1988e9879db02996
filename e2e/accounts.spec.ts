import { expect, expectAccessible, join, PASSWORD, signInAs, test, trySignIn } from "./portal";
import { startServer } from "./server";

test("a new installation is set up by its one-time link, and has no demo sign-in", async ({
  page,
  playwright,
}) => {
  const server = await startServer([]);
  try {
    const link = /http\S+\/setup\/\S+/.exec(server.printed)![0];
    await page.goto(link);
    await expectAccessible(page);
    await page.getByLabel("School name").fill("Example College");
    await page.getByLabel("OPEID").fill("00123400");
    await page.getByLabel("Your name").fill("Test Admin");
    await page.getByLabel("Your email").fill("aid@demo.example");
    await page.getByLabel("Choose a password").fill(PASSWORD);
    await page.getByRole("button", { name: "Set up AidLedger" }).click();
    await page.getByRole("button", { name: "I understand and agree" }).click();

    await page.getByRole("link", { name: /Invite staff/ }).click();
    await page.getByRole("button", { name: "Change Test Admin" }).click();
    await page.getByLabel("Aid administrator").check();
    await page.getByRole("button", { name: "Save" }).click();
    for (const [place, empty] of Object.entries({
      Students: "No students yet",
      Files: "No files here yet",
      Conflicts: "No conflicts here",
    })) {
      await page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: place }).click();
      await expect(page.getByText(empty)).toBeVisible();
      await expect(page).toHaveTitle(/AidLedger/);
      await expectAccessible(page);
    }

    const stranger = await playwright.request.newContext({ baseURL: server.url });
    expect((await trySignIn(stranger, "demo", { role: "aid" })).status()).toBe(401);
    expect(await (await stranger.get(link)).text()).toContain("This link no longer works");

    // Signing out ends the session on the server, so a copied cookie is worth nothing.
    const copied = await playwright.request.newContext({
      baseURL: server.url,
      storageState: await page.context().storageState(),
    });
    expect((await copied.get("/students", { maxRedirects: 0 })).status()).toBe(200);
    await page.getByRole("button", { name: "Sign out" }).click();
    await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
    expect((await copied.get("/students", { maxRedirects: 0 })).status()).toBe(307);

    await page.getByLabel("Email").fill("AID@demo.example");
    await page.getByLabel("Password").fill("not the right password");
    await page.getByRole("button", { name: "Sign in" }).click();
    await expect(page.getByText("That email and password did not work")).toBeVisible();
    await page.getByLabel("Password").fill(PASSWORD);
    await page.getByRole("button", { name: "Sign in" }).click();
    await expect(page.getByRole("heading", { name: "Privacy Act notice" })).toBeVisible();
  } finally {
    await server.stop();
  }
});

test("removing a role, then disabling the user, each takes effect on their next request", async ({
  page,
  request,
}) => {
  await join(request, "leaver@test.example", ["aid", "registrar"], "00100200");
  const status = async (path: string) => (await request.get(path, { maxRedirects: 0 })).status();
  expect(await status("/files")).toBe(200);

  await signInAs(page.request, "admin");
  await page.goto("/settings/users");
  const change = async (label: string, checked: boolean, shown: RegExp) => {
    await page.getByRole("button", { name: "Change Test leaver" }).click();
    await page.getByRole("checkbox", { name: label }).setChecked(checked);
    await page.getByRole("button", { name: "Save" }).click();
    await expect(page.getByRole("row", { name: shown })).toBeVisible();
  };
  await change("Aid administrator", false, /leaver@test.example Registrar Active/);
  expect([await status("/files"), await status("/students")]).toEqual([403, 200]);
  await change("Disabled at this school", true, /leaver@test.example Registrar Disabled/);
  expect(await status("/students")).toBe(307);
});

test("an unattended screen warns, then signs out", async ({ page }) => {
  await signInAs(page.request, "aid");
  await page.clock.install();
  await page.goto("/students");
  await expect(page.getByRole("button", { name: "Sign out" })).toBeEnabled();
  await page.clock.fastForward("29:00");
  await expect(page.getByRole("dialog", { name: "Are you still there?" })).toBeVisible();
  await page.clock.fastForward("02:00");
  await expect(page.getByText("You were signed out after a time with no activity.")).toBeVisible();
});
