// @module-tag slow
import { expect, test } from "vitest";
import { newTenant, system, type TestTenant } from "../kit.ts";
import { alarmOf, crash, inside, objectsOf, openSocket, receivers, until } from "./kit.ts";

const ttl = 3;
const SCHEMA = { entities: [{ name: "Note", fields: { n: { type: "integer" } } }] };

/** Asks the registry, which is no use of the tenant. */
async function isListed({ id }: TestTenant) {
  return (await system.get("/system/tenants?limit=1000")).data.some((tenant: { id: string }) => tenant.id === id);
}

async function erasedAfter(tenant: TestTenant, lastUse: number) {
  await until(async () => expect(await isListed(tenant)).toBe(false));
  expect(Date.now() - lastUse).toBeGreaterThanOrEqual(ttl * 1000);
}

/** Lasts until a tenant made now, and never used, is gone. */
async function wholeLife(meanwhile: () => unknown = () => {}, seconds = ttl) {
  const unused = await newTenant(undefined, { ttl: seconds });
  await until(async () => {
    await meanwhile();
    expect(await isListed(unused)).toBe(false);
  });
}

// These wait for real alarms, each with tenants of its own, so they wait together.
test.concurrent("requests keep a tenant, and it is never erased early", async () => {
  const tenant = await newTenant(SCHEMA, { ttl });
  await wholeLife(() => tenant.visitor.send("GET", "/auth/me"));
  const lastUse = Date.now();
  await tenant.admin.get("/data/note");
  await crash(tenant.object());
  await erasedAfter(tenant, lastUse);
});

test.concurrent.each(["closed", "dropped by a crash"])(
  "a silent socket keeps a tenant until a ttl after it is %s",
  async (how) => {
    const tenant = await newTenant(SCHEMA, { ttl });
    const { socket } = await openSocket(tenant);
    await tenant.evict();
    await wholeLife(undefined, ttl + 2);
    expect(await isListed(tenant)).toBe(true);
    const lastUse = Date.now();
    if (how === "closed") socket.close(1000);
    else await crash(tenant.object());
    await erasedAfter(tenant, lastUse);
  },
);

test("rollouts do not keep a tenant", async () => {
  const tenant = await newTenant(SCHEMA, { ttl });
  const rollOut = () => system.send("POST", "/system/rollouts", { schema: SCHEMA, tenants: [tenant.id] });
  expect((await rollOut()).status).toBe(202);
  await until(async () => {
    await rollOut();
    expect(await isListed(tenant)).toBe(false);
  });
});

test("its own work does not keep a tenant, and all that it owns is erased", async () => {
  const functions = `export function tick(ctx) { ctx.db.create("note", { n: 1 }); ctx.schedule(1, "tick"); }`;
  const tenant = await newTenant({ ...SCHEMA, functions }, { ttl });
  const { admin, id } = tenant;
  const [{ locks, proxy, alarms }, endpoint] = [await objectsOf(tenant), await receivers()(tenant)];
  endpoint.status = 503;
  await admin.post("/locks/a/acquire", { ttl: 3_600_000 });
  const lastUse = Date.now();
  await admin.post("/admin/schedules", { when: 1, callback: "tick" });
  await erasedAfter(tenant, lastUse);
  expect(endpoint.attempts).not.toEqual([]);

  await admin.fails(401, "GET", "/data/note");
  expect(await locks().isLocked("a")).toBe(false);
  for (const stub of [tenant.object(), proxy(), alarms(), locks()]) expect(await alarmOf(stub)).toBeNull();
  const tables = "SELECT name FROM sqlite_master WHERE name NOT GLOB '_cf_*'";
  for (const stub of [tenant.object(), proxy(), alarms()]) {
    expect(await inside(stub, ({ storage }) => storage.sql.exec(tables).toArray())).toEqual([]);
  }
  const successor = await newTenant(SCHEMA, { id });
  await admin.fails(401, "GET", "/data/note");
  expect([await successor.admin.count("note"), await alarmOf(successor.object())]).toEqual([0, null]);
});
