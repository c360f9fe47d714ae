// @module-tag slow
import { request } from "node:http";
import { expect, test, vi } from "vitest";
import { call, launch, PATIENCE, scratchFolder } from "./kit.ts";

const NOTE = { name: "Note", fields: { text: "text" } };
const rows = (count: number) => `text\n${`${"x".repeat(999)}\n`.repeat(count)}`;

test("over a real connection, a cut upload applies nothing and a failed export does not end well", async () => {
  const { url, systemKey } = await launch({ QUARTERS_DATA: scratchFolder() }).ready();
  const key = (await call(`${url}/system/tenants`, systemKey, "POST", { id: "cut" })).body.keys.secret;
  await call(`${url}/admin/schema`, key, "PUT", NOTE);
  const headers = { "x-api-key": key, "content-type": "text/csv" };
  const upload = (body: string) => fetch(`${url}/data/note/_import`, { method: "POST", headers, body });
  const count = async () => (await call(`${url}/data/note?count=true&limit=1`, key)).body.count;

  for (const length of [{}, { "content-length": 50_000_000 }]) {
    const cut = request(`${url}/data/note/_import?onError=skip`, {
      method: "POST",
      headers: { ...headers, ...length },
    });
    cut.on("error", () => {});
    await new Promise((resolve) => cut.write(rows(10_000), resolve));
    cut.destroy();
  }
  const early = await upload(rows(10_000).replace("text", "colour"));
  expect([early.status, await early.json()]).toMatchObject([422, { errors: [{ line: 1 }] }]);
  expect(await (await upload(rows(40_000))).json()).toMatchObject({ imported: 40_000 });
  await vi.waitFor(async () => expect(await count()).toBe(40_000), PATIENCE);

  for (const [at, encoding] of ["identity", "gzip"].entries()) {
    const response = await fetch(`${url}/data/note/_export?format=csv`, {
      headers: { ...headers, "accept-encoding": encoding },
    });
    await call(`${url}/admin/schema`, key, "PUT", [NOTE, { ...NOTE, name: `Other${at}` }]);
    const outcome = await response.text().then(
      (text) => text.split("\n").length - 2,
      () => "broken",
    );
    expect(outcome).toBe("broken");
  }
});

test("an export breaks off when its key is revoked, or its account's role changes", async () => {
  const { url, secret } = await launch({ QUARTERS_DATA: scratchFolder() }).ready();
  const admin = async (method: string, path: string, body?: object) =>
    (await call(url + path, secret, method, body)).body;
  await admin("PUT", "/admin/schema?allowDataLoss=true", { ...NOTE, permissions: { read: ["user"] } });
  const headers = { "x-api-key": secret, "content-type": "text/csv" };
  await fetch(`${url}/data/note/_import`, { method: "POST", headers, body: rows(40_000) });
  const { id, key } = await admin("POST", "/admin/keys", { kind: "secret" });
  const { user, access_token } = await admin("POST", "/auth/signup", {
    email: "a@example.com",
    password: "long enough 1",
  });

  for (const [credential, change, outcome] of [
    [access_token, () => admin("PATCH", `/admin/users/${user.uid}`, { display_name: "A" }), "whole"],
    [access_token, () => admin("PATCH", `/admin/users/${user.uid}`, { role: "guest" }), "broken"],
    [key, () => admin("DELETE", `/admin/keys/${id}`), "broken"],
  ] as const) {
    const response = await fetch(`${url}/data/note/_export`, {
      headers: { "x-api-key": credential, "accept-encoding": "identity" },
    });
    await change();
    expect([
      response.status,
      await response.text().then(
        () => "whole",
        () => "broken",
      ),
    ]).toEqual([200, outcome]);
  }
});

test("an upload that the gateway refuses gets its answer, and not a broken pipe", async () => {
  const { url, secret } = await launch({ QUARTERS_DATA: scratchFolder() }).ready();
  const body = Buffer.alloc(100 * 2 ** 20 + 1, 10);
  for (const [type, status] of [
    ["text/csv", 413],
    ["text/csv", 413],
    ["text/plain", 400],
  ] as const) {
    const headers = { "x-api-key": secret, "content-type": type };
    expect((await fetch(`${url}/data/tasks/_import`, { method: "POST", headers, body })).status).toBe(status);
  }
  const form = new FormData();
  form.set("file", new Blob([body.subarray(0, 5_000_000)]));
  for (const [path, key, status] of [
    ["/files", "wrong", 401],
    ["/admin/backups/upload?dryRun=true", secret, 400],
  ] as const) {
    expect((await fetch(url + path, { method: "POST", headers: { "x-api-key": key }, body: form })).status).toBe(
      status,
    );
  }
});
