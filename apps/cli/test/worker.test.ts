// @module-tag slow
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { HOST_CAPNP_CONNECT } from "miniflare";
import { expect, onTestFinished, test, vi } from "vitest";
import { readWorkerConfig, startWorker } from "../src/index.ts";
import { PATIENCE, scratchFolder } from "./kit.ts";

const SCRIPT = `
import { DurableObject } from "cloudflare:workers";
export class Counter extends DurableObject {
  next() {
    const { kv } = this.ctx.storage;
    kv.put("count", (kv.get("count") ?? 0) + 1);
    return kv.get("count");
  }
}
export default {
  async fetch(request, env) {
    const { pathname } = new URL(request.url);
    console.log("asked for", pathname);
    await env.FILES.put(crypto.randomUUID(), "");
    return Response.json({
      pathname,
      client: request.cf?.clientIp,
      count: await env.COUNTER.getByName("one").next(),
      files: (await env.FILES.list()).objects.length,
      greeting: env.GREETING,
      mail: typeof env.MAIL.send,
    });
  },
};`;

async function start(data = scratchFolder(), name = "fixture") {
  writeFileSync(join(data, "index.js"), SCRIPT);
  writeFileSync(
    join(data, "wrangler.jsonc"),
    `{ // With a comment and a trailing comma.
      "name": "${name}", "main": "index.js", "compatibility_date": "2026-12-01", "vars": { "GREETING": "hello" },
      "durable_objects": { "bindings": [{ "name": "COUNTER", "class_name": "Counter" }] },
      "r2_buckets": [{ "binding": "FILES", "bucket_name": "${name}" }], "send_email": [{ "name": "MAIL" }],
    }`,
  );
  const log: string[] = [];
  const config = readWorkerConfig(join(data, "wrangler.jsonc"));
  const worker = await startWorker({ config, data, onLog: ({ message }) => log.push(message) });
  onTestFinished(worker.stop);
  const get = async (path = "/", headers = {}): Promise<any> => (await fetch(worker.url + path, { headers })).json();
  return { ...worker, get, log };
}

test("bindings come from wrangler.jsonc, and their state outlives a change of names", async () => {
  const data = scratchFolder();
  const first = await start(data);
  expect(await first.get()).toMatchObject({ count: 1, files: 1, greeting: "hello", mail: "function" });
  await first.stop();
  expect(await (await start(data, "renamed")).get()).toMatchObject({ count: 2, files: 2 });
});

test("the Worker's console output is passed on", async () => {
  const { get, log } = await start();
  await get("/logged");
  await vi.waitFor(() => expect(log).toContain("asked for /logged"), PATIENCE);
});

test("the Worker sees the peer's address, whatever the headers say", async () => {
  const { get } = await start();
  const headers = { "mf-cf-blob": '{"clientIp":"203.0.113.9:1"}', "cf-connecting-ip": "203.0.113.9" };
  expect((await get()).client).toMatch(/^127\.0\.0\.1:\d+$/);
  expect((await get("/", headers)).client).toMatch(/^127\.0\.0\.1:\d+$/);
});

test("none of Miniflare's routes is on the served port", async () => {
  const { url, get } = await start();
  for (const pathname of ["/cdn-cgi/local/explorer", "/cdn-cgi/handler/scheduled", "/cdn-cgi/platform-proxy"]) {
    expect(await get(pathname)).toMatchObject({ pathname });
  }

  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  onTestFinished(() => void socket.destroy());
  socket.write(`CONNECT ${HOST_CAPNP_CONNECT} HTTP/1.1\r\nhost: ${HOST_CAPNP_CONNECT}\r\n\r\n`);
  const [answer] = await once(socket, "data");
  expect(`${answer}`).toMatch(/^HTTP\/1\.1 [45]/);
});
