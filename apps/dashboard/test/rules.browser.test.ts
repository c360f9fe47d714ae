import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";
import { click, INVOICE, standIn } from "./logic-kit.ts";

const dashboard = useDashboard();

test("a rule is added, judged by a model, given a drafted function, edited and removed", async () => {
  const answer = {
    allow: false,
    reason: "The total is below zero",
    source: "export const rule_positive = ({ record }) => record.total >= 0;",
  };
  const url = await standIn(() => ({
    choices: [{ message: { content: JSON.stringify(answer) } }],
    usage: { prompt_tokens: 412, completion_tokens: 23 },
  }));
  const { app, open } = await dashboard.newTenant({ entities: [INVOICE], functions: "export const kept = () => 1;" });
  const invoices = app.collection("invoices");
  const page = await open("/rules");
  await click(page, "New rule");
  await page.getByLabel("Name").fill("positive");
  await page.getByLabel("In words").fill("An invoice's total is never negative.");
  await page.getByLabel("Invoice", { exact: true }).check();
  await expectAccessible(page);
  await click(page, "Save rule");
  await page.getByText("No model is set").waitFor();
  await expectAccessible(page);

  await app.admin.settings.update({ model: { url, name: "stand-in" } });
  await expect(invoices.create({ customer: "Acme", total: -5 })).rejects.toMatchObject({ code: "rejected" });
  await page.getByRole("link", { name: "Verdicts" }).click();
  await page.getByRole("row", { name: /refuse.*The total is below zero.*412 23/ }).waitFor();
  await expectAccessible(page);

  await page.getByRole("link", { name: "Rules", exact: true }).click();
  await click(page, "Draft a function for positive");
  await page.getByRole("textbox", { name: "Drafted function" }).waitFor();
  await expectAccessible(page);
  await click(page, "Adopt function");
  await page.getByRole("cell", { name: "rule_positive" }).waitFor();
  expect((await app.admin.schema.source()).functions).toBe(`export const kept = () => 1;\n\n${answer.source}\n`);
  await invoices.create({ customer: "Acme", total: 5 });
  await expect(invoices.create({ customer: "Acme", total: -5 })).rejects.toMatchObject({ code: "rejected" });

  await click(page, "Edit positive");
  await page.getByLabel("Advisory").check();
  await click(page, "Save rule");
  await page.getByText("advisory", { exact: true }).waitFor();
  await invoices.create({ customer: "Acme", total: -5 });
  await click(page, "Remove the rule positive");
  await click(page, "Remove");
  await page.getByText("No rules").waitFor();
});
