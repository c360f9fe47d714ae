import { evictDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { createTestRefreshFunction, createTestTenant } from "@quarters/testing";
import { createTestingClient, type RpcAccessible, workerFetch } from "@quarters/testing/workers";
import { describe, expect, test, vi } from "vitest";
import type { TenantAlarmDO } from "../../../../packages/tenant/src/objects/alarm-object.ts";
import { scenarios, schema, until } from "../../../../packages/testing/test/scenarios.ts";
import type { TenantDO } from "../../src/tenant-object.ts";

const server = { baseUrl: "https://quarters.test", systemKey: env.QUARTERS_SYSTEM_KEY, fetch: workerFetch };

scenarios(() => server);

describe("a testing client", () => {
  test("reads and writes storage, over an eviction", async () => {
    const name = crypto.randomUUID();
    using client = createTestingClient("ALARM", name);
    const value = { people: new Set(["ada"]), at: new Date(5), counts: new Map([["a", [1n]]]) };
    await client.ctx.storage.kv.put("value", value);
    await evictDurableObject(env.ALARM.getByName(name));
    expect(await client.ctx.storage.kv.get("value")).toEqual(value);
    await expect(client.ctx.storage.kv.get("absent")).resolves.toBeUndefined();
    expect(await client.ctx.storage.sql.exec("SELECT ? AS n", 7).toArray()).toEqual([{ n: 7 }]);
    expect(await client.ctx.storage.sql.databaseSize).toBeGreaterThan(0);
    expect(await createTestingClient(env.ALARM, `${name}2`).ctx.storage.kv.get("value")).toBeUndefined();
  });

  test("calls the methods of an object's members", async () => {
    await using client = createTestingClient<RpcAccessible<TenantAlarmDO>>("ALARM", crypto.randomUUID());
    const { id, type } = await client.alarms.schedule(3600, "callFunction", { task: 1 });
    expect(type).toBe("delayed");
    expect(await client.alarms.getSchedule(id)).toMatchObject({ payload: { task: 1 } });
    expect(await client.alarms.cancelSchedule(id)).toBe(true);
    expect(await client.alarms.getSchedules()).toEqual([]);
  });

  test("names what went wrong", async () => {
    expect(() => createTestingClient("TENNANT", "a")).toThrow(/TENNANT is not .*TENANT/);
    const client = createTestingClient<any>("ALARM", crypto.randomUUID());
    await expect(client.alarms.absent()).rejects.toThrow("no method alarms.absent");
    await expect(client.ctx.storage.sql.exec("SELEKT").toArray()).rejects.toThrow("syntax error");
    client[Symbol.dispose]();
    await expect(client.ctx.storage.getAlarm()).rejects.toThrow("disposed");
  });

  test.each([
    { code: 4401, isExpired: false, refreshes: 2, reason: undefined },
    { code: 4401, isExpired: true, refreshes: 2, reason: "refresh_failed" },
    { code: 4403, isExpired: false, refreshes: 1, reason: "revoked" },
  ])("closes a socket under the SDK: %j", async ({ code, isExpired, refreshes, reason }) => {
    await using tenant = await createTestTenant({ ...server, schema });
    const refresh = vi
      .fn(createTestRefreshFunction({ tenant, sub: "ada", expired: isExpired }))
      .mockImplementationOnce(createTestRefreshFunction({ tenant, sub: "ada" }));
    const [onLoginRequired, seen] = [vi.fn(), vi.fn()];
    const app = tenant.connect({ refresh, onLoginRequired });
    await app.collection("note").live({}, seen, { onError() {} }).ready;

    using object = createTestingClient<typeof TenantDO>("TENANT", `${tenant.id}/main`);
    expect(await object.epoch()).toEqual(expect.any(String));
    const sockets = await object.ctx.getWebSockets();
    expect(sockets).toHaveLength(1);
    expect(await object.ctx.getTags(sockets[0]!)).toBeInstanceOf(Array);
    await sockets[0]!.close(code, "Closed by a test");
    await tenant.admin.collection("note").create({ text: "meanwhile" });

    if (reason) await until(() => expect(onLoginRequired).toHaveBeenCalled());
    else await until(() => expect(seen).toHaveBeenLastCalledWith([expect.objectContaining({ text: "meanwhile" })]));
    expect(onLoginRequired.mock.calls.map(([error]) => error.reason)).toEqual(reason ? [reason] : []);
    expect(app.connectionState).toBe(reason ? "disconnected" : "connected");
    expect(refresh).toHaveBeenCalledTimes(refreshes);
  });
});
