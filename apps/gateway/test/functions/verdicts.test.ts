import { expect, test, vi } from "vitest";
import { JWT_SECRET, signShared } from "../access/kit.ts";
import { caller } from "../kit.ts";
import { create, PATIENCE } from "./kit.ts";
import { ALLOW, byTitle, judgedBy, KIND, REFUSE } from "./model-kit.ts";

const PARENT = { parent: { type: "reference", entity: "Note", onDelete: "cascade" } };
/** Writes through a function, which the model does not judge. */
const WRITE = `export const write = ({ db, input: [method, ...args] }) => db[method](...args);`;
const routes = { write: { function: "write" } };

/** A model that gives each answer only once the test has done `meanwhile`. */
async function slowModel(verdict: (data: any) => unknown, functions = "", note: object = {}) {
  let released = 0;
  const answer = async (data: any, count: number) => {
    await vi.waitUntil(() => released >= count, PATIENCE);
    return verdict(data);
  };
  const tenant = await judgedBy(answer, WRITE + functions, { fields: PARENT, ...note }, { routes });
  return {
    ...tenant,
    write: (...args: unknown[]) => tenant.admin.post("/routes/write", args),
    async whileJudging(meanwhile?: () => Promise<unknown>) {
      await vi.waitUntil(() => tenant.asked.length > released, PATIENCE);
      await meanwhile?.();
      released++;
    },
  };
}

test("a batch is judged once, and as a whole", async () => {
  const { admin, asked } = await judgedBy(byTitle);
  await admin.createMany("notes", Array(30).fill({ title: "nice" }));
  await admin.fails(422, "POST", "/batch", { operations: [create({ title: "nice" }), create({ title: "rude" })] });
  expect([asked.map(({ data }) => data.changes.length), await admin.count("notes")]).toEqual([[30, 2], 30]);
});

test("a batch that is not atomic is judged once, and write by write if that refuses", async () => {
  const { admin, asked } = await judgedBy(byTitle);
  const statuses = async (...titles: string[]) => {
    const operations = titles.map((title) => create({ title }));
    return (await admin.post("/batch", { operations, atomic: false })).results.map(({ status }: any) => status);
  };
  expect([await statuses("a", "b"), asked.length]).toEqual([[201, 201], 1]);
  expect([await statuses("a", "rude", "b"), await admin.count("notes")]).toEqual([[201, 422, 201], 4]);
});

test("only direct, valid writes to the rule's entities are judged, and a repeat is not", async () => {
  const { admin, asked } = await judgedBy(byTitle, WRITE, { fields: PARENT }, { routes });
  await admin.post("/routes/write", ["create", "notes", { id: "p", title: "rude" }]);
  await admin.post("/routes/write", ["create", "notes", { parent: "p" }]);
  await admin.post("/data/marks", {});
  await admin.fails(422, "POST", "/data/notes", { title: [] });
  for (let n = 0; n < 2; n++) await admin.del("/data/notes/p", undefined, { "idempotency-key": "once" });
  expect(asked.map(({ data }) => data.changes)).toMatchObject([[{ event: "delete", previous: { id: "p" } }]]);
});

test("a refusal names the rule that the model names", async () => {
  const businessRules = [KIND, { id: "short", content: "Be brief." }];
  const { visitor } = await judgedBy(() => ({ ...REFUSE, rule: "short" }), undefined, {}, { businessRules });
  expect((await visitor.fails(422, "POST", "/data/notes", {})).detail).toBe("short: Be brief.");
});

test("more than a model can be shown is refused", async () => {
  const { admin, asked } = await judgedBy(byTitle);
  await admin.fails(413, "POST", "/data/notes", { title: "x".repeat(200_000) });
  expect(asked).toEqual([]);
});

test("other requests are served meanwhile, and see nothing of the write", async () => {
  const { admin, asked, write, whileJudging } = await slowModel(() => ALLOW);
  const writing = admin.post("/data/notes", {});
  await whileJudging(async () => {
    expect(await admin.count("notes")).toBe(0);
    await write("create", "notes", {});
  });
  await writing;
  expect([await admin.count("notes"), asked.length]).toEqual([2, 1]);
});

test.each([
  ["is disabled", { disabled: true }, 401],
  ["gets another role", { role: "guest" }, 409],
])("a write is not kept when its account %s under the verdict", async (_, change, status) => {
  const { admin, user, whileJudging } = await slowModel(() => ALLOW);
  const { uid } = await admin.post("/admin/users", { email: "ada@example.com", password: "a long password" });
  const writing = (await user(uid)).send("POST", "/data/notes", {});
  await whileJudging(() => admin.patch(`/admin/users/${uid}`, change));
  expect([(await writing).status, await admin.count("notes")]).toEqual([status, 0]);
});

test("an outside token is told to try again when the secrets change under the verdict", async () => {
  const { admin, id, whileJudging } = await slowModel(() => ALLOW);
  const trust = (...jwtSecret: string[]) => admin.patch("/admin/settings", { auth: { jwtSecret } });
  await trust(JWT_SECRET);
  const outsider = caller(await signShared({ sub: "ann", tenant_id: id }));
  const write = async (meanwhile?: () => Promise<unknown>) => {
    const writing = outsider.send("POST", "/data/notes", {});
    await whileJudging(meanwhile);
    return [(await writing).status, await admin.count("notes")];
  };
  expect(await write(() => trust(`${JWT_SECRET}-newer`, JWT_SECRET))).toEqual([409, 0]);
  expect(await write()).toEqual([201, 1]);
});

const TOUCH = `export function hook({ db, record }) { if (record.parent) db.update("notes", record.parent, { tags: ["used"] }); }`;
const COPY = `export function hook({ db, record }) { if (record.parent) record.title = db.get("marks", "m").data; }`;
const hooked = { fields: { ...PARENT, tags: { type: "array" } }, hooks: { beforeCreate: "hook" } };

test.each([
  ["a related record", "", {}, ["notes", "p", { title: "closed" }]],
  ["a related record that a hook writes to", TOUCH, hooked, ["notes", "p", { title: "closed" }]],
  ["a record that a hook copies from", COPY, hooked, ["marks", "m", { data: "closed" }]],
])("a write is judged again when %s changes under the verdict", async (_, functions, note, change) => {
  const unlessClosed = (data: unknown) => (JSON.stringify(data).includes("closed") ? REFUSE : ALLOW);
  const { admin, write, whileJudging } = await slowModel(unlessClosed, functions, note);
  await write("create", "notes", { id: "p", title: "open" });
  await write("create", "marks", { id: "m", data: "open" });
  const writing = admin.send("POST", "/data/notes", { parent: "p" });
  await whileJudging(() => write("update", ...change));
  await whileJudging();
  expect([(await writing).status, await admin.count("notes")]).toEqual([422, 1]);
});

test("a hook that makes up values does not void the verdict, and acts once", async () => {
  const hook = `export function hook({ db, record }) {
    record.title = Math.random() + " " + Date.now();
    db.create("marks", { data: record.id });
  }`;
  const { admin, asked, marks } = await judgedBy(byTitle, hook, hooked);
  const { id } = await admin.post("/data/notes", {});
  expect([asked.length, await marks()]).toEqual([1, [id]]);
});

test("a record that keeps changing makes the write a conflict", async () => {
  const { admin, write, whileJudging } = await slowModel(() => ALLOW);
  await write("create", "notes", { id: "n" });
  const writing = admin.send("PATCH", "/data/notes/n", { title: "mine" });
  for (const title of ["a", "b", "c"]) await whileJudging(() => write("update", "notes", "n", { title }));
  expect([(await writing).status, (await admin.get("/data/notes/n")).title]).toEqual([409, "c"]);
});
