import { expect, test } from "vitest";
import { ENTITIES, setUp } from "./fixture.ts";
import { connect } from "./socket.ts";

const ROOM = "room:1";

test("members are told of each join, new state, leave and close", async () => {
  const { user } = await setUp();
  const [ann, bob] = [await connect(await user("ann")), await connect(await user("bob"))];
  const first = { clientId: await ann.join(ROOM), uid: "ann", state: null };
  const second = { clientId: await bob.join(ROOM, { at: 1 }), uid: "bob" };
  await bob.join(ROOM, { at: 2 });
  bob.send({ type: "leave", id: ROOM });
  await bob.join(ROOM);
  bob.close();
  for (const state of [{ at: 1 }, { at: 2 }, undefined, null, undefined]) {
    const members = state === undefined ? [first] : [first, { ...second, state }];
    expect(await ann.next()).toEqual({ type: "presence", id: ROOM, members });
  }
});

test("a message goes to the others in the channel, or to one of them", async () => {
  const { user } = await setUp();
  const join = async (uid: string, channel: string) => {
    const socket = await connect(await user(uid));
    return { ...socket, clientId: await socket.join(channel) };
  };
  const all = [
    await join("ann", ROOM),
    await join("bob", ROOM),
    await join("cy", ROOM),
    await join("di", "room:2"),
  ] as const;
  const [ann, bob, cy, di] = all;
  for (const socket of all) await socket.drain();
  ann.send({ type: "publish", id: ROOM, data: { to: "all" } });
  ann.send({ type: "publish", id: ROOM, data: "psst", to: bob.clientId });
  ann.send({ type: "publish", id: ROOM, data: "lost", to: di.clientId });
  expect(await ann.drain()).toMatchObject([{ type: "error", id: ROOM, problem: { status: 404 } }]);
  const message = (data: unknown) => ({ type: "message", id: ROOM, from: ann.clientId, uid: "ann", data });
  expect(await bob.drain()).toEqual([message({ to: "all" }), message("psst")]);
  expect(await cy.drain()).toEqual([message({ to: "all" })]);
  expect(await di.drain()).toEqual([]);
});

test("the schema's patterns decide who joins", async () => {
  const { admin, visitor, user } = await setUp();
  const callers = [visitor, await user("ann"), await user("eve", { role: "editor" }), admin];
  const sockets = await Promise.all(callers.map((who) => connect(who)));
  const allowed = {
    lobby: "yyyy",
    lobby2: "nnny",
    "room:": "nyyy",
    "staff:a:b:chat": "nnyy",
    "staff:chat": "nnny",
    constructor: "nnny",
  };
  for (const [channel, expected] of Object.entries(allowed)) {
    let answers = "";
    for (const socket of sockets) {
      socket.send({ type: "join", id: channel, channel });
      answers += (await socket.events()).includes("joined") ? "y" : "n";
    }
    expect(answers, channel).toBe(expected);
  }
});

test("a schema that closes a channel ends its memberships", async () => {
  const { admin, visitor } = await setUp();
  const socket = await connect(visitor);
  await socket.join("lobby");
  await admin.put("/admin/schema", { entities: ENTITIES });
  expect(await socket.drain()).toMatchObject([{ type: "error", id: "lobby", ended: true }]);
});

test("a client keeps its id when it reconnects, and its old socket is closed", async () => {
  const tenant = await setUp();
  const query = `?client=${crypto.randomUUID()}`;
  const old = await connect(tenant.visitor, { query });
  const clientId = await old.join("lobby");
  await tenant.evict();
  const socket = await connect(tenant.visitor, { query });
  expect(await old.closed()).toBe(4409);
  socket.send({ type: "join", id: 1, channel: "lobby" });
  expect(await socket.drain()).toMatchObject([{ clientId }, { members: [{ clientId }] }]);
});
