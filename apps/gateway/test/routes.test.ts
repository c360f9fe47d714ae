import { expect, test } from "vitest";
import { app } from "../src/app.ts";
import * as worker from "../src/index.ts";
import { newTenant, system } from "./kit.ts";
import released from "./released-routes.json" with { type: "json" };

// What is listed has been released, and must work in every later release. A new route is added to the list.

const routes = app.routes
  .filter(({ path }) => !/^\/(admin|auth|locks|system)\/\*$/.test(path))
  .map(({ method, path }) => `${method} ${path}`);

test("every released route is still served, and every served route is listed", () => {
  expect([...new Set(routes)].sort()).toEqual(released.routes);
});

test("the Worker keeps the names of its objects, under which their data is stored", () => {
  expect(Object.keys(worker).sort()).toEqual(released.exports);
});

test("no route that changes something ignores ?dryRun", async () => {
  const { admin } = await newTenant({ name: "x", fields: { a: "text" } });
  const hasOne = ["PUT /admin/schema", "POST /admin/branches/:name/promote", "POST /data/:collection/_import"];
  const changing = routes.filter((route) => /^(POST|PUT|PATCH|DELETE) /.test(route) && !hasOne.includes(route));
  expect(changing.length).toBeGreaterThan(40);
  for (const [method, path] of changing.map((route) => route.split(" ") as [string, string])) {
    const who = path.startsWith("/system") ? system : admin;
    const { status, body } = await who.send(method, `${path.replace(/:\w+(\{.*\})?/g, "x")}?dryRun=true`, {});
    expect.soft([status, body.detail], `${method} ${path}`).toEqual([400, expect.stringContaining("dryRun")]);
  }
});
