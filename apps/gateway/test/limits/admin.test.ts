// @module-tag slow
import { describe, expect, test } from "vitest";
import { type Caller, caller, newTenant, system } from "../kit.ts";
import { beyond, expectRefusal, expectSuccess, KB, text, times } from "./kit.ts";

const email = "ann@example.com";
const url = (length: number) => "https://example.com/".padEnd(length, "x");
const issuer = (at: number) => ({ issuer: `i${at}`, audience: "a", jwksUrl: url(30), uidPrefix: `p${at}:` });
const report = { integrationType: "mail", action: "send" };

type Row = [name: string, most: number, body: (size: number) => unknown, status?: number];

/** By route: where its effects would show, and its limits. */
const ROUTES: [route: string, shown: string, rows: Row[]][] = [
  [
    "POST /admin/users",
    "/admin/users",
    [
      ["a password", 1024, (size) => ({ email, password: text(size) })],
      ["an email", 254, (size) => ({ email: `a@${"example.".repeat(size).slice(0, size - 7)}x.com` })],
      ["a display name", 200, (size) => ({ email, display_name: text(size) })],
      ["a role", 63, (size) => ({ email, role: text(size) })],
      ["teams", 100, (size) => ({ email, teams: times(size, String) })],
      ["a team's name", 63, (size) => ({ email, teams: [text(size)] })],
      ["the body", 64 * KB, (size) => JSON.stringify({ email }).padEnd(size), 413],
    ],
  ],
  [
    "POST /auth/token",
    "/admin/users",
    [
      ["a ttl", 30 * 86_400, (ttl) => ({ uid: "ann", ttl })],
      ["a uid", 255, (size) => ({ uid: text(size) })],
    ],
  ],
  ["POST /admin/keys", "/admin/keys", [["a name", 200, (size) => ({ kind: "secret", name: text(size) })]]],
  [
    "PATCH /admin/settings",
    "/admin/settings",
    [
      ["issuers", 10, (size) => ({ auth: { issuers: times(size, issuer) } })],
      ["backups kept", 500, (keep) => ({ backups: { keep } })],
      ["origins", 100, (size) => ({ cors: { origins: times(size, (at) => `https://a${at}.example.com`) } })],
      ["a rate limit", 1_000_000, (user) => ({ rateLimits: { user } })],
    ],
  ],
  [
    "POST /admin/branches",
    "/admin/branches",
    [
      ["a name", 63, (size) => ({ name: text(size) })],
      ["a ttl", 3660 * 86_400, (ttl) => ({ name: "a", ttl })],
    ],
  ],
  ["POST /admin/webhooks", "/admin/webhooks", [["a URL", 2000, (size) => ({ url: url(size) })]]],
];

describe.each(ROUTES)("%s", (route, shown, rows) => {
  const [method, path] = route.split(" ") as [string, string];

  test.each(rows)("%s: %i works, and more changes nothing", async (_name, most, body, status = 422) => {
    const { admin } = await newTenant();
    const before = await admin.get(shown);
    for (const size of beyond(most)) expectRefusal(await admin.send(method, path, body(size)), status, most);
    expect(await admin.get(shown)).toEqual(before);
    expectSuccess(await admin.send(method, path, body(most)));
  });
});

test.each<Row>([
  ["reports", 1000, (size) => Array(size).fill(report)],
  ["characters of a label", 100, (size) => ({ ...report, action: text(size) })],
])("usage takes %s up to %i, and counts none that it refuses", async (_name, most, body) => {
  const { admin } = await newTenant();
  const path = "/admin/usage/integrations";
  for (const size of beyond(most)) expectRefusal(await admin.send("POST", path, body(size)), 422, most);
  await admin.post(path, body(most));
  expect((await admin.get("/admin/usage")).integrations.calls).toBe([body(most)].flat().length);
});

test.each<[string, number]>([
  ["/admin/usage?hours", 48],
  ["/admin/audit?limit", 1000],
  ["/admin/users?limit", 1000],
  ["/admin/logs?limit", 1000],
  ["/admin/tasks?limit", 1000],
  ["/admin/schedules?limit", 1000],
  ["/admin/schema/versions?limit", 1000],
  ["/system/tenants?limit", 1000],
  ["/system/rollouts?limit", 1000],
])("%s goes up to %i", async (path, most) => {
  const who: Caller = path.startsWith("/system") ? system : (await newTenant()).admin;
  for (const size of beyond(most, 1e15)) expectRefusal(await who.send("GET", `${path}=${size}`), 400, most);
  await who.get(`${path}=${most}`);
});

test("the longest password and the largest claims serve, in a tenant and a branch with the longest names", async () => {
  const id = crypto.randomUUID().padEnd(63, "x");
  for (const size of beyond(63))
    expectRefusal(await system.send("POST", "/system/tenants", { id: text(size) }), 422, 63);
  const notes = { name: "Note", fields: {}, permissions: { create: ["authenticated"], read: ["team"] } };
  const { keys } = await (await newTenant(notes, { id })).admin.post("/admin/branches", { name: text(63) });
  const [admin, visitor] = [caller(keys.secret), caller(keys.publishable)];
  const claims = {
    role: text(63),
    display_name: text(200),
    teams: times(100, (at) => `${at}`.padEnd(63, "x")),
  };
  const password = "語".repeat(1024);
  await admin.post("/admin/users", { email, password, ...claims });
  await visitor.fails(401, "POST", "/auth/login", { email, password: `${password.slice(0, -1)}x` });
  for (const { access_token } of [
    await visitor.post("/auth/login", { email, password }),
    await admin.post("/auth/token", { uid: text(255), ...claims }),
  ]) {
    const user = caller(access_token);
    expect(await user.get("/auth/me")).toMatchObject({ tenantId: id, branch: text(63), user: { teams: claims.teams } });
    await user.get(`/data/note/${(await user.post("/data/note", {})).id}`);
  }
});

test("four secrets may sign a tenant's tokens", async () => {
  const { admin } = await newTenant();
  const secrets = (size: number) => ({ auth: { jwtSecret: times(size, (at) => text(32 + at)) } });
  for (const size of beyond(4)) await admin.fails(422, "PATCH", "/admin/settings", secrets(size));
  expect((await admin.get("/admin/settings")).auth.hasJwtSecret).toBe(false);
  expect((await admin.patch("/admin/settings", secrets(4))).auth.hasJwtSecret).toBe(true);
});

test("a tenant has 200 keys, and revoking one makes room", async () => {
  const { admin } = await newTenant();
  const create = () => admin.send("POST", "/admin/keys", { kind: "publishable" });
  const answers = await Promise.all(times(199, create));
  const refused = answers.filter(({ status }) => status !== 201);
  expect(refused).toHaveLength(1);
  expectRefusal(refused[0]!, 413, 200);
  await admin.del(`/admin/keys/${answers.find(({ status }) => status === 201)?.body.id}`);
  await caller(expectSuccess(await create()).key).get("/auth/me");
});

test("a tenant has 100 branches beside main, and deleting one makes room", async () => {
  const { admin } = await newTenant();
  for (let at = 0; at < 98; at++) await admin.post("/admin/branches", { name: `b${at}` });
  const answers = await Promise.all(times(10, (at) => admin.send("POST", "/admin/branches", { name: `c${at}` })));
  const refused = answers.filter(({ status }) => status !== 201);
  expect(refused).toHaveLength(8);
  for (const answer of refused) expectRefusal(answer, 413, 100);
  await admin.del("/admin/branches/b0");
  await admin.post("/admin/branches", { name: "last" });
});

test("a rollout of more than 10,000 tenants is refused", async () => {
  const schema = { name: "Item", fields: {} };
  for (const size of beyond(10_000)) {
    const tenants = times(size, (at) => `none-${at}`);
    expectRefusal(await system.send("POST", "/system/rollouts", { schema, tenants }), 422, 10_000);
  }
});
