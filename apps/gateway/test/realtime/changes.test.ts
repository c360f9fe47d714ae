import { expect, test } from "vitest";
import { MARKER, setUp } from "./fixture.ts";
import { connect, subscriber } from "./socket.ts";

test("a change carries the record as REST gives it, and the seq that a list gives", async () => {
  const { admin, visitor } = await setUp();
  const socket = await connect(visitor);
  const seq = await socket.subscribe("task");
  expect((await visitor.get("/data/task")).seq).toBe(seq);
  const created = await admin.post("/data/task", { id: "a", title: 'é "\n😀' });
  const updated = await admin.patch("/data/task/a", { rank: 1 });
  await admin.del("/data/task/a");
  const frame = { type: "change", id: "task", recordId: "a" };
  expect(await socket.drain()).toEqual([
    { ...frame, seq: seq + 1, event: "create", record: created },
    { ...frame, seq: seq + 2, event: "update", record: updated },
    { ...frame, seq: seq + 3, event: "delete" },
  ]);
});

test("records enter and leave a filter, live and in replay alike", async () => {
  const { admin, visitor } = await setUp();
  const where = { rank: { gte: 5 } };
  const socket = await connect(visitor);
  const since = await socket.subscribe("task", { where });
  await admin.createMany("task", [{ id: "a", rank: 1 }, { id: "b", rank: 5 }, { id: "c" }]);
  for (const rank of [2, 6, 7, null]) await admin.patch("/data/task/a", { rank });
  for (const id of ["a", "b"]) await admin.del(`/data/task/${id}`);
  const live = await socket.drain();
  expect(live.map(({ event, recordId, record }) => [event, recordId, record?.rank])).toEqual([
    ["create", "b", 5],
    ["enter", "a", 6],
    ["update", "a", 7],
    ["leave", "a", undefined],
    ["delete", "b", undefined],
  ]);
  expect(await (await subscriber(visitor, "task", { where, since })).drain()).toEqual(live);
});

test("an id in use is replaced, and an ended subscription is silent", async () => {
  const { admin } = await setUp();
  const socket = await subscriber(admin, "task", { where: { rank: 1 } });
  await socket.subscribe("task", { where: { rank: 2 } });
  await admin.createMany("task", [
    { id: "a", rank: 1 },
    { id: "b", rank: 2 },
  ]);
  expect(await socket.events()).toEqual(["create b"]);
  socket.send({ type: "unsubscribe", id: "task" });
  await socket.drain();
  await admin.del("/data/task/b");
  expect(await socket.events()).toEqual([]);
});

test.each(["live", "replay"])("each subscriber sees only its own rows and fields: %s", async (mode) => {
  const { admin, visitor, user } = await setUp();
  const callers = [await user("ann"), await user("bob"), await user("eve", { role: "editor" }), visitor];
  const since = mode === "replay" ? (await admin.get("/data/note")).seq : undefined;
  const listen = () => Promise.all(callers.map((who) => subscriber(who, "note", { since })));
  const early = mode === "live" ? await listen() : undefined;
  await admin.post("/data/note", { id: "own", author: "ann", text: "private", secret: MARKER, password: "hunter22" });
  await admin.post("/data/note", { id: "open", author: "ann", secret: MARKER, shared: false });
  await admin.patch("/data/note/open", { shared: true });
  const seen = await Promise.all((early ?? (await listen())).map((socket) => socket.drain()));
  expect(seen.map((frames) => frames.map(({ event, recordId }) => `${event} ${recordId}`))).toEqual([
    ["create own", "create open", "update open"],
    ["enter open"],
    ["create own", "create open", "update open"],
    ["enter open"],
  ]);
  expect(seen.map((frames) => JSON.stringify(frames).includes(MARKER))).toEqual([true, false, false, false]);
  expect(JSON.stringify(seen)).not.toContain("password");
  for (const [n, who] of callers.entries()) expect(seen[n]!.at(-1).record).toEqual(await who.get("/data/note/open"));
});

test("a replay shows nothing of a record that has been closed, not even by what a filter matches", async () => {
  const { admin, visitor } = await setUp();
  const { seq: start } = await admin.get("/data/note");
  await admin.post("/data/note", { id: "a", text: MARKER, shared: true });
  await admin.patch("/data/note/a", { shared: false });
  expect(await (await subscriber(visitor, "note", { since: start })).drain()).toEqual([]);
  for (const text of [MARKER, "a wrong guess"]) {
    const socket = await subscriber(visitor, "note", { since: start + 1, where: { text } });
    expect(await socket.drain()).toEqual([
      { type: "change", id: "note", seq: start + 2, event: "leave", recordId: "a" },
    ]);
  }
});

test("a replay shows nothing of a field that has been closed, not even by what a filter matches", async () => {
  const { admin, user } = await setUp();
  const ann = await user("ann");
  const { seq: since } = await admin.get("/data/note");
  await admin.post("/data/note", { id: "a", author: "ann", secret: MARKER, shared: true });
  await admin.patch("/data/note/a", { author: "bob" });
  const frames = await (await subscriber(ann, "note", { since })).drain();
  expect(frames.map(({ event }) => event)).toEqual(["create", "update"]);
  expect(JSON.stringify(frames)).not.toContain(MARKER);
  for (const secret of [MARKER, "a wrong guess"]) {
    expect(await (await subscriber(ann, "note", { since, where: { secret } })).events()).toEqual(["reset"]);
  }
});

test("a filter does not match on a field where it is hidden", async () => {
  const { admin, user } = await setUp();
  const socket = await subscriber(await user("bob"), "note", { where: { secret: MARKER } });
  await admin.createMany(
    "note",
    ["ann", "bob"].map((id) => ({ id, author: id, secret: MARKER, shared: true })),
  );
  expect(await socket.events()).toEqual(["create bob"]);
});

test.each([undefined, { title: "x" }])(
  "soft deletion is a delete and restoring a create, with filter %j",
  async (where) => {
    const { admin, visitor } = await setUp();
    await admin.post("/data/project", { id: "p" });
    const socket = await subscriber(visitor, "draft", { where });
    await admin.post("/data/draft", { id: "a", title: "x", project: "p" });
    await admin.del("/data/draft/a");
    // This changes the deleted draft, which nobody sees.
    await admin.del("/data/project/p");
    await admin.post("/data/draft/a/restore");
    expect(await socket.events()).toEqual(["create a", "delete a", "create a"]);
  },
);

test("a cascade tells of each record that it reaches", async () => {
  const { admin, visitor } = await setUp();
  await admin.post("/data/project", { id: "p" });
  await admin.createMany("task", [
    { id: "a", project: "p" },
    { id: "b", project: "p" },
  ]);
  await admin.post("/data/draft", { id: "d", project: "p" });
  const socket = await subscriber(visitor, "task");
  await socket.subscribe("draft", { where: { project: "p" } });
  await admin.del("/data/project/p");
  expect(await socket.events()).toEqual(["delete a", "delete b", "leave d"]);
});

test("a write that is rolled back tells nobody", async () => {
  const { admin } = await setUp();
  const socket = await connect(admin);
  const since = await socket.subscribe("task");
  const operations = [{ title: MARKER }, { rank: "high" }].map((data) => ({ op: "create", collection: "task", data }));
  await admin.fails(422, "POST", "/batch", { operations });
  await admin.post("/data/task", { id: "a" });
  expect(await socket.events()).toEqual(["create a"]);
  expect(await (await subscriber(admin, "task", { since })).events()).toEqual(["create a"]);
});

test("a call is a batch that is not atomic, under the socket's rights, and its changes come first", async () => {
  const { visitor } = await setUp();
  const socket = await subscriber(visitor, "task");
  const create = { op: "create", collection: "task", data: { id: "a" }, idempotencyKey: "once" };
  const operations = [create, { op: "list", collection: "report" }, { op: "fly" }, create];
  socket.send({ type: "call", id: 7, operations });
  const [change, result, ...rest] = await socket.drain();
  expect(change).toMatchObject({ event: "create", recordId: "a" });
  expect(result).toMatchObject({ type: "result", id: 7, results: [201, 403, 400, 201].map((status) => ({ status })) });
  expect(rest).toEqual([]);
});
