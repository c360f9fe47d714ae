import { evictDurableObject, runDurableObjectAlarm, runInDurableObject } from "cloudflare:test";
import { expect, test } from "vitest";
import { env, never, setUp, status, until } from "./kit.ts";

const abort = (stub: DurableObjectStub) =>
  expect(runInDurableObject(stub, (_, state) => state.abort("Crash"))).rejects.toThrow();

test("a crash in flight: the alarm alone resumes the lane, in order, using up no retry", { tags: "slow" }, async () => {
  const { queue, message, sent, item } = setUp((_, n) => (n ? status(200) : never()));
  await queue().enqueue(["a", "b"].map((id) => message(id, { lane: "l", options: { maxRetries: 0 } })));
  await until(() => expect(sent).toHaveLength(1));
  await abort(queue());
  expect(await item(1)).toMatchObject({ reqId: "b" });
  expect(await item(0)).toMatchObject({ reqId: "a", retryCount: 0, response: { status: 200 } });
  expect(sent.map(({ url }) => url.at(-1))).toEqual(["a", "a", "b"]);
});

test("a crash while requests wait for a connection loses none, and a repeated hand-over doubles none", async () => {
  const { queue, message, sent, items, idle } = setUp((_, n) => (n < 3 ? never() : status(200)));
  const ids = [..."abcdefgh"];
  await queue().enqueue(ids.map((id) => message(id)));
  await until(() => expect(sent).toHaveLength(3));
  await abort(queue());
  await queue().enqueue(ids.map((id) => message(id)));
  await idle(...ids);
  expect(items.map(({ reqId }) => reqId).sort()).toEqual(ids);
});

const ENDS = [
  ["a crash", abort],
  ["an eviction", (stub: DurableObjectStub) => evictDurableObject(stub)],
] as const;

test.for(ENDS)("%s between retries keeps the count", async ([, end]) => {
  const { queue, message, item, idle } = setUp((_, n) => status(n ? 200 : 503));
  await queue().enqueue(message("a", { options: { retryDelay: 1000 } }));
  await until(async () => expect(await queue().inspect(["a"])).toMatchObject([{ retryCount: 1 }]));
  await end(queue());
  expect(await item()).toMatchObject({ retryCount: 1, response: { status: 200 } });
  await idle("a");
});

test.for(ENDS)("%s between calls of the handler fetches nothing again", async ([, end]) => {
  const { queue, message, sent, item, handle } = setUp(() => new Response("kept"));
  handle((n) => (n ? undefined : Promise.reject(new Error("Not now"))));
  await queue().enqueue(message("a"));
  await until(async () => expect((await queue().inspect(["a"]))[0]?.lastError).toContain("Not now"));
  await end(queue());
  expect(await item(1)).toEqual(await item(0));
  expect(sent).toHaveLength(1);
});

test("a crash before and during callbacks fetches nothing again", async () => {
  const { queue, message, sent, items, item, handle, idle } = setUp(() => status(200));
  const ids = [..."abcdef"];
  handle((n) => (n < 4 ? never() : undefined));
  await queue().enqueue(ids.map((id) => message(id)));
  // Four handlers hang, which is all that one object gets, so the last two outcomes are stored but not yet handed over.
  await item(3);
  await until(async () => expect(await queue().inspect(ids)).toMatchObject(ids.map(() => ({ lastStatus: 200 }))));
  await abort(queue());
  await runDurableObjectAlarm(queue());
  await idle(...ids);
  expect(
    items
      .map(({ reqId }) => reqId)
      .slice(4)
      .sort(),
  ).toEqual(ids);
  expect(sent).toHaveLength(6);
});

test("a crash of the caller during its handler repeats the call", async () => {
  const { name, queue, message, sent, item, handle } = setUp(() => status(200));
  // Unlike a promise that nothing can settle, a timer keeps the runtime from ending the call itself.
  handle((n) => (n ? undefined : scheduler.wait(60_000)));
  await queue().enqueue(message("a"));
  await item();
  await abort(env.CALLER.getByName(name));
  expect([(await item(1)).reqId, sent.length]).toEqual(["a", 1]);
});

test("a request that is interrupted again and again ends as a dead letter", async () => {
  const { queue, message, sent, item } = setUp(never);
  await queue().enqueue(message("a"));
  for (let n = 1; n <= 10; n++) {
    await until(() => expect(sent).toHaveLength(n));
    await abort(queue());
    await runDurableObjectAlarm(queue());
  }
  expect((await item()).error?.message).toContain("10 times in a row");
  expect(await queue().listDead()).toHaveLength(1);
});

test("storage of a newer format is refused untouched", async () => {
  const { queue, message, idle } = setUp(() => status(200));
  await queue().enqueue(message("a"));
  await idle("a");
  await runInDurableObject(
    queue(),
    (_, { storage }) => void storage.sql.exec("UPDATE proxy_fetch_meta SET version = 2"),
  );
  await evictDurableObject(queue());
  await runInDurableObject(queue(), async (object, { storage }) => {
    await expect(object.enqueue(message("b"))).rejects.toThrow("format 2");
    await expect(object.clear()).rejects.toThrow("format 2");
    expect(storage.sql.exec("SELECT version, entries FROM proxy_fetch_meta").one()).toEqual({ version: 2, entries: 0 });
  });
});
