import { createClient, defineSchema, type InferSchema, type StoredFile } from "@quarters/sdk";
import { expect, expectTypeOf, test, vi } from "vitest";
import { BASE_URL, newTenant, workerFetch } from "../kit.ts";

const schema = defineSchema({ name: "Scan", fields: { page: { type: "file", required: true } } });

async function setUp() {
  const { keys } = await newTenant(schema);
  const fetch = vi.fn(workerFetch);
  return { fetch, app: createClient<InferSchema<typeof schema>>({ baseUrl: BASE_URL, clientKey: keys.secret, fetch }) };
}

test("a file is uploaded, attached, downloaded and linked", async () => {
  const { app } = await setUp();
  const file = await app.files.upload(new File(["0123456789"], '報告 "1".txt', { type: "text/plain" }));
  const { id, page } = await app.collection("scan").create({ page: file.id });
  expectTypeOf(page).toEqualTypeOf<StoredFile>();
  expect(page).toEqual({ id: file.id, name: '報告 "1".txt', type: "text/plain", size: 10 });
  expect(await (await app.files.download("scan", id, "page")).text()).toBe("0123456789");
  expect(await (await app.files.download("scan", id, "page", { range: { start: 2, end: 4 } })).text()).toBe("234");
  expect(await (await workerFetch((await app.files.link("scan", id, "page")).url)).text()).toBe("0123456789");
  await expect(app.files.download("scan", "none", "page")).rejects.toMatchObject({ code: "not_found" });
});

test("client.upload takes a blob and a name, and files.upload tries again", async () => {
  const { app, fetch } = await setUp();
  const named = await app.client.upload("/files", new Blob(["x"]), { name: "x.bin" });
  expect(named).toMatchObject({ name: "x.bin", type: "application/octet-stream" });
  fetch.mockRejectedValueOnce(new TypeError("offline"));
  expect(await app.files.upload(new Blob(["again"]))).toMatchObject({ size: 5 });
});

test("what the server would refuse is never sent", async () => {
  const { app, fetch } = await setUp();
  const huge = Object.defineProperty(new Blob([]), "size", { value: 100 * 1024 * 1024 + 1 });
  await expect(app.files.upload(huge)).rejects.toMatchObject({ code: "too_large" });
  await expect(app.files.upload(undefined as never)).rejects.toMatchObject({ code: "bad_request" });
  const backwards = app.files.download("scan", "s", "page", { range: { start: 4, end: 2 } });
  await expect(backwards).rejects.toMatchObject({ code: "bad_request" });
  expect(fetch).not.toHaveBeenCalled();
});
