import { expect, test, vi } from "vitest";
import { type Caller, ids, newTenant } from "../kit.ts";
import { alarmOf, crash, inside, openSocket, receivers, until } from "./kit.ts";

const fields = { n: { type: "integer" } };
const notes = (options: object, ...others: object[]) => ({
  entities: [{ name: "Note", fields, ...options }, ...others],
});
const emptied = (admin: Caller) => until(async () => expect(await admin.count("note")).toBe(0));

test("an idle tenant has no alarm, and a plain write touches none", async () => {
  const tenant = await newTenant(notes({}));
  await tenant.evict();
  const spies = await inside(tenant.object(), ({ storage }) => [
    vi.spyOn(storage, "setAlarm"),
    vi.spyOn(storage, "deleteAlarm"),
  ]);
  await tenant.admin.post("/data/note", { id: "a" });
  await tenant.admin.del("/data/note/a");
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  expect(await alarmOf(tenant.object())).toBeNull();
});

test("subscribers and webhooks see expiry as a delete, with nobody waking the tenant", async () => {
  const tenant = await newTenant(notes({ ttl: 1 }));
  const endpoint = await receivers()(tenant, { events: ["delete"] });
  const { frames } = await openSocket(tenant, "note");
  const { created_at } = await tenant.admin.post("/data/note", { id: "a" });
  await tenant.evict();
  const [{ timestamp }] = await endpoint.arrived(1);
  expect(Date.parse(timestamp) - Date.parse(created_at)).toBeGreaterThanOrEqual(1000);
  await until(() => expect(frames.at(-1)).toMatchObject({ event: "delete", recordId: "a" }));
  await until(async () => expect(await alarmOf(tenant.object())).toBeNull());
});

test.concurrent("a write extends a record's life, and a read does not", { tags: "slow" }, async () => {
  const tenant = await newTenant(notes({ ttl: 3 }));
  const { admin } = tenant;
  await admin.createMany("note", [{ id: "written" }, { id: "read" }]);
  await crash(tenant.object());
  await until(async () => {
    await admin.patch("/data/note/written", { n: Date.now() });
    await admin.fails(404, "GET", "/data/note/read");
  });
  expect(ids(await admin.get("/data/note"))).toEqual(["written"]);
  await emptied(admin);
});

test("a ttl that is added later takes the stored records, more than one round's worth", async () => {
  const tenant = await newTenant(notes({}));
  await tenant.admin.createMany("note", Array(1200).fill({}));
  await tenant.admin.put("/admin/schema", notes({ ttl: 1 }));
  await crash(tenant.object());
  await emptied(tenant.admin);
});

test.concurrent("a restricting reference holds back its target and no other; a cascade follows", {
  tags: "slow",
}, async () => {
  const to = (onDelete: string) => ({ type: "reference", entity: "Note", onDelete });
  const { admin } = await newTenant(
    notes({ ttl: 1 }, { name: "Pin", fields: { a: to("restrict"), b: to("cascade") } }),
  );
  const create = (collection: string, data: object) => ({ op: "create", collection, data });
  await admin.post("/batch", {
    operations: [
      create("note", { id: "held" }),
      create("note", { id: "free" }),
      create("pin", { id: "holder", a: "held" }),
      create("pin", { id: "follower", b: "free" }),
    ],
  });
  await until(async () => expect(ids(await admin.get("/data/note"))).toEqual(["held"]));
  expect(ids(await admin.get("/data/pin"))).toEqual(["holder"]);
  await admin.del("/data/pin/holder");
  await emptied(admin);
});

test.concurrent("with soft deletion, an expired record can be restored, and expires anew", {
  tags: "slow",
}, async () => {
  const tenant = await newTenant(notes({ ttl: 1, softDelete: true }));
  await tenant.admin.post("/data/note", { id: "a" });
  await emptied(tenant.admin);
  await until(async () => expect(await alarmOf(tenant.object())).toBeNull());
  expect(await tenant.admin.post("/data/note/a/restore")).toMatchObject({ id: "a", deleted: false });
  await emptied(tenant.admin);
});
