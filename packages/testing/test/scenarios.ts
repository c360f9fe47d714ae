import { QuartersError } from "@quarters/sdk";
import { describe, expect, test, vi } from "vitest";
import { Browser, createTestRefreshFunction, createTestTenant, type TestTenantOptions } from "../src/index.ts";

export const schema = {
  entities: [
    {
      name: "Note",
      fields: { text: { type: "text" } },
      permissions: { read: ["authenticated"], create: ["editor"] },
    },
  ],
  channels: { room: ["authenticated"] },
};

export const until = (check: () => unknown) => vi.waitFor(check, { timeout: 15_000 });

const APP = "https://app.example";

/** What must hold both from Node and inside workerd. */
export function scenarios(server: () => TestTenantOptions) {
  const newTenant = () => createTestTenant({ ...server(), schema });
  const newBrowser = () => new Browser({ fetch: server().fetch });
  const tenantIds = async () => {
    const headers = { "x-api-key": server().systemKey };
    const response = await newBrowser().fetch(`${server().baseUrl}/system/tenants?limit=1000`, { headers });
    return ((await response.json()) as { data: { id: string }[] }).data.map(({ id }) => id);
  };

  describe("a test tenant", () => {
    test("has an admin, a visitor and users, each with its own rights", async () => {
      await using tenant = await newTenant();
      const seen = vi.fn();
      await tenant.as().collection("note").live({}, seen).ready;
      await tenant.as({ uid: "ada", role: "editor" }).collection("note").create({ text: "hello" });
      await until(() => expect(seen).toHaveBeenLastCalledWith([expect.objectContaining({ _owner: "ada" })]));
      await expect(tenant.as().collection("note").create({})).rejects.toMatchObject({ status: 403 });
      await expect(tenant.visitor.collection("note").list()).rejects.toMatchObject({ status: 403 });
      expect((await tenant.admin.collection("note").list()).data).toHaveLength(1);
    });

    test("is erased at disposal, which closes its clients and can be repeated", async () => {
      const tenant = await newTenant();
      await tenant.admin.collection("note").live({}, () => {}).ready;
      expect(await tenantIds()).toContain(tenant.id);
      await tenant.dispose();
      await tenant.dispose();
      expect(tenant.admin.connectionState).toBe("disconnected");
      expect(await tenantIds()).not.toContain(tenant.id);
    });

    test("leaves nothing behind when its schema or key is refused", async () => {
      const before = await tenantIds();
      const bad = { name: "Note", fields: { text: { type: "txet" } } };
      await expect(createTestTenant({ ...server(), schema: bad })).rejects.toMatchObject({ code: "invalid" });
      await expect(createTestTenant({ ...server(), systemKey: "wrong" })).rejects.toBeInstanceOf(QuartersError);
      await expect(createTestTenant({ ...server(), systemKey: "" })).rejects.toThrow("systemKey");
      expect(await tenantIds()).toEqual(before);
    });
  });

  test("a refresh function's tokens pass the real checks, with the claims given", async () => {
    await using tenant = await newTenant();
    const claims = { email: "ada@example.com", role: "editor", teams: ["red"] };
    const refresh = createTestRefreshFunction({ tenant, ttl: 90, ...claims });
    const { access_token, sub, expires_in } = await refresh();
    expect((await tenant.connect({ token: access_token }).auth.me()).user).toMatchObject({ uid: sub, ...claims });
    expect(expires_in).toBe(90);
    expect((await refresh()).sub).toBe(sub);
    expect((await createTestRefreshFunction({ tenant })()).sub).not.toBe(sub);
    const unverified = await tenant.as({ ...claims, sub: "bob", emailVerified: false }).auth.me();
    expect(unverified.user).toMatchObject({ uid: "bob", email: null });
    await expect(createTestRefreshFunction({ tenant, expired: true })()).rejects.toThrow("has expired");
    expect(() => createTestRefreshFunction({} as never)).toThrow("needs a tenant");
  });

  describe("a browser", () => {
    test("meets the tenant's CORS settings, in requests and sockets", async () => {
      await using tenant = await newTenant();
      await tenant.admin.admin.settings.update({ cors: { origins: [APP] } });
      const { access_token } = await createTestRefreshFunction({ tenant })();
      const [ours, theirs] = [newBrowser().context(APP), newBrowser().context("https://other.example")];
      const [url, headers] = [`${tenant.baseUrl}/data/note`, { authorization: `Bearer ${access_token}` }];
      expect(await (await ours.fetch(url, { headers })).json()).toMatchObject({ data: [] });
      expect(ours.lastPreflight).toEqual({ url, method: "GET", headers: ["authorization"] });
      await expect(theirs.fetch(url, { headers })).rejects.toThrow("Access-Control-Allow-Origin is missing");

      const [good, bad] = [ours, theirs].map((tab) => {
        const socket = new tab.WebSocket(`${tenant.baseUrl}/realtime`, ["quarters", `token.${access_token}`]);
        const events: unknown[] = [];
        socket.onopen = () => socket.send("ping");
        socket.onmessage = ({ data }) => void events.push(data, socket.protocol);
        socket.onerror = () => void events.push("error");
        socket.onclose = ({ wasClean }) => void events.push({ wasClean });
        return events;
      });
      await until(() => expect(bad).toEqual(["error", { wasClean: false }]));
      await until(() => expect(good).toEqual(["pong", "quarters"]));
      ours.close();
      await until(() => expect(good).toEqual(["pong", "quarters", { wasClean: true }]));
    });

    test("gives a duplicated tab the same log-in and a client id of its own", async () => {
      await using tenant = await newTenant();
      const browser = newBrowser();
      using tab = browser.context(APP);
      const first = tenant.connect(tab);
      const user = await first.auth.signUp({ email: "ada@example.com", password: "a long pass phrase" });
      const room = first.channels.join("room");
      await room.ready;

      using copy = browser.duplicateContext(tab);
      const second = tenant.connect(copy);
      await second.channels.join("room").ready;
      await until(() => expect(room.members.map(({ uid }) => uid)).toEqual([user.uid, user.uid]));
      expect(new Set(room.members.map(({ clientId }) => clientId)).size).toBe(2);
      expect(tenant.connect(newBrowser().context(APP)).auth.user).toBeNull();

      const heard = vi.fn();
      const third = tenant.connect(browser.context(APP));
      expect(third.auth.user?.uid).toBe(user.uid);
      third.auth.onChange(heard);
      room.close();
      second.close();
      await first.auth.logOut();
      await until(() => expect(heard).toHaveBeenLastCalledWith(null));
    });

    test("keeps storage and channels by origin, and sessionStorage by tab", async () => {
      const browser = newBrowser();
      const tab = browser.context(`${APP}/a/page`);
      tab.localStorage.setItem("key", "shared");
      tab.sessionStorage.setItem("key", "before");
      const others = [
        browser.duplicateContext(tab),
        browser.context(APP),
        browser.context("https://other.example"),
        newBrowser().context(APP),
      ];
      tab.sessionStorage.setItem("key", "after");
      expect(others.map((other) => other.localStorage.getItem("key"))).toEqual(["shared", "shared", null, null]);
      expect(others.map((other) => other.sessionStorage.getItem("key"))).toEqual(["before", null, null, null]);

      const heard: unknown[] = [];
      const channels = [tab, ...others].map((context) => new context.BroadcastChannel("news"));
      for (const [at, channel] of channels.entries()) channel.onmessage = ({ data }) => void heard.push([at, data]);
      channels[0]!.postMessage("hi");
      await until(() => expect(heard.join(" ")).toBe("1,hi 2,hi"));
      tab.close();
      expect(() => channels[0]!.postMessage("late")).toThrow("closed");
      await expect(tab.fetch("/")).rejects.toThrow("the tab is closed");
      expect(() => browser.context("app.example")).toThrow("An origin looks like");
    });
  });
}
