import { createHash, randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { alarmOf } from "../coordination/kit.ts";
import { caller, newTenant } from "../kit.ts";
import { bytesOf, END, form, head, MULTIPART, pageOf, scan, scans, stored, upload } from "./kit.ts";

const MB = 1024 * 1024;
const digest = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");

function streamOf(chunks: Iterable<string | Uint8Array>) {
  const iterator = chunks[Symbol.iterator]();
  return new ReadableStream({
    pull(controller) {
      const { done, value } = iterator.next();
      if (done) controller.close();
      else controller.enqueue(new Uint8Array(Buffer.from(value)));
    },
  });
}

test.each([0, 1, 256 * 1024 - 100, 5 * MB, 11 * MB + 1])("%i bytes come back as they went", async (size) => {
  const { admin } = await newTenant(scans);
  // An odd period, so that a run which is lost or repeated shows.
  const content = Buffer.alloc(size, randomBytes(65_521));
  const file = await admin.post("/files", streamOf([head(), content, END].filter(({ length }) => length)), MULTIPART);
  expect(file).toEqual({ id: expect.stringMatching(/^[\da-f]{32}$/), name: "a.txt", type: "text/plain", size });
  await admin.post("/data/scan", { id: "s", page: file.id });
  expect(digest(await bytesOf(admin, pageOf("s")))).toBe(digest(content));
});

test("a form may come a byte at a time, with other parts, and content that resembles its boundary", async () => {
  const tenant = await newTenant(scans);
  const [content, other] = ["\r\n--edg\r\n\r\n--\r", `${head("x", "text/plain", "note")}hello`];
  await tenant.admin.post("/files", streamOf(`${other}\r\n${head()}${content}\r\n${other}${END}`), MULTIPART);
  expect(await stored(tenant)).toEqual([content]);
});

test.each([
  ["報告 😀.txt", "Text/Plain; charset=utf-8", "報告 😀.txt", "text/plain"],
  ["C:\\docs\\a%22b.png", "image/png", 'a"b.png', "image/png"],
  ['../say \\"hi\\"; name=x', "nonsense", 'say "hi"; name=x', "application/octet-stream"],
  ["a\u202Egnp.exe%0D%0A", "image/png", "agnp.exe", "image/png"],
  ["", "image/png", "file", "image/png"],
])("the name %j and type %j are read as %j and %j", async (given, declared, name, type) => {
  const { admin } = await newTenant(scans);
  expect(await upload(admin, "x", given, declared)).toMatchObject({ name, type });
});

test.each<[string, number, string | undefined, Record<string, string>?]>([
  ["no body", 400, undefined],
  ["JSON", 400, "{}", { "content-type": "application/json" }],
  ["no boundary", 400, form("x"), { "content-type": "multipart/form-data; a=b" }],
  ["another part", 400, `${head("a", "text/plain", "other")}x${END}`],
  ["two files", 400, `${head()}x\r\n${form("y")}`],
  ["a cut in the headers", 400, head().slice(0, 30)],
  ["a cut in the content", 400, head() + "x".repeat(6 * MB)],
  ["a cut after a boundary", 400, `${head()}x\r\n--edge`],
  ["a long name", 400, form("x", "n".repeat(256))],
  ["much beside the file", 413, `${head("a", "text/plain", "other")}${"x".repeat(MB)}\r\n${form("y")}`],
])("%s is refused, and leaves nothing", async (_what, status, body, headers = MULTIPART) => {
  const tenant = await newTenant(scans);
  await tenant.admin.fails(status, "POST", "/files", body, headers);
  expect([await stored(tenant), await alarmOf(tenant.object())]).toEqual([[], null]);
});

test("a file past 100 MB is refused as it streams", { tags: "slow" }, async () => {
  const tenant = await newTenant(scans);
  const body = streamOf([head(), ...Array(100).fill(new Uint8Array(MB)), "x", END]);
  expect((await tenant.admin.fails(413, "POST", "/files", body, MULTIPART)).detail).toContain("100 MB");
  expect(await stored(tenant)).toEqual([]);
});

test("uploading takes a file field that the caller may write, and that could take the file", async () => {
  const tenant = await newTenant({
    ...scans,
    fields: { page: { type: "file", accept: "image/*", maxSize: 5 }, seal: "file" },
    fieldPermissions: { seal: { write: ["notary"] } },
  });
  const user = await tenant.user("u");
  await caller().fails(401, "POST", "/files", form("x"), MULTIPART);
  await tenant.visitor.fails(403, "POST", "/files", form("x"), MULTIPART);
  await user.fails(422, "POST", "/files", form("x"), MULTIPART);
  await user.fails(413, "POST", "/files", form("123456", "a", "image/png"), MULTIPART);
  await upload(user, "12345", "a", "image/png");
  await upload(await tenant.user("n", { role: "notary" }), "anything");
  expect(await stored(tenant)).toEqual(["12345", "anything"]);
});

test("a field refuses a file that breaks its rules", async () => {
  const page = { type: "file", accept: ["image/*", "application/PDF"], maxSize: 5 };
  const { admin } = await newTenant({ ...scans, fields: { page, any: "file" } });
  await scan(admin, "pdf", "12345", "a", "application/pdf");
  const { errors } = await admin.fails(422, "POST", "/data/scan", { page: (await upload(admin, "123456")).id });
  expect(errors).toMatchObject([
    { field: "page", code: "accept" },
    { field: "page", code: "max_size" },
  ]);
  for (const bad of [5, [], {}, "../x", "unknown"]) await admin.fails(422, "POST", "/data/scan", { page: bad });
});

test("only the uploader or an admin attaches, and others may send the file back", async () => {
  const permissions = { create: ["authenticated"], read: ["authenticated"], update: ["authenticated"] };
  const tenant = await newTenant({ ...scans, permissions });
  const [owner, other] = [await tenant.user("a"), await tenant.user("b")];
  const file = await upload(owner);
  await other.fails(422, "POST", "/data/scan", { page: file.id });
  const record = await owner.post("/data/scan", { id: "s", page: { ...file, type: "text/html", size: 1 } });
  expect(record.page).toEqual(file);
  for (const page of [file, file.id, { ...file, name: "other" }]) {
    expect((await other.put("/data/scan/s", { ...record, title: "t", page })).page).toEqual(file);
  }
  await other.fails(422, "POST", "/data/scan", { page: file });
  await tenant.admin.post("/data/scan", { page: file.id });
  expect(await tenant.admin.count("scan", { "page.id": file.id, "page.size": { gt: 9 } })).toBe(2);
  await (await newTenant(scans)).admin.fails(422, "POST", "/data/scan", { page: file.id });
});

test.each([
  { type: "file", accept: ".png" },
  { type: "file", accept: [] },
  { type: "file", maxSize: 0 },
  { type: "file", maxSize: 101 * MB },
  { type: "file", default: "abc" },
  { type: "file", unique: true },
  { type: "array", items: "file" },
  { type: "text", accept: "image/*" },
])("the field %j is refused", async (page) => {
  const { admin } = await newTenant();
  const { errors } = await admin.fails(422, "PUT", "/admin/schema", { name: "Scan", fields: { page } });
  expect(errors).toMatchObject([{ field: expect.stringContaining("page") }]);
});

test("a type changes to or from file only while the field is empty, and a rule changes at any time", async () => {
  const { admin } = await newTenant(scans);
  const { page } = await scan(admin, "s");
  await admin.patch("/data/scan/s", { title: page.id });
  for (const change of [{ page: "json" }, { page: "text" }, { title: "file" }]) {
    await admin.fails(422, "PUT", "/admin/schema", { ...scans, fields: { ...scans.fields, ...change } });
  }
  await admin.patch("/data/scan/s", { title: null });
  await admin.put("/admin/schema", { ...scans, fields: { title: "file", page: { type: "file", accept: "image/*" } } });
  expect((await admin.put("/admin/schema", await admin.get("/admin/schema/source"))).changes).toEqual([]);
  expect((await admin.patch("/data/scan/s", { page: page.id })).page).toEqual(page);
});
