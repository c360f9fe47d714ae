import { describe, expect, test } from "vitest";
import { caller, ids, newTenant } from "../kit.ts";
import { runSql } from "../queries/meter.ts";
import { advance, deployWith, mailbox } from "./kit.ts";

const ANN = { email: "ann@example.com", password: "correct horse" };
const NEW_PASSWORD = "battery staple";
const NOTE = {
  name: "Note",
  fields: { email: { type: "text" }, team: { type: "text" } },
  teamField: "team",
  permissions: { read: ["editor", "team", { where: { email: { $auth: "email" } } }] },
};

interface Session {
  access_token: string;
  refresh_token: string;
}

async function signedUp() {
  const mail = mailbox();
  const tenant = await newTenant(NOTE);
  const { visitor } = tenant;
  const session = await visitor.post("/auth/signup", ANN);
  const refresh = ({ refresh_token }: Session) => visitor.post("/auth/refresh", { refresh_token });
  async function expectEnded({ access_token, refresh_token }: Session) {
    await caller(access_token).fails(401, "GET", "/auth/me");
    await visitor.fails(401, "POST", "/auth/refresh", { refresh_token });
  }
  const [ann, path] = [caller(session.access_token), `/admin/users/${session.user.uid}`];
  return { ...tenant, ...mail, session, ann, path, refresh, expectEnded };
}

describe("sign-up and log-in", () => {
  test("an email is one account in any case, and no secret is stored as it is", async () => {
    const tenant = await signedUp();
    const { visitor, session, lastToken } = tenant;
    expect(session.user).toMatchObject({ email: ANN.email, role: "user", teams: [], email_verified: false });
    await visitor.fails(409, "POST", "/auth/signup", { ...ANN, email: "Ann@Example.com" });
    expect((await visitor.post("/auth/login", { ...ANN, email: " ANN@example.com" })).user).toEqual(session.user);
    const tables = ["_accounts", "_logins", "_email_tokens"].map((name) => runSql(tenant, `SELECT * FROM ${name}`));
    const stored = JSON.stringify(await Promise.all(tables));
    expect(stored).toContain("scrypt$16384$8$5$");
    for (const secret of [ANN.password, lastToken(), ...session.refresh_token.split("_").slice(1)])
      expect(stored).not.toContain(secret);
    await (await newTenant()).visitor.fails(401, "POST", "/auth/refresh", { refresh_token: session.refresh_token });
  });

  test.each([
    { email: "ann" },
    { email: "ann@example.com\r\nBcc: bo@example.com" },
    { password: "short" },
    { password: "x".repeat(1025) },
    { role: "editor" },
    { email_verified: true },
  ])("sign-up refuses %#", async (change) => {
    const { visitor, admin } = await newTenant();
    await visitor.fails(422, "POST", "/auth/signup", { ...ANN, ...change });
    expect((await admin.get("/admin/users")).data).toEqual([]);
  });

  test("of concurrent sign-ups one wins, and sign-up can be turned off", async () => {
    mailbox();
    const { visitor, admin } = await newTenant();
    const answers = await Promise.all([1, 2].map(() => visitor.send("POST", "/auth/signup", ANN)));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
    await admin.patch("/admin/settings", { auth: { signup: false } });
    for (const email of [ANN.email, "bo@example.com"])
      await visitor.fails(403, "POST", "/auth/signup", { ...ANN, email });
  });

  test("log-in and reset answer alike for any address", async () => {
    const { visitor, admin, letters } = await signedUp();
    await admin.post("/admin/users", { email: "invited@example.com" });
    await admin.post("/admin/users", { ...ANN, email: "disabled@example.com", disabled: true });
    const answers = new Set<string>();
    for (const email of ["ann", "nobody", "invited", "disabled"].map((name) => `${name}@example.com`)) {
      const { detail } = await visitor.fails(401, "POST", "/auth/login", { email, password: "wrong" });
      answers.add(JSON.stringify([detail, await visitor.post("/auth/reset-password/request", { email })]));
    }
    expect(answers.size).toBe(1);
    expect(letters.slice(1).map(({ to }) => to)).toEqual([ANN.email, "invited@example.com"]);
  });
});

describe("sessions", () => {
  test("two tabs that refresh one token within the grace both stay signed in", async () => {
    const { session, refresh, evict } = await signedUp();
    advance(0);
    const tabs = await Promise.all([refresh(session), refresh(session)]);
    advance(9);
    tabs.push(await refresh(session));
    await evict();
    advance(3600);
    for (const tab of tabs) await caller((await refresh(tab)).access_token).get("/auth/me");
    expect(new Set([session, ...tabs].map((tab) => tab.refresh_token)).size).toBe(4);
  });

  test("a token used again after the grace ends that log-in, and no other", async () => {
    const { visitor, session, refresh, expectEnded } = await signedUp();
    const [next, other] = [await refresh(session), await visitor.post("/auth/login", ANN)];
    advance(11);
    await visitor.fails(401, "POST", "/auth/refresh", { refresh_token: session.refresh_token });
    await expectEnded(next);
    await refresh(other);
  });

  test("log-out ends all the tokens of a log-in at once, and may be repeated", async () => {
    const { visitor, session, refresh, expectEnded } = await signedUp();
    const next = await refresh(session);
    await caller(next.access_token).get("/auth/me");
    for (const { refresh_token } of [next, next]) await visitor.post("/auth/logout", { refresh_token });
    await expectEnded(session);
    await expectEnded(next);
  });

  test("a log-in lasts 30 days from its last refresh", async () => {
    const { session, refresh, expectEnded } = await signedUp();
    advance(29 * 86_400);
    const next = await refresh(session);
    advance(29 * 86_400);
    const last = await refresh(next);
    advance(30 * 86_400);
    await expectEnded(last);
  });

  test("a new password needs the old one, and ends other log-ins and reset links", async () => {
    const { visitor, ann, session, user, expectEnded, lastToken } = await signedUp();
    const other = await visitor.post("/auth/login", ANN);
    await visitor.post("/auth/reset-password/request", { email: ANN.email });
    const change = { current_password: ANN.password, new_password: NEW_PASSWORD };
    for (const one of [visitor, await user(session.user.uid)]) await one.fails(403, "POST", "/auth/password", change);
    await ann.fails(403, "POST", "/auth/password", { ...change, current_password: "wrong" });
    await ann.post("/auth/password", change);
    await ann.get("/auth/me");
    await expectEnded(other);
    await visitor.fails(401, "POST", "/auth/reset-password", { token: lastToken(), password: ANN.password });
    await visitor.fails(401, "POST", "/auth/login", ANN);
    await visitor.post("/auth/login", { ...ANN, password: NEW_PASSWORD });
  });
});

describe("emails", () => {
  test("an email counts for $auth once it is verified, by a token that works once", async () => {
    const { admin, visitor, ann, letters, lastToken } = await signedUp();
    await admin.post("/data/note", { email: ANN.email });
    expect(letters).toMatchObject([{ from: "quarters@example.com", to: ANN.email }]);
    await ann.fails(403, "GET", "/data/note");
    const token = lastToken();
    await visitor.fails(401, "POST", "/auth/reset-password", { token, password: NEW_PASSWORD });
    await visitor.post("/auth/verify-email", { token });
    expect(await ann.count("note")).toBe(1);
    await visitor.fails(401, "POST", "/auth/verify-email", { token });
  });

  test("a reset works once, even in a race, and ends every log-in", async () => {
    const { admin, visitor, session, letters, lastToken, expectEnded } = await signedUp();
    await admin.patch("/admin/settings", { auth: { resetUrl: "https://app.test/reset?lang=en" } });
    await visitor.post("/auth/reset-password/request", { email: ANN.email });
    const body = { token: lastToken(), password: NEW_PASSWORD };
    expect(letters[1]?.text).toContain(`https://app.test/reset?lang=en&token=${body.token}`);
    const answers = await Promise.all([1, 2].map(() => visitor.send("POST", "/auth/reset-password", body)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 401]);
    await expectEnded(session);
    expect((await visitor.post("/auth/login", { ...ANN, password: NEW_PASSWORD })).user.email_verified).toBe(true);
  });

  test("a reset token lasts an hour, and a verification token a day", async () => {
    const { visitor, lastToken } = await signedUp();
    const verification = lastToken();
    await visitor.post("/auth/reset-password/request", { email: ANN.email });
    advance(3601);
    await visitor.fails(401, "POST", "/auth/reset-password", { token: lastToken(), password: NEW_PASSWORD });
    advance(23 * 3600);
    await visitor.fails(401, "POST", "/auth/verify-email", { token: verification });
    await caller((await visitor.post("/auth/login", ANN)).access_token).post("/auth/verify-email/request");
    advance(23 * 3600);
    await visitor.post("/auth/verify-email", { token: lastToken() });
  });

  test("an inbox gets five unspent links at most", async () => {
    const { visitor, letters } = await signedUp();
    for (let at = 0; at < 8; at++) await visitor.post("/auth/reset-password/request", { email: ANN.email });
    expect(letters.slice(1)).toHaveLength(5);
  });

  test("a failure to send does not show, and a missing sender is named", async () => {
    const { visitor } = await signedUp();
    deployWith({ EMAIL: { send: () => Promise.reject(new Error("refused")) } });
    await visitor.post("/auth/reset-password/request", { email: ANN.email });
    deployWith({ QUARTERS_EMAIL_FROM: undefined });
    const { detail } = await visitor.fails(503, "POST", "/auth/reset-password/request", { email: ANN.email });
    expect(detail).toContain("QUARTERS_EMAIL_FROM");
    await visitor.post("/auth/signup", { ...ANN, email: "bo@example.com" });
  });
});

describe("an admin's changes", () => {
  test("role and teams count from the next request, whatever a token claims", async () => {
    const { admin, ann, path, session, user } = await signedUp();
    await admin.createMany("note", [{ id: "red", team: "red" }, { id: "none" }]);
    const claiming = await user(session.user.uid, { role: "editor" });
    await admin.patch(path, { role: "editor" });
    expect(ids(await ann.query("note"))).toEqual(["red", "none"]);
    await admin.patch(path, { role: null, teams: ["red"] });
    for (const one of [ann, claiming]) expect(ids(await one.query("note"))).toEqual(["red"]);
    await admin.patch(path, { teams: [] });
    await ann.fails(403, "GET", "/data/note");
  });

  test("a new address is unverified, and the old one's link does not vouch for it", async () => {
    const { admin, visitor, path, lastToken } = await signedUp();
    await admin.patch(path, { email_verified: true });
    expect((await admin.patch(path, { email: "new@example.com" })).email_verified).toBe(false);
    await visitor.fails(401, "POST", "/auth/verify-email", { token: lastToken() });
    await admin.post("/admin/users", { email: "bo@example.com" });
    await admin.fails(409, "PATCH", path, { email: "BO@example.com" });
  });

  test("disabling ends every token, and enabling brings no log-in back", async () => {
    const { admin, visitor, path, session, user, expectEnded } = await signedUp();
    const minted = await user(session.user.uid);
    await admin.patch(path, { disabled: true });
    await expectEnded(session);
    await minted.fails(401, "GET", "/auth/me");
    await visitor.fails(401, "POST", "/auth/login", ANN);
    await admin.patch(path, { disabled: false });
    await expectEnded(session);
    await visitor.post("/auth/login", ANN);
  });

  test("deleting frees the email for a new uid", async () => {
    const { admin, visitor, path, session, expectEnded } = await signedUp();
    await admin.del(path);
    await admin.fails(404, "GET", path);
    await admin.fails(404, "POST", "/auth/token", { uid: session.user.uid });
    expect((await visitor.post("/auth/signup", ANN)).user.uid).not.toBe(session.user.uid);
    await expectEnded(session);
  });

  test("the list pages and searches, and holds no hash", async () => {
    const { admin } = await signedUp();
    for (const name of ["bo", "cy"]) await admin.post("/admin/users", { email: `${name}@example.com` });
    const page = await admin.get("/admin/users?limit=2");
    const rest = await admin.get(`/admin/users?limit=2&cursor=${page.next}`);
    expect([...page.data, ...rest.data].map(({ email }) => email[0]).sort()).toEqual(["a", "b", "c"]);
    expect(rest.next).toBeNull();
    expect(JSON.stringify(page)).not.toMatch(/scrypt|password/);
    expect((await admin.get("/admin/users?search=BO@")).data).toHaveLength(1);
  });
});
