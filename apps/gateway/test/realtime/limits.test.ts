import { SOCKET_LIMITS } from "@quarters/protocol";
import { expect, test, vi } from "vitest";
import { largeFilter, setUp } from "./fixture.ts";
import { connect, PATIENCE } from "./socket.ts";

const subscribe = (rest: object) => ({ type: "subscribe", id: 1, collection: "task", ...rest });
const text = (characters: number) => "x".repeat(characters - '""'.length);
const { presenceCharacters, messageCharacters, frameBytes } = SOCKET_LIMITS;

test.each<[string, unknown, number, RegExp, (string | number | null)?]>([
  ["text that is not JSON", "{", 400, /JSON/, null],
  ["binary", new Uint8Array(2), 400, /binary/, null],
  ["null", "null", 400, /object/, null],
  ["deep nesting", "[".repeat(50_000) + "]".repeat(50_000), 413, /deep|levels/, null],
  ["too many bytes", subscribe({ where: { title: "é".repeat(frameBytes / 2) } }), 413, /at most 2/, null],
  ["an unknown type", { type: "shout", id: 1 }, 400, /type/],
  ["no id", { type: "unsubscribe" }, 400, /id/, null],
  ["an unknown member", subscribe({ wher: {} }), 400, /wher/],
  ["a negative since", subscribe({ since: -1 }), 400, /since/],
  ["an unknown collection", subscribe({ collection: "tusk" }), 404, /tusk/],
  ["an unknown field", subscribe({ where: { titel: 1 } }), 400, /titel/],
  ["a closed collection", subscribe({ collection: "report" }), 403, /report/],
  ["a hidden field", subscribe({ collection: "note", where: { secret: "x" } }), 403, /secret/],
  ["too large a filter", subscribe({ where: largeFilter(9900) }), 413, /131072/],
  ["too many operations", { type: "call", id: 1, operations: Array(1001).fill({}) }, 413, /1,?000/],
  ["a channel not joined", { type: "publish", id: 1, data: 1 }, 400, /Join/],
  ["a second id for a channel", { type: "join", id: 1, channel: "lobby" }, 409, /lobby/],
  [
    "too large a state",
    { type: "join", id: "lobby", channel: "lobby", state: text(presenceCharacters + 1) },
    413,
    /2048/,
    "lobby",
  ],
  ["too large a message", { type: "publish", id: "lobby", data: text(messageCharacters + 1) }, 413, /65536/, "lobby"],
])("a frame with %s gets an error, and the socket lives on", async (_, frame, status, cause, id = 1) => {
  const { visitor } = await setUp();
  const socket = await connect(visitor);
  await socket.join("lobby", text(presenceCharacters));
  await socket.subscribe("task");
  socket.raw.send(typeof frame === "string" || frame instanceof Uint8Array ? frame : JSON.stringify(frame));
  const error = await socket.next();
  expect(error).toMatchObject({ type: "error", id, problem: { status } });
  expect(JSON.stringify(error.problem)).toMatch(cause);
  await visitor.post("/data/task", { id: "a" });
  expect(await socket.events()).toEqual(["create a"]);
});

test.each([
  ["subscriptions", "unsubscribe", (id: number) => subscribe({ id })],
  ["channels", "leave", (id: number) => ({ type: "join", id, channel: `room:${id}` })],
] as const)("a socket's %s are limited, and ending one makes room", async (limit, end, frame) => {
  const socket = await connect((await setUp()).admin);
  const most = SOCKET_LIMITS[limit];
  for (let id = 0; id <= most; id++) socket.send(frame(id));
  socket.send(frame(1));
  socket.send({ type: end, id: 0 });
  socket.send(frame(most));
  const errors = (await socket.drain()).filter(({ type }) => type === "error");
  expect(errors).toMatchObject([{ id: most, problem: { status: 413, detail: expect.stringContaining(`${most}`) } }]);
});

test("frames past the burst are refused by id", { tags: "slow" }, async () => {
  const socket = await connect((await setUp()).visitor);
  for (let id = 0; id < SOCKET_LIMITS.frameBurst * 6; id++) socket.send({ type: "leave", id });
  const error = await socket.next();
  expect(error).toMatchObject({ type: "error", problem: { status: 429, retryAfter: 1 } });
  expect(error.id).toBeGreaterThanOrEqual(SOCKET_LIMITS.frameBurst);
});

test("calls count against the caller's rate limit", async () => {
  const { admin, user } = await setUp();
  await admin.patch("/admin/settings", { rateLimits: { user: 5 } });
  const socket = await connect(await user("ann"));
  const call = { type: "call", id: 1, operations: Array(10).fill({ op: "list", collection: "task" }) };
  expect(await socket.ask(call)).toMatchObject({ type: "result" });
  expect(await socket.ask(call)).toMatchObject({ type: "error", id: 1, problem: { status: 429 } });
});

test("a channel's list is limited, and a long one is sent once for changes that come together", async () => {
  const { admin } = await setUp();
  const sockets = await Promise.all(Array.from({ length: 64 }, () => connect(admin)));
  for (const socket of sockets) socket.send({ type: "join", id: 1, channel: "lobby", state: text(presenceCharacters) });
  const answers = await Promise.all(sockets.map((socket) => socket.next()));
  const refused = answers.filter(({ type }) => type === "error");
  expect(refused).toMatchObject(Array(2).fill({ problem: { status: 413, detail: expect.stringContaining("131072") } }));
  const member = sockets[answers.findIndex(({ type }) => type === "joined")]!;
  await vi.waitFor(() => expect(member.frames.at(-1).members).toHaveLength(62), PATIENCE);
  await member.drain();
  for (let state = 0; state < 50; state++) member.send({ type: "join", id: 1, channel: "lobby", state });
  const lists = () => member.frames.filter(({ type }) => type === "presence");
  await vi.waitFor(
    () =>
      expect(
        lists()
          .at(-1)
          .members.map(({ state }: any) => state),
      ).toContain(49),
    PATIENCE,
  );
  expect(lists().length).toBeLessThan(50);
});

test("a channel's members are limited", { tags: "slow" }, async () => {
  const { admin } = await setUp();
  const sockets = [];
  for (let n = 0; n <= SOCKET_LIMITS.channelMembers; n++) sockets.push(await connect(admin));
  for (const socket of sockets) socket.send({ type: "join", id: 1, channel: "lobby" });
  const answers = await Promise.all(sockets.map((socket) => socket.next()));
  const refusal = { problem: { status: 413, detail: expect.stringContaining("1000 members") } };
  expect(answers.filter(({ type }) => type !== "joined")).toMatchObject([refusal]);
});
