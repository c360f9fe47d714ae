// What a person does in the Schema Builder, for its tests.
import type { Locator, Page } from "playwright-core";

export const press = (within: Page | Locator, name: string) =>
  within.getByRole("button", { name, exact: true }).click();
export const follow = (page: Page, name: string) => page.getByRole("link", { name, exact: true }).click();
export const control = (within: Page | Locator, label: string) => within.getByLabel(label, { exact: true });
export const group = (page: Page, name: string) => page.getByRole("group", { name, exact: true });

export async function addEntity(page: Page, name: string) {
  await press(page, "New entity");
  await control(page, "Name").fill(name);
  await page.keyboard.press("Enter");
}

export async function addField(page: Page, name: string, type: string, more?: (dialog: Locator) => Promise<unknown>) {
  await press(page, "Add field");
  const dialog = page.getByRole("dialog");
  await control(dialog, "Name").fill(name);
  await control(dialog, "Type").selectOption(type);
  await more?.(dialog);
  await press(dialog, "Add field");
}

export async function editField(page: Page, name: string, edit: (dialog: Locator) => Promise<unknown>) {
  await page.getByRole("button", { name: new RegExp(`^Edit ${name}\\b`) }).click();
  await edit(page.getByRole("dialog"));
  await press(page, "Apply");
}

export const renameField = (page: Page, from: string, to: string) =>
  editField(page, from, (dialog) => control(dialog, "Name").fill(to));

/** Saves, and gives the text of the plan that was shown first. */
export async function save(page: Page): Promise<string> {
  await press(page, "Review and save");
  const dialog = page.getByRole("dialog", { name: "Migration plan" });
  await dialog.getByText("These steps make version").waitFor();
  const plan = await dialog.innerText();
  await press(dialog, "Save");
  await dialog.waitFor({ state: "detached" });
  return plan;
}
