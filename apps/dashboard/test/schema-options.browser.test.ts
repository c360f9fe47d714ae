import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";
import { addField, control, editField, follow, group, press, renameField, save } from "./schema-steps.ts";

const dashboard = useDashboard();
const STAY = { name: "Stay", tableName: "stays", fields: { nights: "integer", guests: "integer" } };
const canSave = (page: Page) => page.getByRole("button", { name: "Review and save" }).isEnabled();
const tab = (page: Page, name: string) =>
  page.getByRole("navigation", { name: "Parts of Stay" }).getByRole("link", { name }).click();

test("an entity's settings are saved, and an entity is removed", async () => {
  const { app, open } = await dashboard.newTenant([STAY, { name: "Note", fields: {} }]);
  const page = await open("/schema/entities/Stay/settings");
  const timestamps = page.getByLabel("Timestamps");
  await timestamps.uncheck();
  await page.getByText("Unsaved changes").waitFor();
  await timestamps.check();
  await page.getByText("Version 1").waitFor();

  await control(page, "Time to live").pressSequentially("1.5");
  await page.getByRole("alert").getByText("ttl must be a whole number").waitFor();
  expect(await canSave(page)).toBe(false);
  await expectAccessible(page);
  await control(page, "Time to live").fill("3600");
  await control(page, "Description").pressSequentially("A night or more");
  await timestamps.uncheck();
  await page.getByLabel("Soft delete").check();
  await control(group(page, "Routes"), "update").uncheck();
  await save(page);
  expect(((await app.admin.schema.source()).entities as any).definitions.Stay).toMatchObject({
    description: "A night or more",
    timestamps: false,
    softDelete: true,
    ttl: 3600,
    generateRoutes: { update: false },
  });

  await control(page, "Time to live").fill("");
  await press(page, "Discard");
  await press(page, "Discard changes");
  await expect.poll(() => control(page, "Time to live").inputValue()).toBe("3600");

  await follow(page, "Note");
  await page.getByRole("heading", { name: "Note" }).waitFor();
  await press(page, "Remove entity");
  await press(page, "Remove");
  expect(await save(page)).toContain("Drop the entity Note");
  expect((await app.admin.schema.get()).data.map(({ name }) => name)).toEqual(["Stay"]);
});

test("an object's members are added, typed, required and removed", async () => {
  const { app, open } = await dashboard.newTenant(STAY);
  const page = await open("/schema");
  await addField(page, "address", "object", async (dialog) => {
    for (const name of ["city", "floor", "constructor", "spare"]) {
      await control(dialog, "New member").fill(name);
      await page.keyboard.press("Enter");
    }
    await control(dialog, "New member").fill("City");
    await dialog.getByText('"city" is taken').waitFor();
    await control(dialog, "New member").fill("password");
    await press(dialog, "Add member");
    await dialog.getByText("a nested password cannot be hashed").waitFor();
    await press(dialog, "Remove password");
    await control(group(page, "city"), "Required").check();
    await control(dialog, "Type of floor").selectOption("integer");
    await control(dialog, "Try a value").fill('{"floor": 2}');
    await dialog.getByText("address.city is required").waitFor();
    await expectAccessible(page);
  });
  await editField(page, "address", (dialog) => press(dialog, "Remove spare"));
  await save(page);

  const stays = app.collection("stays");
  for (const address of [{ floor: 2 }, { city: "Oslo", floor: "two" }, { city: "Oslo", spare: "" }]) {
    await expect(stays.create({ address })).rejects.toMatchObject({ status: 422 });
  }

  await follow(page, "Records");
  await follow(page, "New record");
  expect(await control(page, "address.constructor").inputValue()).toBe("");
  await control(page, "address.city").fill("Oslo");
  await press(page, "Create");
  await page.getByText("Created the record").waitFor();
  expect((await stays.list()).data.map(({ address }) => address)).toEqual([{ city: "Oslo" }]);
});

test("a check is corrected, follows a renamed field, binds writes and is removed", async () => {
  const { app, open } = await dashboard.newTenant(STAY);
  const stays = app.collection("stays");
  const page = await open("/schema/entities/Stay/indexes");
  await press(page, "Add check");
  await control(page, "Check 1").fill("nihgts > 0");
  await page.getByRole("alert").getByText('Did you mean "nights"?').waitFor();
  expect([await canSave(page), await control(page, "Check 1").getAttribute("aria-invalid")]).toEqual([false, "true"]);
  await expectAccessible(page);
  await control(page, "Check 1").fill("nights > 0");
  await press(page, "Add check");
  await control(page, "Check 2").fill("guests <= 4");
  expect(await save(page)).toContain("Add the check stays_guests_check");
  await expect(stays.create({ nights: 1, guests: 5 })).rejects.toMatchObject({ status: 422 });

  await tab(page, "Fields");
  await renameField(page, "guests", "people");
  await tab(page, "Indexes");
  await press(page, "Remove check 1");
  expect(await control(page, "Check 1").inputValue()).toBe('"people" <= 4');
  await save(page);
  await stays.create({ nights: 0, people: 4 });
  await expect(stays.create({ people: 5 })).rejects.toMatchObject({ status: 422 });
});

test("the schema reader is loaded only once there is something to check", async () => {
  const { open } = await dashboard.newTenant(STAY);
  const page = await open("/keys");
  const scripts: Promise<string>[] = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text()));
  const hasReader = async () => (await Promise.all(scripts)).some((text) => text.includes("cannot be read as SQL"));
  await page.reload();
  for (const view of ["Functions", "Business rules", "Usage", "Schema Builder"]) {
    await follow(page, view);
    await page.getByRole("heading", { name: view, level: 1 }).waitFor();
  }
  await tab(page, "Indexes");
  expect(await hasReader()).toBe(false);
  await press(page, "Add index");
  await page.getByRole("alert").waitFor();
  expect(await hasReader()).toBe(true);
});
