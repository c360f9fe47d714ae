import { createClient } from "@quarters/sdk";
import { describe, expect, test } from "vitest";
import { BASE_URL, workerFetch } from "../kit.ts";
import { tenantRunning, tenantWith } from "./kit.ts";

const SOURCE = `
export const echo = ({ input, auth }) => ({ input, uid: auth?.uid ?? null });
export const add = ({ db, input }) => db.create("notes", input).id;
export const isEven = ({ value }) => value % 2 === 0;`;
const routes = {
  closed: { function: "echo" },
  open: { function: "echo", permissions: ["public"] },
  add: { function: "add", permissions: ["public"] },
  checked: {
    function: "echo",
    permissions: ["editor"],
    collection: "notes",
    input: {
      title: { type: "text", required: true },
      copies: { type: "integer", default: 2, validate: { function: "isEven" } },
    },
  },
};
const setUp = () => tenantWith(SOURCE, {}, { routes });

describe("routes", () => {
  test("answer those whom their permissions name, and else only an admin", async () => {
    const { admin, visitor, user } = await setUp();
    const callers = [admin, await user("ed", { role: "editor" }), await user("ann"), visitor];
    const statuses = (name: string) =>
      Promise.all(callers.map(async (who) => (await who.send("POST", `/routes/${name}`, { title: "a" })).status));
    expect(await statuses("closed")).toEqual([200, 403, 403, 403]);
    expect(await statuses("checked")).toEqual([200, 200, 403, 403]);
    expect(await statuses("open")).toEqual([200, 200, 200, 200]);
    expect(await statuses("constructor")).toEqual([404, 404, 404, 404]);
    expect(await callers[2]!.post("/routes/open", [1])).toEqual({ input: [1], uid: "ann" });
  });

  test("validate their input, and fill in its defaults", async () => {
    const { admin } = await setUp();
    expect((await admin.post("/routes/checked", { title: "a" })).input).toEqual({ title: "a", copies: 2 });
    const { errors } = await admin.fails(422, "POST", "/routes/checked", { copies: 3 });
    expect(errors.map(({ field }: any) => field)).toEqual(["title", "copies"]);
    await admin.fails(422, "POST", "/routes/checked", []);
    await admin.fails(400, "POST", "/routes/checked", "{");
  });

  test("run once for an idempotency key. A visitor's repeat is not told the answer", async () => {
    const { admin, visitor } = await setUp();
    const key = { "idempotency-key": "once" };
    const id = await admin.post("/routes/add", { title: "a" }, key);
    expect(await admin.post("/routes/add", { title: "a" }, key)).toBe(id);
    await admin.fails(409, "POST", "/routes/add", { title: "b" }, key);
    expect(await visitor.post("/routes/add", { id: "v" }, key)).toBe("v");
    expect(await visitor.post("/routes/add", { id: "v" }, key)).toBeNull();
    expect(await admin.count("notes")).toBe(2);
  });

  test("list the inputs that their collection lacks, for those who may call them", async () => {
    const { keys, user } = await setUp();
    const added = async (clientKey: string) => {
      const app = createClient({ baseUrl: BASE_URL, clientKey, fetch: workerFetch });
      const { fields } = (await app.entities.getCollectionSchema("notes"))!;
      return fields.filter(({ source }) => source === "route").map(({ name }) => name);
    };
    expect(await added(keys.secret)).toEqual(["copies"]);
    expect(await added(keys.publishable)).toEqual([]);
    expect((await (await user("ed", { role: "editor" })).send("GET", "/schema")).text).toContain('"source":"route"');
  });

  test("run once through the SDK when an answer is lost", async () => {
    const { admin, keys } = await setUp();
    let calls = 0;
    const fetch: typeof workerFetch = async (url, init) => {
      const response = await workerFetch(url, init);
      if (String(url).includes("/routes/") && ++calls === 1) throw new TypeError("The connection broke");
      return response;
    };
    const id = await createClient({ baseUrl: BASE_URL, clientKey: keys.secret, fetch }).routes.call("add", {});
    expect([calls, await admin.all("notes")]).toMatchObject([2, [{ id }]]);
  });
});

describe("ctx.db", () => {
  test("answers as REST does, and sees its own writes", async () => {
    const { admin } = await tenantRunning(`return [
      db.create("notes", { id: "a", title: "x" }), db.update("notes", "a", { title: "y" }), db.get("notes", "a"),
      db.list("notes", { where: { title: "y" } }), db.aggregate("notes", { select: { n: { count: "*" } } }),
      db.delete("notes", "a"), db.get("notes", "a"), db.get("notes", null),
    ];`);
    const changed = { id: "a", title: "y", _version: 2 };
    expect(await admin.post("/routes/run")).toMatchObject([
      { id: "a", title: "x", _version: 1 },
      changed,
      changed,
      { data: [changed], next: null },
      { data: [{ n: 1 }] },
      { success: true },
      null,
      null,
    ]);
  });

  test("a caught error undoes only that call, with what its hook wrote and queued", async () => {
    const { admin, marks } = await tenantRunning(
      `db.create("notes", { id: "a" });
      const calls = [() => db.create("notes", { id: "a" }), () => db.create("notes", { title: [] }), () => db.get("none", "a")];
      const caught = calls.map((call) => { try { call(); } catch (e) { return [e.status, e.code]; } });
      db.create("notes", { id: "b" });
      return caught;`,
      `export function mark({ db, record, schedule }) { db.create("marks", { data: record.id }); schedule(3600, "run"); }`,
      { hooks: { beforeCreate: "mark" } },
    );
    expect(await admin.post("/routes/run")).toEqual([
      [409, "conflict"],
      [422, "invalid"],
      [404, "not_found"],
    ]);
    expect([await admin.count("notes"), await marks()]).toEqual([2, ["a", "b"]]);
    await expect.poll(async () => (await admin.get("/admin/tasks")).data, { timeout: 20_000 }).toEqual([]);
    expect((await admin.get("/admin/schedules")).data).toHaveLength(2);
  });

  test("a caught error undoes its call inside an atomic batch too", async () => {
    const { admin, marks } = await tenantWith(
      `export function attempt({ db }) { try { db.create("marks", { data: "no" }); } catch {} db.create("marks", { data: "yes" }); }
      export const check = ({ record }) => record.data !== "no";`,
      { hooks: { beforeCreate: "attempt" } },
      { businessRules: [{ id: "r", content: "Not no.", function: "check" }] },
    );
    await admin.createMany("notes", [{}]);
    expect(await marks()).toEqual(["yes"]);
  });
});
