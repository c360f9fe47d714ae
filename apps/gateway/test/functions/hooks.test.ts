import { describe, expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { create, OPEN, schemaWith, tenantWith } from "./kit.ts";

const TRACE = `export function trace({ db, collection, event, record, previous, auth }) {
  db.create("marks", { data: [collection, event, record.title, previous?.title ?? null, auth?.uid ?? null] });
}`;

describe("hooks", () => {
  test.each([
    ["beforeCreate", ["notes", "create", "a", null, "ann"]],
    ["afterCreate", ["notes", "create", "a", null, "ann"]],
    ["beforeUpdate", ["notes", "update", "b", "a", "ann"]],
    ["afterUpdate", ["notes", "update", "b", "a", "ann"]],
    ["beforeDelete", ["notes", "delete", "b", "b", "ann"]],
    ["afterDelete", ["notes", "delete", "b", "b", "ann"]],
  ])("%s runs once, with the record, its past and the caller", async (hook, mark) => {
    const { user, idle, marks } = await tenantWith(TRACE, { hooks: { [hook]: "trace" } });
    const ann = await user("ann");
    await ann.post("/data/notes", { id: "n", title: "a" });
    await ann.patch("/data/notes/n", { title: "b" });
    await ann.del("/data/notes/n");
    await idle();
    expect(await marks()).toEqual([mark]);
  });

  test("afterPublish runs each time status becomes published", async () => {
    const note = { fields: { status: { type: "text" } }, hooks: { afterPublish: "trace" } };
    const { admin, idle, marks } = await tenantWith(TRACE, note);
    await admin.post("/data/notes", { id: "n", title: "0", status: "published" });
    for (const [at, status] of ["published", "draft", "published"].entries()) {
      await admin.patch("/data/notes/n", { title: `${at + 1}`, status });
    }
    await idle();
    expect((await marks()).map((mark) => mark[2])).toEqual(["0", "3"]);
  });

  test.each([
    ["beforeCreate", "POST", "/data/notes", { title: "b" }],
    ["beforeUpdate", "PATCH", "/data/notes/n", { title: "b" }],
    ["beforeDelete", "DELETE", "/data/notes/n", undefined],
  ])("a throw in %s undoes everything", async (hook, method, path, body) => {
    const { admin, marks } = await tenantWith(undefined);
    const kept = await admin.post("/data/notes", { id: "n", title: "a" });
    const source = `export function no({ db }) { db.create("marks", {}); throw new Error("Not today"); }`;
    await admin.put("/admin/schema", schemaWith(source, { hooks: { [hook]: "no" } }));
    expect(await admin.fails(422, method, path, body)).toMatchObject({ code: "rejected", detail: "Not today" });
    expect([await admin.all("notes"), await marks()]).toEqual([[kept], []]);
  });

  test("a before-hook runs ahead of validation, and its changes are validated", async () => {
    const { admin } = await tenantWith(
      `export function tidy({ record }) { record.title ??= "Untitled"; record.email = record.email.split(" ")[0]; }`,
      {
        fields: { title: { type: "text", required: true }, email: { type: "email" } },
        hooks: { beforeCreate: "tidy" },
      },
    );
    const made = await admin.post("/data/notes", { email: "a@example.com (home)" });
    expect(made).toMatchObject({ title: "Untitled", email: "a@example.com" });
    expect((await admin.fails(422, "POST", "/data/notes", { email: "a b" })).errors).toMatchObject([
      { field: "email" },
    ]);
  });

  test("beforeUpdate sees the sum of an $inc, and can take members away", async () => {
    const { admin } = await tenantWith(
      `export function tidy({ record }) { record.title = "n" + record.n; delete record.meta.a; delete record.seo.a; }`,
      {
        fields: {
          n: { type: "integer" },
          meta: { type: "json" },
          seo: { type: "object", fields: { a: { type: "integer" }, b: { type: "integer" } } },
        },
        hooks: { beforeUpdate: "tidy" },
      },
    );
    await admin.post("/data/notes", { id: "n", n: 1, meta: { a: 1, b: 2 }, seo: { a: 1, b: 2 } });
    const { title, n, meta, seo } = await admin.patch("/data/notes/n", { n: { $inc: 2 } });
    expect([title, n, meta, seo.a ?? null, seo.b]).toEqual(["n3", 3, { b: 2 }, null, 2]);
  });

  test("a hook may not write around the record that is being updated", async () => {
    const { admin } = await tenantWith(
      `export function again({ db, record }) { if (record.title === "b") db.update("notes", record.id, { title: "c" }); }`,
      { hooks: { beforeUpdate: "again" } },
    );
    await admin.post("/data/notes", { id: "n", title: "a" });
    expect((await admin.fails(422, "PATCH", "/data/notes/n", { title: "b" })).detail).toContain("Change ctx.record");
  });

  test("a cascade runs the delete hooks of what it reaches", async () => {
    const { admin, marks } = await tenantWith(TRACE, {
      fields: { parent: { type: "reference", entity: "Note", onDelete: "cascade" } },
      hooks: { beforeDelete: "trace" },
    });
    await admin.createMany("notes", [
      { id: "a", title: "a" },
      { title: "b", parent: "a" },
    ]);
    await admin.del("/data/notes/a");
    expect((await marks()).map((mark) => mark[2])).toEqual(["a", "b"]);
  });

  test("field permissions do not stop a hook, and a hook does not take a caller past them", async () => {
    const { admin, user } = await tenantWith(
      `export function score({ record }) { record.score = record.title.length; }`,
      {
        fields: { score: { type: "integer" } },
        permissions: OPEN,
        fieldPermissions: { score: { read: ["judge"], write: ["judge"] } },
        hooks: { beforeCreate: "score", beforeUpdate: "score" },
      },
    );
    const ann = await user("ann");
    expect(await ann.post("/data/notes", { id: "n", title: "abc" })).not.toHaveProperty("score");
    expect(await ann.patch("/data/notes/n", { title: "abcd" })).not.toHaveProperty("score");
    await ann.fails(403, "POST", "/data/notes", { title: "abc", score: 3 });
    await ann.fails(403, "PATCH", "/data/notes/n", { title: "ab", score: 2 });
    await ann.fails(403, "PATCH", "/data/notes/n", { score: "faulty" });
    expect(await admin.all("notes")).toMatchObject([{ title: "abcd", score: 4 }]);
  });
});

describe("validators", () => {
  const even = { type: "integer", validate: { function: "isEven", message: "Odd" } };
  const fields = {
    n: even,
    box: { type: "object", fields: { inner: { type: "object", fields: { n: even } } } },
    list: { type: "array", items: even },
  };
  const source = "export const isEven = ({ value }) => value % 2 === 0;";

  test("name each faulty value, however deep, beside the other faults", async () => {
    const { admin } = await tenantWith(source, { fields });
    const data = { title: [], n: 1, box: { inner: { n: 3 } }, list: [2, 5] };
    const { code, errors } = await admin.fails(422, "POST", "/data/notes", data);
    expect([code, errors[0].field]).toEqual(["invalid", "title"]);
    expect(errors.slice(1)).toEqual(
      ["n", "box.inner.n", "list.1"].map((field) => ({ field, code: "function", message: "Odd" })),
    );
  });

  test("pass null, and judge the outcome of an update", async () => {
    const { admin } = await tenantWith(source, { fields });
    await admin.post("/data/notes", { id: "n", n: 2, box: { inner: null } });
    await admin.fails(422, "PATCH", "/data/notes/n", { n: { $inc: 1 } });
    expect((await admin.patch("/data/notes/n", { n: { $inc: 2 } })).n).toBe(4);
  });
});

describe("built-in hooks", () => {
  const note = {
    fields: { slug: { type: "text", unique: true, validate: { regex: "^[a-z0-9-]+$" } } },
    hooks: { beforeCreate: "generateSlug" },
  };

  test.each([
    [{ title: "  Crème Brûlée, à la carte! " }, "creme-brulee-a-la-carte"],
    [{ title: "Straße in Łódź og Ærø" }, "strasse-in-lodz-og-aero"],
    [{ title: "Don't panic" }, "dont-panic"],
    [{ title: "東京" }, "notes"],
    [{ title: "Hello", slug: "mine" }, "mine"],
    [{}, null],
  ])("generateSlug makes of %j the slug %s", async (data, slug) => {
    const { admin } = await tenantWith(undefined, note);
    expect((await admin.post("/data/notes", data)).slug).toBe(slug);
  });

  test("generateSlug stays unique, within one batch too", async () => {
    const { admin } = await tenantWith(undefined, note);
    const { results } = await admin.post("/batch", { operations: Array(60).fill(create({ title: "Hi" })) });
    const slugs = results.map(({ body }: any) => body.slug);
    expect([slugs.slice(0, 3), new Set(slugs).size]).toEqual([["hi", "hi-2", "hi-3"], 60]);
  });

  test("updateModifiedAt sets the field where there is one", async () => {
    const hooks = { beforeUpdate: "updateModifiedAt" };
    const [having, lacking] = [
      await tenantWith(undefined, { fields: { modifiedAt: { type: "datetime" } }, hooks }),
      await tenantWith(undefined, { hooks }),
    ];
    const start = Date.now();
    for (const { admin } of [having, lacking]) await admin.post("/data/notes", { id: "n" });
    const { modifiedAt } = await having.admin.patch("/data/notes/n", { title: "b" });
    expect(Date.parse(modifiedAt)).toBeGreaterThanOrEqual(start);
    expect(await lacking.admin.patch("/data/notes/n", { title: "b" })).not.toHaveProperty("modifiedAt");
  });
});

describe("saving", () => {
  test.each([
    ["a syntax error", "export const a = () => 1;\nexport function b( {", {}, /line 2/],
    ["a module that throws", 'throw new Error("Broken")', {}, /Broken/],
    ["a module that never ends", "for (;;);", {}, /functions/],
    ["an import", 'import "node:fs";', {}, /node:fs/],
    ["an unknown hook", "export function tidy() {}", { hooks: { beforeCreate: "tidi" } }, /tidi.*tidy/],
    ["an unknown validator", undefined, { fields: { n: { type: "text", validate: { function: "f" } } } }, /"f"/],
  ])("refuses %s", async (_, source, note, message) => {
    const { admin } = await newTenant();
    const { code, errors } = await admin.fails(422, "PUT", "/admin/schema", schemaWith(source, note));
    expect([code, errors[0].message]).toEqual(["invalid", expect.stringMatching(message)]);
    await admin.fails(404, "GET", "/data/notes");
  });

  test("only warns of an unknown after-hook", async () => {
    const { admin, saved } = await tenantWith(undefined, { hooks: { afterCreate: "later" } });
    expect(saved.warnings).toMatchObject([{ code: "unknown_function" }]);
    await admin.post("/data/notes", {});
    expect((await admin.get("/admin/tasks")).data).toEqual([]);
  });
});
