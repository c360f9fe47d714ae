import { env } from "cloudflare:workers";
import { expect, test } from "vitest";
import { keysInBucket, NOTES, sdkOf } from "../backups/kit.ts";
import { alarmOf, inside, until } from "../coordination/kit.ts";
import { type Caller, caller, ids, newTenant, system } from "../kit.ts";

async function branchOf(admin: Caller, name: string, options: object = {}) {
  const { keys } = await sdkOf(admin).branches.create({ name, ...options });
  return { admin: caller(keys.secret), visitor: caller(keys.publishable) };
}

const namesOf = async (admin: Caller) => (await sdkOf(admin).branches.list()).data.map(({ name }) => name);

async function expectErased(tenantId: string, name: string) {
  const object = env.TENANT.getByName(`${tenantId}/${name}`);
  const tables = "SELECT name FROM sqlite_master WHERE name NOT GLOB '_cf_*'";
  expect(await inside(object, ({ storage }) => storage.sql.exec(tables).toArray())).toEqual([]);
  expect([await alarmOf(object), await keysInBucket(`${tenantId}/${name}`)]).toEqual([null, []]);
}

test.each([false, true])("a branch has its own keys and records (copyData: %s)", async (copyData) => {
  const { admin, id } = await newTenant(NOTES);
  await admin.post("/data/note", { id: "old" });
  const dev = await branchOf(admin, "dev", { copyData });
  await dev.admin.post("/data/note", { id: "dev" });
  await admin.post("/data/note", { id: "main" });
  expect(ids(await admin.query("note"))).toEqual(["old", "main"]);
  expect(ids(await dev.admin.query("note"))).toEqual(copyData ? ["old", "dev"] : ["dev"]);
  const byToken = caller((await sdkOf(admin).branches.token("dev")).access_token);
  for (const who of [dev.admin, dev.visitor, byToken]) {
    expect(await who.get("/auth/me")).toMatchObject({ tenantId: id, branch: "dev" });
  }
  const [own, theirs] = [ids(await byToken.get("/admin/keys")), ids(await admin.get("/admin/keys"))];
  expect(new Set([...own, ...theirs]).size).toBe(4);
  expect(await namesOf(admin)).toEqual(["main", "dev"]);
});

test("a branch inherits no secrets, passwords, sessions, backups, webhooks or schedules", async () => {
  const { admin, visitor } = await newTenant({ entities: [NOTES], functions: "export function tick() {}" });
  await admin.patch("/admin/settings", {
    auth: { jwtSecret: "a-secret-of-more-than-thirty-two-characters" },
    model: { url: "https://model.example.com/v1", name: "judge", apiKey: "key" },
    cors: { origins: ["https://app.example.com"] },
    backups: { every: 3600 },
  });
  const ann = { email: "ann@example.com", password: "first-password" };
  const { refresh_token } = await visitor.post("/auth/signup", ann);
  await admin.post("/admin/backups");
  await admin.post("/admin/webhooks", { url: "https://hooks.example.com/" });
  await admin.post("/admin/schedules", { when: 3600, callback: "tick" });

  const dev = await branchOf(admin, "dev", { copyData: true });
  expect(await dev.admin.get("/admin/settings")).toMatchObject({
    auth: { hasJwtSecret: false },
    model: { url: null, hasApiKey: false },
    cors: { origins: ["https://app.example.com"] },
    backups: { every: null },
  });
  for (const list of ["backups", "webhooks", "schedules"])
    expect((await dev.admin.get(`/admin/${list}`)).data).toEqual([]);
  expect((await dev.admin.get("/admin/users")).data).toMatchObject([{ email: ann.email }]);
  await dev.visitor.fails(401, "POST", "/auth/login", ann);
  await dev.visitor.fails(401, "POST", "/auth/refresh", { refresh_token });
});

test("only the admin of main manages branches", async () => {
  const tenant = await newTenant(NOTES);
  const dev = await branchOf(tenant.admin, "dev");
  for (const who of [dev.admin, tenant.visitor, await tenant.user("ann", { role: "admin" })]) {
    await who.fails(403, "GET", "/admin/branches");
    await who.fails(403, "POST", "/admin/branches", { name: "other" });
    await who.fails(403, "DELETE", "/admin/branches/dev");
    for (const action of ["promote", "token"]) await who.fails(403, "POST", `/admin/branches/dev/${action}`);
  }
});

test.each<[number, string, string, object?]>([
  [409, "POST", "", { name: "main" }],
  [409, "POST", "", { name: "dev" }],
  [422, "POST", "", { name: "a/b" }],
  [422, "POST", "", { name: "x", copy: true }],
  [409, "DELETE", "/main"],
  [404, "DELETE", "/none"],
  [400, "DELETE", "/dev?dryRun=true"],
  [404, "POST", "/none/token"],
  [404, "POST", "/none/promote"],
  [404, "POST", "/dev/promote", { to: "none" }],
  [400, "POST", "/dev/promote", { to: "dev" }],
])("%i for %s /admin/branches%s %j", async (status, method, path, body = undefined) => {
  const { admin } = await newTenant();
  await branchOf(admin, "dev");
  await admin.fails(status, method, `/admin/branches${path}`, body);
  expect(await namesOf(admin)).toEqual(["main", "dev"]);
});

test("of two branches of one name made at once, one is made and works", async () => {
  const { admin } = await newTenant(NOTES);
  const answers = await Promise.all([0, 1].map(() => admin.send("POST", "/admin/branches", { name: "dev" })));
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
  await caller(answers.find(({ status }) => status === 201)!.body.keys.secret).post("/data/note", {});
});

test.each(["itself", "its tenant"])("deleting %s erases a branch, and ends its credentials for good", async (what) => {
  let { admin, id } = await newTenant(NOTES);
  const dev = await branchOf(admin, "dev");
  const byToken = caller((await sdkOf(admin).branches.token("dev")).access_token);
  await dev.admin.post("/data/note", {});
  await dev.admin.post("/admin/backups");
  if (what === "itself") await sdkOf(admin).branches.delete("dev");
  else {
    await system.del(`/system/tenants/${id}`);
    ({ admin } = await newTenant(NOTES, { id }));
  }
  await expectErased(id, "dev");
  const successor = await branchOf(admin, "dev");
  for (const who of [dev.admin, byToken]) await who.fails(401, "GET", "/data/note");
  expect(await successor.admin.count("note")).toBe(0);
});

test("an unused branch is erased after its ttl, and main stays", { tags: "slow" }, async () => {
  const { admin, id } = await newTenant(NOTES);
  const dev = await branchOf(admin, "dev", { ttl: 2 });
  const lastUse = Date.now();
  await dev.admin.post("/admin/backups");
  await until(async () => expect(await namesOf(admin)).toEqual(["main"]));
  expect(Date.now() - lastUse).toBeGreaterThanOrEqual(2000);
  await dev.admin.fails(401, "GET", "/data/note");
  await expectErased(id, "dev");
});

test("a copy that a crash cut short is erased when the next branch is made", async () => {
  const tenant = await newTenant(NOTES);
  await branchOf(tenant.admin, "cut", { copyData: true });
  await inside(
    tenant.object(),
    ({ storage }) => void storage.sql.exec("UPDATE _branches SET epoch = NULL, until = NULL"),
  );
  await branchOf(tenant.admin, "next");
  expect(await namesOf(tenant.admin)).toEqual(["main", "next"]);
  await expectErased(tenant.id, "cut");
});
