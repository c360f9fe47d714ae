import { runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { describe, expect, test, vi } from "vitest";
import { caller, ids, newTenant, system } from "../kit.ts";
import { runSql } from "../queries/meter.ts";
import { advance, deployWith, JWT_SECRET, signShared } from "./kit.ts";

const NEW_SECRET = "a-newer-secret-for-tests-0123456789";

describe("the registry", () => {
  test("of concurrent creates of one id, one wins and its keys work", async () => {
    const answers = await Promise.all(
      [1, 2, 3, 4, 5].map(() => system.send("POST", "/system/tenants", { id: "race" })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409, 409]);
    const { keys } = answers.find(({ status }) => status === 201)!.body;
    expect(await caller(keys.secret).get("/auth/me")).toMatchObject({ tenantId: "race", branch: "main" });
  });

  test("pages hold each tenant once, in order", async () => {
    const made = ["page-a", "page-b", "page-c", "page-d", "page-e"];
    await Promise.all(made.map((id) => system.post("/system/tenants", { id })));
    await system.del("/system/tenants/page-c");
    const seen: string[] = [];
    for (let cursor: string | null = ""; cursor !== null; ) {
      const page: any = await system.get(`/system/tenants?limit=2${cursor && `&cursor=${cursor}`}`);
      expect(page.data.length).toBeLessThanOrEqual(2);
      seen.push(...ids(page));
      cursor = page.next;
    }
    expect(seen.filter((id) => id.startsWith("page-"))).toEqual(made.filter((id) => id !== "page-c"));
  });

  test.each(["", "Upper", "a/b", "a_b", "a".repeat(64), 5])("the id %j is refused", async (id) => {
    expect((await system.fails(422, "POST", "/system/tenants", { id })).errors[0].field).toBe("id");
  });

  test("an id that is used again has none of the old data or credentials", async () => {
    const { id, admin, visitor, user, token } = await newTenant({ name: "Note", fields: { text: { type: "text" } } });
    await admin.patch("/admin/settings", { auth: { jwtSecret: JWT_SECRET } });
    const session = await visitor.post("/auth/signup", { email: "ann@example.com", password: "long enough" });
    const operator = await system.post(`/system/tenants/${id}/token`);
    const tokens = [await token(), session.access_token, operator.access_token];
    tokens.push(await signShared({ sub: "cy", tenant_id: id }));
    const old = [admin, visitor, await user("bo"), ...tokens.map((text) => caller(text))];
    for (const one of old) await one.get("/auth/me");

    await system.del(`/system/tenants/${id}`);
    await system.fails(404, "DELETE", `/system/tenants/${id}`);
    await system.fails(404, "POST", `/system/tenants/${id}/token`);
    for (const one of old) await one.fails(401, "GET", "/auth/me");

    const next = caller((await system.post("/system/tenants", { id })).keys.secret);
    for (const one of old) await one.fails(401, "GET", "/auth/me");
    await next.fails(401, "POST", "/auth/refresh", { refresh_token: session.refresh_token });
    expect((await next.get("/admin/schema")).data).toEqual([]);
  });

  test("only the system key reaches /system, and it reaches a tenant only through a token", async () => {
    const { id, admin, visitor, user } = await newTenant();
    const operator = caller((await system.post(`/system/tenants/${id}/token`)).access_token);
    for (const one of [admin, visitor, operator, await user("ann", { role: "admin" })]) {
      await one.fails(403, "GET", "/system/tenants");
      await one.fails(403, "POST", "/system/tenants", { id: "mine" });
      await one.fails(403, "POST", `/system/tenants/${id}/token`);
      await one.fails(403, "DELETE", `/system/tenants/${id}`);
    }
    await caller().fails(401, "GET", "/system/tenants");
    await system.fails(403, "GET", "/admin/keys", undefined, { "x-tenant-id": id });
    expect((await operator.get("/admin/keys")).data).toHaveLength(2);
    expect((await system.get("/auth/me")).authProvider).toBe("system");
  });
});

describe("forgeries", () => {
  test("a forged key or token wakes no object", async () => {
    const [{ id, keys, token }, other] = [await newTenant(), await newTenant()];
    const [header, payload, signature] = (await token({ uid: "ann" })).split(".") as [string, string, string];
    const encode = (value: object) => Buffer.from(JSON.stringify(value)).toString("base64url");
    const claims = JSON.parse(Buffer.from(payload, "base64url").toString());
    const get = vi.fn((objectId: DurableObjectId) => env.TENANT.get(objectId));
    const idFromName = (name: string) => env.TENANT.idFromName(name);
    const namespace = { get, idFromName, getByName: (name: string) => get(idFromName(name)) };
    deployWith({ TENANT: namespace, REGISTRY: namespace });
    for (const forged of [
      keys.publishable.replace("pk_", "sk_"),
      keys.secret.replace(id, other.id),
      keys.secret.replace("_main_", "_other_"),
      keys.secret.slice(0, -24) + "0".repeat(24),
      `${header}.${encode({ ...claims, admin: true })}.${signature}`,
      `${header}.${payload}.`,
      `${encode({ alg: "none" })}.${encode({ ...claims, iss: "other" })}.`,
      await signShared(claims),
      await signShared({ sub: "ann", tenant_id: `${id}/main` }),
      `${env.QUARTERS_SYSTEM_KEY}x`,
      "x".repeat(20_000),
    ]) {
      await caller(forged).fails(401, "GET", "/data/note");
    }
    expect(get).not.toHaveBeenCalled();
    await caller(keys.secret).get("/auth/me");
    expect(get.mock.calls.map(([{ name }]) => name)).toEqual([`${id}/main`]);
  });

  test("an outside token for an unknown tenant stores nothing", async () => {
    await caller(await signShared({ sub: "ann", tenant_id: "nobody" })).fails(401, "GET", "/auth/me");
    const stored = await runInDurableObject(env.TENANT.getByName("nobody/main"), async (_object, { storage }) => [
      storage.sql.exec("SELECT name FROM sqlite_master").toArray(),
      await storage.getAlarm(),
    ]);
    expect(stored).toEqual([[], null]);
  });
});

describe("the deployment's secrets", () => {
  test.each([
    ["QUARTERS_SYSTEM_KEY", undefined],
    ["QUARTERS_SYSTEM_KEY", "short"],
    ["QUARTERS_KEY_SECRET", ""],
    ["QUARTERS_TOKEN_SECRET", undefined],
    ["QUARTERS_TOKEN_SECRET", `${NEW_SECRET},`],
  ])("with %s as %j, the Worker says so and serves nothing", async (name, value) => {
    const { admin } = await newTenant();
    deployWith({ [name]: value });
    for (const path of ["/health", "/auth/me", "/system/tenants", "/data/note", "/nowhere"]) {
      for (const one of [admin, system, caller()]) expect((await one.fails(503, "GET", path)).detail).toContain(name);
    }
  });

  test.each([
    ["QUARTERS_TOKEN_SECRET", "/auth/token", { uid: "ann" }, "access_token"],
    ["QUARTERS_KEY_SECRET", "/admin/keys", { kind: "secret" }, "key"],
  ] as const)("in %s the first signs and all verify", async (name, path, body, member) => {
    const { admin } = await newTenant();
    const issue = async () => caller((await admin.post(path, body))[member]);
    const before = await issue();
    deployWith({ [name]: `${NEW_SECRET}, ${env[name]}` });
    const during = await issue();
    await before.get("/auth/me");
    await during.get("/auth/me");
    deployWith({ [name]: NEW_SECRET });
    await before.fails(401, "GET", "/auth/me");
    await during.get("/auth/me");
  });
});

test("storage of a newer format is refused untouched", async () => {
  const tenant = await newTenant({ name: "Note", fields: { text: { type: "text" } } });
  await tenant.admin.post("/data/note", { text: "kept" });
  await runSql(tenant, "UPDATE _format SET version = version + 1");
  const dump = () => Promise.all(["sqlite_master", "_format", "note"].map((t) => runSql(tenant, `SELECT * FROM ${t}`)));
  const before = await dump();
  await tenant.evict();
  expect((await tenant.admin.fails(503, "POST", "/data/note", { text: "new" })).detail).toContain("newer Quarters");
  await system.fails(409, "POST", "/system/tenants", { id: tenant.id });
  expect(await dump()).toEqual(before);
});

describe("keys and their tokens", () => {
  test("a key is shown once and stored hashed, and revoking it ends its tokens", async () => {
    const tenant = await newTenant();
    const { id, key } = await tenant.admin.post("/admin/keys", { kind: "secret", name: "ci" });
    const listed = await tenant.admin.get("/admin/keys");
    expect(listed.data).toContainEqual({ id, kind: "secret", name: "ci", created_at: expect.any(String) });
    expect(JSON.stringify([listed, await runSql(tenant, "SELECT * FROM _keys")])).not.toContain(key.slice(-56, -24));
    const made = [caller(key), caller(undefined, { "x-api-key": key })];
    for (const body of [{}, { uid: "ann" }])
      made.push(caller((await caller(key).post("/auth/token", body)).access_token));
    for (const one of made) await one.get("/auth/me");
    await tenant.admin.del(`/admin/keys/${id}`);
    for (const one of made) await one.fails(401, "GET", "/auth/me");
    await tenant.admin.fails(404, "DELETE", `/admin/keys/${id}`);
  });

  test("no visitor or user reaches /admin or makes a user's token", async () => {
    const { visitor, user } = await newTenant();
    const routes = ["GET keys", "POST keys", "DELETE keys/x", "GET settings", "PATCH settings", "GET schema"];
    routes.push("GET users", "POST users", "GET users/x", "PATCH users/x", "DELETE users/x", "PUT schema");
    const exchanged = caller((await visitor.post("/auth/token")).access_token);
    for (const one of [visitor, exchanged, await user("ann", { role: "admin" })]) {
      for (const [method, path] of routes.map((route) => route.split(" ")))
        await one.fails(403, method!, `/admin/${path}`);
      await one.fails(403, "POST", "/auth/token", { uid: "bo" });
    }
  });

  test("a token cannot renew itself, and expires even once it is remembered", async () => {
    const { user, token } = await newTenant();
    const ann = await user("ann", { ttl: 60 });
    for (const one of [ann, caller(await token())]) await one.fails(403, "POST", "/auth/token");
    advance(55);
    await ann.get("/auth/me");
    advance(7);
    expect((await ann.fails(401, "GET", "/auth/me")).detail).toContain("expired");
  });
});
