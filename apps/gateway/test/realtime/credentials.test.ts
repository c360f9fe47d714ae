import { describe, expect, test } from "vitest";
import { advance } from "../access/kit.ts";
import { type Caller, caller, system, type TestTenant } from "../kit.ts";
import { largeFilter, setUp, signUp } from "./fixture.ts";
import { connect, subscriber, upgrade } from "./socket.ts";

const ORIGIN = "https://app.example.com";

test("the upgrade takes a token three ways, and refuses with a problem", async () => {
  const { admin, visitor, keys, token } = await setUp();
  const jwt = await token({ uid: "ann" });
  await admin.patch("/admin/settings", { cors: { origins: [ORIGIN] } });
  await visitor.fails(426, "GET", "/realtime");
  const cases: [number, Record<string, string>, string?][] = [
    [101, {}, `?token=${jwt}`],
    [101, { authorization: `Bearer ${jwt}`, origin: ORIGIN }],
    [101, { "sec-websocket-protocol": `quarters, token.${jwt}` }],
    [401, {}],
    [401, {}, `?token=${jwt}x`],
    [400, {}, `?token=${keys.secret}`],
    [400, {}, `?token=${jwt}&client=short`],
    [403, { origin: "https://other.example.com" }, `?token=${jwt}`],
    [403, { authorization: `Bearer ${system.credential}` }],
  ];
  for (const [status, headers, query] of cases) {
    const response = await upgrade(headers, query);
    expect(response.status, JSON.stringify([headers, query])).toBe(status);
    expect(response.headers.get("sec-websocket-protocol")).toBe(headers["sec-websocket-protocol"] ? "quarters" : null);
    if (status !== 101) expect(await response.json()).toMatchObject({ status });
    response.webSocket?.accept();
    response.webSocket?.close(1000);
  }
});

type Revocation = (tenant: TestTenant) => Promise<[Caller, () => Promise<unknown>]>;
const ofKey =
  (useToken: boolean): Revocation =>
  async ({ admin }) => {
    const { id, key } = await admin.post("/admin/keys", { kind: "secret" });
    const credential = useToken ? (await caller(key).post("/auth/token", { uid: "ann" })).access_token : key;
    return [caller(credential), () => admin.del(`/admin/keys/${id}`)];
  };
const ofAccount =
  (end: (account: Awaited<ReturnType<typeof signUp>>, tenant: TestTenant) => Promise<unknown>): Revocation =>
  async (tenant) => {
    const account = await signUp(tenant, "ann");
    return [account, () => end(account, tenant)];
  };
const REVOCATIONS: [string, Revocation][] = [
  ["a revoked key", ofKey(false)],
  ["a token of a revoked key", ofKey(true)],
  [
    "a log-out",
    ofAccount(({ session }, { visitor }) => visitor.post("/auth/logout", { refresh_token: session.refresh_token })),
  ],
  ["a disabled account", ofAccount(({ change }) => change({ disabled: true }))],
  ["a deleted account", ofAccount(({ path }, { admin }) => admin.del(path))],
  ["a deleted tenant", async ({ id, visitor }) => [visitor, () => system.del(`/system/tenants/${id}`)]],
  [
    "an origin no longer allowed",
    async ({ admin, visitor }) => [visitor, () => admin.patch("/admin/settings", { cors: { origins: [] } })],
  ],
];

describe.each(["awake", "asleep"])("while the object is %s", (state) => {
  test.each(REVOCATIONS)("%s closes the socket with 4403", async (_, prepare) => {
    const tenant = await setUp();
    const [who, revoke] = await prepare(tenant);
    const socket = await connect(who, { headers: { origin: ORIGIN } });
    await socket.subscribe("task");
    if (state === "asleep") await tenant.evict();
    await revoke();
    expect(await socket.closed()).toBe(4403);
  });

  test("an expired token closes with 4401 before anything is sent, unless it was renewed", async () => {
    const tenant = await setUp();
    const fresh = await tenant.token({ uid: "ann" });
    const brief = await tenant.user("ann", { ttl: 60 });
    const [lapsing, renewed] = [await subscriber(brief, "task"), await subscriber(brief, "task")];
    renewed.send({ type: "auth", token: fresh });
    expect(await renewed.drain()).toEqual([]);
    if (state === "asleep") await tenant.evict();
    advance(61);
    await brief.fails(401, "GET", "/auth/me");
    await tenant.admin.post("/data/task", { id: "a" });
    expect(await lapsing.closed()).toBe(4401);
    expect(lapsing.frames).toEqual([]);
    expect(await renewed.events()).toEqual(["create a"]);
    renewed.send({ type: "auth", token: brief.credential });
    expect(await renewed.closed()).toBe(4401);
  });

  test("a new role counts on an open socket", async () => {
    const tenant = await setUp();
    const ann = await signUp(tenant, "ann");
    const socket = await subscriber(ann, "note");
    await socket.subscribe("task");
    await ann.change({ role: "editor" });
    expect(await socket.drain()).toMatchObject([{ type: "reset", id: "note" }]);
    await socket.subscribe("report");
    await socket.join("staff:1:chat");
    await tenant.admin.post("/data/note", { id: "a" });
    expect(await socket.events()).toEqual(["create a"]);
    if (state === "asleep") await tenant.evict();
    await ann.change({ role: "user" });
    for (const collection of ["note", "report"]) await tenant.admin.post(`/data/${collection}`, {});
    expect(await socket.drain()).toMatchObject([
      { type: "reset", id: "note" },
      { type: "error", id: "report", ended: true, problem: { status: 403 } },
      { type: "error", id: "staff:1:chat", ended: true, problem: { status: 403 } },
    ]);
  });
});

test("frames after an auth frame run under its token, which outlives eviction", async () => {
  const tenant = await setUp();
  const socket = await subscriber(await tenant.user("ann"), "note");
  socket.send({ type: "auth", token: await tenant.token({ uid: "bob", role: "editor" }) });
  socket.send({ type: "subscribe", id: "report", collection: "report" });
  expect(await socket.events()).toEqual(["reset", "subscribed"]);
  await tenant.evict();
  await tenant.admin.post("/data/report", { id: "a" });
  expect(await socket.events()).toEqual(["create a"]);
});

test("an auth frame with a token that is not this tenant's closes with 4403", async () => {
  const [{ visitor }, other] = [await setUp(), await setUp()];
  for (const token of ["nonsense", await other.token(), other.keys.secret, system.credential]) {
    const socket = await connect(visitor);
    socket.send({ type: "auth", token });
    expect(await socket.closed()).toBe(4403);
  }
});

test("a token that does not fit in the socket's state is refused, and the old rights stand", async () => {
  const tenant = await setUp();
  const socket = await subscriber(await tenant.user("ann"), "task", { where: largeFilter(8600) });
  const teams = Array.from({ length: 100 }, (_, n) => `${n}`.padEnd(63, "x"));
  const token = await tenant.token({ uid: "ann", role: "editor", teams });
  expect(await socket.ask({ type: "auth", token })).toMatchObject({ problem: { status: 413 } });
  expect(await socket.ask({ type: "subscribe", id: 1, collection: "report" })).toMatchObject({
    problem: { status: 403 },
  });
});
