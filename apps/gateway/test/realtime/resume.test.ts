import { SOCKET_LIMITS } from "@quarters/protocol";
import { expect, test } from "vitest";
import { CHANNELS, ENTITIES, setUp } from "./fixture.ts";
import { connect, subscriber } from "./socket.ts";

test("resuming while writes go on gives each change once, in order", async () => {
  const { admin, visitor } = await setUp();
  const { seq: since } = await visitor.get("/data/task");
  await admin.createMany(
    "task",
    Array.from({ length: 450 }, () => ({})),
  );
  const socket = await connect(visitor);
  const writes = Promise.all(Array.from({ length: 30 }, () => admin.post("/data/task", {})));
  expect(await socket.subscribe("task", { since })).toBe(since);
  await writes;
  expect((await socket.drain()).map(({ seq }) => seq)).toEqual(Array.from({ length: 480 }, (_, n) => since + n + 1));
});

test("a seq from the future is reset", async () => {
  const { admin } = await setUp();
  const { seq } = await admin.get("/data/task");
  const socket = await subscriber(admin, "task", { since: seq + 1 });
  expect(await socket.drain()).toEqual([{ type: "reset", id: "task", seq }]);
});

test("a seq past the retention is reset, and the subscription goes on", async () => {
  const { admin } = await setUp();
  const { seq: since } = await admin.get("/data/task");
  await admin.createMany(
    "project",
    Array.from({ length: SOCKET_LIMITS.replayChanges }, () => ({})),
  );
  await admin.post("/data/task", { id: "a" });
  expect(await (await subscriber(admin, "task", { since: since + 1 })).events()).toEqual(["create a"]);
  const socket = await connect(admin);
  // A client that is cut off between the two frames resumes from here, and is reset again.
  expect(await socket.subscribe("task", { since })).toBe(since);
  await admin.post("/data/task", { id: "b" });
  expect(await socket.events()).toEqual(["reset", "create b"]);
});

test("a replay that would be too large is reset", async () => {
  const { admin } = await setUp();
  const { seq: since } = await admin.get("/data/task");
  const title = "x".repeat(900_000);
  for (let size = 0; size <= SOCKET_LIMITS.replayBytes; size += title.length) await admin.post("/data/task", { title });
  expect(await (await subscriber(admin, "task", { since })).events()).toEqual(["reset"]);
});

test.each([
  ["frames", 100, 2100, ""],
  ["text", 100, 1, "x".repeat(900_000)],
])("a commit that would send too much in %s resets instead", async (_, subscriptions, records, title) => {
  const { admin } = await setUp();
  await admin.post("/data/project", { id: "p" });
  await admin.createMany(
    "task",
    Array.from({ length: records }, () => ({ project: "p" })),
  );
  const socket = await connect(admin);
  for (let id = 0; id < subscriptions; id++) socket.send({ type: "subscribe", id, collection: "task" });
  await socket.drain();
  await (title ? admin.post("/data/task", { title }) : admin.del("/data/project/p"));
  expect(await socket.events()).toEqual(Array(subscriptions).fill("reset"));
});

test("a schema change resets what is still allowed, and ends the rest", async () => {
  const { admin, visitor } = await setUp();
  const socket = await connect(visitor);
  const since = await socket.subscribe("task");
  await socket.subscribe("project");
  await socket.subscribe("draft");
  const entities = ENTITIES.filter(({ name }) => name !== "Draft").map((entity) =>
    entity.name === "Project" ? { ...entity, permissions: {} } : entity,
  );
  await admin.put("/admin/schema", { entities, channels: CHANNELS });
  await admin.post("/data/project", {});
  await admin.post("/data/task", { id: "a" });
  expect(await socket.drain()).toMatchObject([
    { type: "error", id: "project", ended: true, problem: { status: 403 } },
    { type: "error", id: "draft", ended: true, problem: { status: 404 } },
    { type: "reset", id: "task", seq: since + 1 },
    { event: "create", recordId: "a" },
  ]);
  expect(await (await subscriber(visitor, "task", { since })).events()).toEqual(["reset"]);
});

test("a change in a collection that the filter passes through resets, where it could matter", async () => {
  const { admin, visitor } = await setUp();
  await admin.post("/data/project", { id: "p", name: "Moon" });
  const where = { "project.name": "Moon" };
  const socket = await connect(visitor);
  const since = await socket.subscribe("task", { where });
  await admin.createMany("task", [{ id: "a", project: "p" }, { id: "b" }]);
  await admin.patch("/data/project/p", { budget: 5 });
  await admin.patch("/data/project/p", { name: "Mars" });
  expect(await socket.events()).toEqual(["create a", "reset"]);
  expect(await (await subscriber(visitor, "task", { where, since })).events()).toEqual(["reset"]);
});

test("a change in a collection that a rule passes through resets", async () => {
  const { admin, visitor } = await setUp();
  const permissions = { read: [{ role: "public", where: { "project.name": "Moon" } }] };
  await admin.put(
    "/admin/schema",
    ENTITIES.map((entity) => (entity.name === "Task" ? { ...entity, permissions } : entity)),
  );
  await admin.post("/data/project", { id: "p", name: "Moon" });
  const socket = await subscriber(visitor, "task");
  await admin.post("/data/task", { id: "a", project: "p" });
  await admin.patch("/data/project/p", { name: "Mars" });
  await admin.patch("/data/task/a", { title: "unseen" });
  expect(await socket.events()).toEqual(["create a", "reset"]);
});
