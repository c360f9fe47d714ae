import { createClient } from "@quarters/sdk";
import { expect, test } from "vitest";
import { BASE_URL, type Caller, newTenant, workerFetch } from "../kit.ts";
import { measure } from "../queries/meter.ts";

const permissions = { create: ["authenticated"], read: ["authenticated"] };
const item = { name: "Item", permissions, fields: { name: "text", price: "decimal", password: "text" } };
const note = { name: "Note", softDelete: true, fields: { text: "text" } };

async function pagesOf(admin: Caller, query: string) {
  const pages: any[][] = [];
  for (let cursor: string | null = ""; cursor !== null; ) {
    const page: any = await admin.get(`/admin/audit?${query}${cursor && `&cursor=${cursor}`}`);
    pages.push(page.data);
    cursor = page.next;
  }
  return pages;
}

test("a record's history runs through each of its lives, page by page", async () => {
  const { admin, user, keys } = await newTenant([item, note]);
  await (await user("ada")).post("/data/item", { id: "i", name: "a", password: "Secret-123" });
  await admin.post("/data/item", { id: "other" });
  await admin.patch("/data/item/i", { name: "b", price: 2, password: "Secret-456" });
  await admin.del("/data/item/i");
  await admin.post("/data/item", { id: "i", name: "c" });

  const entries = (await pagesOf(admin, "collection=item&id=i&limit=1")).flat();
  const [key, owner] = [expect.stringMatching(/^key:/), "ada"];
  expect(entries.map(({ actor, changeType, changes }) => [actor, changeType, changes])).toEqual([
    [key, "create", { name: { old: null, new: "c" } }],
    [key, "delete", { name: { old: "b", new: null }, price: { old: 2, new: null }, _owner: { old: owner, new: null } }],
    [key, "update", { name: { old: "a", new: "b" }, price: { old: null, new: 2 } }],
    ["user:ada", "create", { name: { old: null, new: "a" }, _owner: { old: null, new: owner } }],
  ]);
  const { audit } = createClient({ baseUrl: BASE_URL, clientKey: keys.secret, fetch: workerFetch }).admin;
  expect(await audit.list({ collection: "item", id: "i" })).toEqual({ data: entries, next: null });
  expect((await pagesOf(admin, "limit=2")).flat().map(({ entityId }) => entityId)).toEqual([
    "i",
    "i",
    "i",
    "other",
    "i",
  ]);
  expect(await audit.list({ collection: "item", id: "never" })).toEqual({ data: [], next: null });
});

test("soft deletion and its undoing show as changes of deleted", async () => {
  const { admin } = await newTenant(note);
  await admin.post("/data/note", { id: "n" });
  await admin.del("/data/note/n");
  await admin.post("/data/note/n/restore");
  expect(
    (await admin.get("/admin/audit")).data.map(({ changeType, changes }: any) => [changeType, changes.deleted]),
  ).toEqual([
    ["update", { old: true, new: false }],
    ["delete", { old: false, new: true }],
    ["create", undefined],
  ]);
});

test("old entries keep the names of their time, and lose a value that is now hashed", async () => {
  const { admin } = await newTenant({ name: "Item", fields: { title: "text", pin: "text" } });
  await admin.post("/data/item", { id: "i", title: "a", pin: "1234" });
  await admin.patch("/data/item/i", { pin: null });
  await admin.put("/admin/schema?allowDataLoss=true", {
    name: "Item",
    fields: { pin: { type: "text", hashed: true } },
  });
  const { data } = await admin.get("/admin/audit?collection=item&id=i");
  expect(data.map(({ changes }: any) => changes)).toEqual([{}, { title: { old: null, new: "a" } }]);
});

test("a change through MCP says so", async () => {
  const { admin, user } = await newTenant(item);
  const params = { name: "create_record", arguments: { collection: "item", data: { name: "a" } } };
  const headers = { "content-type": "application/json", accept: "application/json, text/event-stream" };
  await (await user("ada")).post("/mcp", { jsonrpc: "2.0", id: 1, method: "tools/call", params }, headers);
  expect((await admin.get("/admin/audit")).data).toMatchObject([{ actor: "mcp:user:ada" }]);
});

test("imported and restored records have the history that is known", async () => {
  const { admin } = await newTenant(item);
  await admin.post("/data/item/_import", "id,name\na,1\nb,2\n", { "content-type": "text/csv" });
  const { id } = await admin.post("/admin/backups");
  await admin.del("/data/item/a");
  await admin.post(`/admin/backups/${id}/restore`);
  await admin.patch("/data/item/a", { name: "3" });
  for (const query of ["collection=item&id=a", "collection=item", "limit=9"]) {
    const entries = (await pagesOf(admin, query)).flat().slice(0, 2);
    expect(entries.map(({ changeType, entityId }) => `${changeType} ${entityId}`)).toEqual(["update a", "delete a"]);
  }
});

test("a record's history reads no other entries, and a collection's reads a bounded stretch", async () => {
  const tenant = await newTenant([item, note]);
  const { admin } = tenant;
  await admin.post("/data/item", { id: "i" });
  await admin.createMany("note", Array(6000).fill({}));
  const one = await measure(tenant, () => admin.get("/admin/audit?collection=item&id=i"));
  expect(one.result.data).toHaveLength(1);
  expect(one.read).toBeLessThan(20);
  expect((await pagesOf(admin, "collection=item")).map((page) => page.length)).toEqual([0, 1]);
});

test("bad queries and other callers are refused", async () => {
  const { admin, visitor } = await newTenant(item);
  for (const query of ["id=i", "cursor=x", "limit=0", "colection=item"])
    await admin.fails(400, "GET", `/admin/audit?${query}`);
  await admin.fails(404, "GET", "/admin/audit?collection=nothing");
  await admin.fails(404, "GET", "/admin/audit/archives/..%2Fbackups");
  for (const path of ["audit", "audit/archives", "usage", "usage/archives/x"])
    await visitor.fails(403, "GET", `/admin/${path}`);
});
