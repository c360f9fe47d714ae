import { readFileSync } from "node:fs";
import { transform } from "esbuild";
import { expect } from "vitest";
import { inRoot, ROOT } from "../../../lib/workspace.mjs";
import { type Checks, eventually } from "../page.ts";
import { ACCOUNT, entity, FOR_USERS } from "./fixtures.ts";

export const logic: Checks = {
  async "docs/functions.md"(page) {
    await page.save(page.json("trimTitle"));
    expect(await page.app.collection("posts").create({ title: " Hi " })).toMatchObject({ title: "Hi" });

    const counter = page.code("countComment");
    await page.save({
      functions: `${(await transform(counter, { loader: "ts" })).code}
        export const isAllowedName = ({ value }) => value !== "root";
        export const checkout = ({ input }) => ({ total: input.cart.length });
        export function sendDigest() {}`,
      entities: [
        entity("posts", { title: "text", commentCount: "integer" }),
        entity(
          "comments",
          { post: { type: "reference", entity: "Posts", required: true } },
          { hooks: { afterCreate: "countComment" } },
        ),
        entity("people", page.json("isAllowedName")),
        entity("orders", { total: "integer" }),
      ],
      ...page.json('"routes"'),
    });
    await page.typed("countComment", counter);
    await page.app.collection("comments").create({ post: (await page.records("posts"))[0].id });
    await eventually(async () => expect(await page.records("posts")).toMatchObject([{ commentCount: 1 }]));

    await page.app.collection("people").create({ username: "ada" });
    expect((await page.send("POST /data/people", { username: "root" })).body.errors).toEqual([
      { field: "username", code: "function", message: "That name is reserved" },
    ]);

    await page.app.admin.users.create(ACCOUNT);
    expect(await page.run("routes.call", { given: { ...ACCOUNT, cart: "abc" } })).toMatchObject({ total: 3 });
    expect((await page.send("POST /routes/checkout", {})).status).toBe(422);
    expect((await page.send("POST /routes/checkout", { cart: "a" }, page.tenant.keys.publishable)).status).toBe(403);

    await page.run("schedules.create");
    expect((await page.send("GET /admin/schedules")).body.data).toMatchObject([
      { callback: "sendDigest", cron: "0 6 * * *", timezone: "Europe/Oslo" },
    ]);
  },

  async "docs/business-rules.md"(page) {
    const { warnings } = await page.save({
      ...page.json("businessRules"),
      functions: page.code("export const isUnpaid"),
      entities: [
        { name: "Invoice", fields: { status: "text" } },
        { name: "Comment", fields: { text: "text" }, permissions: FOR_USERS },
      ],
    });
    expect(warnings).toMatchObject([{ code: "rule_not_enforced" }]);
    await page.app.collection("invoice").create({ id: "i", status: "open" });
    await page.app.collection("invoice").update("i", { status: "paid" });
    expect(await page.send("PATCH /data/invoice/i", { status: "open" })).toMatchObject({
      status: 422,
      body: { code: "rejected", detail: expect.stringContaining("A paid invoice cannot change.") },
    });

    let answer: object = { allow: false, reason: "It is rude" };
    const model = await page.standIn(() => ({ choices: [{ message: { content: JSON.stringify(answer) } }] }));
    await page.run("gpt-4o-mini", { given: { apiKey: "model-key" }, swap: { "https://api.openai.com": model.url } });
    const comment = () => page.tenant.as().collection("comment").create({ text: "Fool" });
    await expect(comment()).rejects.toMatchObject({ code: "rejected" });
    expect(model.requests).toMatchObject([
      { path: "/v1/chat/completions", headers: { authorization: "Bearer model-key" } },
    ]);

    const source = "export function rule_frozen() { return true; }";
    answer = { source };
    expect(await page.run("rules.draft")).toEqual({ name: "rule_frozen", source, problem: null });

    await page.run("@cf/meta");
    await expect(comment()).rejects.toMatchObject({ code: "unavailable" });

    const config = JSON.parse(readFileSync(inRoot("wrangler.jsonc"), "utf8"));
    const binding = page.json('"binding"', { before: "{", after: "}" });
    page.write("wrangler.jsonc", { ...config, ...binding, main: inRoot(config.main) });
    const dryRun = `node "${inRoot("node_modules/wrangler/bin/wrangler.js")}" deploy --dry-run`;
    expect(await page.script(dryRun, { env: { WRANGLER_LOG_PATH: page.folder } })).toMatch(/env\.AI +AI/);
  },

  async "docs/webhooks.md"(page) {
    await page.save(entity("orders", { item: "text" }));
    const receiver = await page.standIn();
    const { secret } = await page.run("webhooks.create", { swap: { "https://example.com": receiver.url } });
    const record = await page.app.collection("orders").create({ item: "tea" });
    await eventually(() => expect(receiver.requests).toMatchObject([{ path: "/hook" }]));

    const { headers, body } = receiver.requests[0]!;
    const request = new Request(receiver.url, { method: "POST", headers, body });
    const { event } = await page.run("new Webhook", { given: { secret, request } });
    const shown = page.shown("new Webhook");
    expect(Object.keys(event.data)).toEqual(Object.keys(shown.data));
    expect(event).toEqual({
      ...shown,
      timestamp: expect.any(String),
      data: { seq: expect.any(Number), recordId: record.id, record },
    });
  },

  async "docs/locks.md"(page) {
    const invoices = entity("invoices", { total: "integer" }, { permissions: FOR_USERS });
    await page.save({ ...page.json('"locks"'), entities: [invoices] });
    await page.app.collection("invoices").create({ id: "7" });
    const app = page.tenant.as();
    const isLocked = async () => (await page.send("GET /locks/invoice:7")).body.locked;
    await page.run("withLock", { given: { app, addUp: async () => ((await isLocked()) ? 12 : 0) } });
    expect([await page.records("invoices"), await isLocked()]).toMatchObject([[{ total: 12 }], false]);
    await expect(app.locks.acquire("deploy", { ttl: 1000 })).rejects.toMatchObject({ status: 403 });
    expect(await page.tenant.as({ role: "ops" }).locks.acquire("deploy", { ttl: 1000 })).toHaveProperty("lease");
  },

  async "examples/approvals/README.md"(page) {
    await page.sh("schema push", { cwd: ROOT, env: { SECRET: page.tenant.keys.secret } });
    const given = { author: page.tenant.as(), reviewer: page.tenant.as({ role: "reviewer" }) };
    // The example has no generated types. They would ask for `reviewer`, which a hook fills in.
    const untyped = 'import("@quarters/sdk").Quarters';
    await page.run("kettle", { given, types: { author: untyped, reviewer: untyped } });
    await eventually(async () => expect(await page.records("requests")).toMatchObject([{ state: "approved" }]));
  },
};
