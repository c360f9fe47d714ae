import { expect, test } from "vitest";
import { readSchema, SCHEMA_LIMITS } from "../index.ts";

const faultsOf = (document: unknown) => readSchema(document).faults?.map(({ field, code }) => `${field}:${code}`);
const nested = (levels: number): unknown => (levels === 0 ? "text" : { type: "array", items: nested(levels - 1) });

test.each<[field: unknown, fault: string]>([
  [{}, "type:required"],
  [{ type: "text", required: "yes" }, "required:type"],
  [{ type: "text", min: 5, max: 1 }, "min:range"],
  [{ type: "text", min: 1, validation: { minLength: 1 } }, "validation.minLength:duplicate"],
  [{ type: "text", pattern: "(" }, "pattern:pattern"],
  [{ type: "text", precision: 2 }, "precision:option"],
  [{ type: "text", hashed: true, unique: true }, "unique:option"],
  [{ type: "text", autoValue: "now" }, "autoValue:option"],
  [{ type: "integer", maxLength: 3 }, "maxLength:option"],
  [{ type: "integer", default: "5" }, "default:default"],
  [{ type: "integer", enum: [1.5] }, "enum:type"],
  [{ type: "enum" }, "enum:required"],
  [{ type: "enum", values: ["a"], default: "b" }, "default:default"],
  [{ type: "json", unique: true }, "unique:option"],
  [{ type: "reference" }, "entity:required"],
  [{ type: "reference", entity: "Item", required: true, onDelete: "setNull" }, "onDelete:option"],
  [{ type: "reference", entity: "Item", inverse: "v" }, "inverse:duplicate"],
  [{ type: "array", items: { type: "reference", entity: "Item" } }, "items.type:option"],
  [{ type: "object", fields: { password: "text" } }, "fields.password.hashed:option"],
  [
    nested(SCHEMA_LIMITS.fieldDepth + 1),
    `${Array(SCHEMA_LIMITS.fieldDepth + 1)
      .fill("items")
      .join(".")}:limit`,
  ],
])("the field %j is refused at %s", (v, fault) => {
  expect(faultsOf({ name: "Item", fields: { v } })).toEqual([`fields.v.${fault}`]);
});

test.each<[entity: object, fault: string]>([
  [{ name: "two words" }, "name:name"],
  [{ tableName: "sqlite_master" }, "tableName:reserved"],
  [{ fields: { _version: "text" } }, "fields._version:name"],
  [{ fields: { title: "text", Title: "text" } }, "fields.Title:duplicate"],
  [{ fields: { created_at: "date" } }, "fields.created_at:reserved"],
  [{ fields: { id: "integer" } }, "fields.id.type:option"],
  [{ fields: { v: "json" }, indexes: ["v"] }, "indexes.0:option"],
  [{ fields: { v: "integer" }, ownerField: "v" }, "ownerField:option"],
  [{ permissions: { read: ["$root"] } }, "permissions.read.0:name"],
  [
    { migrations: [{ version: 1, changes: [{ type: "renameField", from: "a" }] }] },
    "migrations.0.changes.0.to:required",
  ],
])("the entity %j is refused at %s", (entity, fault) => {
  expect(faultsOf({ name: "Item", fields: {}, ...entity })?.[0]).toBe(fault);
});

test.each(
  [null, 5, "schema", {}, [null], { entities: 1 }, { entities: { definitions: { A: null } } }].map((document) => [
    document,
  ]),
)("%j is no schema", (document) => expect(faultsOf(document)).toHaveLength(1));

test("an answer lists a bounded number of faults", () => {
  const keys = Object.fromEntries(Array.from({ length: 1000 }, (_, at) => [`key${at}`, 1]));
  expect(faultsOf({ name: "Item", fields: {}, ...keys })).toHaveLength(SCHEMA_LIMITS.faults);
});
