import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FIELD_TYPE_NAMES, generateDocumentSchema, readSchema, toSource } from "@quarters/schema";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import * as board from "../../../../examples/board/schema.ts";
import { ROOT } from "../kit.ts";
import { SAMPLE } from "./sample.ts";

const described: any = JSON.parse(JSON.stringify(generateDocumentSchema()));
const validate = new Ajv({ allowUnionTypes: true }).compile(described);
const example = (name: string) => JSON.parse(readFileSync(join(ROOT, "examples", name, "schema.json"), "utf8"));
const note = (options: object = {}) => ({ name: "Note", fields: { a: "text", b: "integer" }, ...options });
const config = (options: object) => ({ entities: [note()], ...options });

const EVERY_KEY = {
  $schema: "./node_modules/quarters/dist/schema.json",
  entities: [
    note({
      ...{
        tableName: "notes",
        idColumn: "key",
        ownerField: "a",
        teamField: "a",
        ttl: 60,
        generateRoutes: { list: false },
      },
      permissions: { read: ["owner", { role: "boss", where: { b: 1 } }] },
      indexes: ["a", ["a", "b"], { fields: ["b", "a"], name: "both", unique: true }],
      checks: ["b > 0", { name: "small", expression: "b < 9", description: "Small" }],
      migrations: [
        {
          version: 2,
          changes: [
            { type: "renameField", from: "c", to: "a" },
            { type: "changeType", field: "b", to: "integer" },
          ],
        },
      ],
    }),
  ],
  validation: { sanitize: true },
  businessRules: [{ id: "kind", content: "Be kind", advisory: true }],
  channels: { "room:*": ["authenticated"] },
  locks: { "*": ["boss"] },
};

test.each(
  Object.entries({
    demo: example("demo"),
    approvals: example("approvals"),
    board: Object.values(board).find((value) => readSchema(value).schema),
    sample: SAMPLE,
    "every key": EVERY_KEY,
    "one entity": note({ $schema: EVERY_KEY.$schema }),
    "a list": [note()],
    "an app definition": { entities: [{ name: "Note", attributes: [{ name: "title", type: "text" }] }] },
  }),
)("%s passes, as written and as pulled", (_, document) => {
  const { schema, faults } = readSchema(document);
  expect(faults).toBeUndefined();
  for (const form of [document, toSource(schema!)]) expect(validate(form) || validate.errors).toBe(true);
});

test.each([
  [{ entites: [] }, ""],
  [config({ rotues: {} }), ""],
  [config({ validation: { strict: true } }), "/validation"],
  [config({ routes: { go: { funtion: "go" } } }), "/routes/go"],
  [config({ channels: { a: ["owner"] } }), "/channels/a/0"],
  [{ entities: { definitions: { Note: { feilds: {} } } } }, "/entities/definitions/Note"],
  [[{ fields: {} }], "/0"],
  [note({ softdelete: true }), ""],
  [note({ timestamps: "no" }), "/timestamps"],
  [note({ hooks: { beforeSave: "f" } }), "/hooks"],
  [note({ permissions: { write: [] } }), "/permissions"],
  [note({ indexes: [{ field: "a" }] }), "/indexes/0"],
  [
    note({ migrations: [{ version: 1, changes: [{ type: "rename", field: "a", to: "text" }] }] }),
    "/migrations/0/changes/0/type",
  ],
  [note({ fields: { "a b": "text" } }), "/fields"],
  [note({ fields: { a: "txet" } }), "/fields/a"],
  [note({ fields: { a: "text", b: { type: "reference" } } }), "/fields/b"],
  [note({ fields: { a: { type: "text", requried: true } } }), "/fields/a"],
  [note({ fields: { a: { type: "text", validation: { preset: "emial" } } } }), "/fields/a/validation/preset"],
  [note({ fields: { a: { type: "array", items: { type: "int" } } } }), "/fields/a/items/type"],
])("the mistake in %j is found at %j", (document, place) => {
  expect(readSchema(document).faults).toBeDefined();
  expect(validate(document)).toBe(false);
  expect(validate.errors?.[0]?.instancePath).toBe(place);
});

test("it agrees with the reader on which type takes which option", () => {
  const options = {
    ...{
      min: 1,
      minLength: 1,
      maxLength: 9,
      pattern: "a",
      preset: "json",
      unique: true,
      index: false,
      searchable: true,
    },
    ...{
      caseInsensitive: true,
      hashed: false,
      precision: 2,
      format: "us",
      items: "text",
      fields: {},
      onDelete: "cascade",
    },
    ...{ inverse: "back", accept: "image/*", maxSize: 9, required: true, message: "No", addedInVersion: "2" },
  };
  const needs: Record<string, object> = {
    enum: { values: ["a"] },
    reference: { entity: "Note" },
    references: { entity: "Note" },
  };
  for (const type of FIELD_TYPE_NAMES) {
    for (const [key, value] of Object.entries(options)) {
      for (const given of [{ [key]: value }, { validation: { [key]: value } }]) {
        const document = note({ fields: { a: { type, ...needs[type], ...given } } });
        expect(validate(document), `${type} ${JSON.stringify(given)}`).toBe(!readSchema(document).faults);
      }
    }
  }
});

test("every key has a description", () => {
  const keys: [string, any][] = [];
  JSON.stringify(described, (_, value) => {
    if (value?.additionalProperties === false) keys.push(...Object.entries(value.properties));
    return value;
  });
  expect(keys.length).toBeGreaterThan(100);
  expect(keys.filter(([, { description }]) => !description)).toEqual([]);
});
