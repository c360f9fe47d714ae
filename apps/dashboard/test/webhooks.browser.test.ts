import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";
import { click, INVOICE, standIn } from "./logic-kit.ts";

const dashboard = useDashboard();

test("a webhook shows its secret once, and a delivery can be sent again", async () => {
  const received: unknown[] = [];
  const url = await standIn((_body, headers) => ({ count: received.push(headers["webhook-id"]) }));
  const { app, open } = await dashboard.newTenant(INVOICE);
  const page = await open("/webhooks");
  await click(page, "New webhook");
  await page.getByLabel("URL").fill(`${url}/billing`);
  await page.getByLabel("invoices").check();
  await page.getByLabel("create", { exact: true }).check();
  await expectAccessible(page);
  await click(page, "Create webhook");
  await page.getByText(/^whsec_/).waitFor();
  await page.keyboard.press("Escape");
  await page.getByText(/^whsec_/).waitFor({ state: "detached" });
  await expectAccessible(page);
  expect((await app.admin.webhooks.list()).data).toMatchObject([{ collections: ["invoices"], events: ["create"] }]);

  await app.collection("invoices").create({ customer: "Acme" });
  await page.getByRole("link", { name: "Deliveries" }).click();
  await page.getByRole("cell", { name: "delivered" }).waitFor();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Redeliver" }).click();
  await expect.poll(() => received, { timeout: 10_000 }).toEqual([received[0], received[0]]);

  await page.getByRole("link", { name: "All webhooks" }).click();
  await page.getByRole("button", { name: "Delete the webhook" }).click();
  await click(page, "Delete");
  await page.getByText("No webhooks").waitFor();
});
