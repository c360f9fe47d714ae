import { pairSchemas, readSchema, type Schema, toSource } from "@quarters/schema";
import { describe, expect, test } from "vitest";
import { renameInCheck } from "../src/views/schema/draft/checks.ts";
import { toConditions, toFilter } from "../src/views/schema/draft/conditions.ts";
import { type Draft, isChanged, openDraft } from "../src/views/schema/draft/draft.ts";
import { identityFault, renameEntity } from "../src/views/schema/draft/entities.ts";
import { putField, removeField, renameField } from "../src/views/schema/draft/fields.ts";
import { documentToSave } from "../src/views/schema/draft/migrations.ts";
import { pasteInto } from "../src/views/schema/draft/paste.ts";
import { rebase } from "../src/views/schema/draft/rebase.ts";

function read(document: unknown): Schema {
  const { schema, faults } = readSchema(document);
  expect(faults).toBeUndefined();
  return schema!;
}

const open = (document: unknown) => openDraft(1, toSource(read(document)));
const saved = (draft: Draft): any => documentToSave(draft, "next");
const ABC = { name: "T", fields: { a: "text", b: "text", c: "text" } };

/** Applies steps: "a>b" renames, "-a" removes and "+a" adds. */
function edit(draft: Draft, steps: string): Draft {
  return steps.split(" ").reduce((now, step) => {
    if (step[0] === "+") return putField(now, "T", step.slice(1), { type: "text" });
    if (step[0] === "-") return removeField(now, "T", step.slice(1));
    return renameField(now, "T", ...(step.split(">") as [string, string]));
  }, draft);
}

/** Where the server would take each field's values from. */
function sources(draft: Draft) {
  const { entities, faults, warnings } = pairSchemas(read(draft.stored), read(saved(draft)), () => []);
  expect([...faults, ...warnings]).toEqual([]);
  return Object.fromEntries(
    entities[0]!.fields.flatMap(({ before, after }) => (after ? [[after.name, before?.name ?? "new"]] : [])),
  );
}

describe("renaming fields", () => {
  test.each([
    ["once", "a>x", { x: "a", b: "b", c: "c" }],
    ["twice", "a>x x>y", { y: "a", b: "b", c: "c" }],
    ["in a swap", "a>x b>a x>b", { b: "a", a: "b", c: "c" }],
    ["in a ring", "a>x c>a b>c x>b", { b: "a", c: "b", a: "c" }],
    ["in a chain", "a>x b>a c>b", { x: "a", a: "b", b: "c" }],
    ["onto a removed one", "-b a>b", { b: "a", c: "c" }],
    ["and using the old name again", "a>x +a", { x: "a", a: "new", b: "b", c: "c" }],
    ["that are new", "+n n>m", { a: "a", b: "b", c: "c", m: "new" }],
    ["and then removing them", "a>x -x", { b: "b", c: "c" }],
    ["to a name that objects have", "a>constructor", { constructor: "a", b: "b", c: "c" }],
  ])("%s", (_name, steps, expected) => expect(sources(edit(open(ABC), steps))).toEqual(expected));

  test("and back again is no change", () => expect(isChanged(edit(open(ABC), "a>x x>a"))).toBe(false));

  test("after a pasted migration carries on from it", () => {
    const migrations = [{ version: "2", changes: [{ type: "renameField", from: "a", to: "p" }] }];
    const pasted: any = toSource(read({ name: "T", fields: { p: "text" }, migrations }));
    const draft = pasteInto(open(ABC), pasted, { keepOthers: true, takeValidation: false });
    expect(sources(edit(draft, "p>q"))).toEqual({ q: "a" });
  });

  test("keeps a password hashed", () => {
    const draft = edit(open({ name: "T", fields: { password: "text" } }), "password>secret");
    expect(saved(draft).entities.definitions.T.fields.secret.hashed).toBe(true);
  });

  test.each([
    ["a > 0 AND A < 9", '"x" > 0 AND "x" < 9'],
    [`"a" <> 'a' AND a(aa) = b::a`, `"x" <> 'a' AND a(aa) = b::a`],
  ])("in the check %s", (expression, expected) => expect(renameInCheck(expression, "a", "x")).toBe(expected));
});

test("renames follow into everything that names a field, an entity or a collection", () => {
  const schemaWith = (entity: string, table: string, lead: string, project: string, inverse: string) => ({
    businessRules: [{ id: "r", content: "Be kind", entities: [entity] }],
    routes: { r: { function: "f", collection: table } },
    entities: [
      {
        name: "Project",
        fields: { [lead]: "text", meta: "json" },
        ownerField: lead,
        indexes: [[lead, "created_at"]],
        fieldPermissions: { [lead]: { read: [{ where: { $not: { [lead]: "lead" }, "meta.lead": 1 } }] } },
        permissions: {
          read: [{ where: { [`${table}_via_${project}`]: { some: { [`${project}.${lead}`]: "x", lead: "y" } } } }],
          update: [{ where: { $or: [{ [`${inverse}.lead`]: { $auth: "uid" } }] } }],
        },
      },
      {
        name: entity,
        tableName: table,
        fields: {
          lead: "text",
          [project]: { type: "reference", entity: "Project", inverse },
          parent: { type: "reference", entity },
        },
      },
    ],
  });
  let draft = open(schemaWith("Task", "tasks", "lead", "project", "work"));
  draft = renameField(renameField(draft, "Project", "lead", "boss"), "Task", "project", "home");
  draft = putField(draft, "Task", "home", { type: "reference", entity: "Project", inverse: "chores" });
  draft = renameEntity(draft, "Task", "Job", "jobs");
  expect(draft.document).toEqual(toSource(read(schemaWith("Job", "jobs", "boss", "home", "chores"))));
});

test("entities that swap their names are refused, since each would get the other's records", () => {
  let draft = open([ABC, { name: "U", fields: {} }]);
  draft = renameEntity(renameEntity(draft, "T", "X", "t"), "U", "T", "u");
  expect(identityFault(draft, draft.document.entities.definitions.X!)).toBeUndefined();
  expect(identityFault(draft, draft.document.entities.definitions.T!)).toMatch(/another entity called T/);
});

test.each([
  ["+x", "+y", []],
  ["a>x", "-b", []],
  ["a>x", "-a", ["T.fields.a"]],
  ["a>x", "a>y", ["T.fields.a"]],
  ["a>x", "+x", ["T.fields.a"]],
])("combining %s with another admin's %s finds the conflicts %j", (mine, theirs, conflicts) => {
  expect(rebase(edit(open(ABC), mine), 2, saved(edit(open(ABC), theirs))).conflicts).toEqual(conflicts);
});

test.each([
  [{ a: "x", b: { $auth: "uid" }, c: { ne: null } }, true],
  [{ $and: [{ a: { gt: "a" } }, { a: { in: ["x", "y"] } }] }, true],
  [{ a: { in: ["x,y"] } }, false],
  [{ a: { gt: "a", lt: "b" } }, false],
  [{ $or: [{ a: "x" }] }, false],
  [{ a: { $auth: { toString: 1 } } }, false],
])("the filter %j is edited as lines only if they say the same: %s", (where, fits) => {
  const conditions = toConditions(where, () => "text");
  expect(conditions && toFilter(conditions, () => "text")).toEqual(fits ? where : undefined);
});
