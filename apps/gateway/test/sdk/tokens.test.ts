import { createClient } from "@quarters/sdk";
import { afterEach, expect, test, vi } from "vitest";
import { BASE_URL, newTenant, system, workerFetch } from "../kit.ts";

const LIFE = 100_000;

afterEach(() => vi.restoreAllMocks());

/** A client whose tokens seem to live for `LIFE`, on a clock that the test moves. */
async function setUp() {
  const tenant = await newTenant();
  const start = Date.now();
  const state = { exchanges: 0, requests: 0, isDown: false, spoiled: 0 };
  const app = createClient({
    baseUrl: BASE_URL,
    clientKey: tenant.keys.secret,
    retry: { baseDelay: 1 },
    async fetch(url, init) {
      if (!url.endsWith("/auth/token") || init.body) {
        state.requests++;
        expect(JSON.stringify(init.headers)).not.toContain(tenant.keys.secret);
        return workerFetch(url, init);
      }
      state.exchanges++;
      if (state.isDown) throw new TypeError("offline");
      const token = await (await workerFetch(url, init)).json<object>();
      return Response.json({
        ...token,
        expires_in: LIFE / 1000,
        ...(state.spoiled-- > 0 && { access_token: "spoiled" }),
      });
    },
  });
  const moveTo = (share: number) => vi.spyOn(Date, "now").mockReturnValue(start + share * LIFE);
  const many = () => Promise.all(Array.from({ length: 10 }, () => app.auth.me()));
  moveTo(0);
  return { tenant, app, state, moveTo, many };
}

test("concurrent calls share one token, renewed at 80% of its life", async () => {
  const { state, moveTo, many } = await setUp();
  expect(state.exchanges).toBe(0);
  for (const [share, exchanges] of [
    [0, 1],
    [0.79, 1],
    [0.8, 2],
    [1.5, 2],
    [1.61, 3],
  ] as const) {
    moveTo(share);
    await many();
    expect(state.exchanges, `at ${share}`).toBe(exchanges);
  }
});

test("a failed early renewal falls back on the token until it expires", async () => {
  const { app, state, moveTo, many } = await setUp();
  await many();
  state.isDown = true;
  moveTo(0.85);
  await many();
  await many();
  expect(state.exchanges).toBe(2);
  moveTo(1);
  await expect(app.auth.me()).rejects.toMatchObject({ code: "network" });
  state.isDown = false;
  await expect(many()).resolves.toHaveLength(10);
});

test("calls that get a 401 share one fresh token", async () => {
  const { state, many } = await setUp();
  state.spoiled = 1;
  await many();
  expect(state).toMatchObject({ exchanges: 2, requests: 20 });
});

test("a second 401 is final", async () => {
  const { app, state } = await setUp();
  state.spoiled = 9;
  await expect(app.auth.me()).rejects.toMatchObject({ status: 401 });
  expect(state).toMatchObject({ exchanges: 2, requests: 2 });
});

test("a key whose tenant is gone fails without a loop", async () => {
  const tenant = await newTenant();
  const fetch = vi.fn(workerFetch);
  const app = createClient({ baseUrl: BASE_URL, clientKey: tenant.keys.publishable, fetch });
  await app.auth.me();
  await system.del(`/system/tenants/${tenant.id}`);
  await expect(app.auth.me()).rejects.toMatchObject({ code: "unauthenticated" });
  expect(fetch).toHaveBeenCalledTimes(4);
});

test("aborting one call leaves the shared exchange to the others", async () => {
  const { app, state, tenant } = await setUp();
  const controller = new AbortController();
  const [first, second] = [app.auth.me({ signal: controller.signal }), app.auth.me()];
  controller.abort();
  await expect(first).rejects.toMatchObject({ code: "aborted" });
  expect((await second).tenantId).toBe(tenant.id);
  expect(state).toMatchObject({ exchanges: 1, requests: 1 });
});

test("a user's token is sent as it is, and a missing uid makes no token", async () => {
  const { app } = await setUp();
  const { access_token: token } = await app.auth.token({ uid: "ada", role: "editor" });
  const fetch = vi.fn(workerFetch);
  const { user } = await createClient({ baseUrl: BASE_URL, token, fetch }).auth.me();
  expect(user).toMatchObject({ uid: "ada", role: "editor" });
  expect(fetch).toHaveBeenCalledTimes(1);
  await expect(app.auth.token({ uid: undefined as never })).rejects.toMatchObject({ code: "invalid" });
});

test.each([
  [{ clientKey: "pk_x" }, /baseUrl/],
  [{ baseUrl: "localhost:8787", clientKey: "pk_x" }, /baseUrl/],
  [{ baseUrl: BASE_URL }, /clientKey/],
  [{ baseUrl: BASE_URL, clientKey: "pk_x", retry: { attempts: Number.NaN } }, /attempts/],
])("the options %j are refused by name", (options, message) => {
  expect(() => createClient(options as never)).toThrow(message);
});
