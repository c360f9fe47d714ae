import { runInDurableObject } from "cloudflare:test";
import { expect, test } from "vitest";
import { decodeResponse, MAX_BODY_BYTES, type ProxyFetchOptions, proxyFetchDO } from "../src/index.ts";
import { env, never, setUp, status, until } from "./kit.ts";

test("proxyFetchDO sends a Request through the global instance and calls back", async () => {
  const { name, sent, item } = setUp(() => Response.json({ ok: 1 }, { status: 201 }));
  const reqId = await runInDurableObject(env.CALLER.getByName(name), async (caller) => {
    await expect(proxyFetchDO(caller, "https://a.example", "CALLER", "tkae")).rejects.toThrow("no method named tkae");
    const request = new Request("https://a.example/", { method: "PUT", body: "hi", headers: { a: "b" } });
    return proxyFetchDO(caller, request, "CALLER", "take", { meta: { n: 1 } });
  });
  expect(await item()).toMatchObject({ reqId, retryCount: 0, duration: expect.any(Number), meta: { n: 1 } });
  const response = decodeResponse((await item()).response);
  expect([response.status, await response.json()]).toEqual([201, { ok: 1 }]);
  expect(sent).toMatchObject([{ method: "PUT", headers: { a: "b" }, body: new TextEncoder().encode("hi") }]);
});

test("a request without a callback is sent once, and leaves no alarm", async () => {
  const { queue, message, sent, items, idle } = setUp(() => status(204));
  await queue().enqueue([message("a", { callback: undefined }), message("a")]);
  await idle("a");
  expect([sent.length, items.length]).toEqual([1, 0]);
});

test.for<[number[], ProxyFetchOptions, boolean]>([
  [[500, 503, 200], {}, false],
  [[500, 500, 500, 500], {}, true],
  [[500], { retryOn5xx: false }, false],
  [[429, 204], { retryOn5xx: false }, false],
  [[404], {}, false],
  [[404, 302], { retryOnAnyStatus: true, maxRetries: 1 }, true],
  [[0, 200], {}, false],
])("answers %j with %j", async ([answers, options, dead]) => {
  const t = setUp((_, n) => (answers[n] ? status(answers[n]) : Promise.reject(new Error("Connection lost"))));
  await t.queue().enqueue(t.message("a", { options }));
  expect(await t.item()).toMatchObject({ retryCount: answers.length - 1, response: { status: answers.at(-1) } });
  expect(decodeResponse((await t.item()).response).status).toBe(answers.at(-1));
  expect(await t.queue().listDead()).toHaveLength(dead ? 1 : 0);
});

test.for([never, () => new Response(new ReadableStream())])("a silent server times out (%#)", async (answer) => {
  const { queue, message, item, sent } = setUp(answer);
  await queue().enqueue(message("a", { options: { timeout: 20, maxRetries: 1 } }));
  const { error, retryCount } = await item();
  expect(error).toBeInstanceOf(Error);
  expect([error?.name, error?.message, retryCount]).toEqual(["TimeoutError", "No answer in 20 ms", 1]);
  expect(sent).toHaveLength(2);
});

test.for<[string, () => string, number, number]>([
  ["no header", () => "", 45_000, 60_000],
  ["seconds", () => "120", 120_000, 120_000],
  ["a date", () => new Date(Date.now() + 300_000).toUTCString(), 299_000, 300_000],
  ["a year", () => "31536000", 3_600_000, 3_600_000],
])("the wait after a 429 with %s", async ([, header, min, max]) => {
  const { queue, message } = setUp(() => status(429, { "retry-after": header() }));
  const start = Date.now();
  await queue().enqueue(message("a", { options: { retryDelay: 60_000, maxRetryDelay: 60_000 } }));
  await until(async () => expect(await queue().inspect(["a"])).toMatchObject([{ retryCount: 1, lastStatus: 429 }]));
  const [progress] = await queue().inspect(["a"]);
  expect(progress?.nextAttemptAt).toBeGreaterThanOrEqual(start + min);
  expect(progress?.nextAttemptAt).toBeLessThanOrEqual(Date.now() + max);
});

test("bodies of the largest size pass both ways, and longer responses fail or are cut", async () => {
  const { queue, message, item, sent } = setUp(({ body }) => new Response(body ?? "abcdef"));
  const body = new Uint8Array(MAX_BODY_BYTES).fill(7);
  await queue().enqueue(message("a", { request: { url: "https://a.example", method: "POST", body } }));
  expect((await item()).response?.body.filter((byte) => byte === 7).length).toBe(MAX_BODY_BYTES);
  await queue().enqueue(message("b", { options: { maxResponseBytes: 3 } }));
  expect((await item(1)).error?.message).toBe("The response is larger than 3 bytes");
  await queue().enqueue(message("c", { options: { maxResponseBytes: 3, truncateResponse: true } }));
  expect(await decodeResponse((await item(2)).response).text()).toBe("abc");
  expect(sent).toHaveLength(3);
});

test.for<[number, string, string, string | undefined, string[]]>([
  [307, "/next", "POST", "é\0", ["authorization", "content-type", "x-api-key"]],
  [307, "https://b.example/", "POST", "é\0", ["content-type"]],
  [302, "/next", "GET", undefined, ["authorization", "x-api-key"]],
  [303, "http://a.example/", "GET", undefined, []],
])("a %i to %s", async ([code, location, method, body, names]) => {
  const { queue, message, item, sent } = setUp((_, n) => (n ? status(200) : status(code, { location })));
  const headers = Object.entries({ Authorization: "s", "content-type": "text/plain", "x-api-key": "s" });
  await queue().enqueue(message("a", { request: { url: "https://a.example", method: "POST", headers, body: "é\0" } }));
  await item();
  expect([sent[1]?.method, sent[1]?.body, Object.keys(sent[1]?.headers ?? {})]).toEqual([method, body, names]);
});

test.for<[string, string, number, string]>([
  ["http://127.0.0.1/", "/", 0, "The URL leads to a private address"],
  ["https://a.example/", "http://127.0.0.1/", 1, "A redirect leads to a private address"],
  ["https://a.example/", "ftp://a.example/", 1, "not an http or https URL"],
  ["https://a.example/", "/again", 11, "More than 10 redirects"],
])("%s redirecting to %s fails at once", async ([url, location, fetches, reason]) => {
  const { queue, message, item, sent } = setUp(() => status(302, { location }), env.STRICT);
  await queue().enqueue(message("a", { request: { url } }));
  expect((await item()).error?.message).toContain(reason);
  expect(sent).toHaveLength(fetches);
});

test("an attempt that throws a value without a text still reaches the handler", async () => {
  const { queue, message, item } = setUp(() => Promise.reject({ toString: 1 }));
  await queue().enqueue(message("a", { options: { maxRetries: 0 } }));
  expect((await item()).error?.message).toBe("A value that cannot be read was thrown");
});

test("prepare runs before each attempt, and a manual redirect is the answer", async () => {
  const { queue, message, item, sent } = setUp((_, n) => status(n ? 302 : 500, { location: "/b" }), env.STRICT);
  await queue().enqueue(message("a", { options: { redirect: "manual" } }));
  expect((await item()).response?.status).toBe(302);
  expect(sent.map(({ headers }) => headers.attempt)).toEqual(["1", "2"]);
});

test.for<[string, object]>([
  ["reqId must be", { reqId: "" }],
  ["not an http", { request: { url: "file:///a" } }],
  ["GET or HEAD", { request: { url: "https://a.example", body: "a" } }],
  ["header", { request: { url: "https://a.example", headers: [["a", "b\r\nc: d"]] } }],
  [
    "body is larger",
    { request: { url: "https://a.example", method: "PUT", body: "é".repeat(MAX_BODY_BYTES / 2 + 1) } },
  ],
  ["options.timeout must be", { options: { timeout: 0 } }],
  ["options.retries is unknown", { options: { retries: 1 } }],
  ["binding named NONE", { callback: { binding: "NONE", objectId: "a", handler: "take" } }],
  ["not the id of an object", { callback: { binding: "CALLER", objectId: "a", handler: "take" } }],
  ["together larger", { meta: "a".repeat(200_000) }],
])("a batch is refused whole: %s", async ([reason, fault]) => {
  const { queue, message } = setUp(never);
  await runInDurableObject(queue(), (object) =>
    expect(object.enqueue([message("a"), message("b", fault)])).rejects.toThrow(reason),
  );
  expect(await queue().inspect(["a"])).toEqual([]);
});
