// @module-tag slow
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, onTestFinished, test } from "vitest";
import { ensureBuilt } from "../../../../scripts/lib/bundle.mjs";
import { startServer } from "../../src/index.ts";
import { scratchFolder } from "../kit.ts";

const SCHEMA = {
  functions: "export const remind = () => {}; export const say = () => { console.log('hi'); return 1; };",
  entities: [{ name: "Note", fields: { text: "text", scan: "file", pin: { type: "string", hashed: true } } }],
  routes: { say: { function: "say" } },
};

/** What needs a model, a receiver of webhooks, a failed task or a month's history. Their types are checked all the same. */
const NOT_VISITED = [
  "post /admin/rules/{id}/draft",
  "post /admin/tasks/{id}/retry",
  "delete /admin/tasks/{id}",
  "post /admin/webhooks/{id}/deliveries/{delivery}/redeliver",
  "get /admin/audit/archives/{name}",
  "get /admin/usage/archives/{name}",
];

test("the admin's and the operator's routes take and answer what their OpenAPI documents say", async () => {
  await ensureBuilt();
  const server = await startServer({ data: scratchFolder(), onLog: () => {} });
  onTestFinished(() => server.stop());
  const unvisited = new Set<string>();

  async function connect(key: string) {
    const headers = { "x-api-key": key };
    const document: any = await (await fetch(`${server.url}/openapi.json`, { headers })).json();
    const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(document, "api");
    for (const [path, methods] of Object.entries<object>(document.paths)) {
      if (/^\/(admin|system|locks)\//.test(path)) for (const method in methods) unvisited.add(`${method} ${path}`);
    }
    return async (route: string, parameters: string[] = [], body?: unknown): Promise<any> => {
      const [method = "", path = ""] = route.split(" ");
      function expectDescribed(value: unknown, ...place: string[]) {
        const steps = ["paths", path, method, ...place, "content", "application/json", "schema"];
        const validate = ajv.getSchema(
          `api#/${steps.map((it) => encodeURIComponent(it.replaceAll("/", "~1"))).join("/")}`,
        )!;
        validate(value);
        expect.soft(validate.errors, `${route} ${place}`).toBeNull();
      }
      const url = server.url + path.replace(/\{\w+\}/g, () => parameters.shift()!);
      const isJson = body !== undefined && typeof body !== "string";
      if (isJson) expectDescribed(body, "requestBody");
      const response = await fetch(url, {
        method: method.toUpperCase(),
        headers,
        body: isJson ? JSON.stringify(body) : (body as string),
      });
      const text = await response.text();
      expect(Object.keys(document.paths[path][method].responses), `${route}: ${text}`).toContain(`${response.status}`);
      unvisited.delete(route);
      if (!response.headers.get("content-type")?.startsWith("application/json")) return text;
      expectDescribed(JSON.parse(text), "responses", `${response.status}`);
      return JSON.parse(text);
    };
  }

  const operator = await connect(server.systemKey);
  const { keys } = await operator("post /system/tenants", [], { id: "acme", ttl: 3600 });
  const rollout = await operator("post /system/rollouts", [], { schema: SCHEMA, tenants: ["acme", "gone"] });
  await expect
    .poll(async () => (await operator("get /system/rollouts/{id}", [rollout.id])).status, { timeout: 30_000 })
    .toBe("done");
  await operator("get /system/rollouts/{id}/results", [rollout.id]);
  await operator("post /system/tenants/{id}/token", ["acme"]);
  for (const path of ["/system/tenants", "/system/rollouts", "/auth/me", "/health"]) await operator(`get ${path}`);

  const admin = await connect(keys.secret);
  await admin("put /admin/schema", [], SCHEMA);
  const note = await admin("post /data/note", [], { text: "a", pin: "1234" });
  await admin("post /data/note/{id}/verify", [note.id], { field: "pin", value: "1234" });
  await admin("post /data/note/_explain", [], { where: { text: "a" } });
  await admin("post /routes/say", [], {});
  await admin("post /admin/sql", [], { sql: "SELECT text, ? FROM note", params: [1] });
  await admin("patch /admin/settings", [], {
    cors: { origins: ["https://app.example.com"] },
    rateLimits: { user: 600 },
  });
  await admin("post /admin/usage/ai", [], { provider: "acme", model: "small", promptTokens: 1, completionTokens: 2 });
  await admin("post /admin/usage/integrations", [], [{ integrationType: "github", action: "list", durationMs: 3 }]);
  const key = await admin("post /admin/keys", [], { kind: "publishable", name: "Website" });
  const { uid } = await admin("post /admin/users", [], { email: "ann@example.com", role: "editor" });
  const webhook = await admin("post /admin/webhooks", [], { url: "https://example.com/hook", collections: ["note"] });
  const schedule = await admin("post /admin/schedules", [], { when: "0 6 1 1 *", callback: "remind" });
  const backup = await admin("post /admin/backups");
  await admin("post /admin/backups/upload", [], await admin("get /admin/backups/{id}", [backup.id]));
  await admin("post /admin/branches", [], { name: "dev" });
  await admin("post /admin/branches/{name}/promote", ["dev"], {});
  await admin("post /admin/branches/{name}/token", ["dev"]);
  for (const method of ["put", "patch"]) await admin(`${method} /admin/users/{uid}`, [uid], { teams: ["news"] });
  const { lease } = await admin("post /locks/{name}/acquire", ["a"], { ttl: 60_000 });
  await admin("get /locks/{name}", ["a"]);
  await admin("post /locks/{name}/release", ["a"], { lease });
  await admin("post /locks/{name}/debounce", ["a"], { wait: 1 });

  await admin("get /schema");
  for (const route of [...unvisited].filter((it) => /^get \/admin[^{]*$/.test(it))) await admin(route);
  await admin("get /admin/webhooks/{id}/deliveries", [webhook.id]);
  for (const [path, id] of Object.entries({
    "users/{uid}": uid,
    "webhooks/{id}": webhook.id,
    "schedules/{id}": schedule.id,
  })) {
    await admin(`get /admin/${path}`, [id]);
    await admin(`delete /admin/${path}`, [id]);
  }
  await admin("post /admin/backups/{id}/restore", [backup.id]);
  await admin("delete /admin/backups/{id}", [backup.id]);
  await admin("delete /admin/branches/{name}", ["dev"]);
  await admin("delete /admin/keys/{id}", [key.id]);
  await operator("delete /system/tenants/{id}", ["acme"]);

  expect([...unvisited].sort()).toEqual(NOT_VISITED.sort());
});
