import { createClient } from "@quarters/sdk";
import { expect, onTestFinished, test, vi } from "vitest";
import { alarmOf, until } from "../coordination/kit.ts";
import { BASE_URL, newTenant, workerFetch } from "../kit.ts";
import { runSql } from "../queries/meter.ts";

const HOUR = 3_600_000;

/** A tenant whose log holds a schema change and then this many creates. */
async function withChanges(count: number) {
  const tenant = await newTenant({ name: "Item", fields: { n: "integer" } });
  const app = createClient({ baseUrl: BASE_URL, clientKey: tenant.keys.secret, fetch: workerFetch });
  const insert =
    "WITH n(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM n WHERE x < ?) INSERT INTO item (n) SELECT x FROM n";
  for (const _half of [1, 2]) await app.admin.sql.execute(insert, [count / 2]);
  onTestFinished(() => void vi.useRealTimers());
  return {
    ...tenant,
    app,
    async wakeAfter(hours: number) {
      vi.setSystemTime(Date.now() + hours * HOUR);
      await tenant.admin.get("/data/item?limit=1");
    },
    log: async () => (await runSql(tenant, "SELECT min(seq) AS oldest, count(*) AS count FROM _changes"))[0],
  };
}

test("what is old moves to files, but for the entries that a socket may replay", { tags: "slow" }, async () => {
  const { app, wakeAfter, log, object } = await withChanges(16_000);
  const { audit, usage } = app.admin;
  await wakeAfter(0.1);
  await wakeAfter(47);
  expect([(await audit.archives()).data, (await usage.archives()).data]).toEqual([[], []]);

  await wakeAfter(50);
  await until(async () => expect(await log()).toEqual({ oldest: 6002, count: 10_000 }));
  const newer = await audit.archives({ limit: 1 });
  const files = [...(await audit.archives({ cursor: newer.next })).data, ...newer.data];
  const entries = (await Promise.all(files.map(({ name }) => audit.archive(name)))).flatMap(({ data }) => data);
  expect(entries.map(({ changes }) => changes.n?.new)).toEqual(Array.from({ length: 6000 }, (_, at) => at + 1));
  expect(await audit.list({ collection: "item", id: entries[0]?.entityId })).toEqual({ data: [], next: null });

  const days = await Promise.all((await usage.archives()).data.map(({ name }) => usage.archive(name)));
  expect(days.reduce((sum, { changes }) => sum + changes.total, 0)).toBe(16_000);
  expect([(await usage.get()).changes.total, await alarmOf(object())]).toEqual([0, null]);
});

test("a failure between storing a file and deleting its entries loses and repeats nothing", async () => {
  const tenant = await withChanges(12_000);
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  await runSql(tenant, "CREATE TRIGGER fault BEFORE DELETE ON _changes BEGIN SELECT RAISE(ABORT, 'disk'); END");
  await tenant.wakeAfter(49);
  await until(() => expect(logged).toHaveBeenCalled());
  expect(await tenant.log()).toEqual({ oldest: 1, count: 12_001 });

  await runSql(tenant, "DROP TRIGGER fault");
  await tenant.evict();
  await tenant.wakeAfter(1);
  await until(async () => expect(await tenant.log()).toEqual({ oldest: 2002, count: 10_000 }));
  const { audit } = tenant.app.admin;
  const { data } = await audit.archives();
  expect([data.length, (await audit.archive(data[0]?.name as string)).data.length]).toEqual([1, 2000]);
});

test("entries that a webhook or an after-hook still needs are kept", async () => {
  const tenant = await withChanges(12_000);
  await tenant.admin.post("/admin/webhooks", { url: "https://example.com/hook", events: ["delete"] });
  await runSql(tenant, "UPDATE _webhooks SET cursor = 1500");
  await runSql(tenant, `INSERT INTO _outbox (created_at, work) VALUES (0, '{"kind":"hook","seq":7}')`);
  await tenant.evict();
  await tenant.wakeAfter(49);
  await until(async () => expect(await tenant.log()).toEqual({ oldest: 7, count: 12_001 - 1500 + 1 }));
});
