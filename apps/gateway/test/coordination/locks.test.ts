import { evictDurableObject, runInDurableObject } from "cloudflare:test";
import { createClient } from "@quarters/sdk";
import { expect, test, vi } from "vitest";
import { BASE_URL, type Caller, newTenant, type TestTenant, workerFetch } from "../kit.ts";
import { crash, objectsOf, until } from "./kit.ts";

const anyUser = ["authenticated"];
const SCHEMA = {
  entities: [
    {
      name: "Note",
      fields: { n: { type: "integer" } },
      permissions: { create: anyUser, read: anyUser, update: anyUser, delete: anyUser },
    },
  ],
  locks: { "doc:*": anyUser, deploy: ["ops"], "open:*": ["public"] },
};
const ttl = 60_000;
const STALE = { success: false, reason: "NO_LONGER_VALID" };
const BORROWED = { success: false, reason: "BORROWED" };
const acquire = (who: Caller, body: object = {}, name = "doc:1") =>
  who.post(`/locks/${name}/acquire`, { ttl, ...body });
const release = (who: Caller, lease: number) => who.post("/locks/doc:1/release", { lease });

/** Counts the calls that have reached the locks' object, so that a test knows when one is in line. */
async function watchArrivals(tenant: TestTenant) {
  const { locks } = await objectsOf(tenant);
  const spy = await runInDurableObject(locks(), (object) => vi.spyOn(Object.getPrototypeOf(object), "acquire"));
  spy.mockClear();
  return (count: number) => until(() => expect(spy).toHaveBeenCalledTimes(count));
}

function sdk({ keys }: TestTenant, isDown = () => false) {
  return createClient({
    baseUrl: BASE_URL,
    clientKey: keys.secret,
    fetch: async (url, init) => {
      if (isDown()) throw new TypeError("Failed to fetch");
      return workerFetch(url, { ...init, signal: undefined });
    },
    retry: false,
  });
}

const abortOf = (signal: AbortSignal) => until(() => expect(signal.aborted).toBe(true));

test("the schema's patterns say who may use a name, on every route", async () => {
  const tenant = await newTenant(SCHEMA);
  const callers = { ...tenant, ann: await tenant.user("ann"), ops: await tenant.user("olu", { role: "ops" }) };
  for (const [who, name, status] of [
    ["ann", "doc:1", 200],
    ["visitor", "doc:1", 403],
    ["visitor", "open:1", 200],
    ["ann", "deploy", 403],
    ["ops", "deploy", 200],
    ["ops", "deploy2", 403],
    ["ann", "unlisted", 403],
    ["admin", "unlisted", 200],
  ] as const) {
    const { send } = callers[who];
    const answers = [
      await send("GET", `/locks/${name}`),
      await send("POST", `/locks/${name}/acquire`, { ttl: 1 }),
      await send("POST", `/locks/${name}/release`, { lease: 0 }),
      await send("POST", `/locks/${name}/debounce`, { wait: 0 }),
    ];
    expect([who, name, ...answers.map((answer) => answer.status)]).toEqual([who, name, ...Array(4).fill(status)]);
  }
});

test("bad input is refused by name", async () => {
  const { admin } = await newTenant();
  for (const [action, body, field] of [
    ["acquire", {}, "ttl"],
    ["acquire", { ttl: 0 }, "ttl"],
    ["acquire", { ttl: 86_400_001 }, "ttl"],
    ["acquire", { ttl, wait: 60_001 }, "wait"],
    ["release", { lease: "1" }, "lease"],
    ["debounce", { wait: -1 }, "wait"],
  ] as const) {
    expect((await admin.fails(422, "POST", `/locks/a/${action}`, body)).errors).toMatchObject([{ field }]);
  }
  await admin.fails(400, "GET", `/locks/${"x".repeat(257)}`);
  await admin.fails(400, "GET", `/locks/${"😀".repeat(200)}`);
});

test.each([
  ["evicted", evictDurableObject],
  ["aborted", crash],
])("only the holder or an admin uses a lease, with both objects %s at each step", async (_how, restart) => {
  const tenant = await newTenant(SCHEMA);
  const [ann, bob, { locks }] = [await tenant.user("ann"), await tenant.user("bob"), await objectsOf(tenant)];
  const step = async (answer: Promise<any>) => {
    await answer;
    await restart(tenant.object());
    await restart(locks());
    return answer;
  };
  const { lease } = await step(acquire(ann));
  expect(await step(acquire(bob))).toEqual(BORROWED);
  await step(bob.fails(403, "POST", "/locks/doc:1/acquire", { ttl, lease }).then(() => acquire(bob)));
  await bob.fails(403, "POST", "/locks/doc:1/release", { lease });
  await bob.fails(403, "POST", "/data/note", {}, { "lock-fence": `doc:1:${lease}` });
  expect(await step(acquire(tenant.admin, { lease }))).toEqual({ success: true, lease });
  expect(await step(acquire(ann, { lease }))).toEqual({ success: true, lease });
  expect(await step(bob.get("/locks/doc:1"))).toEqual({ locked: true });
  expect(await step(release(ann, lease))).toEqual({ success: true });
  const next = await step(acquire(bob));
  expect(next.lease).toBeGreaterThan(lease);
  expect([await acquire(ann, { lease }), await release(ann, lease)]).toEqual([STALE, STALE]);
  expect(await step(release(tenant.admin, next.lease))).toEqual({ success: true });
  expect(await ann.get("/locks/doc:1")).toEqual({ locked: false });
});

test("a crashed holder's lock expires, and its lease neither renews nor releases", async () => {
  const { admin } = await newTenant();
  const { lease } = await acquire(admin, { ttl: 50 });
  await until(async () => expect(await admin.get("/locks/doc:1")).toEqual({ locked: false }));
  expect([await acquire(admin, { lease }), await release(admin, lease)]).toEqual([STALE, STALE]);
});

test("waiters are served in order of arrival", async () => {
  const tenant = await newTenant();
  const { admin } = tenant;
  const { lease } = await acquire(admin);
  expect(await acquire(admin, { wait: 20 })).toEqual(BORROWED);
  const [arrived, served, waiters] = [await watchArrivals(tenant), [] as number[], [] as Promise<unknown>[]];
  for (const at of [1, 2, 3, 4, 5]) {
    waiters.push(acquire(admin, { wait: 60_000 }).then((grant) => served.push(at) && release(admin, grant.lease)));
    await arrived(at);
  }
  await release(admin, lease);
  await Promise.all(waiters);
  expect(served).toEqual([1, 2, 3, 4, 5]);
});

test("a waiter is told to come back when the locks' object crashes, and the holder keeps the lock", async () => {
  const tenant = await newTenant();
  const { lease } = await acquire(tenant.admin);
  const arrived = await watchArrivals(tenant);
  const waiting = tenant.admin.send("POST", "/locks/doc:1/acquire", { ttl, wait: 60_000 });
  await arrived(1);
  await crash((await objectsOf(tenant)).locks());
  const { status, headers } = await waiting;
  expect([status, headers.get("retry-after")]).toEqual([503, "1"]);
  expect(await acquire(tenant.admin, { lease })).toEqual({ success: true, lease });
});

test("50 contenders never overlap", async () => {
  const app = sdk(await newTenant(SCHEMA));
  const notes = app.collection("note");
  await notes.create({ id: "counter", n: 0 });
  let [holders, most] = [0, 0];
  const count = async (lock: object) => {
    most = Math.max(most, ++holders);
    await notes.update("counter", { n: Number((await notes.get("counter")).n) + 1 }, lock);
    holders--;
  };
  await Promise.all(Array.from({ length: 50 }, () => app.locks.withLock("counter", count, { ttl, wait: 60_000 })));
  expect([most, (await notes.get("counter")).n]).toEqual([1, 50]);
});

test("Lock-Fence guards writes, batches and routes", async () => {
  const tenant = await newTenant({
    ...SCHEMA,
    functions: `export const add = (ctx) => ctx.db.create("note", { n: 1 });`,
    routes: { add: { function: "add", permissions: anyUser } },
  });
  const [ann, operations] = [await tenant.user("ann"), [{ op: "create", collection: "note", data: {} }]];
  await ann.post("/data/note", { id: "a" });
  const old = (await acquire(ann, { ttl: 1 })).lease;
  const { lease } = await acquire(ann, { wait: 5000 });
  for (const [method, path, body] of [
    ["POST", "/data/note", {}],
    ["PATCH", "/data/note/a", { n: 2 }],
    ["DELETE", "/data/note/a", undefined],
    ["POST", "/batch", { operations }],
    ["POST", "/routes/add", {}],
  ] as const) {
    await tenant.evict();
    const before = await ann.get("/data/note");
    for (const fence of [`doc:1:${old}`, `doc:1:${lease + 1}`, `doc:2:${lease}`]) {
      expect((await ann.fails(409, method, path, body, { "lock-fence": fence })).code).toBe("conflict");
    }
    await ann.fails(400, method, path, body, { "lock-fence": "doc" });
    await ann.send("POST", "/batch", { operations, atomic: false }, { "lock-fence": `doc:1:${old}` });
    expect(await ann.get("/data/note")).toEqual(before);
    expect((await ann.send(method, path, body, { "lock-fence": `doc:1:${lease}` })).status).toBeLessThan(300);
    expect((await ann.get("/data/note")).seq).toBe(before.seq + 1);
  }
});

test("tenants share neither locks nor leases", async () => {
  const [one, other] = [await newTenant(SCHEMA), await newTenant(SCHEMA)];
  const { lease } = await acquire(one.admin);
  expect(await release(other.admin, lease)).toEqual(STALE);
  await other.admin.fails(409, "POST", "/data/note", {}, { "lock-fence": `doc:1:${lease}` });
  expect(await acquire(other.admin)).toMatchObject({ success: true });
});

test("of calls that overlap, debounce lets one run", async () => {
  const { locks } = sdk(await newTenant());
  const answers = await Promise.all([1, 2, 3].map(() => locks.debounce("save", 1500)));
  expect(answers.sort()).toEqual([false, false, true]);
});

test("withLock renews past its ttl, under any name, and releases even when the work throws", {
  tags: "slow",
}, async () => {
  const app = sdk(await newTenant(SCHEMA));
  const name = "_a/b: 100% é";
  const work = async (lock: object) => {
    expect(await app.locks.acquire(name, { ttl, wait: 3000 })).toEqual(BORROWED);
    await expect(app.locks.withLock(name, () => 1, { wait: 0 })).rejects.toMatchObject({ code: "conflict" });
    return (await app.collection("note").create({ n: 7 }, lock)).n;
  };
  expect(await app.locks.withLock(name, work, { ttl: 2000 })).toBe(7);
  await expect(app.locks.withLock(name, () => Promise.reject(new Error("mine")), { wait: 0 })).rejects.toThrow("mine");
  expect(await app.locks.isLocked(name)).toBe(false);
});

test.each(["taken away", "out of reach"])("withLock aborts the work when its lease is %s", async (how) => {
  const tenant = await newTenant(SCHEMA);
  let isDown = false;
  const [app, rival] = [sdk(tenant, () => isDown), sdk(tenant)];
  let late: unknown;
  const running = app.locks.withLock(
    "job",
    async ({ fence, signal }) => {
      if (how === "taken away") await rival.locks.release("job", fence.lease);
      else isDown = true;
      await rival.locks.acquire("job", { ttl, wait: 10_000 });
      await abortOf(signal);
      isDown = false;
      const notes = app.collection("note");
      late = await notes.create({}, { fence }).catch((error) => error);
    },
    { ttl: 1500 },
  );
  await expect(running).rejects.toThrow("was lost");
  expect(late).toMatchObject({ code: "conflict" });
  expect(await app.locks.isLocked("job")).toBe(true);
});

test("withLock passes on the caller's abort", async () => {
  const [{ locks }, controller] = [sdk(await newTenant()), new AbortController()];
  const work = ({ signal }: { signal: AbortSignal }) => {
    controller.abort();
    return abortOf(signal);
  };
  await expect(locks.withLock("job", work, { signal: controller.signal })).rejects.toMatchObject({ code: "aborted" });
  expect(await locks.isLocked("job")).toBe(false);
});
