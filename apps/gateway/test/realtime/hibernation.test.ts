import { evictDurableObject } from "cloudflare:test";
import { expect, test, vi } from "vitest";
import { largeFilter, setUp, socketsOf } from "./fixture.ts";
import { connect, PATIENCE, subscriber } from "./socket.ts";

const FILTERS = [
  ["small", { title: "wanted" }, 0],
  ["large", largeFilter(), 1],
] as const;

test.each(FILTERS)("a subscription with a %s filter outlives eviction", async (_, where, spilled) => {
  const tenant = await setUp();
  const socket = await subscriber(tenant.visitor, "task", { where });
  expect(await socketsOf(tenant)).toEqual({ open: 1, spilled });
  for (const id of ["a", "b"]) {
    await tenant.evict();
    await tenant.admin.createMany("task", [{ id, title: "wanted" }, { title: "other" }]);
  }
  await connect(tenant.visitor);
  await tenant.evict();
  await tenant.admin.del("/data/task/a");
  expect(await socket.events()).toEqual(["create a", "create b", "delete a"]);
  await tenant.evict();
  socket.send({ type: "unsubscribe", id: "task" });
  await socket.drain();
  expect(await socketsOf(tenant)).toEqual({ open: 2, spilled: 0 });
});

test("presence and messages outlive eviction", async () => {
  const tenant = await setUp();
  const [ann, bob] = [await connect(await tenant.user("ann")), await connect(await tenant.user("bob"))];
  const clientId = await ann.join("room:1", { at: 1 });
  await tenant.evict();
  await bob.join("room:1");
  expect(await ann.drain()).toMatchObject([{ members: [{ clientId, uid: "ann", state: { at: 1 } }, { uid: "bob" }] }]);
  await tenant.evict();
  ann.send({ type: "publish", id: "room:1", data: "hello" });
  expect(await bob.next()).toMatchObject({ type: "message", from: clientId, data: "hello" });
});

test.each(FILTERS)(
  "a socket with a %s filter that closes while the object sleeps leaves its channels",
  async (_, where) => {
    const tenant = await setUp();
    const [ann, bob] = [await connect(await tenant.user("ann")), await connect(await tenant.user("bob"))];
    await ann.subscribe("task", { where });
    await ann.join("room:1");
    await bob.join("room:1");
    await tenant.evict();
    ann.close();
    expect(await bob.next()).toMatchObject({ type: "presence", members: [{ uid: "bob" }] });
    await vi.waitFor(async () => expect(await socketsOf(tenant)).toEqual({ open: 1, spilled: 0 }), PATIENCE);
  },
);

test("the states that a deploy leaves behind are cleared", async () => {
  const tenant = await setUp();
  const socket = await subscriber(tenant.visitor, "task", { where: largeFilter() });
  await evictDurableObject(tenant.object(), { webSockets: "close" });
  await socket.closed();
  await connect(tenant.visitor);
  expect(await socketsOf(tenant)).toEqual({ open: 1, spilled: 0 });
});

test("a ping is answered without waking the object", async () => {
  const tenant = await setUp();
  const socket = await connect(tenant.visitor);
  await tenant.evict();
  socket.raw.send("ping");
  expect(await socket.next()).toBe("pong");
  await expect(tenant.evict()).rejects.toThrow(/not currently running/);
});
