import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";

const dashboard = useDashboard();
const NOTE = { name: "Note", fields: { text: "text", extra: "text" } };

test("usage has its numbers in a table as well as a chart, and the audit log shows a change as text", async () => {
  const { app, open } = await dashboard.newTenant(NOTE);
  const notes = app.collection("note");
  await notes.create({ text: "other" });
  const { id } = await notes.create({ text: "first" });
  await notes.update(id, { text: "<b>second</b>" });
  await app.admin.usage.trackLLMExecution({ provider: "own", model: "small", promptTokens: 70, completionTokens: 7 });
  const page = await open("/usage");
  await page.getByRole("table", { name: "Model tokens by the hour" }).getByRole("cell", { name: "77" }).waitFor();
  await expectAccessible(page);

  await page.getByRole("link", { name: "Audit log" }).click();
  await page.getByLabel("Collection").selectOption("note");
  await page.getByLabel("Record id").fill(String(id));
  await expect.poll(() => page.locator("tbody tr").count(), { timeout: 10_000 }).toBe(2);
  await page.getByRole("row", { name: "update" }).locator("summary").click();
  await page.getByText('"first" → "<b>second</b>"').waitFor();
  await expectAccessible(page);
});
