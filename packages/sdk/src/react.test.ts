// @vitest-environment happy-dom
import { act, createElement, StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { expect, test, vi } from "vitest";
import { createClient } from "./index.ts";
import { useAuth, useConnectionState, useLive } from "./react.ts";

vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", true);

const PATIENCE = { timeout: 20_000 };

/** A client on a stand-in server, whose list has one record that names the query's limit. */
function setUp() {
  const sockets = new Set<object>();
  const subscriptions = new Set<number>();
  class WebSocket extends EventTarget {
    constructor() {
      super();
      sockets.add(this);
      setTimeout(() => this.dispatchEvent(new Event("open")));
    }
    send(text: string) {
      const { type, id } = JSON.parse(text);
      subscriptions[type === "subscribe" ? "add" : "delete"](id);
    }
    close() {
      sockets.delete(this);
    }
  }
  const tokens = { access_token: "a", refresh_token: "r", expires_in: 900, user: { uid: "ada" } };
  const fetch = vi.fn(async (url: string, init: RequestInit) => {
    if (url.includes("/auth/")) return Response.json(tokens);
    const { limit } = JSON.parse(String(init.body));
    if (limit === 0) return Response.json({ code: "bad_request", detail: "No" }, { status: 400 });
    return Response.json({ data: [{ id: `limit ${limit}` }], next: null, seq: 1 });
  });
  const make = () => createClient({ baseUrl: "https://quarters.test", clientKey: "pk_x", fetch, WebSocket });
  const element = document.createElement("div");
  const shows = (text: string) =>
    vi.waitFor(async () => {
      await act(() => new Promise((resolve) => setTimeout(resolve)));
      expect(element.textContent).toBe(text);
    }, PATIENCE);
  return { make, fetch, sockets, subscriptions, element, shows, root: createRoot(element) };
}

test("useLive keeps one subscription in StrictMode, follows its query, and lets go", async () => {
  const { make, fetch, sockets, subscriptions, element, shows, root } = setUp();
  using app = make();
  function List({ limit }: { limit: number }) {
    const { records, isLoading, error } = useLive(app, "posts", { limit });
    return `${useConnectionState(app)}: ${isLoading ? "loading" : (error?.code ?? records.map(({ id }) => id))}`;
  }
  const render = (limit: number) =>
    act(() => root.render(createElement(StrictMode, {}, createElement(List, { limit }))));
  render(1);
  await shows("connected: limit 1");
  render(1);
  expect([sockets.size, subscriptions.size, fetch.mock.calls.length]).toEqual([1, 1, 2]);
  render(2);
  expect(element.textContent).toBe("connected: loading");
  await shows("connected: limit 2");
  render(0);
  await shows("connected: bad_request");
  await act(async () => root.unmount());
  expect([sockets.size, subscriptions.size]).toEqual([0, 0]);
});

test("useAuth follows the session in localStorage, from this tab and another", async () => {
  const { make, shows, root } = setUp();
  using app = make();
  function Name() {
    return useAuth(app).user?.uid ?? "nobody";
  }
  act(() => root.render(createElement(StrictMode, {}, createElement(Name))));
  await shows("nobody");
  await act(() => app.auth.logIn({ email: "ada@example.com", password: "correct horse" }));
  await shows("ada");
  using other = make();
  expect(other.auth.user?.uid).toBe("ada");
  await other.auth.logOut();
  act(() => void dispatchEvent(new Event("storage")));
  await shows("nobody");
});
