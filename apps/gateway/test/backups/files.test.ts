import { expect, test } from "vitest";
import { BASE_URL, type Caller, caller, newTenant, system, workerFetch } from "../kit.ts";
import { download } from "./kit.ts";

const CONTENT = "0123456789".repeat(30_000);

async function withScan() {
  const tenant = await newTenant({ name: "Scan", fields: { page: "file" } });
  const body = new FormData();
  body.set("file", new Blob([CONTENT], { type: "text/plain" }), "résumé.txt");
  const headers = { "x-api-key": tenant.keys.secret };
  const file: any = await (await workerFetch(`${BASE_URL}/files`, { method: "POST", headers, body })).json();
  const scan = await tenant.admin.post("/data/scan", { id: "s", page: file.id });
  async function expectWhole(admin: Caller) {
    expect(await admin.get("/data/scan/s")).toEqual(scan);
    expect((await admin.get("/data/scan/s/files/page")) === CONTENT).toBe(true);
  }
  return { ...tenant, expectWhole };
}

test("a file outlives its record in a backup and in a branch", async () => {
  const { admin, expectWhole } = await withScan();
  const { id } = await admin.post("/admin/backups");
  const { keys } = await admin.post("/admin/branches", { name: "copy", copyData: true });
  await admin.del("/data/scan/s");
  await expectWhole(caller(keys.secret));
  await admin.post(`/admin/backups/${id}/restore`);
  await expectWhole(admin);
});

test("a download carries its files to another tenant, unless they are damaged", async () => {
  const source = await withScan();
  const { id } = await source.admin.post("/admin/backups");
  await source.admin.del("/data/scan/s");
  const file = await download(source.admin, id);
  await system.del(`/system/tenants/${source.id}`);
  const { admin } = await newTenant();
  const damaged = file.replace('["bytes","M', '["bytes","N');
  expect((await admin.fails(422, "POST", "/admin/backups/upload", damaged)).detail).toContain("checksum");
  const uploaded = await admin.post("/admin/backups/upload", file);
  await admin.post(`/admin/backups/${uploaded.id}/restore`);
  await source.expectWhole(admin);
});
