import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";

const dashboard = useDashboard();

test("the operator makes a tenant, opens it, and deletes it by typing its id", async () => {
  const page = await dashboard.open(dashboard.server().systemKey, "/tenants");
  const [dialog, menu] = [page.getByRole("dialog"), page.getByRole("navigation", { name: "Main" })];
  await page.getByRole("button", { name: "New tenant" }).click();
  await dialog.getByLabel("Tenant id").fill("Not an id");
  await page.keyboard.press("Enter");
  await dialog.locator("[aria-invalid]").waitFor();
  await dialog.getByLabel("Tenant id").fill("acme");
  await page.keyboard.press("Enter");
  await dialog.getByText(/^sk_/).waitFor();
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Done" }).click();

  await page.getByRole("button", { name: "Open acme" }).click();
  await menu.getByText("acme").waitFor();
  expect(page.url()).not.toContain("/tenants");
  await menu.getByRole("link", { name: "Tenants" }).click();
  await page.getByText("You are here").waitFor();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Delete acme" }).click();
  await dialog.getByLabel("Type acme").fill("acm");
  expect(await dialog.getByRole("button", { name: "Delete tenant" }).isDisabled()).toBe(true);
  await dialog.getByLabel("Type acme").fill("acme");
  await page.keyboard.press("Enter");
  await menu.getByText("No tenant open").waitFor();
  await page.getByRole("heading", { name: "Tenants" }).waitFor();
  expect(await page.getByRole("button", { name: "Open acme" }).count()).toBe(0);
});

test("a dry run shows each tenant's result, and the rollout then spares the one that would lose data", async () => {
  const note = { name: "Note", fields: { text: "text", extra: "text" } };
  const [empty, full] = [await dashboard.newTenant(note), await dashboard.newTenant(note)];
  await full.app.collection("note").create({ extra: "precious" });
  const versions = () => Promise.all([empty, full].map(async ({ app }) => (await app.admin.schema.get()).version));
  const page = await dashboard.open(dashboard.server().systemKey, "/rollouts");
  const dialog = page.getByRole("dialog");
  const result = (id: string, word: string) =>
    page.getByRole("row", { name: id }).getByText(word, { exact: true }).waitFor();
  await page.getByRole("button", { name: "New rollout" }).click();
  await dialog.getByLabel("Schema").fill("{");
  await dialog.getByText("This is not JSON").waitFor();
  await expectAccessible(page);
  await dialog.getByLabel("Schema").fill(JSON.stringify({ ...note, fields: { text: "text" } }));
  await dialog.getByLabel("Tenants").fill(`${empty.id}, ${full.id}`);
  await page.keyboard.press("Enter");
  await result(empty.id, "Would apply");
  await result(full.id, "Would fail");
  await expectAccessible(page);
  expect(await versions()).toEqual([1, 1]);

  await page.getByRole("button", { name: "Roll it out" }).click();
  await dialog.getByRole("button", { name: "Apply to these tenants" }).click();
  await result(empty.id, "Applied");
  await result(full.id, "Failed");
  expect(await versions()).toEqual([2, 1]);
  await page.getByRole("link", { name: "All rollouts" }).click();
  await page.getByRole("cell", { name: "Dry run" }).waitFor();
  await expectAccessible(page);
});
