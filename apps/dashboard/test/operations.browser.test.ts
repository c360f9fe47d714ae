import { createClient } from "@quarters/sdk";
import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";

const dashboard = useDashboard();
const NOTE = { name: "Note", fields: { text: "text", extra: "text" } };

test("a branch is made, opened, promoted once its data loss is accepted, and deleted", async () => {
  const { app, open } = await dashboard.newTenant(NOTE);
  const { id } = await app.collection("note").create({ text: "kept", extra: "lost" });
  const page = await open("/branches");
  const dialog = page.getByRole("dialog");
  await page.getByRole("button", { name: "New branch" }).click();
  await dialog.getByLabel("Name").fill("dev");
  await page.keyboard.press("Enter");
  const clientKey = await dialog.getByText(/^sk_/).innerText();
  await dialog.getByRole("button", { name: "Done" }).click();
  const dev = createClient({ baseUrl: dashboard.server().url, clientKey });
  await dev.admin.schema.save({ ...NOTE, fields: { text: "text" } });

  const place = (name: string) => page.getByRole("navigation").getByText(name, { exact: true }).waitFor();
  await page.getByRole("button", { name: "Open dev" }).click();
  await place("dev");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Back to main" }).click();
  await place("main");

  await page.getByRole("button", { name: "Promote dev" }).click();
  await dialog.getByText("Data lost in 1 record").waitFor();
  expect(await dialog.getByRole("button", { name: "Promote" }).isDisabled()).toBe(true);
  await expectAccessible(page);
  await dialog.getByLabel("Delete this data").check();
  await dev.admin.schema.save({ ...NOTE, fields: { text: "text", pinned: "boolean" } });
  await dialog.getByRole("button", { name: "Promote" }).click();
  await dialog.getByText("The plan has changed").waitFor();
  expect(await app.collection("note").get(id)).toMatchObject({ extra: "lost" });
  await dialog.getByLabel("Delete this data").check();
  await dialog.getByRole("button", { name: "Promote" }).click();
  await page.getByText("Promoted dev to main").waitFor();
  expect(await app.collection("note").get(id)).not.toHaveProperty("extra");

  await page.getByRole("button", { name: "Delete the branch dev" }).click();
  await dialog.getByRole("button", { name: "Delete" }).click();
  await page.getByText("Only main so far").waitFor();
});

test("a backup is made, downloaded, deleted, uploaded and restored, and a schedule is set", async () => {
  const { app, open } = await dashboard.newTenant(NOTE);
  const { id } = await app.collection("note").create({ text: "before" });
  const page = await open("/backups");
  const dialog = page.getByRole("dialog");
  await page.getByRole("button", { name: "Back up now" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download" }).click(),
  ]);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Delete" }).click();
  await dialog.getByRole("button", { name: "Delete" }).click();
  await page.getByText("No backups yet").waitFor();
  await app.collection("note").update(id, { text: "after" });

  await page.getByRole("button", { name: "Upload" }).click();
  await dialog
    .getByLabel("Backup file")
    .setInputFiles({ name: "a", mimeType: "text/plain", buffer: Buffer.from("no\n") });
  await dialog.getByRole("button", { name: "Upload" }).click();
  await dialog.getByText("not a Quarters backup").waitFor();
  await dialog.getByLabel("Backup file").setInputFiles(await download.path());
  await dialog.getByRole("button", { name: "Upload" }).click();
  await page.getByRole("button", { name: "Restore the uploaded backup" }).click();
  await dialog.getByRole("button", { name: "Restore" }).click();
  await page.getByText("Backup restored").waitFor();
  expect(await app.collection("note").get(id)).toMatchObject({ text: "before" });

  await page.getByLabel("Back up every").selectOption("1 day");
  await page.getByLabel("Backups to keep").fill("3");
  await page.keyboard.press("Enter");
  await expect.poll(async () => (await app.admin.settings.get()).backups).toEqual({ every: 86_400, keep: 3 });
});
