import { env } from "cloudflare:workers";
import { createClient } from "@quarters/sdk";
import { afterEach, expect, test, vi } from "vitest";
import { BASE_URL, caller, newTenant } from "../kit.ts";
import { connect, memoryStorage, tabChannel, until } from "./network.ts";

const ada = { email: "ada@example.com", password: "correct horse" };
const own = ["owner"];
const schema = [{ name: "Note", fields: { text: "text" }, permissions: { create: ["authenticated"], read: own } }];

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

async function setUp() {
  const tenant = await newTenant(schema);
  const [storage, BroadcastChannel] = [memoryStorage(), tabChannel()];
  const tab = () => connect({ clientKey: tenant.keys.publishable, storage, BroadcastChannel });
  const first = tab();
  const user = await first.app.auth.signUp(ada);
  const stored = () => JSON.parse([...storage.items.values()][0] ?? "null");
  /** Makes the stored token look this far through its life. */
  const age = (share: number) => {
    const session = { ...stored(), at: Date.now() - share * stored().expires_in * 1000 };
    storage.setItem([...storage.items.keys()][0]!, JSON.stringify(session));
  };
  return { ...first, tenant, storage, tab, user, stored, age };
}

test("a session survives a reload, and a log-out reaches the other tabs and the server", async () => {
  const { app, tab, user, stored, storage } = await setUp();
  const other = tab();
  expect(other.app.auth.user).toEqual(user);
  expect((await other.app.collection("note").create({}))._owner).toBe(user.uid);
  const heard = vi.fn();
  other.app.auth.onChange(heard);
  const { access_token } = stored();
  expect(await app.auth.logOut()).toEqual({ revoked: true });
  expect(storage.items.size).toBe(0);
  await caller(access_token).fails(401, "GET", "/auth/me");
  expect((await other.app.auth.me()).user).toBeNull();
  await expect(app.auth.logIn({ ...ada, password: "wrong" })).rejects.toMatchObject({ status: 401 });
  await app.auth.logIn(ada);
  await until(() => expect(heard.mock.calls).toEqual([[null], [user]]));
  expect(other.onLoginRequired).not.toHaveBeenCalled();
});

test("two tabs that refresh at once both stay signed in", async () => {
  const { app, tab, user, age, network } = await setUp();
  const other = tab();
  for (let round = 1; round <= 3; round++) {
    age(1);
    const answers = await Promise.all([app.auth.me(), app.auth.me(), other.app.auth.me()]);
    expect(answers.map((answer) => answer.user?.uid)).toEqual(Array(3).fill(user.uid));
    expect([network.count("/refresh"), other.network.count("/refresh")]).toEqual([round, round]);
  }
});

test("offline, a refresh keeps the session and a log-out clears it", async () => {
  const { app, network, user, age, storage, onLoginRequired } = await setUp();
  age(1);
  network.isDown = true;
  await expect(app.auth.me()).rejects.toMatchObject({ code: "network" });
  network.isDown = false;
  expect((await app.auth.me()).user?.uid).toBe(user.uid);
  network.isDown = true;
  expect(await app.auth.logOut()).toEqual({ revoked: false });
  expect([app.auth.user, storage.items.size]).toEqual([null, 0]);
  expect(onLoginRequired).not.toHaveBeenCalled();
});

test("a refresh that ends after a log-out does not bring the session back", async () => {
  const { app, network, storage } = await setUp();
  network.onAnswer = (path) => path === "/auth/refresh" && app.auth.logOut();
  await app.auth.refresh();
  expect([app.auth.user, storage.items.size]).toEqual([null, 0]);
});

test("a write is not repeated as the next user", async () => {
  const { app, network, tenant } = await setUp();
  network.onAnswer = async (path) => {
    if (path !== "/data/note") return;
    await app.auth.signUp({ ...ada, email: "grace@example.com" });
    throw new TypeError("connection reset");
  };
  await expect(app.collection("note").create({})).rejects.toMatchObject({ code: "unauthenticated" });
  expect(await tenant.admin.count("note")).toBe(1);
});

test.each([
  ["a request", false, "refresh_failed"],
  ["a socket", true, "revoked"],
])("%s of a disabled account asks for a log-in, once", async (_name, hasSocket, reason) => {
  const { app, tenant, user, onLoginRequired } = await setUp();
  if (hasSocket) await app.collection("note").live({}, () => {}, { onError() {} }).ready;
  if (hasSocket) await until(() => expect(app.connectionState).toBe("connected"));
  await connect({ clientKey: tenant.keys.secret }).app.admin.users.update(user.uid, { disabled: true });
  if (!hasSocket) await expect(app.auth.me()).rejects.toMatchObject({ status: 401 });
  await until(() => expect(app.auth.user).toBeNull());
  expect(onLoginRequired.mock.calls).toMatchObject([[{ code: "unauthenticated", reason }]]);
});

test("a live query follows log-out and log-in", async () => {
  const { app, network, onLoginRequired } = await setUp();
  await app.collection("note").create({ text: "private" });
  const onError = vi.fn();
  const live = app.collection("note").live({}, () => {}, { onError });
  await live.ready;
  network.isDown = true;
  const leaving = app.auth.logOut();
  expect(live.records).toEqual([]);
  await leaving;
  network.isDown = false;
  await until(() => expect(onError.mock.calls).toMatchObject([[{ code: "forbidden" }]]));
  await app.auth.logIn(ada);
  await app.collection("note").create({ text: "more" });
  await until(() => expect(live.records).toMatchObject([{ text: "private" }, { text: "more" }]));
  expect(live.error).toBeUndefined();
  expect(onLoginRequired).not.toHaveBeenCalled();
});

test("emails verify an address and reset a password, and a password can be changed", { tags: "slow" }, async () => {
  const send = vi.spyOn(env.EMAIL!, "send").mockResolvedValue({ messageId: "" });
  const tokenOf = (at: number) => (send.mock.calls[at]![0] as any).text.split("\n\n")[1];
  const { app } = await setUp();
  await app.auth.requestVerification();
  await app.auth.verifyEmail(await until(() => tokenOf(1)));
  expect(app.auth.user?.email_verified).toBe(true);
  const wrong = { current_password: "wrong", new_password: "second password" };
  await expect(app.auth.changePassword(wrong)).rejects.toMatchObject({ status: 403 });
  await app.auth.changePassword({ ...wrong, current_password: ada.password });
  await app.auth.requestPasswordReset(ada.email);
  await app.auth.resetPassword({ token: await until(() => tokenOf(2)), password: "third password" });
  expect(app.auth.user).toBeNull();
  expect(await app.auth.logIn({ ...ada, password: "third password" })).toMatchObject({ email: ada.email });
});

test("a storage that is full or spoilt leaves the session in memory", async () => {
  const { tenant } = await setUp();
  const storage = { ...memoryStorage(), getItem: () => "{oops", setItem: () => expect.unreachable("Quota exceeded") };
  const { app } = connect({ clientKey: tenant.keys.publishable, storage });
  expect(app.auth.user).toBeNull();
  await app.auth.logIn(ada);
  expect((await app.auth.me()).user?.email).toBe(ada.email);
});

test("a provider's token is shared, and only a refusal asks for a log-in", async () => {
  const tenant = await newTenant();
  const refresh = vi.fn<() => Promise<any>>().mockRejectedValue(new TypeError("Failed to fetch"));
  const { app, onLoginRequired } = connect({ refresh });
  await expect(app.auth.me()).rejects.toMatchObject({ code: "network" });
  expect(onLoginRequired).not.toHaveBeenCalled();
  refresh.mockRejectedValue(new Error("Signed out"));
  for (const _ of [1, 2]) await expect(app.auth.me()).rejects.toMatchObject({ reason: "refresh_failed" });
  expect(onLoginRequired).toHaveBeenCalledTimes(1);
  refresh.mockClear().mockResolvedValue(await tenant.token({ uid: "ada" }));
  await Promise.all([app.auth.me(), app.auth.me()]);
  expect(refresh).toHaveBeenCalledTimes(1);
  refresh.mockResolvedValue({ access_token: await tenant.token({ uid: "grace" }) });
  await app.auth.refresh();
  expect((await app.auth.me()).user?.uid).toBe("grace");
});

test.each([{ clientKey: "sk_x" }, { clientKey: "system-key" }, { token: "sk_x" }])("a browser refuses %j", (secret) => {
  vi.stubGlobal("document", {});
  const options = { baseUrl: BASE_URL, storage: null, ...secret };
  expect(() => createClient(options)).toThrow(/allowSecretKeyInBrowser/);
  expect(() => createClient({ ...options, allowSecretKeyInBrowser: true })).not.toThrow();
});

test("an admin manages keys, users and settings", async () => {
  const { keys, users, settings } = connect({ clientKey: (await newTenant()).keys.secret }).app.admin;
  const { id, key } = await keys.create({ kind: "publishable", name: "Site" });
  expect((await keys.list()).data).toContainEqual(expect.objectContaining({ id, name: "Site" }));
  await keys.delete(id);
  await caller(key).fails(401, "GET", "/auth/me");
  const { uid } = await users.create({ email: ada.email, role: "editor" });
  expect((await users.list({ search: "ada" })).data).toEqual([await users.get(uid)]);
  await users.delete(uid);
  await expect(users.get(uid)).rejects.toMatchObject({ status: 404 });
  await settings.update({ auth: { signup: false } });
  expect((await settings.get()).auth.signup).toBe(false);
});
