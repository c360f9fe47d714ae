import { expect, test } from "vitest";
import { app } from "../src/app.ts";
import * as worker from "../src/index.ts";
import released from "./released-routes.json" with { type: "json" };

// What is listed has been released, and must work in every later release. A new route is added to the list.

const routes = app.routes
  .filter(({ path }) => !path.endsWith("/system/*"))
  .map(({ method, path }) => `${method} ${path}`);

test("every released route is still served, and every served route is listed", () => {
  expect([...new Set(routes)].sort()).toEqual(released.routes);
});

test("the Worker keeps the names of its objects, under which their data is stored", () => {
  expect(Object.keys(worker).sort()).toEqual(released.exports);
});
