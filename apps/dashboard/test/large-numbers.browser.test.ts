import { expect, test } from "vitest";
import { useDashboard } from "./kit.ts";
import { click, typeCode } from "./logic-kit.ts";

const dashboard = useDashboard();
/** A double would round it, so the SDK gives it as a `bigint`, which `JSON.stringify` refuses. */
const LARGE = 9_007_199_254_740_993n;

test("the API docs show bounds, defaults and filters past 2^53", async () => {
  const { open } = await dashboard.newTenant({
    name: "Meter",
    fields: {
      serial: { type: "bigint", required: true, min: LARGE, max: LARGE + 2n },
      extra: { type: "json", default: { serial: LARGE } },
    },
    permissions: { read: [{ where: { serial: LARGE } }] },
  });
  const page = await open("/api");
  await page.getByText(`default {"serial":${LARGE}}`).waitFor();
  await page.getByRole("region", { name: "List records" }).getByText(`where {"serial":${LARGE}}`).waitFor();
  await page.getByRole("region", { name: "Create a record" }).getByText(`"serial":"${LARGE}"`).waitFor();
});

test("a route keeps the digits of its bound when it is edited, and of its body when it is tried", async () => {
  const { app, open } = await dashboard.newTenant({
    entities: [],
    functions: "export const echo = ({ input }) => input;",
    routes: { echo: { function: "echo", input: { serial: { type: "bigint", max: LARGE } } } },
  });
  const page = await open("/functions/routes");
  await click(page, "Edit echo");
  await page.getByLabel("Who may call it").fill("staff");
  await click(page, "Save route");
  await page.getByText("Route saved").waitFor();
  expect((await app.admin.schema.source()).routes).toMatchObject({
    echo: { permissions: ["staff"], input: { serial: { validation: { max: LARGE } } } },
  });
  await click(page, "Try echo");
  await typeCode(page, "Body", `{ "serial": ${LARGE} }`);
  await click(page, "Send");
  await page.getByText(`"serial": "${LARGE}"`).waitFor();
});

test("a schedule's payload may hold such a number", async () => {
  const { open } = await dashboard.newTenant({ entities: [], functions: "export function tick() {}" });
  const page = await open("/schedules");
  await click(page, "New schedule");
  await page.getByLabel("Function", { exact: true }).fill("tick");
  await page.getByLabel("Payload").fill(`{ "serial": ${LARGE} }`);
  await click(page, "Add schedule");
  await page.getByText(`"serial": ${LARGE}`).and(page.locator("pre")).waitFor({ state: "attached" });
});

test("the SQL console refuses a parameter that would be rounded", async () => {
  const page = await (await dashboard.newTenant()).open("/sql");
  await typeCode(page, "SQL statement", "SELECT ?");
  await page.getByLabel("Parameters").fill(`[${LARGE}]`);
  await click(page, "Run");
  await page.getByText("would be rounded").waitFor();
});
