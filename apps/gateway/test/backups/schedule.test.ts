import { env } from "cloudflare:workers";
import { expect, onTestFinished, test, vi } from "vitest";
import { alarmOf, crash, inside, until } from "../coordination/kit.ts";
import { newTenant, type TestTenant } from "../kit.ts";
import { keysInBucket, NOTES } from "./kit.ts";

const HOUR = 3_600_000;

async function scheduledOf({ admin }: TestTenant): Promise<string[]> {
  const { data } = await admin.get("/admin/backups");
  return data.filter(({ kind }: any) => kind === "scheduled").map(({ id }: any) => id);
}

async function passAnHour(tenant: TestTenant) {
  await inside(tenant.object(), async ({ storage }) => {
    storage.sql.exec("UPDATE _backups SET since = since - ?1, until = until - ?1", HOUR);
    await storage.sync();
  });
  await crash(tenant.object());
}

const atRest = (tenant: TestTenant) => until(async () => expect(await alarmOf(tenant.object())).toBeNull());

test("scheduled backups follow changes, and only the newest are kept", async () => {
  const tenant = await newTenant(NOTES);
  const { admin } = tenant;
  const manual = await admin.post("/admin/backups");
  await admin.patch("/admin/settings", { backups: { every: 3600, keep: 2 } });
  await until(async () => expect(await scheduledOf(tenant)).toHaveLength(1));
  const made = await scheduledOf(tenant);
  for (const text of ["one", "two"]) {
    await atRest(tenant);
    await passAnHour(tenant);
    expect([await scheduledOf(tenant), await alarmOf(tenant.object())]).toEqual([made.slice(0, 2), null]);
    await admin.post("/data/note", { text });
    await until(async () => expect((await scheduledOf(tenant))[0]).not.toBe(made[0]));
    made.unshift((await scheduledOf(tenant))[0] as string);
  }
  await atRest(tenant);
  expect((await admin.get("/admin/backups")).data.map(({ id }: any) => id)).toEqual([made[0], made[1], manual.id]);
  expect(await keysInBucket(tenant.id)).toHaveLength(3);

  await admin.post(`/admin/backups/${made[1]}/restore`);
  expect(await admin.all("note")).toMatchObject([{ text: "one" }]);
  expect(await alarmOf(tenant.object())).toBeGreaterThan(Date.now() + HOUR * 0.9);
  await admin.patch("/admin/settings", { backups: { every: null } });
  await atRest(tenant);
});

test("each change to an account is reason for a scheduled backup, also across a restart", async () => {
  const tenant = await newTenant(NOTES);
  const { admin } = tenant;
  let made = 0;
  async function isBackedUp() {
    made++;
    await until(async () => expect(await scheduledOf(tenant)).toHaveLength(made));
    await atRest(tenant);
  }
  await admin.patch("/admin/settings", { backups: { every: 3600 } });
  await isBackedUp();

  await passAnHour(tenant);
  const { uid } = await admin.post("/admin/users", { email: "ann@example.com" });
  await isBackedUp();

  await passAnHour(tenant);
  await admin.patch(`/admin/users/${uid}`, { disabled: true });
  await isBackedUp();

  await admin.del(`/admin/users/${uid}`);
  await passAnHour(tenant);
  await admin.patch("/admin/settings", { backups: { every: 3599 } });
  await isBackedUp();
});

test("an account that changes while a scheduled backup is stored is reason for the next", async () => {
  const tenant = await newTenant(NOTES);
  const { uid } = await tenant.admin.post("/admin/users", { email: "ann@example.com" });
  const bucket = Object.getPrototypeOf(env.STORAGE);
  const { put } = bucket;
  let isHeld = true;
  const spy = vi.spyOn(bucket, "put").mockImplementation(async function (this: unknown, ...args) {
    while (isHeld) await scheduler.wait(5);
    return put.apply(this, args);
  });
  onTestFinished(() => spy.mockRestore());
  await tenant.admin.patch("/admin/settings", { backups: { every: 3600 } });
  await until(async () => expect(spy).toHaveBeenCalled());
  await tenant.admin.patch(`/admin/users/${uid}`, { disabled: true });
  isHeld = false;
  await until(async () => expect(await scheduledOf(tenant)).toHaveLength(1));
  await passAnHour(tenant);
  await tenant.admin.patch("/admin/settings", { backups: { every: 3599 } });
  await until(async () => expect(await scheduledOf(tenant)).toHaveLength(2));
});

test("a scheduled backup that fails is logged, and tried again later", async () => {
  const tenant = await newTenant(NOTES);
  const spy = vi.spyOn(Object.getPrototypeOf(env.STORAGE), "put").mockRejectedValue(new Error("The bucket is away"));
  onTestFinished(() => spy.mockRestore());
  await tenant.admin.patch("/admin/settings", { backups: { every: 3600 } });
  await until(async () => expect(JSON.stringify(await tenant.admin.get("/admin/logs"))).toContain("bucket is away"));
  expect(await scheduledOf(tenant)).toEqual([]);
  expect(await alarmOf(tenant.object())).toBeGreaterThan(Date.now());
});
