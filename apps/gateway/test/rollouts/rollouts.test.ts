import { runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { createClient, type Rollout } from "@quarters/sdk";
import { expect, onTestFinished, test, vi } from "vitest";
import { TenantDO } from "../../src/tenant-object.ts";
import { BASE_URL, newTenant, system, type TestTenant, workerFetch } from "../kit.ts";

const { rollouts } = createClient({ baseUrl: BASE_URL, clientKey: env.QUARTERS_SYSTEM_KEY, fetch: workerFetch }).system;
const ROUTE = "/system/rollouts";
const item = (...names: string[]) => ({
  name: "Item",
  fields: Object.fromEntries(names.map((name) => [name, "text"])),
});
const until = <Value>(check: () => Value | Promise<Value>) => vi.waitFor(check, { timeout: 40_000, interval: 20 });
const idsOf = (...tenants: TestTenant[]) => tenants.map(({ id }) => id);
const wait = (id: string) => rollouts.wait(id, { interval: 20 });
const several = (count: number) => Promise.all(Array.from({ length: count }, () => newTenant(item("a"))));

async function run(schema: unknown, tenants?: string[], options: object = {}) {
  return wait((await rollouts.start({ schema, tenants, ...options })).id);
}

async function fieldsOf({ admin }: TestTenant) {
  return Object.keys((await admin.get("/admin/schema/source")).entities.definitions.Item.fields);
}

/** Has these tenants throw, as an overloaded object does, or keep silent, until they are released. */
function trouble(how: "throws" | "hangs", ...tenants: TestTenant[]) {
  const names = idsOf(...tenants).map((id) => `${id}/main`);
  const { call } = TenantDO.prototype;
  const state = { isOn: true, calls: 0 };
  const spy = vi.spyOn(TenantDO.prototype, "call").mockImplementation(async function (this: any, ...args) {
    if (state.isOn && args[1] === "schema.save" && names.includes(this.ctx.id.name)) {
      state.calls++;
      if (how === "throws") throw new Error("overloaded");
      while (state.isOn) await scheduler.wait(20);
    }
    return call.apply(this, args);
  });
  onTestFinished(() => {
    state.isOn = false;
    spy.mockRestore();
  });
  return state;
}

test("each tenant has a result, and one that fails stops no other", async () => {
  const [fit, full, same] = await Promise.all([newTenant(item("a")), newTenant(item("x")), newTenant(item("a", "b"))]);
  await full.admin.post("/data/item", { x: "kept" });
  const tenants = [...idsOf(fit, full, same, fit), "nobody"];
  const started = await system.send("POST", ROUTE, { schema: item("a", "b"), tenants });
  expect(started.status).toBe(202);
  const { id } = started.body;
  const seen: Rollout[] = [];
  const rollout = await rollouts.wait(id, { interval: 5, onProgress: (progress) => seen.push(progress) });
  expect(rollout).toMatchObject({ status: "done", total: 4, applied: 2, failedCount: 2, skipped: 0 });
  expect(seen.at(-1)).toEqual(rollout);
  expect(rollout.failed.map(({ tenant, problem }) => [tenant, problem.code])).toEqual([
    ["nobody", "not_found"],
    [full.id, "data_loss"],
  ]);
  expect([await fieldsOf(fit), await fieldsOf(full)]).toEqual([["a", "b"], ["x"]]);

  const first = await rollouts.results(id, { limit: 3 });
  const second = await rollouts.results(id, { limit: 3, cursor: first.next });
  const results = Object.fromEntries([...first.data, ...second.data].map((result) => [result.tenant, result]));
  expect([first.data.length, second.data.length, second.next]).toEqual([3, 1, null]);
  expect(results[fit.id]).toMatchObject({ status: "applied", version: 2, changeCount: 1, changes: [{ field: "b" }] });
  expect(results[same.id]).toMatchObject({ status: "applied", version: 1, changes: [] });
  expect((await rollouts.results(id, { status: "applied" })).data).toHaveLength(2);

  expect(await run(item("a", "b"), [full.id], { allowDataLoss: true })).toMatchObject({ applied: 1, failed: [] });
  expect(await fieldsOf(full)).toEqual(["a", "b"]);
});

test("a dry run gives the plans and changes nothing", async () => {
  const tenant = await newTenant(item("a"));
  const rollout = await run(item("a", "b"), [tenant.id], { dryRun: true });
  expect(rollout).toMatchObject({ dryRun: true, applied: 1 });
  expect((await rollouts.results(rollout.id)).data).toMatchObject([{ changes: [{ field: "b" }] }]);
  expect(await fieldsOf(tenant)).toEqual(["a"]);
});

test.each<[status: number, path: string, body: unknown, cause: string]>([
  [422, "", { schema: { name: "Item", fields: { a: "txet" } } }, "txet"],
  [422, "", {}, "schema"],
  [422, "", { schema: item("a"), tenants: [] }, "tenants"],
  [422, "", { schema: item("a"), tenants: ["Not an id"] }, "tenants.0"],
  [422, "", { schema: item("a"), dryrun: true }, "dryrun"],
  [400, "?dryRun=true", { schema: item("a") }, "dryRun"],
  [400, "", "{", "JSON"],
  [413, "", { schema: { ...item("a"), description: "x".repeat(1_700_000) } }, "1.5 MB"],
])("a malformed rollout is refused at once: %i %s %#", async (status, path, body, cause) => {
  const before = await rollouts.list();
  expect((await system.fails(status, "POST", ROUTE + path, body)).detail).toContain(cause);
  expect(await rollouts.list()).toEqual(before);
});

test("only the operator reaches rollouts", async () => {
  const { admin } = await newTenant();
  await admin.fails(403, "POST", ROUTE, { schema: item("a") });
  for (const path of ["", "/x", "/x/results"]) await admin.fails(403, "GET", ROUTE + path);
  for (const path of ["/x", "/x/results"]) await system.fails(404, "GET", ROUTE + path);
});

test.each(["throws", "hangs"] as const)("a tenant that %s holds up no other, and keeps its order", async (how) => {
  const [stuck, ...others] = (await several(9)) as [TestTenant, ...TestTenant[]];
  const state = trouble(how, stuck);
  const tenants = idsOf(stuck, ...others);
  const first = await rollouts.start({ schema: item("a", "b"), tenants });
  const second = await rollouts.start({ schema: item("a", "b", "c"), tenants });
  await until(async () => expect(await rollouts.get(second.id)).toMatchObject({ status: "running", applied: 8 }));
  await until(() => expect(state.calls).toBeGreaterThan(0));
  expect(await fieldsOf(stuck)).toEqual(["a"]);
  state.isOn = false;
  for (const { id } of [first, second]) expect(await wait(id)).toMatchObject({ applied: 9, failed: [] });
  for (const tenant of [stuck, ...others]) {
    expect([await fieldsOf(tenant), (await tenant.admin.get("/admin/schema")).version]).toEqual([["a", "b", "c"], 3]);
  }
});

test("a tenant that never answers fails in the end", async () => {
  const tenant = await newTenant(item("a"));
  const state = trouble("throws", tenant);
  const { id } = await rollouts.start({ schema: item("a", "b"), tenants: [tenant.id] });
  await until(async () => {
    // Skips the waits between the tries.
    await runInDurableObject(env.REGISTRY.getByName("registry"), async (_registry, { storage }) => {
      storage.sql.exec("UPDATE rollout_results SET due_at = 0");
      await storage.setAlarm(Date.now());
    });
    expect((await rollouts.get(id)).failed).toMatchObject([{ problem: { code: "unavailable" } }]);
  });
  expect(state.calls).toBe(6);
});

test("tenants are made and deleted meanwhile, and a successor gets nothing", async () => {
  const [gone, kept] = (await several(2)) as [TestTenant, TestTenant];
  const state = trouble("throws", gone, kept);
  const { id } = await rollouts.start({ schema: item("a", "b"), tenants: idsOf(gone, kept) });
  await until(() => expect(state.calls).toBeGreaterThanOrEqual(2));
  await system.del(`/system/tenants/${gone.id}`);
  const successor = await newTenant(undefined, { id: gone.id });
  state.isOn = false;
  expect(await wait(id)).toMatchObject({ total: 2, applied: 1, skipped: 1, failed: [] });
  expect((await successor.admin.get("/admin/schema")).version).toBe(0);
});

test("without a list it reaches every tenant, and then leaves no alarm", async () => {
  const tenants = await several(8);
  const { data } = await system.get("/system/tenants?limit=1000");
  const rollout = await run(item("a", "z"), undefined, { allowDataLoss: true });
  expect(rollout).toMatchObject({ total: data.length, applied: data.length });
  for (const tenant of tenants) expect(await fieldsOf(tenant)).toEqual(["a", "z"]);
  const registry = env.REGISTRY.getByName("registry");
  await until(async () =>
    expect(await runInDurableObject(registry, (_, { storage }) => storage.getAlarm())).toBeNull(),
  );
});

test("the 50 that ended last are kept, and a rollout shows its first 100 failures", async () => {
  const unknown = Array.from({ length: 120 }, (_, n) => `unknown-${n}`);
  const oldest = await run(item("a"), unknown);
  expect([oldest.failedCount, oldest.failed.length]).toEqual([120, 100]);
  const started: string[] = [];
  for (let n = 0; n < 50; n++) started.unshift((await rollouts.start({ schema: item("a"), tenants: ["nobody"] })).id);
  const first = await rollouts.list({ limit: 30 });
  const second = await rollouts.list({ cursor: first.next });
  expect([...first.data, ...second.data].map(({ id }) => id)).toEqual(started);
  await system.fails(404, "GET", `${ROUTE}/${oldest.id}/results`);
});
