import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { connect, subscriber } from "./socket.ts";

const open = { read: ["public"] };
const SCHEMA = [
  { name: "Task", fields: { project: { type: "reference", entity: "Project" } }, permissions: open },
  {
    name: "Project",
    fields: { name: "text", shared: "boolean", client: { type: "reference", entity: "Client" } },
    permissions: { read: [{ role: "public", where: { shared: true } }] },
  },
  { name: "Client", fields: { name: "text" }, permissions: open, generateRoutes: { list: false } },
];

async function setUp() {
  const tenant = await newTenant(SCHEMA);
  await tenant.admin.post("/data/client", { id: "c" });
  await tenant.admin.createMany("project", [{ id: "shown", shared: true, client: "c" }, { id: "hidden" }]);
  return tenant;
}

test.for([
  ["a readable record changes", "project", "project/shown", { name: "x" }, ["reset"]],
  ["a record is closed to the caller", "project", "project/shown", { shared: false }, ["reset"]],
  ["a record is opened to the caller", "project", "project/hidden", { shared: true }, ["reset"]],
  ["an unreadable record changes", "project", "project/hidden", { name: "x" }, []],
  ["a record two steps away changes", "project.client", "client/c", { name: "x" }, ["reset"]],
  ["a record past the expansion changes", "project", "client/c", { name: "x" }, []],
] as const)("with expand, when %s", async ([, expand, path, data, events]) => {
  const tenant = await setUp();
  const { admin, visitor } = tenant;
  const { seq: since } = await visitor.get("/data/task");
  const [expanding, plain] = [await subscriber(visitor, "task", { expand }), await subscriber(visitor, "task")];
  await tenant.evict();
  await admin.patch(`/data/${path}`, data);
  const resumed = await subscriber(visitor, "task", { expand, since });
  expect([await expanding.events(), await resumed.events(), await plain.events()]).toEqual([events, events, []]);
});

test("a new record resets only those who expand the way back to it", async () => {
  const { admin, visitor } = await setUp();
  const forward = await subscriber(visitor, "task", { expand: "project" });
  const back = await subscriber(visitor, "task", { expand: "project.client.project_via_client" });
  await admin.post("/data/project", { shared: true, client: "c" });
  expect([await forward.events(), await back.events()]).toEqual([[], ["reset"]]);
});

test("a subscription is refused an expand that a list would be", async () => {
  const socket = await connect((await setUp()).visitor);
  expect(await socket.ask({ type: "subscribe", id: 1, collection: "task", expand: "projet" })).toMatchObject({
    type: "error",
    problem: { status: 400, detail: expect.stringContaining("project") },
  });
});
