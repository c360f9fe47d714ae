import { expect, test } from "vitest";
import { BASE_URL, caller, newTenant, system } from "../kit.ts";
import { pageOf, pass, scan, scans } from "./kit.ts";

const PAGE = pageOf("s");

test.each([
  ["bytes=2-4", 206, "234", "bytes 2-4/10"],
  ["bytes=7-", 206, "789", "bytes 7-9/10"],
  ["bytes=-2", 206, "89", "bytes 8-9/10"],
  ["bytes=8-99", 206, "89", "bytes 8-9/10"],
  ["bytes=-99", 206, "0123456789", "bytes 0-9/10"],
  ["bytes=10-", 416, expect.stringContaining("10 bytes"), "bytes */10"],
  ["bytes=-0", 416, expect.stringContaining("10 bytes"), "bytes */10"],
  ["bytes=4-2", 200, "0123456789", null],
  ["bytes=0-1,4-5", 200, "0123456789", null],
  ["lines=1-2", 200, "0123456789", null],
])("the range %s is answered with %i", async (range, ...expected) => {
  const { admin } = await newTenant(scans);
  await scan(admin, "s");
  const { status, text, headers } = await admin.send("GET", PAGE, undefined, { range });
  expect([status, text, headers.get("content-range")]).toEqual(expected);
});

test("a page that was uploaded is sandboxed and saved, under its own name", async () => {
  const { admin } = await newTenant(scans);
  await scan(admin, "s", "<script>", "é%22;'.html", "text/html");
  expect(Object.fromEntries((await admin.send("GET", PAGE)).headers)).toMatchObject({
    "content-type": "text/html",
    "content-disposition": `attachment; filename="___'.html"; filename*=UTF-8''%C3%A9%22%3B%27.html`,
    "content-security-policy": "sandbox",
    "x-content-type-options": "nosniff",
    "cache-control": "private, no-transform, no-cache",
  });
});

test("conditions go by the file, and HEAD tells its size", async () => {
  const { admin } = await newTenant(scans);
  await scan(admin, "s");
  const { headers, text } = await admin.send("HEAD", PAGE);
  expect([text, headers.get("content-length")]).toEqual(["", "10"]);
  const etag = headers.get("etag")!;
  const statusWith = async (given: Record<string, string>) => (await admin.send("GET", PAGE, undefined, given)).status;
  expect(await statusWith({ "if-none-match": etag })).toBe(304);
  expect(await statusWith({ "if-range": etag, range: "bytes=1-" })).toBe(206);
  await admin.patch("/data/scan/s", { page: (await scan(admin, "other")).page });
  expect(await statusWith({ "if-none-match": etag })).toBe(200);
  expect(await statusWith({ "if-range": etag, range: "bytes=1-" })).toBe(200);
});

test.each([
  ["GET", ""],
  ["POST", "/link"],
])("%s …%s follows the record's and the field's permissions", async (method, suffix) => {
  const tenant = await newTenant({
    ...scans,
    softDelete: true,
    permissions: { ...scans.permissions, read: ["owner", "clerk"] },
    fieldPermissions: { page: { read: ["owner"] } },
  });
  const owner = await tenant.user("a");
  await scan(owner, "s");
  await owner.post("/data/scan", { id: "empty" });
  expect((await owner.send(method, PAGE + suffix)).status).toBe(200);
  await caller().fails(401, method, PAGE + suffix);
  await (await tenant.user("b")).fails(404, method, PAGE + suffix);
  await (await tenant.user("c", { role: "clerk" })).fails(403, method, PAGE + suffix);
  for (const path of [pageOf("empty"), pageOf("none"), "/data/scan/s/files/title"]) {
    await owner.fails(404, method, path + suffix);
  }
  await owner.del("/data/scan/s");
  await owner.fails(404, method, PAGE + suffix);
});

test("a link serves its one file until it expires, and is no credential", async () => {
  const tenant = await newTenant(scans);
  const { admin } = tenant;
  await scan(admin, "s");
  await admin.fails(422, "POST", `${PAGE}/link`, { ttl: 3601 });
  const { url, path } = await admin.post(`${PAGE}/link`, { ttl: 30 });
  expect(url).toBe(BASE_URL + path);
  await admin.patch("/data/scan/s", { page: (await scan(admin, "other", "new")).page });
  expect(await caller().get(path, undefined, { range: "bytes=0-2" })).toBe("012");
  await caller(path.slice("/files/".length)).fails(401, "GET", PAGE);
  await caller().fails(403, "GET", path.replace("..", "..A"));
  await caller().fails(403, "GET", `/files/${await tenant.token()}`);
  await pass(32, tenant);
  expect((await caller().fails(403, "GET", path)).detail).toBe("The link has expired");
});

test("a link ends with its tenant", async () => {
  const { admin, id } = await newTenant(scans);
  await scan(admin, "s");
  const { path } = await admin.post(`${PAGE}/link`);
  await system.del(`/system/tenants/${id}`);
  await caller().fails(404, "GET", path);
});
