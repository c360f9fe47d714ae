// @module-tag slow
import { expect, test, vi } from "vitest";
import { newTenant } from "./kit.ts";

const NOTES = { name: "Note", fields: { text: "text" } };
const MB = 1024 * 1024;

/** A batch of no operations, whose padding has been sent and whose end waits. */
function stalledBatch() {
  const { readable, writable } = new TransformStream<Uint8Array>();
  const writer = writable.getWriter();
  const write = (text: string) => writer.write(new TextEncoder().encode(text));
  const sent = (async () => {
    for (let megabytes = 0; megabytes < 15; megabytes++) await write(" ".repeat(MB));
  })();
  return { readable, sent, finish: () => write('{"operations":[]}').then(() => writer.close()) };
}

test("large bodies past a tenant's backlog get 503, while its small requests and other tenants are served", async () => {
  const [busy, other] = [await newTenant(NOTES), await newTenant(NOTES)];
  const stalled = [stalledBatch(), stalledBatch()];
  const answers = stalled.map(({ readable }) => busy.admin.send("POST", "/batch", readable));
  await Promise.all(stalled.map(({ sent }) => sent));

  const large = `${" ".repeat(15 * MB)}{"operations":[]}`;
  const refused = await vi.waitUntil(
    async () => {
      const answer = await busy.admin.send("POST", "/batch", large);
      return answer.status === 503 && answer;
    },
    { timeout: 30_000 },
  );
  expect([refused.body.code, refused.headers.get("retry-after")]).toEqual(["unavailable", "1"]);
  await busy.admin.post("/data/note", { text: "small" });
  await other.admin.post("/batch", large);

  await Promise.all(stalled.map(({ finish }) => finish()));
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([200, 200]);
  await busy.admin.post("/batch", large);
});
