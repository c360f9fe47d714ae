import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";
import { click, INVOICE, typeCode } from "./logic-kit.ts";

const dashboard = useDashboard();
const run = promisify(execFile);

test("the curl and SDK lines of the API docs work as they are shown", async () => {
  const required = (type: string, rules = {}) => ({ type, required: true, ...rules });
  const { app, keys, open } = await dashboard.newTenant([
    {
      name: "Booking",
      tableName: "bookings",
      fields: {
        guest: required("email"),
        room: required("enum", { enum: ["Captain's cabin", "Loft"] }),
        nights: required("integer", { min: 2, max: 30 }),
        arrives: required("date"),
        code: required("text", { min: 12 }),
        tags: required("array", { items: { type: "text" } }),
        address: required("object", { fields: { city: required("text") } }),
        place: required("geolocation"),
      },
      permissions: { create: ["authenticated"], read: ["owner", { role: "staff", where: { room: "Loft" } }] },
      fieldPermissions: { code: { read: ["staff"] } },
    },
    INVOICE,
  ]);
  const page = await open("/api");
  const lines = async () =>
    (await page.locator(".snippet pre").allInnerTexts()).map((text) => text.replace("<your key>", keys.secret));
  await page.getByRole("region", { name: "Create a record" }).getByText("authenticated").waitFor();
  await expectAccessible(page);

  const [setup, create, ...others] = await lines();
  const curl = async (line?: string, ID = "") =>
    JSON.parse((await run("sh", ["-c", `${setup}\n${line}`], { env: { PATH: process.env.PATH, ID } })).stdout);
  const record = await curl(create);
  expect(record).toMatchObject({ room: "Captain's cabin", nights: 2 });
  const answers = [];
  for (const line of others) answers.push(await curl(line, record.id));
  expect(answers).toMatchObject([{ data: [record] }, record, { id: record.id }, { success: true }]);

  await click(page, "SDK");
  await page.getByText("createClient").waitFor();
  const script = [...(await lines()), "console.log(data.length, record.nights);"].join("\n");
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  expect((await run(process.execPath, ["--input-type=module", "-e", script], { cwd, env: {} })).stdout).toBe("1 2\n");
  expect(await app.collection("bookings").count()).toBe(0);
});

test("the SQL console binds parameters, and writes only with its switch on", async () => {
  const { app, open } = await dashboard.newTenant(INVOICE);
  const invoices = app.collection("invoices");
  await invoices.create({ customer: "<i>Acme</i>", total: 1200 });
  await invoices.create({ customer: "Fjord Coffee", total: 80 });
  const page = await open("/sql");
  await typeCode(page, "SQL statement", "SELECT customer, total, paid FROM invoices WHERE total > ?");
  await page.getByLabel("Parameters").fill("[100]");
  await click(page, "Run");
  await page.getByText("1 row").waitFor();
  expect(await page.getByRole("cell").allTextContents()).toEqual(["<i>Acme</i>", "1200", "NULL"]);
  await expectAccessible(page);

  await typeCode(page, "SQL statement", "DELETE FROM invoices WHERE total > ?");
  await page.keyboard.press("ControlOrMeta+Enter");
  await page.getByRole("alert").waitFor();
  expect(await invoices.count()).toBe(2);
  await page.getByLabel("Allow writes").check();
  await click(page, "Run");
  await page.getByText("1 record changed").waitFor();
  expect(await invoices.count()).toBe(1);
});
