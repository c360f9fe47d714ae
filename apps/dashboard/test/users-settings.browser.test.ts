import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";

const dashboard = useDashboard();

test("a user is made, found, edited, disabled and deleted", async () => {
  const { app, open } = await dashboard.newTenant();
  await app.admin.users.create({ email: "bo@example.com" });
  const page = await open("/users");
  const dialog = page.getByRole("dialog");
  await page.getByRole("button", { name: "New user" }).click();
  await dialog.getByLabel("Email").fill("ann@example.com");
  await dialog.getByLabel("Display name").fill("<i>Ann</i>");
  await dialog.getByLabel("Password").fill("short");
  await page.keyboard.press("Enter");
  await dialog.getByLabel("Password").and(page.locator("[aria-invalid]")).waitFor();
  await expectAccessible(page);
  await dialog.getByLabel("Password").fill("correct horse");
  await page.keyboard.press("Enter");
  await dialog.waitFor({ state: "detached" });
  await page.getByRole("cell", { name: "<i>Ann</i>" }).waitFor();
  await expectAccessible(page);

  await page.getByLabel("Search users").fill("ann");
  await page.getByRole("link", { name: "bo@example.com" }).waitFor({ state: "detached" });
  await page.getByRole("link", { name: "ann@example.com" }).click();
  await dialog.getByLabel("Role").fill("editor");
  await dialog.getByLabel("Teams").fill("news, sport");
  await dialog.getByLabel("Disabled").check();
  const uid = page.url().split("/").at(-1) as string;
  await app.admin.users.update(uid, { display_name: "Changed meanwhile" });
  await dialog.getByRole("button", { name: "Save" }).click();
  await dialog.waitFor({ state: "detached" });
  expect(await app.admin.users.get(uid)).toMatchObject({
    role: "editor",
    teams: ["news", "sport"],
    disabled: true,
    display_name: "Changed meanwhile",
  });

  await page.getByRole("button", { name: "Delete ann@example.com" }).click();
  await dialog.getByRole("button", { name: "Delete" }).click();
  await page.getByText("No user matches").waitFor();
  expect((await app.admin.users.list()).data.map(({ email }) => email)).toEqual(["bo@example.com"]);
});

test("each group of settings is saved, with errors beside their fields and no secret read back", async () => {
  const { app, open } = await dashboard.newTenant();
  const page = await open("/settings");
  const save = async (name: string) => {
    const form = page.getByRole("form", { name });
    const answered = page.waitForResponse((response) => response.request().method() === "PATCH");
    await form.getByRole("button", { name: "Save" }).click();
    await answered;
    await form.locator('button[aria-busy="false"]').waitFor();
  };
  const refused = (label: string) => page.getByLabel(label).and(page.locator("[aria-invalid]")).waitFor();

  await page.getByLabel("Anyone may sign up").uncheck();
  await save("Sign-up and emails");
  await page.getByLabel("Firebase project id").fill("my-project");
  await page.getByRole("button", { name: "Add an issuer" }).click();
  await page.getByLabel("Issuer (iss)").fill("own-issuer");
  await page.getByLabel("Audience").fill("web");
  await page.getByLabel("Key set URL").fill(`${dashboard.server().url}/jwks`);
  await save("Outside issuers");
  await refused("User id prefix");
  await page.getByLabel("New secret").fill("too short");
  await save("Signing secret");
  await refused("New secret");
  await page.getByLabel("Allow any origin").uncheck();
  await page.getByLabel("Allowed origins").fill("https://app.example.com/path");
  await save("Origins");
  await refused("Allowed origins");
  await expectAccessible(page);

  await page.getByLabel("User id prefix").fill("own:");
  await save("Outside issuers");
  await page.getByLabel("New secret").fill("s".repeat(32));
  await save("Signing secret");
  await page.getByLabel("Allowed origins").fill("https://app.example.com\n");
  await save("Origins");
  await page.getByLabel("Visitors' operations").fill("");
  await page.getByLabel("Users' operations").fill("300");
  await save("Rate limits");
  await page.getByLabel("Base URL").fill(`${dashboard.server().url}/v1`);
  await page.getByLabel("Model name").fill("small");
  await page.getByLabel("API key").fill("model-key");
  await save("Model");
  await page.getByText("A key is set").waitFor();
  await expect.poll(() => page.getByLabel("API key").inputValue()).toBe("");
  expect(await page.getByLabel("New secret").inputValue()).toBe("");
  await page.getByLabel("Model name").fill("large");
  await save("Model");
  expect(await app.admin.settings.get()).toMatchObject({
    auth: { signup: false, hasJwtSecret: true, firebaseProjectId: "my-project", issuers: [{ uidPrefix: "own:" }] },
    cors: { origins: ["https://app.example.com"] },
    rateLimits: { auth: 60, anonymous: null, user: 300 },
    model: { name: "large", hasApiKey: true },
  });
});
