import { env } from "cloudflare:workers";
import { expect, onTestFinished, test, vi } from "vitest";
import { alarmOf, until } from "../coordination/kit.ts";
import { type Caller, caller, newTenant, system } from "../kit.ts";
import { bytesOf, DAY, holds, MINUTE, pageOf, pass, scan, scans, stored, upload } from "./kit.ts";

const reshape = (admin: Caller, changes: object) =>
  admin.put("/admin/schema?allowDataLoss=true", { ...scans, ...changes });

test("an upload that no record takes goes after a day, even when a backup is deleted before", async () => {
  const tenant = await newTenant(scans);
  const { admin } = tenant;
  const { id } = await upload(admin, "loose");
  await scan(admin, "s", "taken");
  await pass(MINUTE, tenant);
  await admin.del(`/admin/backups/${(await admin.post("/admin/backups")).id}`);
  await pass(MINUTE, tenant);
  expect(await stored(tenant)).toEqual(["loose", "taken"]);
  await tenant.evict();
  await pass(DAY, tenant);
  await holds(tenant, ["taken"]);
  await admin.fails(422, "POST", "/data/scan", { page: id });
  await until(async () => expect(await alarmOf(tenant.object())).toBeNull());
});

test.each<[string, (admin: Caller) => Promise<unknown>]>([
  ["its record is deleted", (admin) => admin.del("/data/scan/s")],
  ["its field is cleared", (admin) => admin.patch("/data/scan/s", { page: null })],
  ["its field is dropped", (admin) => reshape(admin, { fields: { title: "text" } })],
  ["its entity is dropped", (admin) => reshape(admin, { name: "Other" })],
])("a file goes when %s", async (_when, letGo) => {
  const tenant = await newTenant(scans);
  await scan(tenant.admin, "s");
  await letGo(tenant.admin);
  await pass(MINUTE, tenant);
  await holds(tenant, []);
});

test("a file stays while any record names it: a second one, a soft-deleted one, or under a new field name", async () => {
  const tenant = await newTenant({ ...scans, softDelete: true });
  const { admin } = tenant;
  const { page } = await scan(admin, "first", "shared");
  await admin.post("/data/scan", { id: "second", page });
  await scan(admin, "binned", "binned");
  await admin.del("/data/scan/binned");
  await admin.patch("/data/scan/first", { page: null });
  const undone = [
    { op: "update", collection: "scan", id: "second", data: { page: null } },
    { op: "get", collection: "scan", id: "none" },
  ];
  await admin.fails(404, "POST", "/batch", { operations: undone });
  const migrations = [{ version: "2", changes: [{ type: "renameField", from: "page", to: "sheet" }] }];
  const renamed = { fields: { sheet: "file" }, migrations };
  await reshape(admin, { ...renamed, softDelete: true });
  await pass(DAY, tenant);
  expect(await stored(tenant)).toEqual(["binned", "shared"]);
  await reshape(admin, renamed);
  await pass(MINUTE, tenant);
  await holds(tenant, ["shared"]);
});

test("a file whose removal has begun cannot be attached, and a failed removal is repeated", async () => {
  const tenant = await newTenant(scans);
  const { page } = await scan(tenant.admin, "s", "doomed");
  await tenant.admin.del("/data/scan/s");
  const spies = [
    vi.spyOn(Object.getPrototypeOf(env.STORAGE), "delete").mockRejectedValue(new Error("R2 is down")),
    vi.spyOn(console, "error").mockImplementation(() => {}),
  ];
  const mend = () => spies.map((spy) => spy.mockRestore());
  onTestFinished(() => void mend());
  await pass(MINUTE, tenant);
  expect(await stored(tenant)).toEqual(["doomed"]);
  await tenant.admin.fails(422, "POST", "/data/scan", { page });
  mend();
  await pass(MINUTE, tenant);
  await holds(tenant, []);
});

test("a backup keeps its files, a restore brings them back, and they go with the last that names them", async () => {
  const tenant = await newTenant(scans);
  const { admin } = tenant;
  await scan(admin, "s", "old");
  const { id } = await admin.post("/admin/backups");
  await admin.del("/data/scan/s");
  await pass(DAY, tenant);
  await scan(admin, "later", "later");
  await admin.post(`/admin/backups/${id}/restore`);
  await pass(MINUTE, tenant);
  await holds(tenant, ["old"]);
  expect(await admin.get(pageOf("s"))).toBe("old");
  await admin.del("/data/scan/s");
  await pass(DAY, tenant);
  expect(await stored(tenant)).toEqual(["old"]);
  await admin.del(`/admin/backups/${id}`);
  await pass(MINUTE, tenant);
  await holds(tenant, []);
});

test("a copied branch keeps the files of main, and deletes only its own", async () => {
  const tenant = await newTenant(scans);
  const { admin } = tenant;
  await scan(admin, "a", "left by main");
  await scan(admin, "b", "left by dev");
  const dev = caller((await admin.post("/admin/branches", { name: "dev", copyData: true })).keys.secret);
  await scan(dev, "c", "own");
  await scan(dev, "d", "own, deleted");
  await Promise.all([admin.del("/data/scan/a"), dev.del("/data/scan/b"), dev.del("/data/scan/d")]);
  await pass(DAY, tenant);
  await pass(DAY, tenant, "dev");
  await holds(tenant, ["left by dev", "left by main", "own"]);
  expect([await dev.get(pageOf("a")), await admin.get(pageOf("b"))]).toEqual(["left by main", "left by dev"]);
  await admin.del("/admin/branches/dev");
  await pass(MINUTE, tenant);
  await holds(tenant, ["left by dev"]);
});

test("files travel with a downloaded backup, and go with their tenant", async () => {
  const [from, to] = [await newTenant(scans), await newTenant()];
  const record = await scan(from.admin, "s", "travels", "報告.txt");
  const backup = await from.admin.post("/admin/backups");
  await from.admin.del("/data/scan/s");
  await pass(DAY, from);
  const bytes = await bytesOf(from.admin, `/admin/backups/${backup.id}`);
  await system.del(`/system/tenants/${from.id}`);
  expect(await stored(from)).toEqual([]);

  const { id } = await to.admin.post("/admin/backups/upload", new Uint8Array(bytes));
  await pass(DAY, to);
  await to.admin.post(`/admin/backups/${id}/restore`);
  await to.admin.del(`/admin/backups/${id}`);
  await pass(DAY, to);
  expect([await to.admin.get("/data/scan/s"), await to.admin.get(pageOf("s"))]).toEqual([record, "travels"]);
  await to.admin.del("/data/scan/s");
  await pass(MINUTE, to);
  await holds(to, []);
});
