import { describe, expect, test } from "vitest";
import { BASE_URL, caller, newTenant } from "../kit.ts";
import { advance, deployWith } from "./kit.ts";

const NOTE = { name: "Note", fields: { text: { type: "text" } }, permissions: { read: ["public"] } };
const ANN = { email: "ann@example.com", password: "correct horse" };

async function limited(rateLimits: object) {
  const tenant = await newTenant(NOTE);
  await tenant.admin.patch("/admin/settings", { rateLimits });
  advance(0);
  const from = (address: string) => caller(tenant.keys.publishable, { "cf-connecting-ip": address });
  return { ...tenant, from };
}

describe("rate limits", () => {
  test("they are on by default", async () => {
    const { admin } = await newTenant();
    expect((await admin.get("/admin/settings")).rateLimits).toEqual({
      auth: 60,
      login: 10,
      anonymous: 1200,
      user: null,
    });
  });

  test("a visitor who is over the limit waits as told, and holds up nobody else", async () => {
    const { from, admin, user } = await limited({ anonymous: 2 });
    const loud = from("192.0.2.1");
    await loud.get("/data/note");
    const exchanged = caller((await loud.post("/auth/token")).access_token, { "cf-connecting-ip": "192.0.2.1" });
    await exchanged.fails(429, "GET", "/data/note");
    const { status, headers } = await loud.send("GET", "/data/note");
    expect([status, headers.get("retry-after")]).toEqual([429, "30"]);
    await from("192.0.2.2").get("/data/note");
    for (const one of [admin, await user("ann"), (await newTenant(NOTE)).visitor])
      await one.get("/data/note", undefined, { "cf-connecting-ip": "192.0.2.1" });
    advance(30);
    await loud.get("/data/note");
    await loud.fails(429, "GET", "/data/note");
  });

  test.each([
    ["2001:db8:0:1::1", "2001:DB8:0:1:ffff::2", 429],
    ["2001:db8::1", "[2001:db8:0:0:1::]:443", 429],
    ["2001:db8:0:1::1", "2001:db8:0:2::1", 200],
    ["192.0.2.1:1000", "::ffff:192.0.2.1", 429],
    ["::ffff:192.0.2.1", "::ffff:192.0.2.2", 200],
  ])("after %s, %s gets %i", async (one, other, status) => {
    const { from } = await limited({ anonymous: 1 });
    await from(one).get("/data/note");
    expect((await from(other).send("GET", "/data/note")).status).toBe(status);
  });

  test("behind a proxy, only the last entry of its header counts", async () => {
    const { visitor } = await limited({ anonymous: 1 });
    deployWith({ QUARTERS_ADDRESS_HEADER: "x-forwarded-for" });
    const statusOf = async (list: string) =>
      (await visitor.send("GET", "/data/note", undefined, { "x-forwarded-for": list })).status;
    expect(await statusOf("192.0.2.8, 192.0.2.1")).toBe(200);
    expect(await statusOf("192.0.2.9, 192.0.2.1")).toBe(429);
    expect(await statusOf("192.0.2.1, 192.0.2.2")).toBe(200);
  });

  test("each user has an allowance, and a batch counts every operation", async () => {
    const { user } = await limited({ user: 5 });
    const ann = await user("ann");
    await ann.post("/batch", { operations: Array(10).fill({ op: "list", collection: "note" }) });
    advance(60);
    await (await user("ann")).fails(429, "GET", "/data/note");
    await (await user("bo")).get("/data/note");
  });

  test("guessing a password locks out neither its owner nor a neighbour", { tags: "slow" }, async () => {
    const { from, admin } = await limited({ login: 2, auth: 4 });
    const bo = { ...ANN, email: "bo@example.com" };
    for (const account of [ANN, bo]) await admin.post("/admin/users", account);
    const guesser = from("192.0.2.1");
    for (const status of [401, 401, 429, 429, 429])
      await guesser.fails(status, "POST", "/auth/login", { ...ANN, password: "wrong" });
    await guesser.fails(429, "POST", "/auth/login", ANN);
    await from("192.0.2.2").post("/auth/login", ANN);
    await guesser.post("/auth/login", bo);
  });

  test("the account routes share one allowance, and a refused attempt uses none of another", async () => {
    const { from, admin } = await limited({ auth: 2, login: 1 });
    await admin.post("/admin/users", ANN);
    const loud = from("192.0.2.1");
    await loud.post("/auth/reset-password/request", { email: "nobody@example.com" });
    await loud.fails(401, "POST", "/auth/verify-email", { token: "guess" });
    await loud.fails(429, "POST", "/auth/signup", ANN);
    await loud.fails(429, "POST", "/auth/reset-password", { token: "guess", password: ANN.password });
    await loud.fails(429, "POST", "/auth/login", ANN);
    advance(30);
    await loud.post("/auth/login", ANN);
  });

  test("a server with the secret key is limited only in guesses at one account", async () => {
    const { admin } = await limited({ auth: 1, login: 1 });
    await admin.fails(401, "POST", "/auth/login", ANN);
    await admin.fails(429, "POST", "/auth/login", ANN);
    await admin.fails(401, "POST", "/auth/login", { ...ANN, email: "bo@example.com" });
  });
});

describe("origins", () => {
  test.each([
    ["https://app.test", true],
    ["https://a.b.preview.test", true],
    [BASE_URL, true],
    ["http://app.test", false],
    ["https://app.test:8443", false],
    ["https://app.test.other.test", false],
    ["https://notpreview.test", false],
    ["https://preview.test", false],
    ["null", false],
  ])("%s is allowed: %s", async (origin, isAllowed) => {
    const { admin, visitor } = await newTenant(NOTE);
    await visitor.get("/data/note", undefined, { origin });
    await admin.patch("/admin/settings", { cors: { origins: ["HTTPS://app.test:443/", "https://*.preview.test"] } });
    for (const [method, path] of [
      ["GET", "/data/note"],
      ["POST", "/auth/token"],
    ] as const) {
      const { status, headers } = await visitor.send(method, path, undefined, { origin });
      expect([status, headers.get("access-control-allow-origin")]).toEqual(isAllowed ? [200, origin] : [403, null]);
    }
    expect((await caller().send("OPTIONS", "/data/note", undefined, { origin })).status).toBe(204);
    await visitor.get("/data/note");
  });

  test.each(["app.test", "https://app.test/path", "https://a*.test"])("%s is no origin", async (origin) => {
    const { admin } = await newTenant();
    const { errors } = await admin.fails(422, "PATCH", "/admin/settings", { cors: { origins: [origin] } });
    expect(errors[0].field).toBe("cors.origins.0");
  });
});
