import { afterEach, expect, test, vi } from "vitest";
import { newTenant } from "../kit.ts";
import { connect, memoryStorage, until } from "./network.ts";

const entities = [{ name: "Task", fields: { n: "integer" }, permissions: { read: ["authenticated"] } }];
const schema = { entities, channels: { "doc:*": ["authenticated"] } };

afterEach(() => vi.restoreAllMocks());

async function setUp(claims: object = {}) {
  const tenant = await newTenant(schema);
  const refresh = vi.fn(() => tenant.token({ uid: "ada", ...claims }));
  const client = connect({ refresh });
  const add = (n: number) => tenant.admin.post("/data/task", { n });
  /** The `n` of each change that a subscription hears. */
  async function listen() {
    const heard: unknown[] = [];
    await client.app.collection("task").subscribe({}, ({ record }) => heard.push(record?.n), { onError() {} }).ready;
    return heard;
  }
  return { ...client, tenant, refresh, add, listen, tasks: client.app.collection("task") };
}

test("one socket opens at first use, and closes with the last", async () => {
  const { app, tasks, network } = await setUp();
  const states: string[] = [];
  app.onConnectionChange((state) => states.push(state));
  await tasks.list();
  expect(network.opened).toBe(0);
  const [set, clear] = [vi.spyOn(globalThis, "setInterval"), vi.spyOn(globalThis, "clearInterval")];
  {
    using live = tasks.live({}, () => {});
    using room = app.channels.join("doc:1");
    await Promise.all([live.ready, room.ready]);
    expect(network.opened).toBe(1);
    network.cut();
    await until(() => expect(states).toHaveLength(4));
  }
  await until(() => expect(states).toEqual(["connecting", "connected", "reconnecting", "connected", "disconnected"]));
  expect(network.sockets.size).toBe(0);
  expect(clear.mock.calls.flat()).toEqual(expect.arrayContaining(set.mock.results.map(({ value }) => value)));
});

test("a subscription gets the changes of a break once and in order, and hears of a reset", async () => {
  const { tasks, network, add, tenant } = await setUp();
  const { seq } = await tasks.list();
  const first = await add(1);
  const [events, onReset] = [[] as string[], vi.fn()];
  tasks.subscribe({ where: { n: { lt: 5 } }, since: seq }, ({ event }) => events.push(event), { onReset });
  await until(() => expect(events).toEqual(["create"]));
  network.isDown = true;
  network.cut();
  for (const n of [2, 9, 3]) await tenant.admin.patch(`/data/task/${first.id}`, { n });
  await until(() => expect(network.opened).toBeGreaterThan(2));
  network.isDown = false;
  await until(() => expect(events).toEqual(["create", "update", "leave", "enter"]));
  await tenant.admin.put("/admin/schema", [{ ...entities[0], fields: { n: "integer", more: "text" } }]);
  await until(() => expect(onReset).toHaveBeenCalledTimes(1));
});

test("a live query applies what is certain, and lists again to refill", async () => {
  const { tasks, network, add, tenant } = await setUp();
  const live = tasks.live({ sort: "-n", limit: 2 }, () => {});
  const shows = (...ns: number[]) => until(() => expect(live.records?.map(({ n }) => n)).toEqual(ns));
  await live.ready;
  for (const n of [1, 3, 2]) await add(n);
  await shows(3, 2);
  const lists = network.count("/_query");
  await add(0);
  const top = await add(4);
  await shows(4, 3);
  expect(network.count("/_query")).toBe(lists);
  await tenant.admin.del(`/data/task/${top.id}`);
  await shows(3, 2);
  expect(network.count("/_query")).toBe(lists + 1);
});

test("a change that overtakes a list is neither lost nor applied twice", async () => {
  const { tasks, network, add, listen } = await setUp();
  const heard = await listen();
  await add(1);
  network.onAnswer = async () => {
    network.onAnswer = undefined;
    await add(2);
    await until(() => expect(heard).toEqual([1, 2]));
  };
  const live = tasks.live({}, () => {});
  await until(() => expect(live.records).toMatchObject([{ n: 1 }, { n: 2 }]));
});

test.each([{ sort: "nope" }, { where: { nope: 1 } }])("the live query %j is refused by name", async (query) => {
  const { tasks } = await setUp();
  const onError = vi.fn();
  await expect(tasks.live(query, () => {}, { onError }).ready).rejects.toThrow(/nope/);
  expect(onError).toHaveBeenCalledTimes(1);
});

test("a token is renewed on the open socket before it expires", { tags: "slow" }, async () => {
  const { network, add, listen } = await setUp({ ttl: 2 });
  const heard = await listen();
  await until(() => expect(network.frames.filter((frame) => frame.includes('"auth"')).length).toBeGreaterThan(1));
  await add(1);
  await until(() => expect(heard).toEqual([1]));
});

test.each([
  [4401, true, 2, []],
  [4401, false, 2, [[{ code: "unauthenticated", reason: "refresh_failed" }]]],
  [4403, true, 1, [[{ code: "unauthenticated", reason: "revoked" }]]],
])("after %i, with a refresh that works: %s", async (code, works, refreshes, prompts) => {
  const { app, network, refresh, onLoginRequired, add, listen } = await setUp();
  const heard = await listen();
  if (!works) refresh.mockRejectedValueOnce(new Error("Signed out"));
  network.cut(code);
  await add(1);
  await until(() => expect(app.connectionState).toBe(prompts.length > 0 ? "disconnected" : "connected"));
  expect(onLoginRequired.mock.calls).toMatchObject(prompts);
  expect(refresh).toHaveBeenCalledTimes(refreshes);
  if (prompts.length > 0) await app.auth.refresh();
  await until(() => expect(heard).toEqual([1]));
});

test("a token that the upgrade refuses is not tried for ever", async () => {
  const { app, network, onLoginRequired } = connect({ token: "not.a.token" });
  await expect(app.channels.join("doc:1", { onError() {} }).ready).rejects.toMatchObject({ status: 401 });
  expect([network.opened, app.connectionState, onLoginRequired.mock.calls.length]).toEqual([1, "disconnected", 1]);
});

test("a silent socket is pinged, and replaced when no answer comes", async () => {
  const tenant = await newTenant(schema);
  // Its short life makes the socket look often. Nothing here reaches the server after the clock has moved.
  const { app, network } = connect({ token: await tenant.token({ uid: "ada", ttl: 3 }) });
  await app.channels.join("doc:1", { onError() {} }).ready;
  network.isSilent = network.isDown = true;
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 21_000);
  await until(() => expect(network.frames).toContain("ping"));
  expect(app.connectionState).toBe("connected");
  clock.mockReturnValue(Date.now() + 11_000);
  await until(() => expect(app.connectionState).toBe("reconnecting"));
});

test("channels carry presence, broadcasts and direct messages, and each tab keeps its own id", async () => {
  const tenant = await newTenant(schema);
  const [token, sessionStorage] = [await tenant.token({ uid: "ada" }), memoryStorage()];
  function tab(state: string) {
    const { app, network } = connect({ token, sessionStorage });
    const heard: unknown[] = [];
    const room = app.channels.join("doc:1", { state, onMessage: (data, { from }) => heard.push([data, from]) });
    return { app, network, heard, room };
  }
  const [a, b, c] = [tab("a"), tab("b"), tab("c")];
  await Promise.all([a, b, c].map(({ room }) => room.ready));
  const id = a.room.clientId;
  expect(new Set([id, b.room.clientId, c.room.clientId]).size).toBe(3);
  a.network.isDown = true;
  a.network.cut();
  await until(() => expect(b.room.members).toHaveLength(2));
  a.room.setState("back");
  a.room.send(b.room.clientId!, "private");
  a.room.broadcast("all");
  a.network.isDown = false;
  await until(() => expect([a.heard, b.heard.length, c.heard]).toEqual([[], 2, [["all", id]]]));
  expect(b.heard[0]).toEqual(["private", id]);
  c.app[Symbol.dispose]();
  await until(() => expect(b.room.members.map(({ state }) => state)).toEqual(["b", "back"]));
  await expect(b.app.channels.join("other", { onError() {} }).ready).rejects.toMatchObject({ code: "forbidden" });
});

test("server-sent events resume after a break, and a refusal ends them", { tags: "slow" }, async () => {
  const { app, tenant, add, network } = await setUp({ ttl: 2 });
  const [heard, onEvent, onError] = [[] as unknown[], vi.fn(), vi.fn()];
  using _stream = app.client.subscribeSSE<any>("/data/task/_changes", {
    onMessage: ({ record }) => heard.push(record.n),
    onEvent,
  });
  await until(() => expect(onEvent).toHaveBeenCalledWith("subscribed", expect.anything()));
  // The token's end breaks the stream, at the first write after it.
  const written: number[] = [];
  await vi.waitFor(
    async () => {
      written.push((await add(written.length)).n);
      expect(network.count("/_changes")).toBeGreaterThan(1);
    },
    { timeout: 15_000, interval: 200 },
  );
  await until(() => expect(heard).toEqual(written));
  connect({ clientKey: tenant.keys.publishable }).app.client.subscribeSSE("/data/task/_changes", { onError });
  await until(() => expect(onError.mock.calls).toMatchObject([[{ code: "forbidden" }]]));
});
