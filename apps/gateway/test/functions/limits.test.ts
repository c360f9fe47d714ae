import { describe, expect, test } from "vitest";
import { create, tenantRunning, tenantWith } from "./kit.ts";

describe("a runaway is refused, its writes are undone, and the next request is served", () => {
  test.each([
    ["a loop", "for (;;);", /steps/],
    ["a loop that catches", "for (;;) try { for (;;); } catch {}", /steps/],
    ["a regular expression", '/(a+)+$/.test("a".repeat(50) + "b")', /steps/],
    ["recursion", "(function down() { down(); })()", /stack/],
    ["memory", "const kept = []; for (;;) kept.push(new ArrayBuffer(4e6));", /memory/],
    ["output", 'return "x".repeat(4_300_000);', /MiB|steps/],
    ["reads", 'for (;;) try { db.get("notes", "a"); } catch {}', /2,?000/],
    ["writes", 'for (;;) db.create("notes", {});', /2,?000|steps/],
    ["logging", 'for (;;) console.log("again");', /2,?000/],
    ["queued work", 'for (;;) try { ctx.publish("news", 1); } catch {}', /queue 100/],
    ["an async function", "return Promise.resolve();", /synchronous/],
  ])("%s", async (_, body, detail) => {
    const { admin, marks } = await tenantRunning(
      `if (ctx.input.calm) return "served"; db.create("marks", {}); ${body}`,
    );
    expect(await admin.fails(422, "POST", "/routes/run")).toMatchObject({
      code: "rejected",
      detail: expect.stringMatching(detail),
    });
    expect([await marks(), await admin.count("notes")]).toEqual([[], 0]);
    expect(await admin.post("/routes/run", { calm: true })).toBe("served");
  });

  test("rows", async () => {
    const { admin } = await tenantRunning(`for (;;) try { db.list("notes", { where: { title: "none" } }); } catch {}`);
    await admin.createMany("notes", Array(1000).fill({ title: "a" }));
    expect((await admin.fails(422, "POST", "/routes/run")).detail).toMatch(/500000 rows/);
  });

  test("hooks inside hooks", async () => {
    const { admin } = await tenantWith(
      `export function again({ db, record }) { if (record.n > 1) db.create("notes", { n: record.n - 1 }); }`,
      { fields: { n: { type: "integer" } }, hooks: { beforeCreate: "again" } },
    );
    expect((await admin.fails(422, "POST", "/data/notes", { n: 9 })).detail).toMatch(/8 deep/);
    await admin.post("/data/notes", { n: 8 });
    expect(await admin.count("notes")).toBe(8);
  });

  test("in a batch, it fails no other write until the batch as a whole has done too much", async () => {
    const { admin } = await tenantWith(`export function spin({ record }) { while (record.title) console.log(); }`, {
      hooks: { beforeCreate: "spin" },
    });
    const [calm, wild] = [create({}), create({ title: "spin" })];
    const operations = [wild, calm, ...Array(12).fill(wild), calm];
    const { results } = await admin.post("/batch", { operations, atomic: false });
    expect([results[0].status, results[1].status]).toEqual([422, 201]);
    expect(results.at(-1).body.detail).toMatch(/Send it in parts/);
  });
});

test("no state passes between calls or tenants", async () => {
  const body = `const seen = [++calls, globalThis.left ?? null, [].left ?? null, db.left ?? null];
    globalThis.left = Array.prototype.left = db.left = 1; return seen;`;
  const [one, other] = [await tenantRunning(body, "let calls = 0;"), await tenantRunning(body, "let calls = 0;")];
  for (const { admin } of [one, one, other]) expect(await admin.post("/routes/run")).toEqual([1, null, null, null]);
});

describe("the log", () => {
  test("keeps output and errors, with their line, through a rollback, for the admin alone", async () => {
    const source = ["export function no() {", '  console.warn("Seen", { n: 1 });', '  throw new Error("No");', "}"];
    const { visitor, logs } = await tenantWith(source.join("\n"), { hooks: { beforeCreate: "no" } });
    const { text } = await visitor.send("POST", "/batch", { operations: [create({})] });
    expect(text).not.toMatch(/trace|Seen/);
    expect(await logs()).toMatchObject([
      { kind: "function", level: "error", source: "no", message: "No", details: { line: 3 } },
      { level: "warn", message: 'Seen {"n":1}' },
    ]);
    expect([await logs("?kind=verdict"), await logs("?source=other")]).toEqual([[], []]);
    await visitor.fails(403, "GET", "/admin/logs");
  });

  test("keeps 200 lines of a request, says how many it dropped, and is paged", async () => {
    const { admin, logs } = await tenantRunning("for (let n = 1; n <= 250; n++) console.log(n);");
    await admin.post("/routes/run");
    const { data, next } = await admin.get("/admin/logs?limit=2");
    expect(data).toMatchObject([{ message: expect.stringMatching(/^50 more/) }, { message: "200" }]);
    expect(await logs(`?limit=1&cursor=${next}`)).toMatchObject([{ message: "199" }]);
  });
});
