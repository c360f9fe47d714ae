import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";
import { click, INVOICE, typeCode } from "./logic-kit.ts";

const dashboard = useDashboard();
const EDITOR = "Source of the functions";
const QUOTE = `// Prices an order.
export function quote({ input }) {
  console.log("<b>quoting</b>", input.seats);
  return { total: input.seats * 12 };
}
`;

test("a syntax error shows its line, and saving overwrites nobody's change", async () => {
  const { app, open } = await dashboard.newTenant(INVOICE);
  const page = await open("/functions");
  await typeCode(page, EDITOR, QUOTE.replace("* 12", "* * 12"));
  await click(page, "Save");
  await page.getByRole("alert").getByText("line 4").waitFor();
  expect(await page.locator(".cm-faulty").innerText()).toContain("* * 12");
  await expectAccessible(page);

  await typeCode(page, EDITOR, QUOTE);
  await app.admin.schema.save({
    entities: [INVOICE, { name: "Note", fields: { text: "text" } }],
    locks: { a: ["public"] },
  });
  const theirs = await app.admin.schema.source();
  await page.getByRole("link", { name: "Log", exact: true }).click();
  await page.getByRole("link", { name: "Code" }).click();
  await click(page, "Save");
  await page.getByText("Functions saved").waitFor();
  expect(await app.admin.schema.source()).toEqual({ ...theirs, functions: QUOTE });

  await typeCode(page, EDITOR, "export const mine = () => 1;");
  await app.admin.schema.save({ ...theirs, functions: "export const theirs = () => 2;" });
  await page.keyboard.press("ControlOrMeta+s");
  await page.getByRole("button", { name: "Keep mine" }).waitFor();
  expect((await app.admin.schema.source()).functions).toContain("theirs");
  await click(page, "Keep mine");
  await click(page, "Save");
  await expect.poll(async () => (await app.admin.schema.source()).functions).toContain("mine");
});

test("a route is added and tried, and its output is in the log", async () => {
  const { open } = await dashboard.newTenant({ entities: [INVOICE], functions: QUOTE });
  const page = await open("/functions/routes");
  await click(page, "New route");
  await page.getByLabel("Name").fill("quote");
  await page.getByLabel("Function", { exact: true }).fill("quote");
  await page.getByLabel("Who may call it").fill("authenticated, sales");
  await typeCode(page, "Input fields", '{ "seats": { "type": "integer", "required": true } }');
  await expectAccessible(page);
  await click(page, "Save route");
  await click(page, "Try quote");
  await click(page, "Send");
  await page.getByRole("alert").getByText("seats").waitFor();
  await typeCode(page, "Body", '{ "seats": 3 }');
  await click(page, "Send");
  await page.getByText('"total": 36').waitFor();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.getByRole("link", { name: "Log", exact: true }).click();
  await page.getByText("<b>quoting</b> 3").waitFor();
  await expectAccessible(page);
});

test("a failing after-hook is listed with its error, and can be retried", async () => {
  const entities = [{ ...INVOICE, hooks: { afterCreate: "notify" } }];
  const { app, open } = await dashboard.newTenant({
    entities,
    functions: 'export function notify() { throw new Error("No mailbox"); }',
  });
  const page = await open("/functions/failed");
  await page.getByText("Nothing has failed").waitFor();
  await app.collection("invoices").create({ customer: "Acme" });
  await page.getByRole("cell", { name: "No mailbox" }).waitFor();
  await expectAccessible(page);
  await click(page, "Retry notify");
  await page.getByText("Trying again").waitFor();
  await app.admin.schema.save({ entities, functions: "export function notify() {}" });
  await page.getByText("Nothing has failed").waitFor();
});
