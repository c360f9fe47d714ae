import { runInDurableObject } from "cloudflare:test";
import { expect, test } from "vitest";
import { env, never, setUp, status, until } from "./kit.ts";

const ids = (length: number, prefix = "m") => Array.from({ length }, (_, n) => `${prefix}${n}`);
const paths = (sent: { url: string }[]) => sent.map(({ url }) => new URL(url).pathname.slice(1));

test("requests start in the order that they came", async () => {
  const { queue, message, sent, idle } = setUp(() => status(200));
  await queue().enqueue(ids(50).map((id) => message(id)));
  await idle(...ids(50));
  expect(paths(sent)).toEqual(ids(50));
});

test("a lane waits for success or final failure, but not for handlers", async () => {
  const t = setUp(({ url }, n) => status(n === 0 || url.endsWith("m1") ? 500 : 200));
  t.handle(never);
  await t.queue().enqueue(ids(3).map((id) => t.message(id, { lane: "l", options: { maxRetries: 1 } })));
  await t.item(2);
  expect(paths(t.sent)).toEqual(["m0", "m0", "m1", "m1", "m2"]);
});

test("three hanging hosts with thousands of requests delay no other", async () => {
  const { queue, message, sent, item } = setUp(({ url }) => (url.includes("hang") ? never() : status(200)));
  for (const host of ids(3, "hang")) {
    await queue().enqueue(
      ids(1000, `${host}-`).map((id) => message(id, { request: { url: `https://${host}.example` } })),
    );
  }
  await queue().enqueue(ids(20).map((id) => message(id)));
  await item(19);
  expect(sent.filter(({ url }) => url.includes("hang"))).toHaveLength(5);
});

test("six connections at most, and hosts known to hang share two", async () => {
  const { queue, message, sent, item } = setUp(({ url }) => (url.includes("hang") ? never() : status(200)));
  const toEach = (prefix: string, timeout: number) => {
    const options = { timeout, retryDelay: 600_000, maxRetryDelay: 600_000 };
    return ids(10, prefix).map((id, n) => message(id, { request: { url: `https://hang${n}.example` }, options }));
  };
  await runInDurableObject(queue(), async (object) => {
    await object.enqueue(toEach("brief", 50));
    await scheduler.wait(0);
    expect(sent).toHaveLength(6);
  });
  const timedOut = ids(10).map(() => ({ lastError: "No answer in 50 ms" }));
  await until(async () => expect(await queue().inspect(ids(10, "brief"))).toMatchObject(timedOut));
  await queue().enqueue([...toEach("long", 600_000), message("well")]);
  expect((await item()).reqId).toBe("well");
  expect(sent).toHaveLength(10 + 2 + 1);
});

test("cancelLane drops a lane with its request in flight, and nothing else", async () => {
  const { queue, message, sent, items, idle } = setUp((_, n) => (n < 2 ? never() : status(200)));
  await queue().enqueue([message("a", { lane: "l" }), message("b", { lane: "l" }), message("c", { lane: "other" })]);
  expect(await queue().cancelLane("l")).toBe(2);
  expect(await queue().inspect(["a", "b", "c"])).toEqual([{ reqId: "c", retryCount: 0, nextAttemptAt: null }]);
  await queue().enqueue(message("d", { lane: "l" }));
  await queue().cancelLane("other");
  await idle("d");
  expect([paths(sent), items.map(({ reqId }) => reqId)]).toEqual([["a", "c", "d"], ["d"]]);
});

test("a full queue refuses new requests, but not a repeated hand-over", async () => {
  const { queue, message } = setUp(never, env.STRICT);
  const five = ids(5).map((id) => message(id, { lane: "l" }));
  await queue().enqueue(five);
  await queue().enqueue(five);
  await runInDurableObject(queue(), (object) =>
    expect(object.enqueue(message("x"))).rejects.toThrow("at most 5 requests"),
  );
  await queue().cancelLane("l");
  await queue().enqueue(message("x"));
  expect(await queue().inspect(["m0", "x"])).toMatchObject([{ reqId: "x" }]);
});

test("the newest dead requests are kept, and can be sent again", async () => {
  const { queue, message, sent, idle } = setUp((_, n) => status(n < 5 ? 500 : 200), env.STRICT);
  const request = { url: "https://a.example", method: "POST", body: "kept" };
  await queue().enqueue(ids(5).map((id) => message(id, { request, lane: "l", options: { maxRetries: 0 } })));
  await idle(...ids(5));
  const [oldest] = await queue().listDead({ limit: 1 });
  expect(oldest).toMatchObject({ reqId: "m2", failed: "request", lane: "l", reason: "The server answered 500" });
  expect(await queue().retryDead(["m0", "m3"])).toEqual(["m3"]);
  await idle("m3");
  expect(sent[5]?.body).toBe("kept");
  expect(await queue().listDead({ after: oldest?.cursor })).toMatchObject([{ reqId: "m4" }]);
});

test("a failing handler is retried, then kept, and never causes another fetch", async () => {
  const { queue, message, sent, items, handle, idle } = setUp(() => new Response("kept"), env.STRICT);
  handle((n) => (n < 3 ? Promise.reject(new Error("Not now")) : undefined));
  await queue().enqueue(message("a"));
  await idle("a");
  expect(await queue().listDead()).toMatchObject([{ failed: "callback", reason: "The handler failed: Not now" }]);
  await queue().retryDead("a");
  await idle("a");
  expect([sent.length, items.length, new TextDecoder().decode(items[3]?.response?.body)]).toEqual([1, 4, "kept"]);
});

test("nothing is stored before the first request or after clear", async () => {
  const { queue, message, sent, items, alarm, idle } = setUp((_, n) => (n ? status(200) : never()));
  const tables = () =>
    runInDurableObject(queue(), (_, { storage }) =>
      storage.sql.exec("SELECT name FROM sqlite_master WHERE name GLOB 'proxy*'").toArray(),
    );
  await Promise.all([queue().inspect(["a"]), queue().listDead(), queue().cancelLane("l"), queue().enqueue([])]);
  expect([await tables(), await alarm()]).toEqual([[], null]);
  await queue().enqueue(message("a"));
  await until(() => expect(sent).toHaveLength(1));
  await queue().clear();
  expect([await tables(), await alarm()]).toEqual([[], null]);
  expect(await runInDurableObject(queue(), () => sent[0]?.signal.aborted)).toBe(true);
  await queue().enqueue(message("b"));
  await idle("b");
  expect(items).toMatchObject([{ reqId: "b" }]);
});
