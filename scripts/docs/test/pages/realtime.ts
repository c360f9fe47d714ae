import { createRequire } from "node:module";
import { expect, onTestFinished, vi } from "vitest";
import { inRoot } from "../../../lib/workspace.mjs";
import { type Checks, eventually, type Page } from "../page.ts";
import { ACCOUNT, entity, FOR_USERS } from "./fixtures.ts";

const fromSdk = createRequire(inRoot("packages/sdk/package.json"));

/** Renders the hooks' example as the body of a component. */
async function checkHooks(page: Page) {
  const { Window } = await import(fromSdk.resolve("happy-dom"));
  const { createRoot } = fromSdk("react-dom/client");
  const window = new Window();
  vi.stubGlobal("window", window);
  onTestFinished(() => void vi.unstubAllGlobals());
  let shown: any;
  const { View } = await page.run("useLive", {
    given: { app: page.tenant.connect(), show: (values: unknown) => (shown = values) },
    before: 'import { useAuth, useConnectionState, useLive } from "@quarters/sdk/react";\nfunction View() {',
    swap: { "const ": "  const " },
    after: "show({ user, signUp, records, state }); }",
  });
  const root = createRoot(window.document.createElement("div"));
  root.render(fromSdk("react").createElement(View));
  await eventually(() => expect(shown).toMatchObject({ user: null, records: [], state: "disconnected" }));
  await shown.signUp(ACCOUNT);
  const records = (await page.records("task")).map(({ id }: any) => expect.objectContaining({ id }));
  await eventually(() => expect(shown).toMatchObject({ records: expect.arrayContaining(records), state: "connected" }));
  root.unmount();
  // React reads `window` in work that it has already queued.
  const scheduler = createRequire(fromSdk.resolve("react-dom"))("scheduler");
  await new Promise((resolve) => scheduler.unstable_scheduleCallback(scheduler.unstable_IdlePriority, resolve));
}

export const realtime: Checks = {
  async "docs/realtime.md"(page) {
    const entities = [entity("tasks", { title: "text", priority: "integer" }, { permissions: FOR_USERS })];
    await page.save({ ...page.json('"channels"'), entities });
    const tasks = page.app.collection("tasks");
    await tasks.create({ id: "a", title: "Tea" });
    const { seq } = await tasks.list();
    const { access_token: accessToken } = await page.app.auth.token({ uid: "ada" });

    await page.run("new WebSocket", { given: { accessToken } }, async ({ socket }) => {
      const frames: any[] = [];
      socket.onmessage = ({ data }: any) => frames.push(JSON.parse(data));
      await eventually(() => expect(frames).toEqual([{ type: "subscribed", id: 1, seq }]));
      const record = await tasks.update("a", { title: "Milk" });
      const shown = page.json('"recordId"');
      await eventually(() =>
        expect(frames[1]).toEqual({ ...shown, seq: seq + 1, record: { ...record, ...shown.record } }),
      );
      socket.close();
    });

    const join = (client: any, channel: string) => client.channels.join(channel, { onError: () => {} }).ready;
    await Promise.all([join(page.tenant.as(), "doc:1"), join(page.tenant.visitor, "lobby")]);
    await expect(join(page.tenant.visitor, "doc:1")).rejects.toMatchObject({ status: 403 });

    // Node has its own EventSource only behind a flag.
    const code = page.code("new EventSource", {
      before: "const { URL: baseUrl, TOKEN: accessToken } = process.env;",
      after: `source.addEventListener("message", () => source.close());
        source.addEventListener("subscribed", async () => {
          const init = { method: "POST", headers: { "x-api-key": accessToken } };
          for (const priority of [1, 2]) await fetch(baseUrl + "/data/tasks", { ...init, body: JSON.stringify({ priority }) });
        });`,
    });
    page.write("events.js", code);
    const printed = await page.script("node --experimental-eventsource events.js", { env: { TOKEN: accessToken } });
    expect(printed).toMatch(/type: 'change'.*event: 'create'.*priority: 2/s);
  },

  async "docs/sdk-realtime.md"(page) {
    const entities = [entity("task", { done: "boolean" }, { permissions: FOR_USERS })];
    await page.save({ entities, channels: { "doc:*": ["authenticated"] } });
    const tasks = page.app.collection("task");
    const [render, onError, onReset] = [vi.fn(), vi.fn(), vi.fn()];

    await page.run(".live(", { given: { render, onError } }, async ({ live }) => {
      await live.ready;
      await tasks.create({ done: true });
      const open = await tasks.create({ done: false });
      await eventually(() => expect(render).toHaveBeenLastCalledWith([open]));
    });
    await eventually(() => expect(page.app.connectionState).toBe("disconnected"));

    const listed = await tasks.list();
    const { id } = await tasks.create({ done: false });
    await page.run(
      "tasks.subscribe",
      {
        given: { tasks, where: { done: false }, page: listed, onReset, onError },
        types: { tasks: 'import("@quarters/sdk").CollectionResource<Schema, "task">' },
        swap: { "=> {}": "=> console.log({ event, recordId, record, seq })" },
      },
      () => eventually(() => expect(page.logged).toMatchObject([{ event: "create", recordId: id, record: { id } }])),
    );

    const onMessage = vi.fn();
    const peer = page.tenant.as().channels.join("doc:1", { onMessage });
    await peer.ready;
    await page.run("channels.join", { given: { app: page.tenant.as(), clientId: peer.clientId } }, () =>
      eventually(() => {
        expect(onMessage.mock.calls.map(([message]) => message)).toEqual([{ x: 10 }, "only for you"]);
        expect(peer.members.map(({ state }) => state)).toContainEqual({ name: "Ada", typing: true });
      }),
    );

    const handlers = { onMessage: vi.fn(), onEvent: vi.fn(), onOpen: vi.fn(), onError };
    await page.run("subscribeSSE", { given: handlers }, async () => {
      await eventually(() => expect(handlers.onEvent).toHaveBeenCalledWith("subscribed", expect.anything()));
      await tasks.update(id, { done: true });
      await eventually(() => expect(handlers.onMessage.mock.calls).toMatchObject([[{ event: "update" }]]));
    });
    expect([onError.mock.calls, onReset.mock.calls]).toEqual([[], []]);

    await checkHooks(page);
  },
};
