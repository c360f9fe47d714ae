import { expect, test } from "vitest";
import { useDashboard } from "./kit.ts";
import { click } from "./logic-kit.ts";

const dashboard = useDashboard();

test("a record's history shows values from when its fields had other types", async () => {
  const entity = (fields: object) => ({ name: "Item", tableName: "items", fields });
  const { app, open } = await dashboard.newTenant(entity({ price: "text", place: "text", due: "json" }));
  await app.collection("items").create({ id: "a", price: "cheap", place: "Oslo", due: { toString: 1 } });
  await app.admin.schema.save(entity({}), { allowDataLoss: true });
  await app.admin.schema.save(
    entity({ price: { type: "decimal", precision: 2 }, place: "geolocation", due: "timestamp" }),
  );
  const page = await open("/records/items/a");
  await click(page, "History");
  await expect
    .poll(() => page.getByRole("article").getByRole("definition").allTextContents())
    .toEqual(expect.arrayContaining(["cheap", "Oslo", '{"toString":1}']));
});
