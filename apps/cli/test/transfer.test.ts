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
