// @module-tag slow
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { call, launch, PATIENCE, scratchFolder } from "./kit.ts";

test("every webhook arrives, in order, though the server is killed during the deliveries", async () => {
  const numbers = Array.from({ length: 250 }, (_, n) => n);
  const arrived = new Map<unknown, number>();
  // The first request for each of these gets no answer, so that the kill comes while it is in flight.
  const unanswered = new Set([10, 120]);
  const receiver = createServer(async (request, response) => {
    const { n } = ((await json(request)) as any).data.record;
    if (unanswered.delete(n)) return;
    arrived.set(request.headers["webhook-id"], n);
    response.end();
  }).listen(0, "127.0.0.1");
  await once(receiver, "listening");
  onTestFinished(() => receiver.close().closeAllConnections());

  const settings = { QUARTERS_DATA: scratchFolder(), QUARTERS_ALLOW_HOSTS: "127.0.0.1" };
  let server = await launch(settings).ready();
  const { secret } = (await call(`${server.url}/system/tenants`, server.systemKey, "POST", { id: "shop" })).body.keys;
  for (const [method, path, body] of [
    ["PUT", "/admin/schema", { name: "Note", fields: { n: { type: "integer" } } }],
    ["POST", "/admin/webhooks", { url: `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/` }],
    ["POST", "/batch", { operations: numbers.map((n) => ({ op: "create", collection: "note", data: { n } })) }],
  ] as const) {
    expect((await call(server.url + path, secret, method, body)).status).toBeLessThan(300);
  }

  for (const n of [...unanswered]) {
    await vi.waitFor(() => expect(unanswered).not.toContain(n), PATIENCE);
    await server.stop("SIGKILL");
    expect(arrived.size).toBe(n);
    // No request reaches the tenant from here on: it must wake by itself.
    server = await launch(settings).ready();
  }
  await vi.waitFor(() => expect([...arrived.values()]).toEqual(numbers), PATIENCE);
});
