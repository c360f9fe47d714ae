import { describe, expect, test } from "vitest";
import { caller, newTenant } from "../kit.ts";
import { measure } from "../queries/meter.ts";
import { advance, JWT_SECRET, nowInSeconds, signingKey, signShared, stubFetch } from "./kit.ts";

const [first, second] = await Promise.all([signingKey("first"), signingKey("second")]);
const ISSUER = { issuer: "https://id.test", audience: "app", jwksUrl: "https://id.test/keys" };
const OTHER = { issuer: "https://other.test", audience: "app", jwksUrl: "https://other.test/keys", uidPrefix: "o:" };
const NOTE = { name: "Note", fields: { text: { type: "text" } }, permissions: { create: ["owner"], read: ["team"] } };

const keySet = (...keys: (typeof first)[]) =>
  Response.json({ keys: keys.map(({ jwk }) => jwk) }, { headers: { "cache-control": "public, max-age=600" } });
const me = async (token: Promise<string>) => caller(await token).send("GET", "/auth/me");

async function trusting(auth: object, iss = ISSUER.issuer) {
  const tenant = await newTenant(NOTE);
  await tenant.admin.patch("/admin/settings", { auth });
  const claims = (more: object = {}) => {
    const now = nowInSeconds();
    const times = { iat: now, auth_time: now, exp: now + 3600 };
    return { iss, aud: "app", sub: "ann", tenant_id: tenant.id, jti: crypto.randomUUID(), ...times, ...more };
  };
  return { ...tenant, claims };
}

describe("Firebase", () => {
  const firebase = () => trusting({ firebaseProjectId: "app" }, "https://securetoken.google.com/app");

  test("an ID token is a user, and never an admin", async () => {
    const fetched = stubFetch(() => keySet(first));
    const { id, claims } = await firebase();
    const details = { email: "ann@example.com", role: "admin", teams: ["red"] };
    const ann = caller(await first.sign(claims({ ...details, admin: true, branch: "other" })));
    const user = { uid: "ann", ...details, tenant_id: id };
    expect(await ann.get("/auth/me")).toEqual({ tenantId: id, branch: "main", authProvider: "firebase", user });
    await ann.fails(403, "GET", "/admin/keys");
    await ann.fails(403, "POST", "/auth/token");
    expect(fetched.mock.calls.map(([url]) => url)).toEqual([expect.stringContaining("/jwk/securetoken@system.")]);
  });

  const later = nowInSeconds() + 1800;
  test.each<[string, object, object?]>([
    ["another project's audience", { aud: "other" }],
    ["a list of audiences", { aud: ["app"] }],
    ["another project's issuer", { iss: "https://securetoken.google.com/other" }],
    ["a past exp", { exp: nowInSeconds() - 1 }],
    ["no exp", { exp: undefined }],
    ["a future iat", { iat: later }],
    ["no iat", { iat: undefined }],
    ["a future nbf", { nbf: later }],
    ["a future auth_time", { auth_time: later }],
    ["no auth_time", { auth_time: undefined }],
    ["an empty sub", { sub: "" }],
    ["a number as sub", { sub: 5 }],
    ["a sub of 129 characters", { sub: "a".repeat(129) }],
    ["a built-in account's sub", { sub: `acct_${"0".repeat(26)}` }],
    ["no tenant_id", { tenant_id: undefined }],
    ["teams that are no list", { teams: "red" }],
    ["no kid", {}, {}],
    ["an unknown kid", {}, { kid: "unknown" }],
    ["another key's kid", {}, { kid: "second" }],
  ])("a token with %s is refused", async (name, change, header) => {
    stubFetch(() => (name === "no kid" ? keySet(first) : keySet(first, second)));
    const { claims } = await firebase();
    expect((await me(first.sign(claims()))).status).toBe(200);
    expect((await me(first.sign(claims(change), header))).status).toBe(401);
  });

  test("the public key is no HS256 secret, and a token holds only for a tenant that trusts it", async () => {
    stubFetch(() => keySet(first));
    const { claims } = await firebase();
    expect((await me(signShared(claims(), JSON.stringify(first.jwk)))).status).toBe(401);
    expect((await me(first.sign(claims({ tenant_id: (await newTenant()).id })))).status).toBe(401);
  });
});

describe("key sets", () => {
  test("one fetch serves until max-age; a new key is fetched early, and a withdrawn one ends", async () => {
    let keys = [first];
    const fetched = stubFetch(() => keySet(...keys));
    const { claims } = await trusting({ issuers: [ISSUER] });
    const statusOf = async (key: typeof first) => (await me(key.sign(claims()))).status;
    expect(await Promise.all([first, first, first].map(statusOf))).toEqual([200, 200, 200]);
    expect(fetched).toHaveBeenCalledTimes(1);
    keys = [first, second];
    expect(await statusOf(second)).toBe(200);
    keys = [second];
    advance(590);
    expect(await statusOf(first)).toBe(200);
    expect(fetched).toHaveBeenCalledTimes(2);
    advance(20);
    expect([await statusOf(first), await statusOf(second)]).toEqual([401, 200]);
  });

  test("made-up key ids cause one fetch in five seconds", async () => {
    const fetched = stubFetch(() => keySet(first));
    const { claims } = await trusting({ issuers: [ISSUER] });
    advance(0);
    await me(first.sign(claims()));
    for (const kid of "abcdef") expect((await me(first.sign(claims(), { kid }))).status).toBe(401);
    expect(fetched).toHaveBeenCalledTimes(2);
  });

  test("while the issuer is down, known keys serve for a day, and a new one is a 503", async () => {
    let isUp = true;
    stubFetch(() => (isUp ? keySet(first) : new Response("down", { status: 500 })));
    const { claims } = await trusting({ issuers: [ISSUER] });
    await me(first.sign(claims()));
    isUp = false;
    expect((await me(second.sign(claims()))).status).toBe(503);
    advance(3600);
    expect((await me(first.sign(claims()))).status).toBe(200);
    advance(86_400);
    expect((await me(first.sign(claims()))).status).toBe(503);
    isUp = true;
    advance(6);
    expect([(await me(first.sign(claims()))).status, (await me(second.sign(claims()))).status]).toEqual([200, 401]);
  });

  test.each<[string, () => Response]>([
    ["a redirect", () => Response.redirect("https://id.test/elsewhere")],
    ["no JSON", () => new Response("<html>")],
    ["too much", () => Response.json({ keys: [first.jwk], padding: "x".repeat(300_000) })],
    [
      "nothing",
      () => {
        throw new Error("connection refused");
      },
    ],
  ])("an issuer that answers %s is unavailable", async (_name, answer) => {
    const fetched = stubFetch(answer);
    const { claims } = await trusting({ issuers: [ISSUER] });
    const { status, headers } = await me(first.sign(claims()));
    expect([status, headers.get("retry-after")]).toEqual([503, "5"]);
    expect(fetched.mock.calls).toEqual([[ISSUER.jwksUrl, expect.objectContaining({ redirect: "manual" })]]);
  });
});

describe("several issuers", () => {
  test("none can speak for another's users, and removing one ends its tokens", async () => {
    stubFetch((url) => keySet(url === ISSUER.jwksUrl ? first : second));
    const { admin, claims } = await trusting({ issuers: [ISSUER, OTHER] });
    const token = second.sign(claims({ iss: OTHER.issuer }));
    expect((await me(token)).body.user.uid).toBe("o:ann");
    expect((await me(first.sign(claims({ sub: "o:ann" })))).status).toBe(401);
    expect((await me(second.sign(claims()))).status).toBe(401);
    await admin.patch("/admin/settings", { auth: { issuers: [ISSUER] } });
    expect((await me(token)).status).toBe(401);
  });

  test.each([
    ["1.uidPrefix", { issuers: [ISSUER, { ...OTHER, uidPrefix: undefined }] }],
    ["0.uidPrefix", { issuers: [ISSUER], firebaseProjectId: "app" }],
    ["1.uidPrefix", { issuers: [{ ...ISSUER, uidPrefix: "o" }, OTHER] }],
    ["1.issuer", { issuers: [OTHER, OTHER] }],
    ["0.jwksUrl", { issuers: [{ ...ISSUER, jwksUrl: "http://id.test/keys" }] }],
  ])("settings with a faulty %s are refused", async (field, auth) => {
    const { admin } = await newTenant();
    const { errors } = await admin.fails(422, "PATCH", "/admin/settings", { auth });
    expect(errors).toMatchObject([{ field: `auth.issuers.${field}` }]);
    expect((await admin.get("/admin/settings")).auth.issuers).toEqual([]);
  });
});

describe("HS256", () => {
  test("a list of secrets rotates, and no secret is read back", async () => {
    const { admin, claims } = await trusting({ jwtSecret: JWT_SECRET });
    const newer = `${JWT_SECRET}-newer`;
    const tokens = [signShared(claims()), signShared(claims(), newer)];
    const statuses = async () => (await Promise.all(tokens.map(me))).map(({ status }) => status);
    expect(await statuses()).toEqual([200, 401]);
    const shown = await admin.patch("/admin/settings", { auth: { jwtSecret: [newer, JWT_SECRET] } });
    expect(JSON.stringify(shown)).not.toContain(JWT_SECRET);
    expect(await admin.patch("/admin/settings", shown)).toEqual(shown);
    expect(await statuses()).toEqual([200, 200]);
    await admin.patch("/admin/settings", { auth: { jwtSecret: newer } });
    expect(await statuses()).toEqual([401, 200]);
    await admin.patch("/admin/settings", { auth: { jwtSecret: null } });
    expect(await statuses()).toEqual([401, 401]);
  });

  test("it needs sub and exp, and expires even once it is remembered", async () => {
    const { claims } = await trusting({ jwtSecret: JWT_SECRET });
    for (const name of ["sub", "exp"]) expect((await me(signShared(claims({ [name]: undefined })))).status).toBe(401);
    const token = signShared(claims());
    expect((await me(token)).body.authProvider).toBe("jwt");
    advance(3601);
    expect((await me(token)).status).toBe(401);
  });

  test.each([{}, { iat: undefined }])("a read with a token seen before writes no row: %j", async (more) => {
    const tenant = await trusting({ jwtSecret: JWT_SECRET });
    const ann = caller(await signShared(tenant.claims({ teams: ["red"], ...more })));
    expect((await measure(tenant, () => ann.get("/data/note"))).written).toBeGreaterThan(0);
    expect((await measure(tenant, () => ann.get("/data/note"))).written).toBe(0);
    await tenant.evict();
    advance(10);
    expect((await measure(tenant, () => ann.get("/data/note"))).written).toBe(0);
  });

  test("an owner's teams are those of the latest token, whatever the order in which they come", async () => {
    const { claims, user } = await trusting({ jwtSecret: JWT_SECRET });
    const issued = async (ago: number, team: string) =>
      caller(await signShared(claims({ iat: nowInSeconds() - ago, teams: [team] })));
    await (await issued(30, "red")).post("/data/note", {});
    await (await issued(10, "red")).get("/auth/me");
    await (await issued(20, "blue")).get("/auth/me");
    const [red, blue] = [await user("bo", { teams: ["red"] }), await user("cy", { teams: ["blue"] })];
    expect([await red.count("note"), await blue.count("note")]).toEqual([1, 0]);
    await (await issued(5, "blue")).get("/auth/me");
    expect([await red.count("note"), await blue.count("note")]).toEqual([0, 1]);
  });
});
