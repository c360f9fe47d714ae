// @module-tag slow
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { startWorker } from "../src/index.ts";
import { PATIENCE, scratchFolder } from "./kit.ts";

const SCRIPT = `
export default {
  async fetch(request) {
    const { url, timeout } = await request.json();
    try {
      const response = await fetch(url, { method: "POST", body: "hi", redirect: "manual", signal: AbortSignal.timeout(timeout) });
      return Response.json({ status: response.status, text: await response.text() });
    } catch (error) {
      return Response.json({ error: error.name });
    }
  },
};`;

/** A Worker that fetches what it is told to, and a mock on loopback for it to fetch. */
async function start(allowHosts: string, listener: RequestListener) {
  const mock = createServer(listener).listen(0, "127.0.0.1");
  await once(mock, "listening");
  onTestFinished(() => void mock.close().closeAllConnections());
  const data = scratchFolder();
  const main = join(data, "index.js");
  writeFileSync(main, SCRIPT);
  const config = { main, compatibility_date: "2026-12-01" };
  const worker = await startWorker({ config, data, variables: { QUARTERS_ALLOW_HOSTS: allowHosts }, onLog: () => {} });
  onTestFinished(worker.stop);
  return async (host: string, timeout = 30_000) => {
    const url = `http://${host}:${(mock.address() as AddressInfo).port}/`;
    return (await fetch(worker.url, { method: "POST", body: JSON.stringify({ url, timeout }) })).json();
  };
}

test.for<[string, string, boolean]>([
  ["", "127.0.0.1", false],
  ["", "localhost", false],
  ["127.0.0.2, [::1]", "127.0.0.1", false],
  ["127.0.0.1", "localhost", true],
  ["localhost", "127.0.0.1", true],
])("with the allowed hosts %j, a fetch of %s", async ([allowHosts, host, allowed]) => {
  const listener = vi.fn<RequestListener>((_, response) => response.end("ok"));
  const send = await start(allowHosts, listener);
  expect(await send(host)).toEqual(allowed ? { status: 200, text: "ok" } : { error: "Error" });
  expect(listener).toHaveBeenCalledTimes(allowed ? 1 : 0);
});

test("a body's length, a redirect and a compressed answer pass unchanged", async () => {
  const send = await start("127.0.0.1", (request, response) => {
    response.writeHead(302, { location: "/next", "content-encoding": "gzip" });
    response.end(gzipSync(`length ${request.headers["content-length"]}`));
  });
  expect(await send("127.0.0.1")).toEqual({ status: 302, text: "length 2" });
});

test("an aborted fetch closes its connection", async () => {
  const closed = vi.fn();
  const send = await start("127.0.0.1", (_, response) => response.on("close", closed));
  expect(await send("127.0.0.1", 1000)).toEqual({ error: "TimeoutError" });
  await vi.waitFor(() => expect(closed).toHaveBeenCalled(), PATIENCE);
});
