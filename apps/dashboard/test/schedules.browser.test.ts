import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";
import { click, INVOICE } from "./logic-kit.ts";

const dashboard = useDashboard();

test("a schedule is refused with a reason, added and deleted", async () => {
  const { app, open } = await dashboard.newTenant({ entities: [INVOICE], functions: "export function quote() {}" });
  const page = await open("/schedules");
  await click(page, "New schedule");
  await page.getByLabel("Function").fill("quote");
  await page.getByLabel("Time zone").selectOption("Europe/Oslo");
  await page.getByLabel("Payload").fill("{seats");
  await click(page, "Add schedule");
  await page.getByText("The payload must be JSON").waitFor();
  await expectAccessible(page);
  await page.getByLabel("Payload").fill('{"seats": 2}');
  await click(page, "Add schedule");
  await page.getByRole("cell", { name: "0 6 * * *" }).waitFor();
  await expectAccessible(page);
  expect((await app.admin.schedules.list()).data).toMatchObject([{ timezone: "Europe/Oslo", payload: { seats: 2 } }]);
  await click(page, "Delete the schedule of quote");
  await click(page, "Delete");
  await page.getByText("No schedules").waitFor();
});
