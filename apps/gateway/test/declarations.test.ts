import { env } from "cloudflare:workers";
import { ROUTES } from "@quarters/protocol/routes";
import { beforeAll, expect, test } from "vitest";
import { app } from "../src/app.ts";
import { BASE_URL, type Caller, caller, newTenant, system } from "./kit.ts";

// These hold for every declared route, so a new one is covered without a line here.

const open = ["public"];
const SCHEMA = {
  functions: "export const echo = ({ input }) => input;",
  entities: [
    {
      name: "Note",
      softDelete: true,
      fields: { scan: "file", pin: { type: "string", hashed: true } },
      permissions: { create: open, read: open, update: open, delete: open },
    },
  ],
  routes: { echo: { function: "echo", permissions: open } },
  locks: { "*": open },
};

const OF_TENANT = ["public", "any", "tenant"];
const MAY_USE = {
  nobody: ["public"],
  visitor: OF_TENANT,
  user: OF_TENANT,
  branchAdmin: [...OF_TENANT, "admin"],
  admin: [...OF_TENANT, "admin", "mainAdmin"],
  operator: ["public", "any", "system"],
};
type Who = keyof typeof MAY_USE;

const routes = Object.entries<any>(ROUTES).map(([name, route]) => ({
  ...route,
  name,
  path: route.path.replace(":collection", "note").replace("/routes/:name", "/routes/echo"),
}));

/** A body that passes the checks which the gateway makes before it asks the tenant. */
const BODIES: Record<string, unknown> = { "branches.create": { name: "other" }, "records.import": "[]" };

let callers: Record<Who, Caller>;

beforeAll(async () => {
  const tenant = await newTenant(SCHEMA);
  const { keys } = await tenant.admin.post("/admin/branches", { name: "dev" });
  const { admin, visitor } = tenant;
  const user = await tenant.user("ann", { role: "admin" });
  callers = { nobody: caller(), visitor, user, branchAdmin: caller(keys.secret), admin, operator: system };
});

test("no two routes have the same method and path", () => {
  const patterns = routes.flatMap(({ method, alias, path }) =>
    [method, alias].filter(Boolean).map((verb) => `${verb} ${path.replace(/:\w+/g, ":")}`),
  );
  expect(patterns).toEqual([...new Set(patterns)]);
});

test.each(Object.keys(MAY_USE) as Who[])("%s is refused by every route that declares other access", async (who) => {
  const closed = routes.filter(({ access, name }) => !MAY_USE[who].includes(access) && name !== "realtime.socket");
  expect(closed.length).toBeGreaterThan(5);
  for (const { name, method, path } of closed) {
    const body = method === "GET" ? undefined : (BODIES[name] ?? {});
    const headers = { "content-type": "application/json" };
    const { status } = await callers[who].send(method, path.replace(/:\w+/g, "x"), body, headers);
    expect.soft(status, name).toBe(who === "nobody" ? 401 : 403);
  }
});

test.each(["visitor", "user", "branchAdmin", "admin", "operator"] as const)(
  "the OpenAPI document of %s has every route that they may use, and no other",
  async (who) => {
    const { paths } = await callers[who].get("/openapi.json");
    const described = Object.entries<object>(paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace(/\{(\w+)\}/g, ":$1")}`),
    );
    const usable = routes
      .filter(({ access }) => MAY_USE[who].includes(access))

      .flatMap(({ method, alias, path }) => [method, alias].filter(Boolean).map((verb) => `${verb} ${path}`));
    expect(described.sort()).toEqual(usable.sort());
    const ids = Object.values<object>(paths).flatMap((methods) => Object.values(methods).map((it) => it.operationId));
    expect(ids).toEqual([...new Set(ids)]);
  },
);

test("a route that was released ignoring unknown parameters still does, and any other refuses them", async () => {
  const { admin } = callers;
  await admin.get("/admin/keys?_=1");
  await admin.get("/schema?_=1");
  await callers.nobody.get("/health?_=1");
  expect((await admin.fails(400, "GET", "/admin/users?serach=a")).detail).toContain('Did you mean "search"');
  expect((await admin.fails(400, "GET", "/admin/users?limit=1&limit=2")).detail).toContain("given twice");
  expect((await admin.fails(400, "DELETE", "/admin/backups/x?force=1")).detail).toContain('no parameter "force"');
});

test.each([
  ["POST", "/data/note", "A record may hold at most 1 MB, and a request's body may take at most 2 MB"],
  ["POST", "/batch", "A batch may take at most 16 MB"],
  ["PUT", "/admin/schema", "A schema may take at most 1.5 MB"],
  ["POST", "/mcp", "An MCP message may take at most 2 MB"],
  ["PATCH", "/admin/settings", "This request's body may take at most 64 kB"],
])("%s %s names its limit to a body that is too large", async (method, path, detail) => {
  expect(await callers.admin.fails(413, method, path, " ".repeat(17 * 1024 * 1024))).toMatchObject({ detail });
});

test("a deployment with a short secret says which, and how long it must be", async () => {
  const response = await app.fetch(new Request(`${BASE_URL}/health`), { ...env, QUARTERS_SYSTEM_KEY: "short" });
  expect(await response.json()).toMatchObject({
    status: 503,
    detail: "Quarters is not set up. Set these secrets: QUARTERS_SYSTEM_KEY (at least 16 characters)",
  });
});

test("an unknown path under /system needs the system key before it is not found", async () => {
  await callers.nobody.fails(401, "GET", "/system/nothing");
  await callers.admin.fails(403, "GET", "/system/nothing");
  await system.fails(404, "GET", "/system/nothing");
});
