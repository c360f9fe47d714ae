import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { subscriber } from "../realtime/socket.ts";
import { expectRefusal, times } from "./kit.ts";

test("the longest names work wherever a name goes", async () => {
  const [name, field] = [`${"Ab".repeat(31)}c`, "f".repeat(63)];
  const { admin } = await newTenant({ name, fields: { [field]: { type: "reference", entity: name } } });
  const collection = `${"ab_".repeat(30)}abc`;
  expect((await admin.put("/admin/schema", await admin.get("/admin/schema/source"))).changes).toEqual([]);
  const socket = await subscriber(admin, collection);
  await admin.post(`/data/${collection}`, { id: "a" });
  expect(await socket.events()).toEqual(["create a"]);
  const back = `${collection}_via_${field}`;
  const { data } = await admin.query(collection, { expand: [[back, back, back].join(".")] });
  expect(data[0]._expand).toEqual({ [back]: [] });
});

test("where a value may be one or a list, a list that is too long is told its limit", async () => {
  const { admin } = await newTenant({ name: "Note", fields: { t: "text" } });
  expectRefusal(await admin.send("POST", "/data/note/_query", { sort: times(5000, () => "t") }), 400, 100);
  const auth = { jwtSecret: times(5, (at) => `${at}`.repeat(32)) };
  expectRefusal(await admin.send("PATCH", "/admin/settings", { auth }), 422, 4);
});
