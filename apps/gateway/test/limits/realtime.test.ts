import { expect, test } from "vitest";
import { setUp } from "../realtime/fixture.ts";
import { connect, upgrade } from "../realtime/socket.ts";
import { beyond, MB, naming, text } from "./kit.ts";

const call = (id: unknown) => ({ type: "call", id, operations: [{ op: "create", collection: "task", data: {} }] });
const subscribe = (size: number) => ({ type: "subscribe", id: 1, collection: "task", where: { title: text(size) } });

/** A limit, the status past it, the answer within it, and a frame of a given size. */
test.each<[string, number, number, string, (size: number) => unknown]>([
  ["bytes of a frame", 2 * MB, 413, "result", (size) => JSON.stringify(call(1)).padEnd(size)],
  ["characters of an id", 100, 400, "result", (size) => call(text(size))],
  ["characters of a channel", 255, 400, "joined", (size) => ({ type: "join", id: 1, channel: text(size) })],
])("%s: %i work, and the socket outlives more", async (_name, most, status, type, frame) => {
  const { admin } = await setUp();
  const socket = await connect(admin);
  const ask = (size: number) => {
    const given = frame(size);
    socket.raw.send(typeof given === "string" ? given : JSON.stringify(given));
    return socket.next();
  };
  for (const size of beyond(most)) {
    const { problem } = await ask(size);
    expect(problem).toMatchObject({ status, detail: expect.stringMatching(naming(most)) });
  }
  expect(await admin.count("task")).toBe(0);
  expect(await ask(most)).toMatchObject({ type });
});

test("a message of 65,536 characters arrives whole, and a longer one not at all", async () => {
  const { visitor } = await setUp();
  const [sender, receiver] = [await connect(visitor), await connect(visitor)];
  for (const socket of [sender, receiver]) await socket.join("lobby");
  const data = (size: number) => "語".repeat(size - 2);
  for (const size of [...beyond(65_536), 65_536]) sender.send({ type: "publish", id: "lobby", data: data(size) });
  const errors = (await sender.drain()).filter(({ type }) => type === "error");
  expect(errors).toMatchObject(Array(2).fill({ problem: { status: 413 } }));
  expect(await receiver.drain()).toMatchObject([{ type: "message", data: data(65_536) }]);
});

test("a filter of nearly 131,072 characters still matches after hibernation", async () => {
  const { admin, evict } = await setUp();
  const socket = await connect(admin);
  for (const size of beyond(131_072))
    expect((await socket.ask(subscribe(size))).problem.detail).toMatch(naming(131_072));
  expect(await socket.ask(subscribe(130_000))).toMatchObject({ type: "subscribed" });
  await evict();
  await admin.post("/data/task", { id: "a", title: text(130_000) });
  expect(await socket.events()).toEqual(["create a"]);
});

test("a client's secret has 16 to 100 characters", async () => {
  const { admin } = await setUp();
  for (const size of [16, 100]) await (await connect(admin, { query: `?client=${text(size)}` })).join("lobby");
  for (const size of [15, ...beyond(100)]) {
    const response = await upgrade({ "x-api-key": admin.credential! }, `?client=${text(size)}`);
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining("16 to 100")]);
  }
});
