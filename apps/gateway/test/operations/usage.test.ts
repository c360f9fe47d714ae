import { createClient } from "@quarters/sdk";
import { expect, onTestFinished, test, vi } from "vitest";
import { alarmOf, openSocket, receivers, until } from "../coordination/kit.ts";
import { stubFetch, tenantRunning, tenantWith } from "../functions/kit.ts";
import { BASE_URL, newTenant, workerFetch } from "../kit.ts";
import { measure } from "../queries/meter.ts";

const item = { name: "Item", fields: { name: "text" } };

function skip(milliseconds: number) {
  vi.setSystemTime(Date.now() + milliseconds);
  onTestFinished(() => void vi.useRealTimers());
}

test("calls count by route and status, and changes by collection, without a write or an alarm", async () => {
  const tenant = await newTenant(item);
  const { admin } = tenant;
  await admin.createMany("item", [{ id: "a" }, { id: "b" }]);
  await admin.del("/data/item/b");
  const { written, result } = await measure(tenant, async () => {
    for (const id of ["a", "a", "b"]) await admin.send("GET", `/data/item/${id}`);
    return admin.get("/admin/usage");
  });
  expect([written, await alarmOf(tenant.object())]).toEqual([0, null]);
  expect(result.api).toMatchObject({ requests: 6, errors: 1 });
  expect(result.api.routes.filter(({ route }: any) => route === "GET /data/:collection/:id")).toMatchObject([
    { status: 200, requests: 2, meanMs: expect.any(Number) },
    { status: 404, requests: 1 },
  ]);
  expect(result.changes.collections).toEqual([
    { collection: "item", changeType: "create", count: 2 },
    { collection: "item", changeType: "delete", count: 1 },
  ]);
});

test("the first request after a minute stores the counts, also right after waking", async () => {
  const { admin, evict } = await newTenant(item);
  skip(61_000);
  await admin.post("/data/item", {});
  await evict();
  skip(3_600_000);
  await admin.get("/data/item");
  await admin.post("/data/item", {});
  await evict();
  const { api, changes, series } = await admin.get("/admin/usage");
  // The last call was not stored yet, but its change is in the log.
  expect([api.requests, changes.total, series.at(-1).requests]).toEqual([3, 2, 1]);
  expect((await admin.get("/admin/usage?hours=1")).changes.total).toBe(1);
});

test("an app reports its own usage, which is stored at once", async () => {
  const { admin, keys, evict } = await newTenant(item);
  const { usage } = createClient({ baseUrl: BASE_URL, clientKey: keys.secret, fetch: workerFetch }).admin;
  const call = { provider: "openai", model: "m", promptTokens: 100, completionTokens: 50, userId: "ada" };
  await usage.trackLLMExecution([
    { ...call, durationMs: 10 },
    { ...call, durationMs: 30 },
  ]);
  await usage.trackIntegrationCall({ integrationType: "github", action: "list_repos", status: "error" });
  await admin.fails(422, "POST", "/admin/usage/ai", [call, { ...call, promptTokens: -1 }]);
  await admin.fails(422, "POST", "/admin/usage/integrations", { integrationType: "a\nb", action: "c" });
  await evict();
  expect(await usage.get()).toMatchObject({
    ai: { calls: 2, promptTokens: 200, completionTokens: 100, models: [{ userId: "ada", meanMs: 20, maxMs: 30 }] },
    integrations: { calls: 1, errors: 1, actions: [{ integrationType: "github", action: "list_repos" }] },
  });

  await usage.trackIntegrationCall(Array.from({ length: 1000 }, (_, n) => ({ integrationType: "x", action: `${n}` })));
  const { calls, actions } = (await usage.get()).integrations;
  expect([calls, actions.length, actions[0]?.action]).toEqual([1001, 501, "(other)"]);
});

test("a rule's model calls are counted", async () => {
  const { admin } = await tenantWith(undefined, {}, { businessRules: [{ id: "kind", content: "Be kind" }] });
  await admin.patch("/admin/settings", { model: { url: "https://model.example.com/v1", name: "judge" } });
  const choices = [{ message: { content: '{"allow":true,"reason":""}' } }];
  stubFetch(() => Response.json({ choices, usage: { prompt_tokens: 12, completion_tokens: 3 } }));
  await admin.post("/data/notes", {});
  expect((await admin.get("/admin/usage")).ai.models).toMatchObject([
    { provider: "model.example.com", model: "judge", calls: 1, promptTokens: 12, completionTokens: 3 },
  ]);
});

test("webhooks, fetches and socket calls are counted", async () => {
  const tenant = await tenantRunning('db.create("notes", {}); ctx.fetch("https://api.example.com/x");');
  const { id } = await receivers()(tenant);
  await tenant.admin.post("/routes/run", {});
  const { socket } = await openSocket(tenant);
  socket.send(JSON.stringify({ type: "call", id: 1, operations: [{ op: "list", collection: "notes" }] }));
  await until(async () => {
    const { api, integrations } = await tenant.admin.get("/admin/usage");
    expect(api.routes).toContainEqual(expect.objectContaining({ route: "CALL /realtime", requests: 1 }));
    expect(
      integrations.actions.map((row: any) => [row.integrationType, row.action, row.status, row.calls]).sort(),
    ).toEqual([
      ["fetch", "api.example.com", "error", 1],
      ["webhook", id, "success", 1],
    ]);
  });
  socket.close();
});
