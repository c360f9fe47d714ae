// @module-tag slow
import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import { PartySocket } from "partysocket";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { SOCKET_LIMITS } from "../../../packages/protocol/src/realtime.ts";
import { ensureBuilt } from "../../../scripts/lib/bundle.mjs";
import { call, launch, PATIENCE, scratchFolder } from "./kit.ts";

beforeAll(ensureBuilt, 120_000);

test("a stock partysocket client resumes after a restart, and misses nothing", async () => {
  const data = scratchFolder();
  const first = await launch({ QUARTERS_DATA: data }).ready();
  const create = (url: string, title: string) => call(`${url}/data/tasks`, first.secret, "POST", { title });
  const { host, port } = new URL(first.url);
  let { seq } = (await call(`${first.url}/data/tasks`, first.publishable)).body;
  const query = { token: first.publishable };
  const socket = new PartySocket({
    host,
    basePath: "realtime",
    query,
    minReconnectionDelay: 100,
    maxReconnectionDelay: 500,
  });
  onTestFinished(() => socket.close());
  const seen: string[] = [];
  socket.onopen = () => socket.send(JSON.stringify({ type: "subscribe", id: 1, collection: "tasks", since: seq }));
  socket.onmessage = ({ data }) => {
    const frame = JSON.parse(data);
    seq = frame.seq;
    seen.push(frame.record?.title ?? frame.type);
  };
  await create(first.url, "before");
  await vi.waitFor(() => expect(seen).toEqual(["subscribed", "before"]), PATIENCE);
  await first.stop("SIGKILL");

  // On another port, the client cannot be back before this write.
  const elsewhere = await launch({ QUARTERS_DATA: data }).ready();
  await create(elsewhere.url, "meanwhile");
  await elsewhere.stop();

  await launch({ QUARTERS_DATA: data, PORT: port }).ready();
  await create(first.url, "after");
  await vi.waitFor(() => expect(seen).toEqual(["subscribed", "before", "subscribed", "meanwhile", "after"]), PATIENCE);
});

test("an SSE client that disconnects frees its place among its caller's sockets", async () => {
  const { url, secret } = await launch({ QUARTERS_DATA: scratchFolder() }).ready();
  const token = (await call(`${url}/auth/token`, secret, "POST", { uid: "ann" })).body.access_token;
  const open = async () => {
    const request = get(`${url}/data/tasks/_changes?token=${token}`, { agent: false });
    onTestFinished(() => void request.destroy());
    const [response] = (await once(request, "response")) as [IncomingMessage];
    return response;
  };
  const stream = await open();
  expect(String(await once(stream, "data"))).toMatch(/^event: subscribed\n/);
  for (let count = 1; count < SOCKET_LIMITS.socketsPerCaller; count++) expect((await open()).statusCode).toBe(200);
  expect((await open()).statusCode).toBe(429);

  stream.destroy();
  await vi.waitFor(async () => expect((await open()).statusCode).toBe(200), { ...PATIENCE, interval: 500 });
  expect((await open()).statusCode).toBe(429);
});
