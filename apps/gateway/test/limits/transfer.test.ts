import { expect, test } from "vitest";
import { form, MULTIPART, pageOf, scan, scans, stored } from "../files/kit.ts";
import { newTenant } from "../kit.ts";
import { CSV, staged } from "../transfer/kit.ts";
import { beyond, expectRefusal, KB, MB, text } from "./kit.ts";

test.each<[string, number, string, object]>([
  ["in bulk", 500_000, "", {}],
  ["one by one", 50_000, "?onConflict=id", {}],
  ["with a hashed field", 200, "", { password: "text" }],
])("an import %s of more than %i rows leaves nothing", { tags: "slow" }, async (_name, most, query, fields) => {
  const tenant = await newTenant({ name: "Item", fields: { n: "integer", ...fields } });
  const csv = `id,n\n${",1\n".repeat(most + 1)}`;
  expectRefusal(await tenant.admin.send("POST", `/data/item/_import${query}`, csv, CSV), 413, most);
  expect([await tenant.admin.count("item"), await staged(tenant)]).toEqual([0, []]);
});

test("an import takes 200 rows with a hashed field, and a row of the largest record", async () => {
  const { admin } = await newTenant({ name: "Item", fields: { title: "text", password: "text" } });
  const csv = `title\n${text(MB - 2)}\n${"a\n".repeat(199)}`;
  expect(await admin.post("/data/item/_import", csv, CSV)).toMatchObject({ imported: 200 });
  expect((await admin.query("item", { limit: 1 })).data[0].title).toHaveLength(MB - 2);
});

test("a file's name has 255 characters, and its link lasts an hour", async () => {
  const tenant = await newTenant(scans);
  const { admin, visitor } = tenant;
  for (const size of beyond(255))
    expectRefusal(await admin.send("POST", "/files", form("x", text(size)), MULTIPART), 400, 255);
  expect(await stored(tenant)).toEqual([]);
  const name = "語".repeat(255);
  expect((await scan(admin, "a", "content", name)).page.name).toBe(name);
  const link = `${pageOf("a")}/link`;
  for (const ttl of beyond(3600)) expectRefusal(await admin.send("POST", link, { ttl }), 422, 3600);
  expect(await visitor.get((await admin.post(link, { ttl: 3600 })).path)).toBe("content");
});

test("the rest of an upload's form takes 64 kB", async () => {
  const tenant = await newTenant(scans);
  const send = (size: number) => {
    const note = `--edge\r\nContent-Disposition: form-data; name="note"\r\n\r\n${text(size)}\r\n`;
    return tenant.admin.send("POST", "/files", note + form("content"), MULTIPART);
  };
  expectRefusal(await send(64 * KB + 1), 413, 64 * KB);
  expect((await send(63 * KB)).status).toBe(201);
  expect(await stored(tenant)).toEqual(["content"]);
});
